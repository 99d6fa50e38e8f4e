// The options of cvc5 1.0.3 to 1.3 that name no file and write none. A stranger's input may set only these.

export const SAFE_OPTIONS = `
  abstract-values ackermann alf-print-reference append-learned-literals-to-cubes approx-branch-depth arith-brab
  arith-eq-solver arith-exp arith-no-partial-fun arith-prop arith-prop-clauses arith-rewrite-equalities
  arith-static-learning arrays-eager-index arrays-eager-lemmas arrays-exp arrays-optimize-linear arrays-prop
  arrays-reduce-sharing arrays-weak-equiv assign-function-values bags bitblast bitwise-eq bool-to-bv bv-abstraction
  bv-abstraction-size bv-abstraction-value-limiter bv-assert-input bv-eager-eval bv-eq-engine bv-gauss-elim
  bv-intro-pow2 bv-print-consts-as-indexed-symbols bv-propagate bv-rw-extend-eq bv-sat-solver bv-solver bv-to-bool
  bv-to-int-use-pow2 bvand-integer-granularity cbqi cbqi-all-conflict cbqi-eager-check-rd cbqi-eager-test cbqi-mode
  cbqi-skip-rd cbqi-tconstraint cbqi-vo-exp cdt-bisimilar cegis-sample cegqi cegqi-all cegqi-bv cegqi-bv-concat-inv
  cegqi-bv-ineq cegqi-bv-interleave-value cegqi-bv-linear cegqi-bv-rm-extract cegqi-bv-solve-nl cegqi-full
  cegqi-inf-int cegqi-inf-real cegqi-innermost cegqi-midpoint cegqi-min-bounds cegqi-multi-inst cegqi-nested-qe
  cegqi-nopt cegqi-round-up-lia check-abducts check-interpolants check-model-subsolver check-models check-proof-steps
  check-proofs check-proofs-complete check-synth-sol check-unsat-cores collect-pivot-stats cond-var-split-quant
  condense-function-values conflict-process conjecture-gen conjecture-gen-gt-enum conjecture-gen-max-depth
  conjecture-gen-per-round cons-exp-triggers cut-all-bounded dag-thresh datatypes-exp debug-check-models decision
  decision-mode deep-restart deep-restart-factor default-function-value-mode difficulty-mode dio-decomps dio-solver
  dio-turns distinct-elim-threshold drat-binary-format dt-binary-split dt-blast-splits dt-cyclic dt-infer-as-lemmas
  dt-nested-rec dt-polite-optimize dt-share-sel dt-stc-ind dt-var-exp-quant dump-difficulty dump-instantiations
  dump-instantiations-debug dump-models dump-proofs dump-unsat-cores dump-unsat-cores-lemmas e-matching
  eager-arith-bv-conv early-exit early-ite-removal ee-mode elim-taut-quant enum-inst enum-inst-interleave
  enum-inst-limit enum-inst-rd enum-inst-stratify enum-inst-sum error-selection-rule expr-depth ext-rew-prep
  ext-rewrite-quant fc-penalties ff ff-bitsum ff-disjunctive-bit ff-elim-disjunctive-bit ff-field-polys
  ff-incrementality ff-solver ff-trace-gb finite-model-find flatten-ho-chains fmf-bound fmf-bound-blast fmf-bound-lazy
  fmf-fun fmf-fun-rlv fmf-mbqi fmf-type-completion-thresh force-logic foreign-theory-rewrite fp fp-exp fp-lazy-wb
  fresh-binders fresh-declarations full-saturate-quant full-sygus-verify global-declarations global-negate
  heuristic-pivots ho-elim ho-elim-store-ax ho-matching ho-merge-term-db iand-mode ieval increment-triggers
  incremental inst-local inst-max-level inst-max-rounds inst-no-entail inst-when inst-when-phase int-wf-ind
  interactive-mode interpolants-mode ite-dtt-split-quant ite-lift-quant ite-simp jh-rlv-order jh-skolem jh-skolem-rlv
  learned-rewrite leibniz-elim lemma-inprocess lemma-inprocess-infer-eq-lit lemma-inprocess-subs
  lemmas-on-replay-failure lfsc-expand-trust lfsc-flatten literal-matching macros-quant macros-quant-mode
  maxCutsInContext mbqi mbqi-check-timeout mbqi-enum mbqi-enum-choice-grammar mbqi-enum-choice-grammar-all
  mbqi-enum-ext-vars-grammar mbqi-enum-free-syms-grammar mbqi-enum-global-syms-grammar mbqi-fast-sygus mbqi-interleave
  mbqi-nested-check mbqi-one-inst-per-round minimal-unsat-cores minisat-dump-dimacs minisat-simplification
  miniscope-quant miniscope-quant-user miplib-trick miplib-trick-subs model-based-arith-bv-conv model-cores
  model-u-print model-var-elim-uneval multi-trigger-cache multi-trigger-linear multi-trigger-priority
  multi-trigger-when-single new-prop nl-cov nl-cov-force nl-cov-lift nl-cov-linear-model nl-cov-proj nl-cov-prune
  nl-cov-var-elim nl-ext nl-ext-ent-conf nl-ext-factor nl-ext-flatten-mon nl-ext-inc-prec nl-ext-initial-sign-lemmas
  nl-ext-purify nl-ext-rbound nl-ext-rewrite nl-ext-split-zero nl-ext-tf-taylor-deg nl-ext-tf-tplanes nl-ext-tplanes
  nl-ext-tplanes-interleave nl-icp nl-rlv nl-rlv-assert-bounds on-repeat-ite-simp opt-res-reconstruction-size output
  output-lang output-language output-print-defs parse-only parse-skolem-definitions parsing-mode partial-triggers
  pb-rewrites pivot-threshold pool-inst portfolio-dry-run portfolio-jobs pp-assert-max-sub-size pre-skolem-quant
  pre-skolem-quant-nested prenex-quant prenex-quant-user preprocess-only preregister-mode print-arith-lit-token
  print-cores-full print-dot-clusters print-inst print-inst-full print-skolem-definitions print-unsat-cores-full
  produce-abducts produce-assertions produce-assignments produce-difficulty produce-interpolants
  produce-learned-literals produce-models produce-proofs produce-unsat-assumptions produce-unsat-cores
  proof-alethe-define-skolems proof-alethe-res-pivots proof-alethe-testing proof-allow-trust proof-annotate
  proof-chain-m-res proof-check proof-dag-global proof-dot-dag proof-elim-subtypes proof-format-mode proof-granularity
  proof-log proof-mode proof-pedantic proof-pp-merge proof-pre-simp-lookahead proof-print-conclusion
  proof-print-reference proof-prune-input proof-rewrite-rcons-rec-limit proof-rewrite-rcons-step-limit prop-proof-mode
  prop-row-length purify-triggers quant-alpha-equiv quant-dsplit quant-fun-wd quant-ind quant-rep-mode quiet
  random-freq random-frequency random-seed re-elim re-first-class re-inter-mode register-quant-body-terms
  relational-triggers relevance-filter relevant-triggers rels-exp repeat-simp replay-early-close-depth
  replay-lemma-reject-cut replay-num-err-penalty replay-reject-cut reproducible-resource-limit restart-int-base
  restart-int-inc restrict-pivots revert-arith-models-on-unsat rlimit rlimit-per rr-turns rweight safe-mode
  safe-options sat-proof-min-dimacs sat-random-seed sat-solver se-solve-int seed semantic-checks sep sep-min-refine
  sep-pre-skolem-emp seq-array sets-card-exp sets-exp sets-ext sets-infer-as-lemmas sets-proxy-lemmas
  simp-ite-compress simp-with-care simplex-check-period simplification simplification-bcp simplification-mode soi-qe
  solve-bv-as-int solve-int-as-bv solve-real-as-int sort-inference standard-effort-variable-order-pivots
  static-learning stats stats-all stats-every-query stats-internal strict-parsing strings-alpha-card
  strings-check-entail-len strings-code-elim strings-deq-ext strings-eager-eval strings-eager-len-re strings-eager-reg
  strings-eager-solver strings-exp strings-ff strings-fmf strings-infer-as-lemmas strings-infer-sym strings-lazy-pp
  strings-len-norm strings-mbr strings-model-max-len strings-process-loop-mode strings-re-derive-conf
  strings-re-posc-eager strings-rec-arith-approx strings-regexp-inclusion strings-rexplain-lemmas sub-cbqi
  sub-cbqi-timeout sygus sygus-abort-size sygus-add-const-grammar sygus-arg-relevant sygus-auto-unfold
  sygus-bool-ite-return-const sygus-core-connective sygus-crepair-abort sygus-enum sygus-enum-fast-num-consts
  sygus-enum-random-p sygus-eval-unfold sygus-expr-miner-check-timeout sygus-fair sygus-fair-max sygus-filter-sol
  sygus-filter-sol-rev sygus-grammar-cons sygus-grammar-ho-partial sygus-grammar-norm sygus-grammar-use-disj
  sygus-inference sygus-inst sygus-inst-mode sygus-inst-scope sygus-inst-term-sel sygus-inv-templ
  sygus-inv-templ-when-sg sygus-min-grammar sygus-out sygus-pbe sygus-pbe-multi-fair sygus-pbe-multi-fair-diff
  sygus-qe-preproc sygus-query-gen sygus-query-gen-filter-solved sygus-query-gen-thresh sygus-rec-fun
  sygus-rec-fun-eval-limit sygus-rec-fun-infer sygus-repair-const sygus-repair-const-timeout sygus-rewriter
  sygus-rr-synth sygus-rr-synth-accel sygus-rr-synth-check sygus-rr-synth-filter-cong sygus-rr-synth-filter-match
  sygus-rr-synth-filter-nl sygus-rr-synth-filter-order sygus-rr-synth-input sygus-rr-synth-input-nvars
  sygus-rr-synth-input-use-bool sygus-rr-synth-rec sygus-rr-verify sygus-sample-fp-uniform sygus-sample-grammar
  sygus-samples sygus-si sygus-si-abort sygus-si-rcons sygus-si-rcons-limit sygus-si-rcons-p sygus-simple-sym-break
  sygus-stream sygus-sym-break-lazy sygus-sym-break-pbe sygus-sym-break-rlv sygus-unif-cond-independent-no-repeat-sol
  sygus-unif-pi sygus-unif-shuffle-cond sygus-verify-inst-max-rounds sygus-verify-timeout symmetry-breaker tc-mode
  term-db-cd term-db-mode term-sort-overload theoryof-mode timeout-core-timeout tlimit tlimit-per
  tptp-model-verification tptp-models trigger-active-sel trigger-sel type-checking uf-card-exp uf-ho-exp uf-ho-ext
  uf-lambda-qe uf-lazy-ll uf-ss uf-ss-abort-card uf-ss-fair uf-ss-fair-monotone unate-lemmas unconstrained-simp
  unsat-cores-mode use-approx use-fcsimplex use-portfolio use-soi user-pat user-pool var-elim-quant
  var-ent-eq-elim-quant var-ineq-elim-quant verbose verbosity wf-checking`;

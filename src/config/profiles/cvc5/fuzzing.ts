import type { FuzzMenu } from "../../dialect.js";

// Not among the vetted: whatever changes the question, such as solve-int-as-bv, solve-real-as-int and global-negate.
export const cvc5Fuzzing: FuzzMenu = {
  needs: { "floating-point": "fp-exp=true", strings: "strings-exp=true", sequences: "strings-exp=true" },
  extensions: /^(?:bvred(?:or|and)|bv[us]mulo|sin|cos)$/,
  common: `produce-proofs=true produce-unsat-cores=true simplification=none decision=internal bitblast=eager nl-cov=true
    nl-ext-tplanes=true solve-bv-as-int=sum strings-fmf=true finite-model-find=true fmf-bound=true full-saturate-quant=true
    mbqi=true`,
  listings: { options: { arguments: ["--help"], line: /^ {2}--(?<name>[\w-]+)(?: |$)/ } },
  commands: {
    before: `(set-option :produce-models true) (set-option :produce-proofs true)`,
    after: `(get-model) (get-value (?term ?term)) (get-proof) (simplify ?term) (check-sat-assuming (?atom ?atom))`,
  },
  unvetted: {
    switches:
      /^(?!.*(?:sygus|synth|dump|print|stats|incremental|models?$|verbos|parse|parsing|exit|safe|interpol|abduct|negate|help|version|copyright|show-|interactive|quiet|dump|trace|portfolio))/,
  },
  helpers: "strings-exp=true",
  options: {
    alone: `produce-proofs=true check-proofs=true produce-unsat-cores=true check-unsat-cores=true produce-difficulty=true`,
    QF_BV: `bitblast=eager bool-to-bv=all bool-to-bv=ite`,
    QF_NRA: `nl-rlv=always`,
    any: `simplification=none decision=internal decision=stoponly ext-rew-prep=use ext-rew-prep=agg ite-simp=true
      on-repeat-ite-simp=true simp-with-care=true simp-ite-compress=true repeat-simp=true
      learned-rewrite=true static-learning=false ee-mode=central theoryof-mode=term theoryof-mode=type
      relevance-filter=true
      model-cores=simple deep-restart=all early-ite-removal=true random-freq=0.3
      foreign-theory-rewrite=true produce-learned-literals=true minisat-simplification=none`,
    arithmetic: `arith-rewrite-equalities=true arith-eq-solver=true arith-brab=false arith-static-learning=false
      miplib-trick=true pb-rewrites=true dio-solver=false use-soi=true use-fcsimplex=true nl-ext=light nl-ext-tplanes=true
      nl-ext-purify=true nl-ext-rbound=true nl-ext-split-zero=true nl-ext-ent-conf=true nl-ext-factor=false
      nl-icp=true nl-cov=true new-prop=false`,
    "bit-vectors": `bv-solver=bitblast-internal bv-to-bool=true bv-gauss-elim=true
      bv-intro-pow2=true bv-rw-extend-eq=true bv-assert-input=true bv-propagate=false bitwise-eq=false solve-bv-as-int=sum
      solve-bv-as-int=iand solve-bv-as-int=bitwise solve-bv-as-int=bv eager-arith-bv-conv=true`,
    "floating-point": `fp-lazy-wb=true`,
    arrays: `arrays-eager-lemmas=true arrays-eager-index=false arrays-weak-equiv=true arrays-optimize-linear=false
      arrays-reduce-sharing=true arrays-prop=0`,
    strings: `strings-fmf=true strings-lazy-pp=false strings-eager-len-re=true strings-eager-eval=false strings-ff=false
      strings-len-norm=false strings-deq-ext=true strings-mbr=false strings-infer-sym=false re-elim=on re-elim=agg
      re-inter-mode=all`,
    sequences: `seq-array=lazy seq-array=eager strings-fmf=true strings-lazy-pp=false strings-deq-ext=true`,
    datatypes: `dt-binary-split=true dt-share-sel=false dt-blast-splits=true dt-infer-as-lemmas=true dt-polite-optimize=false`,
    functions: `ackermann=true symmetry-breaker=true uf-ss=no-minimal`,
    quantifiers: `finite-model-find=true fmf-bound=true full-saturate-quant=true cegqi-all=true cegqi-bv=true
      cegqi-nested-qe=true cegqi-inf-int=true cegqi-inf-real=true cegqi-midpoint=true mbqi=true macros-quant=true
      miniscope-quant=agg prenex-quant=norm pre-skolem-quant=on ite-lift-quant=all cond-var-split-quant=agg
      ext-rewrite-quant=true var-ineq-elim-quant=false quant-dsplit=agg sygus-inst=true sygus-inference=try quant-ind=true`,
  },
};

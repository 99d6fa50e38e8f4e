import type { FuzzMenu } from "../../dialect.js";

// Not among the vetted: whatever is unsound or approximate by design, such as the difference-logic solvers, weak arrays,
// add-bounds, nla2bv and sine-filter, and threads, whose bugs cannot be replayed.
export const z3Fuzzing: FuzzMenu = {
  options: {
    alone: `proof=true unsat_core=true`,
    any: `sat.euf=true tactic.default_tactic=smt auto_config=false smt.relevancy=0 smt.relevancy=1 smt.phase_selection=5
      smt.random_seed=7 smt.dack.eq=true smt.induction=true smt.theory_aware_branching=true smt.delay_units=true
      smt.clause_proof=true model.compact=false model.completion=true rewriter.flat=false
      rewriter.elim_and=true rewriter.ite_extra_rules=true rewriter.local_ctx=true rewriter.pull_cheap_ite=true
      rewriter.blast_distinct=true rewriter.hoist_ite=true rewriter.cache_all=true rewriter.elim_ite=false nnf.mode=full
      tactic.solve_eqs.context_solve=true tactic.solve_eqs.theory_solver=false sat.cut=true sat.anf=true sat.binspr=true
      sat.cardinality.solver=false sat.bce=true sat.lookahead_simplify=true`,
    arithmetic: `smt.arith.solver=2 smt.arith.eager_eq_axioms=false smt.arith.propagate_eqs=false smt.arith.int_eq_branch=true
      smt.arith.propagation_mode=0 smt.arith.random_initial_value=true smt.arith.nl.nra=false smt.arith.nl.grobner=false
      smt.arith.simplex_strategy=1 smt.arith.greatest_error_pivot=true smt.arith.branch_cut_ratio=1 rewriter.arith_lhs=true
      rewriter.arith_ineq_lhs=true rewriter.som=true rewriter.eq2ineq=true rewriter.gcd_rounding=true rewriter.hoist_mul=true
      rewriter.sort_sums=true rewriter.mul_to_power=true rewriter.push_ite_arith=true rewriter.elim_to_real=true
      rewriter.push_to_real=false nlsat.inline_vars=true nlsat.shuffle_vars=true nlsat.reorder=false nlsat.factor=false
      nlsat.simplify_conflicts=false nlsat.minimize_conflicts=true`,
    "bit-vectors": `rewriter.bit2bool=false rewriter.blast_eq_value=true rewriter.bv_extract_prop=true rewriter.bv_ite2id=true
      rewriter.bv_le_extra=true rewriter.bv_not_simpl=true rewriter.bv_sort_ac=true rewriter.elim_sign_ext=false
      rewriter.mul2concat=true rewriter.push_ite_bv=true rewriter.split_concat_eq=true rewriter.som=true
      rewriter.hoist_mul=true rewriter.bv_ineq_consistency_test_max=4 smt.bv.delay=true smt.bv.watch_diseq=true
      smt.bv.solver=2`,
    arrays: `rewriter.expand_select_store=true rewriter.expand_store_eq=true rewriter.sort_store=true
      rewriter.expand_nested_stores=true rewriter.expand_select_ite=true rewriter.blast_select_store=true`,
    strings: `smt.string_solver=z3str3 smt.seq.split_w_len=false rewriter.coalesce_chars=false`,
    optimisation: `opt.maxsat_engine=wmax opt.maxsat_engine=pd-maxres opt.maxsat_engine=maxres-bin opt.maxsat_engine=rc2
      opt.optsmt_engine=symba opt.enable_sat=false opt.elim_01=false opt.maxlex.enable=false opt.enable_core_rotate=true`,
    horn: `fp.spacer.global=true fp.xform.inline_eager=false fp.xform.inline_linear=false fp.xform.slice=false
      fp.spacer.use_euf_gen=true fp.spacer.ground_pobs=false fp.spacer.iuc=0 fp.spacer.gpdr=true`,
    datatypes: `smt.dt_lazy_splits=0 smt.dt_lazy_splits=2`,
    quantifiers: `smt.ematching=false smt.macro_finder=true smt.quasi_macros=true smt.pull_nested_quantifiers=true
      smt.q.lift_ite=1 smt.qi.quick_checker=2 smt.refine_inj_axioms=false pi.pull_quantifiers=false nnf.sk_hack=true`,
  },
  extensions: /./,
  workLimit: "rlimit=10000",
  common: `sat.euf=true tactic.default_tactic=smt auto_config=false smt.arith.solver=2 smt.string_solver=z3str3 proof=true
    unsat_core=true smt.phase_selection=5 smt.random_seed=7 smt.relevancy=0 smt.clause_proof=true rewriter.flat=false
    rewriter.eq2ineq=true rewriter.arith_lhs=true rewriter.arith_ineq_lhs=true smt.arith.random_initial_value=true
    smt.ematching=false smt.macro_finder=true opt.maxsat_engine=wmax opt.optsmt_engine=symba fp.spacer.global=true
    simplify smt solve-eqs propagate-values ctx-solver-simplify elim-uncnstr bit-blast qe`,
  listings: {
    options: {
      arguments: ["-pd"],
      line: /^\[module\] (?<module>\w+)|^ {4}(?<name>[\w.]+) \([a-z ]+\) (?<description>.*)/,
    },
    tactics: { arguments: ["-tactics"], line: /^- (?<name>[\w-]+)/ },
    simplifiers: { arguments: ["-simplifiers"], line: /^- (?<name>[\w-]+)/ },
  },
  unvetted: {
    // Not threads, limits, output, or the solver's checks on itself, which fail for their own reasons.
    switches:
      /^(?!parallel|tptp|pp\.|.*(?:thread|parallel|_search$|drat|dimacs|print|profile|display|dump|trace|console|log$|sls\.enable|timeout|rlimit|memory|validate|check_|checked|checker$|dbg|debug|logic$|string_solver))\w+\./,
    bearsOn: {
      horn: /^fp\./,
      optimisation: /^opt\./,
      arithmetic: /^(?:(?:nlsat|algebraic|lp|smt\.arith)\.|(?:subpaving|qfn[ir]a|nla2bv|lia2|fm$|factor|sls-smt))/,
      "bit-vectors": /^(?:sat\.|ackermannization\.|rewriter\.\w*(?:bv|bit)|smt\.bv\.|(?!.*\.).*(?:bv|bit-|fd$|sls))/,
      clauses: /^(?:sat\b|smt\.pb\.|pb|card2bv|qffd)/,
      strings: /^smt\.s(?:eq|tr)\./,
      quantifiers: /^(?:pi\.|nnf\.|smt\.(?:mbqi|qi?\.|ho_)|qe|n?l?qsat|a?uf|macro|demodulator|elim-predicates)/,
    },
    modes: {
      any: `sat.smt=true sat.euf=true+tactic.default_tactic=smt sat.smt=true+solver.proof.check=true proof=true
        smt.sls.enable=true+smt.sls.parallel=false tactic.default_tactic=sls-smt+sls.max_restarts=2+sls.max_repairs=30`,
      arithmetic: `smt.arith.solver=1 smt.arith.solver=2 smt.arith.solver=3 smt.arith.solver=4 smt.arith.solver=5`,
      differences: `smt.arith.solver=1+auto_config=false smt.arith.solver=3+auto_config=false smt.arith.solver=4+auto_config=false
        tactic.default_tactic=smt`,
      "bit-vectors": `sat.smt=true+smt.bv.solver=2 smt.bv.solver=2`,
      horn: `fp.engine=bmc fp.engine=datalog fp.engine=tab fp.engine=clp fp.engine=spacer+fp.spacer.global=true
        fp.engine=datalog+fp.datalog.default_relation=doc fp.engine=datalog+fp.datalog.generate_explanations=true`,
    },
    skippedTactics: /^(?:fail|skip|psmt|pqffd|collect-statistics)/,
    parameters: {
      "sls-smt": [":max_restarts 2 :max_repairs 30"],
      "qfbv-sls": [":max_restarts 2"],
      subpaving: ["mpq", "mpf", "hwf", "mpff", "mpfx"].map((numeral) => `:max_nodes 8 :numeral ${numeral}`),
      qe: [":qe_nonlinear true", ":qe_nonlinear false"],
    },
  },
  commands: {
    before: `(set-simplifier ?simplifier) (set-simplifier (then ?simplifier ?simplifier)) (set-option :produce-proofs true)
      (set-option :produce-assignments true)`,
    after: `(get-model) (get-value (?term ?term)) (eval ?term :completion true) (get-assignment) (get-proof) (simplify ?term)
      (simplify ?formula) (apply ?tactic) (apply (then simplify ?tactic ?tactic) :print_model_converter true)
      (get-consequences (?atom) (?constant ?constant)) (get-interpolant ?formula ?formula)
      (check-sat-assuming (?atom ?atom)) (get-info :reason-unknown)`,
  },
  helpers: "simplify smt tactic.default_tactic=smt",
  tactics: {
    steps: {
      any: `simplify propagate-values ctx-simplify ctx-solver-simplify dom-simplify solve-eqs elim-uncnstr elim-and
        elim-term-ite blast-term-ite cofactor-term-ite nnf snf tseitin-cnf occf aig unit-subsume-simplify reduce-invertible`,
      arithmetic: `purify-arith propagate-ineqs normalize-bounds fm factor degree-shift lia2pb lia2card eq2bv recover-01
        pb-preprocess card2bv`,
      "bit-vectors": `bit-blast max-bv-sharing propagate-bv-bounds bv_bound_chk reduce-bv-size elim-small-bv ackermannize_bv`,
      "floating-point": `fpa2bv`,
      datatypes: `dt2bv`,
      functions: `reduce-args injectivity`,
      quantifiers: `qe qe-light der distribute-forall macro-finder quasi-macros`,
    },
    finishers: {
      QF_BV: "qfbv qfaufbv qfufbv qffd",
      QF_NRA: "qfnra qfnra-nlsat",
      QF_NIA: "qfnia",
      QF_LIA: "qflia",
      QF_LRA: "qflra",
      LRA: "qsat lra",
      LIA: "qsat lia",
      NRA: "nlqsat nra",
      BV: "bv ufbv",
    },
    finisher: "smt",
  },
};

import type { Component } from "../../profile.js";
import { THEORY_WORDS, binding, component } from "../component.js";

export const components: Component[] = [
  component(
    "strings and sequences",
    `src/smt/theory_seq src/smt/seq_ src/smt/theory_char src/ast/rewriter/seq_ src/ast/seq_decl_plugin src/util/zstring`,
    `${THEORY_WORDS.strings} smt.string_solver smt.seq.`,
  ),
  component(
    "bit-vectors",
    `src/smt/theory_bv src/smt/theory_intblast src/sat/smt/bv_ src/ast/rewriter/bv_ src/ast/rewriter/bit_blaster/ src/ast/bv_decl_plugin src/tactic/bv/`,
    `${THEORY_WORDS.bitVectors} smt.bv. bit-blast qfbv`,
  ),
  component(
    "floating point",
    `src/ast/fpa/ src/smt/theory_fpa src/sat/smt/fpa_ src/ast/rewriter/fpa_ src/ast/fpa_decl_plugin src/tactic/fpa/ src/util/mpf.`,
    `${THEORY_WORDS.floats} fpa fpa2bv qffp`,
  ),
  component(
    "arrays",
    `src/smt/theory_array src/sat/smt/array_ src/ast/rewriter/array_ src/ast/array_decl_plugin src/model/array_`,
    `${THEORY_WORDS.arrays} lambda as-array smt.array.`,
  ),
  component(
    "datatypes",
    `src/smt/theory_datatype src/sat/smt/dt_ src/ast/rewriter/datatype_ src/ast/datatype_decl_plugin src/model/datatype_`,
    THEORY_WORDS.datatypes,
  ),
  component(
    "recursive functions",
    `src/smt/theory_recfun src/sat/smt/recfun_ src/ast/recfun_`,
    "recfun define-fun-rec define-funs-rec RecFunction",
  ),
  component(
    "linear arithmetic",
    `src/smt/theory_lra src/smt/theory_arith src/smt/theory_diff_logic src/smt/theory_dense_diff_logic src/smt/theory_utvpi
    src/sat/smt/arith_ src/math/lp/ src/math/simplex/ src/ast/rewriter/arith_ src/ast/arith_decl_plugin src/tactic/arith/`,
    `${THEORY_WORDS.linear} smt.arith. purify-arith lia2card lia2pb qflia qflra`,
  ),
  component(
    "nonlinear arithmetic",
    `src/nlsat/ src/math/lp/nla_ src/math/lp/nra_ src/smt/theory_arith_nl src/math/polynomial/ src/math/grobner/ src/math/realclosure/`,
    `${THEORY_WORDS.nonlinear} nlsat nlsat. smt.arith.nl. qfnra qfnra-nlsat qfnia nla2bv root-obj`,
  ),
  component(
    "pseudo-Booleans",
    `src/smt/theory_pb src/sat/smt/pb_ src/ast/rewriter/pb src/ast/pb_decl_plugin src/tactic/fd_solver/`,
    "pseudo-boolean cardinality at-most at-least pble pbge pbeq sat.pb. QF_FD",
  ),
  component(
    "quantifiers",
    `src/smt/smt_quantifier src/smt/smt_model_finder src/smt/smt_model_checker src/smt/mam src/smt/qi_ src/sat/smt/q_ src/ast/pattern/ src/ast/macros/ src/tactic/ufbv/`,
    `${THEORY_WORDS.quantifiers} smt.mbqi smt.qi. smt.ematching macro-finder ufbv`,
  ),
  component("quantifier elimination", "src/qe/", "qe qe2 qe-light qe_rec qsat nlqsat mbp"),
  component(
    "Horn clauses",
    "src/muz/ src/api/api_datalog",
    "HORN CHC spacer fixedpoint datalog declare-rel fp.engine fp.spacer. fp.xform.",
  ),
  component(
    "optimization",
    "src/opt/ src/api/api_opt src/smt/theory_opt src/smt/theory_wmaxsat",
    "optimize maximize minimize assert-soft get-objectives maxsat pareto opt.",
  ),
  component("SAT solver", "src/sat/", "dimacs drat cnf sat."),
  component("SAT-based SMT core", "src/sat/smt/ src/ast/euf/", "sat.euf sat.smt euf egraph"),
  component("local search", "src/ast/sls/ src/tactic/sls/ src/smt/theory_sls", "sls sls. smt.sls. qfbv-sls"),
  component("SMT core", "src/smt/", "relevancy smt.relevancy smt.threads smt.core. user-propagator"),
  component("rewriter", "src/ast/rewriter/", "rewriter simplify rewriter."),
  component(
    "tactics",
    "src/tactic/ src/ast/simplifiers/ src/ast/converters/ src/ackermannization/",
    "tactic check-sat-using solve-eqs elim-uncnstr propagate-values ctx-simplify ctx-solver-simplify dom-simplify reduce-args ackermannize_bv tactic.",
  ),
  component(
    "models",
    "src/model/ src/smt/proto_model/ src/smt/smt_model_generator",
    "get-value model_evaluator. model.completion model.compact",
  ),
  component(
    "proofs",
    "src/ast/proofs/ src/smt/smt_clause_proof src/sat/smt/euf_proof",
    "proof get-proof produce-proofs solver.proof.",
  ),
  component("solver interface", "src/solver/", "parallel.enable parallel. combined_solver. cube get-consequences"),
  component("SMT-LIB front end", "src/parsers/ src/cmd_context/ src/shell/", "parser parsing command-line"),
  component("terms", "src/ast/", "ast_manager pretty-printer pp."),
  component("C API", "src/api/", "z3_api.h z3.h"),
  binding("C++", "src/api/c++/", "z3++ z3++.h"),
  binding("Python", "src/api/python/", "python z3py z3.py pip pypi wheel"),
  binding("Java", "src/api/java/", "java jni jar kotlin scala com.microsoft.z3 libz3java UnsatisfiedLinkError"),
  binding(".NET", "src/api/dotnet/", "dotnet .NET C# F# csharp nuget"),
  binding("OCaml", "src/api/ml/", "ocaml opam ocamlfind"),
  binding("JavaScript", "src/api/js/", "javascript typescript npm wasm webassembly emscripten"),
  binding("Julia", "src/api/julia/", "julia Z3.jl CxxWrap"),
  binding("Go", "src/api/go/", "golang cgo"),
  component(
    "build",
    "CMakeLists.txt cmake/ scripts/ configure BUILD.bazel",
    "cmake makefile mk_make bazel ninja msvc mingw linker",
  ),
];

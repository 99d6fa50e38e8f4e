import type { Component } from "../../profile.js";
import { THEORY_WORDS, binding, component } from "../component.js";

export const components: Component[] = [
  component(
    "strings and sequences",
    "src/theory/strings/ src/util/string. src/util/regexp.",
    `${THEORY_WORDS.strings} strings-exp strings-fmf re-elim seq-array`,
  ),
  component(
    "bit-vectors",
    "src/theory/bv/ src/preprocessing/passes/bv_ src/util/bitvector.",
    `${THEORY_WORDS.bitVectors} bitblast bv-solver solve-bv-as-int bv-to-bool bool-to-bv`,
  ),
  component("floating point", "src/theory/fp/ src/util/floatingpoint", `${THEORY_WORDS.floats} fp-exp symfpu`),
  component("arrays", "src/theory/arrays/", `${THEORY_WORDS.arrays} arrays-exp eqrange`),
  component(
    "datatypes",
    "src/theory/datatypes/ src/expr/dtype",
    `${THEORY_WORDS.datatypes} codatatype declare-codatatypes tuple tuple.`,
  ),
  component("linear arithmetic", "src/theory/arith/", `${THEORY_WORDS.linear} glpk use-approx miplib-trick`),
  component(
    "nonlinear arithmetic",
    "src/theory/arith/nl/",
    `${THEORY_WORDS.nonlinear} nl-ext nl-cov nl-icp libpoly transcendental sin cos exp iand int.pow2 QF_NRAT`,
  ),
  component("sets and relations", "src/theory/sets/", "set. rel. sets-ext sets-exp QF_UFLIAFS"),
  component("bags", "src/theory/bags/", "Bag bag. table. multiset"),
  component("finite fields", "src/theory/ff/", "FiniteField ff. QF_FF cocoa"),
  component("separation logic", "src/theory/sep/", "sep pto wand sep. declare-heap"),
  component("uninterpreted functions", "src/theory/uf/", "higher-order lambda HO_ALL QF_UF ho-elim uf-ss"),
  component(
    "quantifiers",
    "src/theory/quantifiers/ src/theory/quantifiers_engine",
    `${THEORY_WORDS.quantifiers} cegqi finite-model-find fmf-bound fmf-fun full-saturate-quant enum-inst get-qe`,
  ),
  component(
    "synthesis",
    "src/theory/quantifiers/sygus/ src/theory/datatypes/sygus_ src/smt/sygus_solver src/smt/abduction_solver src/smt/interpolation_solver",
    "sygus synth-fun check-synth sygus-inference get-abduct get-interpolant",
  ),
  component("theory engine", "src/theory/", "theory-combination ee-mode theoryof-mode"),
  component(
    "models",
    "src/theory/theory_model src/theory/model_manager src/smt/model",
    "get-value block-model block-model-values model-cores",
  ),
  component(
    "proofs",
    "src/proof/ src/smt/proof_ src/smt/unsat_core_manager src/rewriter/ proofs/",
    "proof get-proof produce-proofs check-proofs proof-granularity alethe lfsc cpc get-unsat-core check-unsat-cores",
  ),
  component("SAT solver", "src/prop/ src/decision/", "minisat cadical cryptominisat kissat sat-solver"),
  component(
    "preprocessing",
    "src/preprocessing/",
    "preprocessing unconstrained-simp ite-simp learned-rewrite ackermann sort-inference solve-int-as-bv solve-real-as-int",
  ),
  component("solver engine", "src/smt/ src/options/", "SolverEngine SmtEngine reset-assertions deep-restart"),
  component(
    "SMT-LIB front end",
    "src/parser/ src/printer/ src/main/",
    "parser parsing printer command-line interactive portfolio",
  ),
  component("terms", "src/expr/", "NodeManager TypeChecker skolem"),
  component("C++ API", "src/api/cpp/ include/cvc5/", "cvc5.h TermManager CVC5ApiException"),
  binding("C", "src/api/c/ include/cvc5/c/", "cvc5_term_manager_new cvc5_new"),
  binding("Python", "src/api/python/", "python pythonic cython pip pypi wheel pycvc5"),
  binding("Java", "src/api/java/", "java jni jar kotlin scala io.github.cvc5 UnsatisfiedLinkError"),
  component("build", "CMakeLists.txt cmake/ configure.sh contrib/", "cmake auto-download ninja mingw linker"),
];

import { words, type Dialect } from "../../dialect.js";
import { cvc5Fuzzing } from "./fuzzing.js";
import { SAFE_OPTIONS } from "./safe-options.js";

export const cvc5Dialect: Dialect = {
  name: "cvc5",
  pattern: /^cvc[45]/i,
  buildPaths: ["build/bin/cvc5", "build/production/bin/cvc5", "build/debug/bin/cvc5"],
  languages: { smtlib: ["--lang=smt2"], sygus: ["--lang=sygus2"] },
  bindings: {
    module: "cvc5",
    folder: "../src/api/python",
    libraries: ["../src", "../src/parser", "../deps/lib"],
    prelude: "import cvc5; from cvc5 import *",
    version: "cvc5.__version__",
  },
  modes: {
    "finite model finding": "--finite-model-find",
    "finite model finder": "--finite-model-find",
    "eager bit-blasting": "--bitblast=eager",
    "eager bitblasting": "--bitblast=eager",
    "int-blasting": "--solve-bv-as-int=sum",
    "unconstrained simplification": "--unconstrained-simp",
    "sygus inference": "--sygus-inference=try",
    "proof mode": "--produce-proofs",
    "proof production": "--produce-proofs",
  },
  arguments: {
    session: ["--lang=smt2", "--incremental", "--quiet"],
    incremental: ["--incremental"],
    validateModels: ["--check-models"],
    validateSolutions: ["--check-synth-sol"],
  },
  assertionProbe: { arguments: ["--show-config"], pattern: /^assertions\s*: yes/m },
  signs: {
    timeout: /interrupted by timeout/,
    invalidModel: /ERRORS SATISFYING ASSERTIONS WITH MODEL|checkSynthSolution\(\): produced solution/,
    assertion: /Fatal failure within/,
  },
  harmlessErrors: /cannot (?:get|block) (?:an? |the )?(?:model|value|unsat|proof|assignment|current|assertions)/i,
  features: [],
  fuzzing: cvc5Fuzzing,
  safety: {
    commands: words(`
      block-model block-model-values declare-codatatype declare-codatatypes declare-heap declare-pool define-const
      find-synth find-synth-next get-abduct get-abduct-next get-difficulty get-interpolant get-interpolant-next
      get-learned-literals get-model-domain-elements get-qe get-qe-disjunct get-timeout-core get-timeout-core-assuming
      get-unsat-core-lemmas simplify`),
    options: () => words(SAFE_OPTIONS),
    parameters: "inert",
    style: "long",
    short: { "-o": "--output", "-s": "--seed", "-t": "--trace", "-L": "--lang" },
    flags: /^-[qim]{1,4}$/,
    // We name the language ourselves. Any other has a parser whose commands we have not checked.
    needless: /^(?:-v{1,4}|-|--(?:no-)?interactive|--(?:lang|input-language)=(?:(?:smt|smtlib)(?:2|2\.6)?|sygus2?))$/,
  },
};

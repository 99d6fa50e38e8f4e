import { words, type Dialect } from "../../dialect.js";
import { cvc5Fuzzing } from "./fuzzing.js";
import { SAFE_OPTIONS } from "./safe-options.js";

export const cvc5Dialect: Dialect = {
  name: "cvc5",
  pattern: /^cvc[45]/i,
  buildPaths: ["build/bin/cvc5", "build/production/bin/cvc5", "build/debug/bin/cvc5"],
  arguments: {
    file: ["--lang=smt2"],
    session: ["--lang=smt2", "--incremental", "--quiet"],
    incremental: ["--incremental"],
    validateModels: ["--check-models"],
  },
  assertionProbe: { arguments: ["--show-config"], pattern: /^assertions\s*: yes/m },
  signs: {
    timeout: /interrupted by timeout/,
    invalidModel: /ERRORS SATISFYING ASSERTIONS WITH MODEL/,
    assertion: /Fatal failure within/,
  },
  harmlessErrors: /cannot (?:get|block) (?:an? |the )?(?:model|value|unsat|proof|assignment|current|assertions)/i,
  features: [],
  fuzzing: cvc5Fuzzing,
  safety: {
    commands: words(`
      block-model block-model-values declare-codatatypes declare-heap declare-pool define-const get-abduct
      get-abduct-next get-difficulty get-interpolant get-interpolant-next get-learned-literals get-qe get-qe-disjunct
      get-timeout-core get-unsat-core-lemmas simplify`),
    options: () => words(SAFE_OPTIONS),
    style: "long",
    flags: /^-[qim]{1,4}$/,
    // Another input language would be read by a parser whose commands we have not checked.
    needless: /^(?:-v{1,4}|-|--(?:no-)?interactive|--(?:lang|input-language)=(?:smt|smtlib)(?:2|2\.6)?)$/,
  },
};

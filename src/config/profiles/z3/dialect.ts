import { words, type Dialect } from "../../dialect.js";
import { z3Fuzzing } from "./fuzzing.js";
import { SAFE_PARAMETERS, SAFE_TACTIC_PARAMETERS } from "./safe-options.js";

export const z3Dialect: Dialect = {
  name: "z3",
  pattern: /^z3/i,
  buildPaths: ["build/z3", "build/release/z3", "build/debug/z3", "build/Release/z3", "build/Debug/z3"],
  languages: { smtlib: ["-smt2"], dimacs: ["-dimacs"] },
  bindings: {
    module: "z3",
    folder: "python",
    libraries: ["."],
    libraryVariable: "Z3_LIBRARY_PATH",
    prelude: "import z3; from z3 import *",
    version: "z3.get_version_string()",
  },
  modes: {
    z3str3: "smt.string_solver=z3str3",
    "z3-str3": "smt.string_solver=z3str3",
    "z3-seq": "smt.string_solver=seq",
    z3seq: "smt.string_solver=seq",
    "seq solver": "smt.string_solver=seq",
    "sequence solver": "smt.string_solver=seq",
    "new core": "sat.euf=true",
    "euf core": "sat.euf=true",
    "old arithmetic solver": "smt.arith.solver=2",
    "legacy arithmetic solver": "smt.arith.solver=2",
    "new arithmetic solver": "smt.arith.solver=6",
    "parallel mode": "parallel.enable=true",
    "proof mode": "proof=true",
    "proof generation": "proof=true",
  },
  arguments: { session: ["-smt2", "-in"], incremental: [], validateModels: ["model_validate=true"] },
  assertionProbe: { arguments: ["-h"], pattern: /-dbg:tag/ },
  signs: {
    timeout: /^timeout$|tactic failed: (?:canceled|timeout)/m,
    outOfMemory: /^\(error "out of memory"\)|max\. memory exceeded/m,
    invalidModel: /an invalid model was generated/,
    assertion: /ASSERTION VIOLATION|(?:UNREACHABLE|UNEXPECTED) CODE WAS REACHED|Failed to verify:|NOT IMPLEMENTED YET/,
    prompt: /\(C\)ontinue, \(A\)bort/,
  },
  harmlessErrors:
    /(?:model|unsat core|proof|unsat assumptions?) (?:is |are |construction is )?not (?:available|enabled)|logic has already been set/,
  features: ["optimisation", "tactics"],
  fuzzing: z3Fuzzing,
  keepsOptions: true,
  unsetOption: "default",
  safety: {
    commands: words(`
      apply assert-not assert-soft check-sat-using declare-map declare-rel declare-tactic declare-var define-const
      display elim-quantifiers eval get-consequences get-interpolant get-objectives labels maximize minimize model-add
      model-del query rule set-initial-value set-simplifier simplify`),
    options: () =>
      Object.entries(SAFE_PARAMETERS).flatMap(([module, names]) =>
        words(names).map((name) => (module ? `${module}.${name}` : name)),
      ),
    parameters: () =>
      words([...Object.values(SAFE_PARAMETERS), SAFE_TACTIC_PARAMETERS, "int_real_coercions"].join(" ")),
    style: "assignment",
    flags: /^-(?:nw|model|[Tt]:\d{1,9}|memory:\d{1,9})$/,
    needless: /^--?(?:smt2|dimacs|in|st|v:\d{1,4})$/,
  },
};

import type { Dialect } from "../dialect.js";
import { cvc5Dialect } from "./cvc5/dialect.js";
import { z3Dialect } from "./z3/dialect.js";

export const DIALECTS: readonly Dialect[] = [z3Dialect, cvc5Dialect];

/** The dialect of npm's solver. */
export const EMBEDDED_DIALECT = z3Dialect;

/** Any other solver: it gets the standard's commands and options alone. */
export const STANDARD_DIALECT: Dialect = {
  name: "smt-lib",
  pattern: /^/,
  buildPaths: [],
  // It shows by a parse error which of these it lacks.
  languages: { smtlib: [], sygus: [], dimacs: [] },
  arguments: { session: [], incremental: [], validateModels: [] },
  signs: {},
  features: [],
  fuzzing: { options: {} },
  safety: { commands: [], options: () => [], style: "long", flags: /^-[qmn]$/ },
};

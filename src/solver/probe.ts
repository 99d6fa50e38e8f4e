// Whether a solver works, and which files it is made of.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { InputLanguage } from "../config/dialect.js";
import type { Outcome } from "./outcome.js";
import { DEFAULT_LIMITS, runProcess } from "./process.js";
import { runScript } from "./run.js";
import type { Solver } from "./solver.js";

// A solver may know only a part of SMT-LIB, or none.
const PROBES: [InputLanguage, string][] = [
  ["smtlib", "(get-info :name)\n(get-info :version)\n(set-logic QF_UF)\n(check-sat)\n"],
  ["smtlib", "(set-logic QF_BV)\n(assert true)\n(check-sat)\n(exit)\n"],
  ["dimacs", "p cnf 1 1\n1 0\n"],
];
export const PROBE_LIMITS = { ...DEFAULT_LIMITS, seconds: 60 };
const SYSTEM_LIBRARY = /\/(?:ld-|lib(?:c|m|dl|rt|pthread|stdc\+\+|gcc_s)\.)[^/]*$/;

/** The first trivial input that it answers, or else how the first one ended. */
export async function probe(solver: Solver, seconds = PROBE_LIMITS.seconds): Promise<Outcome> {
  let first: Outcome | undefined;
  for (const [language, input] of PROBES) {
    const outcome = await runScript(solver, input, { language, limits: { ...PROBE_LIMITS, seconds } });
    if (outcome.answers.length > 0) return outcome;
    first ??= outcome;
    if (outcome.kind === "timeout") break;
  }
  return first as Outcome;
}

export async function filesOf({ argv, isEmbedded }: Pick<Solver, "argv" | "isEmbedded">): Promise<string[]> {
  if (isEmbedded) return [join(dirname(createRequire(import.meta.url).resolve("z3-solver")), "z3-built.wasm")];
  const listing = await runProcess({ argv: ["ldd", argv[0] ?? ""], env: {} }, PROBE_LIMITS).catch(() => undefined);
  const libraries = listing?.stdout.match(/(?<==> )\/.*(?= \(0x)/g) ?? [];
  return [...argv.filter((word) => word.startsWith("/")), ...libraries.filter((path) => !SYSTEM_LIBRARY.test(path))];
}

// Whether a solver works, and which files it is made of.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Outcome } from "./outcome.js";
import { DEFAULT_LIMITS, runProcess } from "./process.js";
import { runScript } from "./run.js";
import type { Solver } from "./solver.js";

const PROBE = "(get-info :name)\n(get-info :version)\n(set-logic QF_UF)\n(check-sat)\n";
export const PROBE_LIMITS = { ...DEFAULT_LIMITS, seconds: 60 };
const SYSTEM_LIBRARY = /\/(?:ld-|lib(?:c|m|dl|rt|pthread|stdc\+\+|gcc_s)\.)[^/]*$/;

export function probe(solver: Solver): Promise<Outcome> {
  return runScript(solver, PROBE, { limits: PROBE_LIMITS });
}

export async function filesOf({ argv, isEmbedded }: Pick<Solver, "argv" | "isEmbedded">): Promise<string[]> {
  if (isEmbedded) return [join(dirname(createRequire(import.meta.url).resolve("z3-solver")), "z3-built.wasm")];
  const listing = await runProcess({ argv: ["ldd", argv[0] ?? ""], env: {} }, PROBE_LIMITS).catch(() => undefined);
  const libraries = listing?.stdout.match(/(?<==> )\/.*(?= \(0x)/g) ?? [];
  return [...argv.filter((word) => word.startsWith("/")), ...libraries.filter((path) => !SYSTEM_LIBRARY.test(path))];
}

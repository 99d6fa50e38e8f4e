import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { outcomeOf, type Outcome } from "./outcome.js";
import { DEFAULT_LIMITS, runProcess, type Launch, type Limits } from "./process.js";
import type { Solver } from "./solver.js";

export const INPUT_FILE = "input.smt2";

export interface RunSettings {
  options?: readonly string[];
  limits?: Partial<Limits>;
}

export function makeWorkFolder(): string {
  return mkdtempSync(join(tmpdir(), "solverbot-"));
}

export function removeWorkFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
}

/** The environment is empty, so that no secret can reach the solver or its output. */
export function launchOf(solver: Solver, args: readonly string[], folder: string): Launch {
  return { argv: [...(solver.confine?.(folder) ?? []), ...solver.argv, ...args], cwd: folder, env: {} };
}

/** Runs a script once, in a fresh process and a throwaway folder. */
export async function runScript(
  solver: Solver,
  script: string,
  { options = [], limits }: RunSettings = {},
): Promise<Outcome> {
  const folder = makeWorkFolder();
  try {
    writeFileSync(join(folder, INPUT_FILE), script);
    const launch = launchOf(solver, [...solver.dialect.arguments.file, ...options, INPUT_FILE], folder);
    return outcomeOf(await runProcess(launch, { ...DEFAULT_LIMITS, ...limits }), solver.dialect);
  } finally {
    removeWorkFolder(folder);
  }
}

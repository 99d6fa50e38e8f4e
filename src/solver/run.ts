import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { InputLanguage } from "../config/dialect.js";
import { outcomeOf, type Outcome } from "./outcome.js";
import { DEFAULT_LIMITS, runProcess, type Launch, type Limits } from "./process.js";
import type { Seal, Solver } from "./solver.js";

const INPUT_FILES: Record<InputLanguage, string> = { smtlib: "input.smt2", sygus: "input.sy", dimacs: "input.cnf" };
const GNU_TIME = "/usr/bin/time";

export interface RunSettings {
  language?: InputLanguage;
  /** Inside the sandbox, whatever it writes goes to a small folder in memory. */
  isSealed?: boolean;
  options?: readonly string[];
  limits?: Partial<Limits>;
  measuresMemory?: boolean;
  /** Runs it as a person would: by the whole path of a file of this name, with no flag that names the language. */
  savedAs?: string;
}

export function makeWorkFolder(): string {
  return mkdtempSync(join(tmpdir(), "solverbot-"));
}

export function removeWorkFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
}

/** The environment is empty, so that no secret can reach the solver or its output. */
export function launchOf(solver: Solver, args: readonly string[], folder: string, seal?: Seal): Launch {
  return { argv: [...(solver.confine?.(folder, seal) ?? []), ...solver.argv, ...args], cwd: folder, env: {} };
}

/** Runs a script once, in a fresh process and a throwaway folder. */
export async function runScript(
  solver: Solver,
  script: string,
  { language = "smtlib", isSealed, options = [], limits, measuresMemory, savedAs }: RunSettings = {},
): Promise<Outcome> {
  const folder = makeWorkFolder();
  try {
    const path = join(folder, savedAs ?? INPUT_FILES[language]);
    writeFileSync(path, script);
    const args = savedAs
      ? [...options, path]
      : [...(solver.dialect.languages[language] ?? []), ...options, INPUT_FILES[language]];
    const launch = launchOf(solver, args, folder, isSealed ? { input: path } : undefined);
    // A short run can end between two looks at its memory, so the peak is taken from GNU time where there is one.
    const meter =
      measuresMemory && process.platform === "linux" && existsSync(GNU_TIME)
        ? [GNU_TIME, "-f", "%M", "-o", "peak"]
        : null;
    const ended = solver.watch?.(folder);
    const run = await runProcess(
      { ...launch, argv: [...(meter ?? []), ...launch.argv] },
      { ...DEFAULT_LIMITS, ...limits },
    );
    ended?.();
    const kilobytes =
      meter && !run.stoppedFor ? /(\d+)\s*$/.exec(readFileSync(join(folder, "peak"), "utf8"))?.[1] : undefined;
    return { ...outcomeOf(run, solver.dialect, language), peakMb: kilobytes ? Number(kilobytes) / 1024 : undefined };
  } finally {
    removeWorkFolder(folder);
  }
}

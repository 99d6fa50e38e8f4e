// What the action does differently inside solverbot's own workflows.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { systemOf } from "../builds/layout.js";
import { findProgram } from "../solver/solver.js";
import { JobError } from "../support/errors.js";
import type { Defaults, Inputs } from "./action-inputs.js";

const statePathIn = (temp: string): string => join(temp, "solverbot-state", "state.db");

/** The reusable workflows keep their files in these places. The state's is also that of the earlier releases' caches. */
function foldersIn(temp: string, command: string): Defaults {
  return {
    db: command === "publish" ? undefined : statePathIn(temp),
    out: join(temp, "solverbot-out"),
    buildDir: join(temp, "solverbot-build"),
  };
}

/**
 * The workflows that releases 0.1 and 0.2 copied go on after a failed step. They would run without a sandbox, or on a
 * blank state that they then save as the newest.
 */
function guardsForCopied(command: string, db: string, env: NodeJS.ProcessEnv): Defaults {
  const hasFailed = env.SOLVERBOT_JOB_STATUS === "failure";
  if (hasFailed && !existsSync(db) && ["backlog", "restore"].includes(command))
    throw new JobError("An earlier step failed before the state was restored", "Run the workflow again.");
  // One that never installs the sandbox, or runs where nothing can be built, keeps working.
  return {
    requireSandbox: String(hasFailed || findProgram("bwrap", env) !== undefined),
    requireSolver: String(command === "backlog" && systemOf(env.GITHUB_WORKSPACE ?? ".") !== undefined),
  };
}

export function impliedInputs({ command = "", db }: Inputs, env: NodeJS.ProcessEnv): Defaults {
  const { RUNNER_TEMP: temp, SOLVERBOT_IS_CALLED } = env;
  if (!temp) return {};
  if (SOLVERBOT_IS_CALLED) return foldersIn(temp, command);
  return db === statePathIn(temp) ? guardsForCopied(command, db, env) : {};
}

import type { Invocation } from "../config/invocation.js";
import type { Profile } from "../config/profile.js";
import { DIALECTS } from "../config/profiles/dialects.js";
import { discoverSolver, solverFromCommand, type Solver } from "../solver/solver.js";
import { JobError } from "../support/errors.js";

/** The solver of a job's `--solver`. */
export function chosenSolver(command: string, profile: Profile, { options, env }: Invocation): Solver {
  if (command.toLowerCase() !== "auto") return solverFromCommand(command, env);
  const found = discoverSolver(profile.programs, options.source, env);
  if (found) return found;
  throw new JobError(
    `No solver of the profile ${profile.name} is in the checkout's build folders or on PATH`,
    "Build it, or give its path with --solver.",
  );
}

/** The solver of a job's `--reference`. `auto` is an installed one of another family, if there is one. */
export function chosenReference(command: string, { dialect }: Solver, env: NodeJS.ProcessEnv): Solver | undefined {
  if (command.toLowerCase() !== "auto") return solverFromCommand(command, env);
  const others = DIALECTS.filter((other) => other !== dialect).map(({ name }) => name);
  return discoverSolver(others, undefined, env);
}

import type { Invocation } from "../config/invocation.js";
import type { Profile } from "../config/profile.js";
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

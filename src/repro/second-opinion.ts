// A second opinion on what a build says. The reporter can be wrong, and a thread may not say who is right.
import type { SecondOpinion } from "../oracle/second-opinion.js";
import type { Solver } from "../solver/solver.js";
import { skip, type Attempt } from "./reproducer.js";
import type { Execution } from "./symptom.js";

/** A run of a script, with the means to have it judged. */
export interface RunInQuestion {
  solver: Solver;
  secondOpinion: SecondOpinion | undefined;
  execution: Execution;
  options: readonly string[];
}

export function disputed(attempt: Attempt, backing: string): Attempt {
  return {
    ...attempt,
    ...skip("disputed", `${attempt.detail}, as reported, but ${backing}; the report may be mistaken`),
  };
}

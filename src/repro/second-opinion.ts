// A second opinion on what a build says. The reporter can be wrong, and a thread may not say who is right.
import type { Definite } from "../smtlib/responses.js";
import type { SExpr } from "../smtlib/sexpr.js";
import type { Solver } from "../solver/solver.js";
import type { WellFormed } from "./case.js";
import { skip, type Attempt } from "./reproducer.js";
import type { Execution } from "./symptom.js";

export interface Opinion {
  answer: Definite;
  /** Whose it is. */
  by: string;
  /** It is of another family of solvers. Two builds of one solver share its open bugs. */
  isIndependent: boolean;
}

export interface Settled {
  isRight: boolean;
  because: string;
}

/** Each speaks of the last check of `input`, which `solver` answered under the options of `input`. */
export interface SecondOpinion {
  /** Why an independent solver takes the answer for right, if it does. */
  backing(solver: Solver, input: WellFormed, answer: Definite): Promise<string | undefined>;
  /** Settled by a model where there is one. Undefined if nobody can tell. */
  settle(solver: Solver, input: WellFormed, answer: Definite): Promise<Settled | undefined>;
  /** Whether the assertions are false under the model that the solver gives. */
  isModelInvalid(solver: Solver, input: WellFormed): Promise<boolean>;
  /** The answer to a question of our own, from the solver itself if no other has one. */
  opinion(solver: Solver, question: readonly SExpr[]): Promise<Opinion | undefined>;
}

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

// Some results say more than `sat` or `unsat`. Each is turned into a plain question, which any solver can judge.
import type { Definite } from "../../smtlib/responses.js";
import type { SExpr } from "../../smtlib/sexpr.js";
import type { Outcome } from "../../solver/outcome.js";

export interface Claim {
  /** With one plain check. */
  question: SExpr[];
  /** What the result implies. */
  answer: Definite;
  /** What it means if the question has the other answer. */
  otherwise: string;
  expected: string;
  actual: string;
}

/** What a run claims at the script's last check, to which it gave `answer`. */
export type ClaimReader = (
  script: readonly SExpr[],
  answer: Definite,
  outcome: Outcome,
  options?: readonly string[],
) => Claim[];

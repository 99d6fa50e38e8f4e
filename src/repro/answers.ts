// Holds a run's answers and models against a second opinion, before its symptom is called present or absent.
import type { WellFormed } from "../oracle/case.js";
import type { Settled } from "../oracle/second-opinion.js";
import { upToCheck } from "../smtlib/commands.js";
import { canContradict, contradictionIn, questionsOf } from "../smtlib/questions.js";
import type { Definite } from "../smtlib/responses.js";
import { skip, type Attempt } from "./reproducer.js";
import { disputed, type RunInQuestion } from "./second-opinion.js";
import type { Execution } from "./symptom.js";

// Each may cost several runs of other solvers.
const MOST_CHECKS = 4;

function inputAt({ execution, options }: RunInQuestion, check: number): WellFormed {
  return { script: upToCheck(execution.script, check), options };
}

async function settleEach(run: RunInQuestion, checks: readonly number[]): Promise<(Settled | undefined)[]> {
  const { solver, secondOpinion, execution } = run;
  const results: (Settled | undefined)[] = [];
  for (const check of checks.slice(-MOST_CHECKS)) {
    const answer = execution.outcome.answers[check] ?? "unknown";
    if (answer === "unknown") continue;
    const settled = await secondOpinion?.settle(solver, inputAt(run, check), answer);
    const which = `\`${answer}\`${execution.outcome.answers.length > 1 ? ` at check ${check + 1}` : ""}`;
    results.push(
      settled && { ...settled, because: `${which} is ${settled.isRight ? "right" : "wrong"}: ${settled.because}` },
    );
  }
  return results;
}

/** It gave the reported answer. Is that really wrong? */
export async function reviewWrongAnswer(attempt: Attempt, run: RunInQuestion, check: number): Promise<Attempt> {
  const { solver, secondOpinion, execution } = run;
  const { answers } = execution.outcome;
  if (attempt.result !== "shows" || contradictionIn(questionsOf(execution.script), answers)) return attempt;
  const backing = await secondOpinion?.backing(solver, inputAt(run, check), answers[check] as Definite);
  return backing ? disputed(attempt, backing) : attempt;
}

/** Says which side is wrong. Answers that agree may still agree on the wrong one. */
export async function reviewDisagreement(
  attempt: Attempt,
  run: RunInQuestion,
  named?: number[],
  other?: Execution,
): Promise<Attempt> {
  if (attempt.result === "skip") return attempt;
  const { script, outcome } = run.execution;
  const questions = questionsOf(script);
  const all = outcome.answers.map((_, check) => check);
  const differing = all.filter((check) => other && other.outcome.answers[check] !== outcome.answers[check]);
  const inDispute = contradictionIn(questions, outcome.answers) ?? named ?? (differing.length > 0 ? differing : all);
  // Optima that differ are a fault, whatever the answers are worth.
  if (attempt.result === "shows" && other && differing.length === 0) return attempt;

  const results = await settleEach(run, inDispute);
  const wrong = results.find((settled) => settled?.isRight === false);
  const telling = wrong ?? results.find(Boolean);
  const judged = { ...attempt, detail: telling ? `${attempt.detail}; ${telling.because}` : attempt.detail };
  if (wrong || attempt.result === "shows") return { ...judged, result: "shows" };
  const isSettled = !named || canContradict(questions, named) || results.every(Boolean);
  return isSettled
    ? judged
    : { ...attempt, ...skip("unclear", `${attempt.detail}; nothing settles which answer is right`) };
}

/** A solver's own check passes over what it cannot evaluate, such as a quantifier. */
export async function reviewModel(attempt: Attempt, run: RunInQuestion): Promise<Attempt> {
  const { solver, secondOpinion, execution } = run;
  const check = execution.outcome.answers.lastIndexOf("sat");
  if (attempt.result !== "clean" || check < 0 || !(await secondOpinion?.isModelInvalid(solver, inputAt(run, check))))
    return attempt;
  return {
    ...attempt,
    result: "shows",
    detail: "answers `sat`, and with its model put in, the assertions are `unsat`",
  };
}

// Holds a run's answers and models against the oracle, before its symptom is called present or absent.
import type { WellFormed } from "../oracle/case.js";
import { claimsOf } from "../oracle/claims/index.js";
import { isIndependent, lastAnswer, showingModel, type Oracle, type Ruling } from "../oracle/oracle.js";
import { isCheck, upToCheck } from "../smtlib/commands.js";
import { printScript } from "../smtlib/printer.js";
import { canContradict, contradictionIn, questionsOf } from "../smtlib/questions.js";
import { opposite, type Definite } from "../smtlib/responses.js";
import type { SExpr } from "../smtlib/sexpr.js";
import type { Outcome } from "../solver/outcome.js";
import { skip, type Attempt } from "./reproducer.js";
import type { Execution } from "./symptom.js";

// Each may cost several runs of other solvers, and one that none of them can answer costs their whole time limit.
const MOST_CHECKS = 20;
const MOST_UNANSWERED = 2;

/** A run of a script, with the means to have it judged. */
export interface RunInQuestion extends Pick<Execution, "script" | "outcome" | "again"> {
  oracle: Oracle | undefined;
  options: readonly string[];
  /** For each check, the answer that the script itself states. */
  statuses?: readonly (SExpr | undefined)[];
}

const inputAt = ({ script, options }: RunInQuestion, check: number): WellFormed => ({
  script: upToCheck(script, check),
  options,
});

/** An objection from the solver's kin does not count: an older build has the bug that was mended. */
export const isDoubted = ({ verdict, by }: Ruling): boolean => verdict === "unsettled" && isIndependent(by);

/** The reporter can be wrong. */
export function disputed(attempt: Attempt, backing: string): Attempt {
  return {
    ...attempt,
    ...skip("disputed", `${attempt.detail}, as reported, but ${backing}; the report may be mistaken`),
  };
}

/** On the definite answers among these, from the last back to the first that is wrong. */
async function rulingsOn(run: RunInQuestion, checks: readonly number[]): Promise<(Ruling | null)[]> {
  const { answers } = run.outcome;
  const rulings: (Ruling | null)[] = [];
  for (const check of checks.slice(-MOST_CHECKS).reverse()) {
    const answer = answers[check] ?? "unknown";
    if (answer === "unknown") continue;
    let ruling = (await run.oracle?.onAnswer(inputAt(run, check), answer)) ?? null;
    if (ruling?.verdict === "unsettled" && run.statuses?.[check] === opposite(answer)) {
      const because = `its \`:status\` is ${opposite(answer)}, as ${run.oracle?.nameOf(ruling.by) ?? ""} answers`;
      ruling = { ...ruling, verdict: "wrong", because };
    }
    const which = `\`${answer}\`${answers.length > 1 ? ` at check ${check + 1}` : ""}`;
    rulings.push(ruling && { ...ruling, because: `${which} is ${ruling.verdict}: ${ruling.because}` });
    if (ruling?.verdict === "wrong" || rulings.filter((one) => !one).length >= MOST_UNANSWERED) break;
  }
  return rulings;
}

/** The build's run for the model that the oracle looks at, if it gave a `sat`. */
export async function runForModel(run: RunInQuestion): Promise<Outcome | undefined> {
  const check = run.outcome.answers.lastIndexOf("sat");
  return check < 0 ? undefined : run.oracle?.solvers.target.run(showingModel(inputAt(run, check)), run.oracle.mode);
}

async function rulingOnModel(run: RunInQuestion): Promise<Ruling | null> {
  const { oracle, outcome } = run;
  const check = outcome.answers.lastIndexOf("sat");
  const input = inputAt(run, check);
  const pinned = check >= 0 && (await oracle?.underModel(input));
  if (!oracle || !pinned) return null;
  // Solvers read the escapes in a string in different ways, so there the solver itself must reject the model.
  const isAmbiguous = printScript(pinned).includes("\\");
  return isAmbiguous && (await oracle.opinion(oracle.solvers.target, pinned)) !== "unsat"
    ? null
    : oracle.onModel(input);
}

/** An attempt stays clean only if it gave no result that is refuted, or that an independent solver still denies. */
export async function reviewClean(attempt: Attempt, run: RunInQuestion): Promise<Attempt> {
  const { script, outcome, options, oracle } = run;
  // Some other commands print an answer too, and then we cannot tell which belongs to which check.
  if (attempt.result !== "clean" || outcome.answers.length > script.filter(isCheck).length) return attempt;
  const skipped = (reason: "other-failure" | "denied", why: string): Attempt => ({
    ...attempt,
    ...skip(reason, `${attempt.detail}; ${why}`),
  });
  const clash = contradictionIn(questionsOf(script), outcome.answers);
  if (clash) return skipped("other-failure", `checks ${clash[0] + 1} and ${clash[1] + 1} contradict each other`);

  const answer = lastAnswer({ script, options }, outcome);
  const rulings = await rulingsOn(run, [...outcome.answers.keys()]);
  const wrong = (): Ruling | null | undefined => rulings.find((ruling) => ruling?.verdict === "wrong");
  if (!wrong() && oracle && answer) rulings.push(await oracle.onClaims(claimsOf(script, answer, outcome, options)));
  if (!wrong()) rulings.push(await rulingOnModel(run));
  const objection = wrong() ?? rulings.find((ruling) => ruling && isDoubted(ruling));
  return objection ? skipped(objection.verdict === "wrong" ? "other-failure" : "denied", objection.because) : attempt;
}

/** It gave the reported answer. Is that really wrong? */
export async function reviewWrongAnswer(attempt: Attempt, run: RunInQuestion, check: number): Promise<Attempt> {
  const { answers } = run.outcome;
  if (attempt.result !== "shows" || contradictionIn(questionsOf(run.script), answers)) return attempt;
  const ruling = await run.oracle?.onAnswer(inputAt(run, check), answers[check] as Definite);
  return ruling?.verdict === "right" ? disputed(attempt, ruling.because) : attempt;
}

/** Says which side is wrong. Answers that agree may still agree on the wrong one. */
export async function reviewDisagreement(
  attempt: Attempt,
  run: RunInQuestion,
  named?: number[],
  other?: Execution,
): Promise<Attempt> {
  const { answers } = run.outcome;
  const questions = questionsOf(run.script);
  const all = [...answers.keys()];
  const differing = all.filter((check) => other && other.outcome.answers[check] !== answers[check]);
  const inDispute = contradictionIn(questions, answers) ?? named ?? (differing.length > 0 ? differing : all);
  // Optima that differ are a fault, whatever the answers are worth.
  if (attempt.result === "shows" && other && differing.length === 0) return attempt;

  const rulings = await rulingsOn(run, inDispute);
  const wrong = rulings.find((ruling) => ruling?.verdict === "wrong");
  const isRight = (ruling: Ruling | null): boolean => ruling?.verdict === "right";
  const telling = wrong ?? rulings.find(isRight);
  const judged = { ...attempt, detail: telling ? `${attempt.detail}; ${telling.because}` : attempt.detail };
  if (wrong || attempt.result === "shows") return { ...judged, result: "shows" };
  return !named || canContradict(questions, named) || rulings.every(isRight)
    ? judged
    : { ...attempt, ...skip("unclear", `${attempt.detail}; nothing settles which answer is right`) };
}

/** A solver's own check passes over what it cannot evaluate, such as a quantifier. */
export async function reviewModel(attempt: Attempt, run: RunInQuestion): Promise<Attempt> {
  if (attempt.result !== "clean" || (await rulingOnModel(run))?.verdict !== "wrong") return attempt;
  return {
    ...attempt,
    result: "shows",
    detail: "answers `sat`, and with its model put in, the assertions are `unsat`",
  };
}

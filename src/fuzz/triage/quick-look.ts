// The cheap checks that every result gets. Triage proves or drops what they doubt.
import type { Case, WellFormed } from "../../oracle/case.js";
import { claimsOf } from "../../oracle/claims/index.js";
import { isStandard } from "../../oracle/meaning.js";
import { lastAnswer, type Oracle } from "../../oracle/oracle.js";
import { upToCheck } from "../../smtlib/commands.js";
import { opposite } from "../../smtlib/responses.js";
import { isFailure, type Outcome } from "../../solver/outcome.js";
import { settingsOf } from "../inputs/settings.js";
import type { Experiment } from "../strategies/strategy.js";

const ALL_COMPARED_AT_FIRST = 200;
const SAT_COMPARED_EVERY = 5;
const MODEL_CHECKED_EVERY = 25;

/** The cases whose results a quick look does not bear out. `inputs`: how many have been run. */
export async function doubted(
  { subject, twins = [], asksReference }: Experiment & { subject: WellFormed },
  outcome: Outcome,
  run: (input: Case) => Promise<Outcome>,
  oracle: Oracle,
  inputs: number,
): Promise<Case[]> {
  const { target, others } = oracle.solvers;
  const [reference] = others;
  const upTo = (check: number): WellFormed => ({ ...subject, script: upToCheck(subject.script, check) });
  if (outcome.kind === "invalid-model")
    return [...outcome.answers, "sat"]
      .flatMap((answer, check) => (answer === "sat" ? upTo(check) : []))
      .slice(0, Math.max(1, twins.length));
  const answer = lastAnswer(subject, outcome);
  if (!answer) return [];

  for (const { input, check } of twins) {
    const other = await run(input);
    if (isFailure(other) || other.kind === "invalid-model") return [input];
    if ([outcome.answers[check], lastAnswer(input, other)].sort().join() === "sat,unsat") return [upTo(check), input];
  }
  for (const { question, answer: implied } of claimsOf(subject.script, answer, outcome, subject.options)) {
    const judge = reference && isStandard(question) ? reference : target;
    if ((await oracle.opinion(judge, question)) === opposite(implied)) return [subject];
  }
  const last = upTo(outcome.answers.length - 1);
  // A model that passed the solver's own check is nearly always right, so `unsat` is what needs a second opinion.
  const isDue = answer === "unsat" || inputs < ALL_COMPARED_AT_FIRST || inputs % SAT_COMPARED_EVERY === 0;
  // A reference may end at the first word that it does not know, and starting it again is dear.
  const other = isStandard(last.script) ? reference : settingsOf(last).length > 0 ? target : null;
  if (asksReference && other && isDue && (await oracle.opinion(other, last.script)) === opposite(answer)) return [last];
  const isModelChecked = answer === "sat" && (oracle.mode.isFresh || inputs % MODEL_CHECKED_EVERY === 0);
  const onModel = isModelChecked ? await oracle.onModel(last) : null;
  return onModel && onModel.verdict !== "right" ? [last] : [];
}

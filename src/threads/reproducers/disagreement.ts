// Results that cannot all be right, where the report does not say which one is wrong.
import type { Symptom } from "../../repro/reproducer.js";
import { contradictionIn } from "../../smtlib/questions.js";
import { opposite } from "../../smtlib/responses.js";
import { unique } from "../../support/collections.js";
import { definite } from "./outcome.js";
import { isOwn, mostSuspect, type ReportedRun } from "./solvers.js";
import { rivalOptions } from "./stated-options.js";
import type { SymptomClues } from "./symptom-clues.js";
import { clausesIn, isRequest, phrasesFor, tellsOfSuccess, type WordedClause } from "./wording.js";
import type { ReportedSymptom } from "./wrong-answer.js";

/** Two answers of one pasted run contradict each other. */
export function shownContradiction({ script, own, programs }: SymptomClues): ReportedSymptom | null {
  const checksIn = ({ outcome: { answers } }: ReportedRun): number[] | null =>
    answers.length === script.checks.length ? contradictionIn(script.questions, answers) : null;
  const suspect = mostSuspect(own.filter(checksIn), programs);
  const checks = suspect && checksIn(suspect);
  return checks ? { symptom: { kind: "disagreement", checks }, options: suspect.options } : null;
}

const hasBoth = (answers: ReadonlySet<string>): boolean => answers.has("sat") && answers.has("unsat");

/**
 * No list holds every way to say that results differ. Where a report names no other fault, its shape tells: it speaks of
 * results, and has two checks of one question, two settings, or two solvers.
 */
function isImplied({ script, own, runs, named, claims, words, programs }: SymptomClues): boolean {
  const { answers } = claims.mentioned;
  const { asked } = script.questions;
  if (named.length > 0 || own.length > 1 || isRequest(words)) return false;
  const clauses = clausesIn(words, programs);
  if (new Set(asked).size < asked.length)
    return own.length === 0 && clauses.some((clause) => phrasesFor("names-result", clause.words).length > 0);
  const isAnswered = claims.expected.size > 0 || runs.some(({ outcome }) => definite(outcome.answers[0]));
  if (asked.length !== 1 || !(isAnswered || hasBoth(answers))) return false;
  const rivals = rivalOptions(words, programs, script.text);
  if (rivals && (hasBoth(answers) || rivals[1].length > 0)) return true;

  const naming = (isOurs: boolean): WordedClause[] =>
    clauses.filter((one) => one.words.some(({ kind, text }) => kind === "#solver" && isOwn(text, programs) === isOurs));
  const ours = programs.length > 0 ? naming(true) : [];
  const isAgreed = (own.length > 0 && runs.length > own.length) || ours.some(({ said }) => said.has("alike"));
  return ours.length > 0 && naming(false).length > 0 && !isAgreed && !tellsOfSuccess(words);
}

/** The report says that an answer is wrong, or that answers differ, and no rule has found which. */
export function toldDisagreement(clues: SymptomClues): ReportedSymptom | null {
  const { script, own, named, claims, words, expected, isCalledWrong, programs } = clues;
  const told = new Set(claims.runs.flatMap(({ outcome }) => outcome.answers));
  const differs = named.includes("disagreement") || hasBoth(told) || isImplied(clues);
  if (script.checks.length === 0 || !(differs || isCalledWrong)) return null;

  const rivals = differs && script.checks.length === 1 ? rivalOptions(words, programs, script.text) : null;
  if (rivals) return { symptom: { kind: "disagreement", otherOptions: rivals[1] }, options: rivals[0], isVague: true };
  const suspect = mostSuspect(own, programs);
  const given = unique(own.flatMap(({ outcome }) => outcome.answers));
  const answer = given.length === 1 ? definite(given[0]) : null;
  const vague = (symptom: Symptom): ReportedSymptom => ({ symptom, options: suspect?.options ?? null, isVague: true });
  // It gives the answer that is called right, so the complaint is of something else.
  if (answer && expected.has(answer) && !(suspect?.outcome.hasModel && isCalledWrong)) return null;
  if (answer && script.checks.length === 1 && isCalledWrong && !differs) {
    // A wrong `sat` has an invalid model too.
    return vague(
      suspect?.outcome.hasModel
        ? { kind: "invalid-model" }
        : { kind: "wrong-answer", check: 0, expected: opposite(answer) },
    );
  }
  return vague({ kind: "disagreement", checks: [...script.checks.keys()] });
}

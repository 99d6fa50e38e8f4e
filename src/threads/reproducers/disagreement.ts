// Results that cannot all be right, where the report does not say which one is wrong.
import type { Symptom } from "../../repro/symptom.js";
import { contradictionIn } from "../../smtlib/questions.js";
import { opposite } from "../../smtlib/responses.js";
import { unique } from "../../support/collections.js";
import { definite } from "./outcome.js";
import { mostSuspect, type ReportedRun } from "./solvers.js";
import { rivalOptions } from "./stated-options.js";
import type { SymptomClues } from "./symptom.js";
import type { ReportedSymptom } from "./wrong-answer.js";

/** Two answers of one pasted run contradict each other. */
export function shownContradiction({ script, own, programs }: SymptomClues): ReportedSymptom | null {
  const checksIn = ({ outcome: { answers } }: ReportedRun): number[] | null =>
    answers.length === script.checks.length ? contradictionIn(script.questions, answers) : null;
  const suspect = mostSuspect(own.filter(checksIn), programs);
  const checks = suspect && checksIn(suspect);
  return checks ? { symptom: { kind: "disagreement", checks }, options: suspect.options } : null;
}

/** The report says that an answer is wrong, or that answers differ, and no rule has found which. */
export function toldDisagreement(clues: SymptomClues): ReportedSymptom | null {
  const { script, own, named, claims, words, expected, isCalledWrong, programs } = clues;
  const told = new Set(claims.runs.flatMap(({ outcome }) => outcome.answers));
  const differs = named.includes("disagreement") || (told.has("sat") && told.has("unsat"));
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

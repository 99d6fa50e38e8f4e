// Decides what a report claims about one script. Pasted output counts before words, and doubt gives null.
import type { Symptom } from "../../repro/reproducer.js";
import { needsEditing, readClaims } from "./claims.js";
import { shownContradiction, toldDisagreement } from "./disagreement.js";
import { symptomsNamedIn } from "./named-symptoms.js";
import { showsAnything } from "./outcome.js";
import type { PostedScript } from "./posted-scripts.js";
import { isOwn, mostSuspect, withoutPipedTwins, type ReportedRun } from "./solvers.js";
import type { SymptomClues } from "./symptom-clues.js";
import { findWrongAnswer, type ReportedSymptom } from "./wrong-answer.js";
import { findWrongValue } from "./wrong-value.js";

// A run that takes this long, and this many times as long as another, needs no word of complaint.
const SLOW_SECONDS = 5;
const SLOWER_BY = 10;

function blame(
  runs: ReportedRun[],
  { programs }: SymptomClues,
  symptomOf: (run: ReportedRun) => Symptom,
): ReportedSymptom | null {
  const suspect = mostSuspect(runs, programs);
  return suspect ? { symptom: symptomOf(suspect), options: suspect.options } : null;
}

function shownInvalidModel(report: SymptomClues): ReportedSymptom | null {
  return blame(
    report.own.filter(({ outcome }) => outcome.hasInvalidModel),
    report,
    () => ({ kind: "invalid-model" }),
  );
}

function shownFailure(report: SymptomClues): ReportedSymptom | null {
  const failing = report.own.filter(({ outcome }) => outcome.failure !== null);
  const located = failing.filter(({ outcome }) => outcome.failure?.frames[0]);
  return blame(located.length > 0 ? located : failing, report, ({ outcome }) => ({
    kind: "failure",
    failure: outcome.failure,
  }));
}

function givesUp(report: SymptomClues): ReportedSymptom | null {
  // Within one run, only an answer to the same question is a contrast.
  const { asked } = report.script.questions;
  const answersIt = ({ outcome: { answers } }: ReportedRun): boolean =>
    answers.some(
      (answer, check) =>
        answer !== "unknown" && (!answers.includes("unknown") || asked[check] === asked[answers.indexOf("unknown")]),
    );
  const isContrasted = report.named.every((named) => named === "disagreement") && report.runs.some(answersIt);
  if (!report.named.includes("gives-up") && !isContrasted) return null;
  const unknown = report.own.filter(({ outcome }) => outcome.answers.includes("unknown"));
  return blame(unknown, report, ({ outcome }) => ({ kind: "gives-up", check: outcome.answers.indexOf("unknown") }));
}

function shownSlow(report: SymptomClues): ReportedSymptom | null {
  const { own, named } = report;
  if (named.some((one) => one !== "disagreement") && !named.includes("slow")) return null;
  const stopped = own.filter(({ outcome }) => outcome.wasStopped);
  const longest = Math.max(1, ...own.map(({ outcome }) => outcome.seconds ?? 0));
  const standsOut =
    longest >= SLOW_SECONDS && report.runs.some(({ outcome }) => (outcome.seconds ?? Infinity) * SLOWER_BY <= longest);
  const slowest = own.filter(({ outcome }) => (named.includes("slow") || standsOut) && outcome.seconds === longest);
  return blame(stopped.length > 0 ? stopped : slowest, report, () => ({ kind: "slow" }));
}

function shownError(report: SymptomClues): ReportedSymptom | null {
  if (report.named.some((symptom) => symptom !== "error" && symptom !== "disagreement")) return null;
  const isContrasted = report.runs.some(({ outcome }) => outcome.error === null && outcome.answers.length > 0);
  if (report.named.length === 0 && !isContrasted) return null;
  const rejected = report.own.filter(({ outcome }) => outcome.error !== null);
  return blame(rejected, report, ({ outcome }) => ({ kind: "error", message: outcome.error ?? "" }));
}

function toldOnly(report: SymptomClues): ReportedSymptom | null {
  const { named, script, own, words, claims } = report;
  if (needsEditing(words)) return null;
  const told = (symptom: Symptom): ReportedSymptom => ({ symptom, options: null });
  const answers = own.flatMap(({ outcome }) => outcome.answers);
  if (named.includes("invalid-model")) return answers.includes("unsat") ? null : told({ kind: "invalid-model" });
  if (named.includes("failure")) return told({ kind: "failure", failure: null });
  if (claims.refutesModel && script.checks.length > 0) return told({ kind: "invalid-model" });
  if (named.includes("wrong-answer")) return toldDisagreement(report);
  const wasQuick = own.length > 0 && own.every(({ outcome }) => outcome.seconds !== null && outcome.seconds < 1);
  if (named.includes("slow")) return wasQuick ? null : told({ kind: "slow" });
  const isUnanswered = script.checks.length === 1 && answers.length === 0;
  return named.includes("gives-up") && isUnanswered ? told({ kind: "gives-up", check: 0 }) : toldDisagreement(report);
}

/** `title` is empty unless it is about this script. */
export function diagnose(posted: PostedScript, title: string, programs: readonly string[]): ReportedSymptom {
  const { script } = posted;
  const words = `${title}\n${posted.words}`;
  const claims = readClaims(words, programs, script.text);
  const shown = withoutPipedTwins(posted.runs).filter(
    ({ outcome }) => showsAnything(outcome) || outcome.seconds !== null || outcome.values.length > 0,
  );
  // Words give one answer, so they fit a script with one check; and they only repeat what is pasted.
  const gist = ({ program, outcome }: ReportedRun): string =>
    `${String(isOwn(program, programs))} ${outcome.answers[0] ?? ""}`;
  const pasted = new Set(shown.map(gist));
  const runs = [...shown, ...(script.checks.length === 1 ? claims.runs.filter((run) => !pasted.has(gist(run))) : [])];
  const [inTitle, inWords] = [symptomsNamedIn(title, programs), symptomsNamedIn(words, programs)];
  // A title's "wrong result" may be a wrong model.
  const narrowed = inTitle.includes("wrong-answer")
    ? inWords.filter(
        (symptom) => symptom === "invalid-model" || symptom === "wrong-value" || symptom === "disagreement",
      )
    : [];
  const report: SymptomClues = {
    script,
    claims,
    wantedValues: posted.wantedValues,
    runs,
    own: runs.filter(({ program }) => isOwn(program, programs)),
    expected: new Set([...claims.expected, ...posted.wanted]),
    words,
    named: inTitle.some((symptom) => symptom !== "error" && symptom !== "disagreement")
      ? [...inTitle, ...narrowed]
      : inWords,
    isCalledWrong:
      inWords.includes("wrong-answer") ||
      (script.checks.length > 1 &&
        claims.runs.some(
          ({ outcome }) => outcome.answers[0] !== "unknown" && !claims.expected.has(outcome.answers[0] ?? "sat"),
        )),
    programs,
  };
  const faults = inTitle.includes("wrong-answer") ? [findWrongAnswer, shownFailure] : [shownFailure, findWrongAnswer];
  for (const rule of [
    shownInvalidModel,
    ...faults,
    shownContradiction,
    findWrongValue,
    givesUp,
    shownSlow,
    shownError,
    toldOnly,
  ]) {
    const diagnosis = rule(report);
    // A loop prints more answers than the script has checks.
    const isPastTheEnd =
      diagnosis?.symptom && "check" in diagnosis.symptom && diagnosis.symptom.check >= script.checks.length;
    if (diagnosis && !isPastTheEnd) return diagnosis;
  }
  return { symptom: null, options: null };
}

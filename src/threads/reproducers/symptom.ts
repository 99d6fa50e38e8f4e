// Decides what a report claims about one script. Pasted output counts before words, and doubt gives null.
import type { Symptom } from "../../repro/symptom.js";
import { needsEditing, readClaims } from "./claims.js";
import { symptomsNamedIn, type NamedSymptom } from "./named-symptoms.js";
import { showsAnything } from "./outcome.js";
import type { PostedScript } from "./posted-scripts.js";
import { isOwn, mostSuspect, withoutPipedTwins, type ReportedRun } from "./solvers.js";
import { findWrongAnswer, type ReportedSymptom, type ScriptReport } from "./wrong-answer.js";

interface SymptomClues extends ScriptReport {
  own: ReportedRun[];
  /** What the title names, or else the words. */
  named: NamedSymptom[];
}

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
  const isContrasted =
    report.named.length === 0 &&
    report.runs.some(({ outcome }) => /sat/.test(outcome.answers.join()) && !outcome.answers.includes("unknown"));
  if (!report.named.includes("gives-up") && !isContrasted) return null;
  const unknown = report.own.filter(({ outcome }) => outcome.answers.includes("unknown"));
  return blame(unknown, report, ({ outcome }) => ({ kind: "gives-up", check: outcome.answers.indexOf("unknown") }));
}

function shownSlow(report: SymptomClues): ReportedSymptom | null {
  const { own, named } = report;
  if (named.length > 0 && !named.includes("slow")) return null;
  const stopped = own.filter(({ outcome }) => outcome.wasStopped);
  const longest = Math.max(1, ...own.map(({ outcome }) => outcome.seconds ?? 0));
  const slowest = own.filter(({ outcome }) => named.includes("slow") && outcome.seconds === longest);
  return blame(stopped.length > 0 ? stopped : slowest, report, () => ({ kind: "slow" }));
}

function shownError(report: SymptomClues): ReportedSymptom | null {
  if (report.named.some((symptom) => symptom !== "error")) return null;
  const isContrasted = report.runs.some(({ outcome }) => outcome.error === null && outcome.answers.length > 0);
  if (report.named.length === 0 && !isContrasted) return null;
  const rejected = report.own.filter(({ outcome }) => outcome.error !== null);
  return blame(rejected, report, ({ outcome }) => ({ kind: "error", message: outcome.error ?? "" }));
}

function toldOnly({ named, script, own, words }: SymptomClues): ReportedSymptom | null {
  if (needsEditing(words)) return null;
  const told = (symptom: Symptom): ReportedSymptom => ({ symptom, options: null });
  const answers = own.flatMap(({ outcome }) => outcome.answers);
  if (named.includes("invalid-model")) return answers.includes("unsat") ? null : told({ kind: "invalid-model" });
  if (named.includes("failure")) return told({ kind: "failure", failure: null });
  if (named.includes("wrong-answer")) return null;
  const wasQuick = own.length > 0 && own.every(({ outcome }) => outcome.seconds !== null && outcome.seconds < 1);
  if (named.includes("slow")) return wasQuick ? null : told({ kind: "slow" });
  const isUnanswered = script.checks.length === 1 && answers.length === 0;
  return named.includes("gives-up") && isUnanswered ? told({ kind: "gives-up", check: 0 }) : null;
}

/** `title` is empty unless it is about this script. */
export function diagnose(posted: PostedScript, title: string, programs: readonly string[]): ReportedSymptom {
  const { script } = posted;
  const words = `${title}\n${posted.words}`;
  const claims = readClaims(words, programs);
  const shown = withoutPipedTwins(posted.runs).filter(
    ({ outcome }) => showsAnything(outcome) || outcome.seconds !== null,
  );
  // Words give one answer, so they fit a script with one check; and they only repeat what is pasted.
  const gist = ({ program, outcome }: ReportedRun): string =>
    `${String(isOwn(program, programs))} ${outcome.answers[0] ?? ""}`;
  const pasted = new Set(shown.map(gist));
  const runs = [...shown, ...(script.checks.length === 1 ? claims.runs.filter((run) => !pasted.has(gist(run))) : [])];
  const [inTitle, inWords] = [symptomsNamedIn(title, programs), symptomsNamedIn(words, programs)];
  // A title's "wrong result" may be a wrong model.
  const narrowed = inTitle.includes("wrong-answer") ? inWords.filter((symptom) => symptom === "invalid-model") : [];
  const report: SymptomClues = {
    script,
    runs,
    own: runs.filter(({ program }) => isOwn(program, programs)),
    expected: new Set([...claims.expected, ...posted.wanted]),
    words,
    named: inTitle.some((symptom) => symptom !== "error") ? [...inTitle, ...narrowed] : inWords,
    isCalledWrong:
      inWords.includes("wrong-answer") ||
      (script.checks.length > 1 &&
        claims.runs.some(
          ({ outcome }) => outcome.answers[0] !== "unknown" && !claims.expected.has(outcome.answers[0] ?? "sat"),
        )),
    programs,
  };
  const faults = inTitle.includes("wrong-answer") ? [findWrongAnswer, shownFailure] : [shownFailure, findWrongAnswer];
  for (const rule of [shownInvalidModel, ...faults, givesUp, shownSlow, shownError, toldOnly]) {
    const diagnosis = rule(report);
    // A loop prints more answers than the script has checks.
    const isPastTheEnd =
      diagnosis?.symptom && "check" in diagnosis.symptom && diagnosis.symptom.check >= script.checks.length;
    if (diagnosis && !isPastTheEnd) return diagnosis;
  }
  return { symptom: null, options: null };
}

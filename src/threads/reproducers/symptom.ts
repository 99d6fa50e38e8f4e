// Decides what a report claims about one script. Pasted output counts before words, and doubt gives null.
import { needsEditing, readClaims } from "./claims.js";
import type { Exhibit } from "./exhibits.js";
import { showsAnything } from "./outcome.js";
import type { Symptom } from "../../repro/reproducer.js";
import { isOwn, mostSuspect, withoutPipedTwins, type Run } from "./solvers.js";
import { troublesIn, type Trouble } from "./troubles.js";
import { findWrongAnswer, type Diagnosis, type Testimony } from "./wrong-answer.js";

interface Case extends Testimony {
  own: Run[];
  /** What the title names, or else the words. */
  troubles: Trouble[];
}

function blame(runs: Run[], { programs }: Case, symptomOf: (run: Run) => Symptom): Diagnosis | null {
  const suspect = mostSuspect(runs, programs);
  return suspect ? { symptom: symptomOf(suspect), options: suspect.options } : null;
}

function shownInvalidModel(report: Case): Diagnosis | null {
  return blame(
    report.own.filter(({ outcome }) => outcome.hasInvalidModel),
    report,
    () => ({ kind: "invalid-model" }),
  );
}

function shownFailure(report: Case): Diagnosis | null {
  const failing = report.own.filter(({ outcome }) => outcome.failure !== null);
  const located = failing.filter(({ outcome }) => outcome.failure?.frames[0]);
  return blame(located.length > 0 ? located : failing, report, ({ outcome }) => ({
    kind: "failure",
    failure: outcome.failure,
  }));
}

function givesUp(report: Case): Diagnosis | null {
  const isContrasted =
    report.troubles.length === 0 &&
    report.runs.some(({ outcome }) => /sat/.test(outcome.answers.join()) && !outcome.answers.includes("unknown"));
  if (!report.troubles.includes("gives-up") && !isContrasted) return null;
  const unknown = report.own.filter(({ outcome }) => outcome.answers.includes("unknown"));
  return blame(unknown, report, ({ outcome }) => ({ kind: "gives-up", check: outcome.answers.indexOf("unknown") }));
}

function shownSlow(report: Case): Diagnosis | null {
  const { own, troubles } = report;
  if (troubles.length > 0 && !troubles.includes("slow")) return null;
  const stopped = own.filter(({ outcome }) => outcome.wasStopped);
  const longest = Math.max(1, ...own.map(({ outcome }) => outcome.seconds ?? 0));
  const slowest = own.filter(({ outcome }) => troubles.includes("slow") && outcome.seconds === longest);
  return blame(stopped.length > 0 ? stopped : slowest, report, () => ({ kind: "slow" }));
}

function shownError(report: Case): Diagnosis | null {
  if (report.troubles.some((trouble) => trouble !== "error")) return null;
  const isContrasted = report.runs.some(({ outcome }) => outcome.error === null && outcome.answers.length > 0);
  if (report.troubles.length === 0 && !isContrasted) return null;
  const rejected = report.own.filter(({ outcome }) => outcome.error !== null);
  return blame(rejected, report, ({ outcome }) => ({ kind: "error", message: outcome.error ?? "" }));
}

function toldOnly({ troubles, script, own, words }: Case): Diagnosis | null {
  if (needsEditing(words)) return null;
  const told = (symptom: Symptom): Diagnosis => ({ symptom, options: null });
  const answers = own.flatMap(({ outcome }) => outcome.answers);
  if (troubles.includes("invalid-model")) return answers.includes("unsat") ? null : told({ kind: "invalid-model" });
  if (troubles.includes("failure")) return told({ kind: "failure", failure: null });
  if (troubles.includes("wrong-answer")) return null;
  const wasQuick = own.length > 0 && own.every(({ outcome }) => outcome.seconds !== null && outcome.seconds < 1);
  if (troubles.includes("slow")) return wasQuick ? null : told({ kind: "slow" });
  const isUnanswered = script.checks.length === 1 && answers.length === 0;
  return troubles.includes("gives-up") && isUnanswered ? told({ kind: "gives-up", check: 0 }) : null;
}

/** `title` is empty unless it is about this script. */
export function diagnose(exhibit: Exhibit, title: string, programs: readonly string[]): Diagnosis {
  const { script } = exhibit;
  const words = `${title}\n${exhibit.words}`;
  const claims = readClaims(words, programs);
  const shown = withoutPipedTwins(exhibit.runs).filter(
    ({ outcome }) => showsAnything(outcome) || outcome.seconds !== null,
  );
  // Words give one answer, so they fit a script with one check; and they only repeat what is pasted.
  const gist = ({ program, outcome }: Run): string => `${String(isOwn(program, programs))} ${outcome.answers[0] ?? ""}`;
  const pasted = new Set(shown.map(gist));
  const runs = [...shown, ...(script.checks.length === 1 ? claims.runs.filter((run) => !pasted.has(gist(run))) : [])];
  const [inTitle, inWords] = [troublesIn(title, programs), troublesIn(words, programs)];
  // A title's "wrong result" may be a wrong model.
  const narrowed = inTitle.includes("wrong-answer") ? inWords.filter((trouble) => trouble === "invalid-model") : [];
  const report: Case = {
    script,
    runs,
    own: runs.filter(({ program }) => isOwn(program, programs)),
    expected: new Set([...claims.expected, ...exhibit.wanted]),
    words,
    troubles: inTitle.some((trouble) => trouble !== "error") ? [...inTitle, ...narrowed] : inWords,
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

// A verdict in the words of result.json, for a reproducer and for its issue.
import type { StoredRun } from "../../evidence/readings.js";
import { adoptionText, changeText, seenText, type Answer, type Change } from "../../history/answer.js";
import type { Footprint } from "../../repro/coverage/leads.js";
import { isFlaky, type SkipReason, type Symptom } from "../../repro/reproducer.js";
import type { ReportedBug } from "./bugs.js";

/** For an issue with several reproducers, the first of these that any of them has. */
export const VERDICTS = [
  "reproduces",
  "changed",
  "refused",
  "could-not-run",
  "not-reproduced",
  "fixed",
  "ran",
] as const;
export type Verdict = (typeof VERDICTS)[number];

const SKIPPED: Record<SkipReason, Verdict> = {
  "other-failure": "changed",
  denied: "changed",
  timeout: "changed",
  "gave-up": "changed",
  limit: "refused",
  rejected: "could-not-run",
  blind: "not-reproduced",
  unclear: "ran",
  disputed: "ran",
  unsafe: "refused",
  unavailable: "could-not-run",
};

/** What became of one of a thread's scripts. */
export interface Rerun extends Partial<
  Pick<Answer, "fixedBy" | "introducedBy" | "isOutdated" | "showedAt" | "showedSince">
> {
  name: string;
  url: string;
  symptom: Symptom["kind"] | null;
  isControl: boolean;
  verdict: Verdict;
  /** Plain text; code stands in backticks. */
  reason: string;
  /** The run on today's code that decides it. Null if it was not run. */
  current: StoredRun | null;
  /** On the earlier build on which the symptom showed, and the same in words if that is of a commit. */
  earlier: StoredRun | null;
  failsAt?: string;
  /** Says so, if another failure counts as the reported one. */
  adoption?: string;
  /** If it has come back: on a build from in between, which could have shown it and did not. */
  lastClean?: StoredRun;
  /** If it can be run: the bug, and its run on the current build. */
  bug?: ReportedBug;
  today?: StoredRun;
  /** What it executes on the coverage build. */
  footprint?: Footprint;
}

export interface Reproduction extends Pick<Answer, "fixedBy" | "introducedBy"> {
  verdict: Verdict;
  isFlaky: boolean;
  /** The one that decides the verdict comes first. */
  reruns: Rerun[];
  /** Why a `fixed` issue must stay open all the same. */
  reservation: string | null;
  hasProgram: boolean;
}

/** `pending`: the budget ended before its turn. */
export type Reruns = ReadonlyMap<number, Reproduction | "pending">;

export function notRun(name: string, url: string, reason: string, isRefusal = false): Rerun {
  const verdict = isRefusal ? "refused" : "could-not-run";
  return { name, url, symptom: null, isControl: false, verdict, reason, current: null, earlier: null };
}

function verdictIn({ state }: Answer, { reason }: StoredRun): Verdict {
  return state === "shows" ? "reproduces" : state === "fixed" ? state : SKIPPED[reason ?? "blind"];
}

function reasonOf(answer: Answer, { detail }: StoredRun, failsAt: string | undefined): string {
  const { state, seen, doubt, fixedBy, introducedBy } = answer;
  const adoption = adoptionText(answer);
  if (state === "shows")
    return [
      introducedBy ? `Still fails: ${detail}` : detail,
      adoption,
      introducedBy && changeText("Introduced", introducedBy),
    ]
      .filter(Boolean)
      .join(". ");
  if (state === "unknown")
    return doubt ? `${detail}; ${seen ? `it showed on ${seen.build.name}, but ` : ""}${doubt}` : detail;
  if (!failsAt) return `${detail}; before, on ${seen?.build.name ?? ""}: ${seen?.detail ?? ""}`;
  return [failsAt, adoption, fixedBy && changeText("Fixed", fixedBy), `Clean on today's build: ${detail}`]
    .filter(Boolean)
    .join(". ");
}

export function rerunOf(bug: ReportedBug, today: StoredRun, answer: Answer): Rerun {
  const { name, url, symptom, isControl } = bug.script;
  const {
    run = today,
    seen,
    named,
    cameBack,
    lastClean,
    fixedBy,
    introducedBy,
    isOutdated,
    showedAt,
    showedSince,
  } = answer;
  const failsAt = answer.state === "fixed" && seen?.build.commit ? seenText(seen, named) : undefined;
  return {
    ...{ name, url, symptom: symptom?.kind ?? null, isControl, bug, today },
    ...{ fixedBy, introducedBy, isOutdated, showedAt, showedSince, failsAt },
    verdict: verdictIn(answer, run),
    reason: reasonOf(answer, run, failsAt),
    current: run,
    earlier: seen ?? null,
    lastClean: cameBack ? lastClean : undefined,
    adoption: adoptionText(answer),
  };
}

/** An issue is fixed once its last script is. No script may have failed since that commit. */
function commonFix(reruns: readonly Rerun[]): Change | undefined {
  const fixes = reruns.filter(({ verdict }) => verdict === "fixed").map(({ fixedBy }) => fixedBy);
  const last = fixes.includes(undefined)
    ? undefined
    : fixes.sort((a, b) => (b?.heights[1] ?? 0) - (a?.heights[1] ?? 0))[0];
  return last && reruns.some(({ showedSince }) => showedSince?.(last.range[1])) ? undefined : last;
}

/** `unclear` names a script of which the thread claims nothing. */
export function reservationOf(unclear: string | undefined, hasProgram: boolean): string | null {
  if (unclear !== undefined) return `the thread does not say what \`${unclear}\` should do`;
  return hasProgram ? "the thread also has a program, which we do not run" : null;
}

export function reproductionOf(all: readonly Rerun[], hasProgram: boolean): Reproduction | null {
  // A symptom that no run has settled keeps its issue from being fixed.
  const rankOf = ({ verdict, symptom }: Rerun): number =>
    verdict === "ran" && symptom ? VERDICTS.indexOf("fixed") - 0.5 : VERDICTS.indexOf(verdict);
  const reruns = all.toSorted((a, b) => rankOf(a) - rankOf(b));
  const [decisive] = reruns;
  if (!decisive) return null;
  const unchecked = reruns.find(({ verdict, isControl }) => verdict === "ran" && !isControl);
  return {
    verdict: decisive.verdict,
    isFlaky: decisive.current !== null && isFlaky(decisive.current),
    reruns,
    hasProgram,
    fixedBy: decisive.verdict === "fixed" ? commonFix(reruns) : undefined,
    introducedBy: reruns.find(({ introducedBy }) => introducedBy)?.introducedBy,
    reservation: decisive.verdict === "fixed" ? reservationOf(unchecked?.name, hasProgram) : null,
  };
}

// From what was seen on this build and on earlier ones, to a verdict on a reproducer and on its issue.
import type { SolverBuild } from "../../builds/build.js";
import type { BisectResult, Change } from "../../history/answer.js";
import type { Footprint } from "../../repro/coverage/leads.js";
import { whyNotFixed } from "../../repro/fixed.js";
import { isFlaky, type Reproducer, type Run, type SkipReason } from "../../repro/reproducer.js";
import type { ReportedScript } from "../../repro/script.js";
import type { Symptom } from "../../repro/symptom.js";
import { compareText } from "../../support/collections.js";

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

export interface DatedRun extends Run {
  ranAt: string;
}

/** What became of one of a thread's scripts. */
export interface Rerun extends Pick<BisectResult, "seen" | "fixedBy" | "introducedBy"> {
  name: string;
  url: string;
  symptom: Symptom["kind"] | null;
  isControl: boolean;
  verdict: Verdict;
  /** Plain text; code stands in backticks. */
  reason: string;
  /** Null if it was not run. */
  current: DatedRun | null;
  /** On the earlier build on which the symptom showed. */
  earlier: DatedRun | null;
  /** If it reproduces: on an earlier build that could have shown it, and did not. */
  lastClean?: DatedRun;
  /** Its digest and itself, if it can be run. */
  input?: string;
  reproducer?: Reproducer<SolverBuild>;
  script?: ReportedScript;
  /** What it executes on the coverage build. */
  footprint?: Footprint;
}

export interface Reproduction extends Pick<BisectResult, "fixedBy" | "introducedBy"> {
  verdict: Verdict;
  isFlaky: boolean;
  /** The one that decides the verdict comes first. */
  reruns: Rerun[];
  /** Why a `fixed` issue must stay open all the same. */
  reservation: string | null;
  hasProgram: boolean;
}

export function verdictOn(symptom: Symptom | null, current: Run, bad?: Run): Pick<Rerun, "verdict" | "reason"> {
  const { result, reason, detail } = current;
  if (result === "shows") return { verdict: "reproduces", reason: detail };
  if (reason && reason !== "blind") return { verdict: SKIPPED[reason], reason: detail };
  const doubt = whyNotFixed({ symptom, bad }, current);
  if (bad && !doubt) return { verdict: "fixed", reason: `${detail}; before, on ${bad.build.name}: ${bad.detail}` };
  const seen = bad ? `it showed on ${bad.build.name}, but ` : "";
  return { verdict: "not-reproduced", reason: `${detail}; ${seen}${doubt ?? ""}` };
}

/** An issue is fixed once its last script is. */
function commonFix(reruns: readonly Rerun[]): Change | undefined {
  const fixes = reruns.filter(({ verdict }) => verdict === "fixed").map(({ fixedBy }) => fixedBy);
  return fixes.includes(undefined)
    ? undefined
    : fixes.sort((a, b) => compareText(b?.committedAt ?? "", a?.committedAt ?? ""))[0];
}

export function reproductionOf(all: readonly Rerun[], hasProgram: boolean): Reproduction | null {
  const reruns = [...all].sort((a, b) => VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict));
  const [decisive] = reruns;
  if (!decisive) return null;
  const unchecked = reruns.find(({ verdict, isControl }) => verdict === "ran" && !isControl);
  const reservation = unchecked
    ? `the thread does not say what \`${unchecked.name}\` should do`
    : hasProgram
      ? "the thread also has a program, which we do not run"
      : null;
  return {
    verdict: decisive.verdict,
    isFlaky: decisive.current !== null && isFlaky(decisive.current),
    reruns,
    hasProgram,
    fixedBy: decisive.verdict === "fixed" ? commonFix(reruns) : undefined,
    introducedBy: reruns.find(({ introducedBy }) => introducedBy)?.introducedBy,
    reservation: decisive.verdict === "fixed" ? reservation : null,
  };
}

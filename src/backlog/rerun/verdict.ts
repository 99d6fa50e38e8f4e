// From what was seen on this build and on earlier ones, to a verdict on a reproducer and on its issue.
import type { Failure } from "../../findings/failure.js";
import type { Build } from "../../builds/identify.js";
import type { Symptom } from "../../repro/reproducer.js";
import type { Sighting } from "./sighting.js";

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

/** One input on one build. It is stored, so fields may be added but not changed. */
export interface Observation extends Sighting {
  build: Build;
  dialect: string;
  /** Each command line with the start of its output. */
  transcript: string;
  failures: Failure[];
  runs: number;
  /** The runs did not all end alike. */
  isFlaky: boolean;
  /** The limit that it overran; null if it ended by itself. */
  timedOutAfter: number | null;
  ranAt: string;
}

export interface Trial {
  name: string;
  url: string;
  symptom: Symptom["kind"] | null;
  isControl: boolean;
  verdict: Verdict;
  /** Plain text; code stands in backticks. */
  reason: string;
  /** Null if it was not run. */
  current: Observation | null;
  /** The earlier build on which the symptom showed. */
  earlier: Observation | null;
}

export interface Reproduction {
  verdict: Verdict;
  isFlaky: boolean;
  /** The one that decides the verdict comes first. */
  trials: Trial[];
  /** Why a `fixed` issue must stay open all the same. */
  reservation: string | null;
}

/** Why the current build would not show the earlier failure even if the bug were still there. */
function blindSpot({ failures, build }: Observation, current: Build): string | null {
  const saw = (kind: Failure["kind"]): boolean => failures.some((failure) => failure.kind === kind);
  if (saw("sanitizer") && !current.hasSanitizer) return "this build has no sanitizer";
  return (saw("assertion") || saw("unreachable")) && build.hasAssertions && !current.hasAssertions
    ? "this build has no assertions"
    : null;
}

/** Of the observations of other builds, newest first, the one to hold the current build against. */
export function earlierSighting(others: readonly Observation[], dialect: string): Observation | null {
  return others.find((observation) => observation.state === "shows" && observation.dialect === dialect) ?? null;
}

export function verdictOn(current: Observation, earlier: Observation | null): Pick<Trial, "verdict" | "reason"> {
  const { state, detail } = current;
  if (state !== "clean") {
    const verdicts = {
      shows: "reproduces",
      other: "changed",
      rejected: "could-not-run",
      limit: "refused",
      unclear: "ran",
    } as const;
    return { verdict: verdicts[state], reason: detail };
  }
  if (!earlier) return { verdict: "not-reproduced", reason: `${detail}; we never saw the symptom` };
  const doubt = earlier.isFlaky ? "it was flaky there" : blindSpot(earlier, current.build);
  if (doubt)
    return { verdict: "not-reproduced", reason: `${detail}; it showed on ${earlier.build.name}, but ${doubt}` };
  return { verdict: "fixed", reason: `${detail}; before, on ${earlier.build.name}: ${earlier.detail}` };
}

export function reproductionOf(all: readonly Trial[], hasProgram: boolean): Reproduction | null {
  const trials = [...all].sort((a, b) => VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict));
  const [decisive] = trials;
  if (!decisive) return null;
  const unchecked = trials.find(({ verdict, isControl }) => verdict === "ran" && !isControl);
  const reservation = unchecked
    ? `the thread does not say what \`${unchecked.name}\` should do`
    : hasProgram
      ? "the thread also has a program, which we do not run"
      : null;
  return {
    verdict: decisive.verdict,
    isFlaky: decisive.current?.isFlaky ?? false,
    trials,
    reservation: decisive.verdict === "fixed" ? reservation : null,
  };
}

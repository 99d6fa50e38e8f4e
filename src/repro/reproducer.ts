// An input with a symptom to look for, and what running it gave.
import type { Build } from "../builds/build.js";
import type { Detector } from "../builds/detectors.js";
import type { Failure } from "../findings/failure.js";
import { JobError } from "../support/errors.js";

/**
 * Why a run says nothing about the symptom. `blind`: it ran well, but this build might hide it. `gave-up`: the solver
 * stopped at a limit of its own. `limit`: it passed our cap on memory or output. `unclear`: there is nothing to hold
 * the run against. `denied`: a solver of another family objects to its result, and nothing settles that.
 * `disputed`: it does what was reported, and a second solver says that this is right. `unsafe`: it
 * needs the sandbox. `unavailable`: this machine lacks something else.
 */
export type SkipReason =
  | "blind"
  | "rejected"
  | "timeout"
  | "gave-up"
  | "limit"
  | "other-failure"
  | "unclear"
  | "denied"
  | "disputed"
  | "unsafe"
  | "unavailable";

/** One execution. */
export interface Attempt {
  result: "shows" | "clean" | "skip";
  reason?: SkipReason;
  /** What happened, in a few words. Code stands in backticks. */
  detail: string;
  /** Each command line with the start of its output. */
  transcript?: string;
  failures?: Failure[];
  /** Without the time that it waited for a processor. */
  seconds?: number;
  isTimeout?: boolean;
}

/** The attempts of one reproducer on one build. It is stored, so fields may be added but not changed. */
export interface Run extends Attempt {
  build: Build;
  attempts: number;
  /** How many of them showed the symptom. */
  shown: number;
  /** How many of them ended in another failure. */
  failed?: number;
  /** Why the build might hide it. */
  blindSpot?: string;
}

/** What is kept of a run that showed the symptom. Its build is absent if that was not recorded. */
export type BadRun = Pick<Run, "attempts" | "shown" | "failures" | "seconds"> & { build?: Build };

/** What is assumed of a bug that we have not seen yet, to decide how often to look for it. */
export const STEADY: BadRun = { attempts: 4, shown: 4 };
export const FLAKY: BadRun = { attempts: 20, shown: 10 };

export interface Reproducer<B extends Build = Build> {
  /** Null if there is none, or if `attempt` alone knows it. */
  symptom: Symptom | null;
  /** The run in which we last saw it. */
  bad?: BadRun;
  /** The detectors that it needs, where its failure does not tell. */
  needs?: Detector[];
  isDeterministic?: boolean;
  /** `round` counts from 0. */
  attempt(build: B, round: number): Promise<Attempt>;
}

/** The time budget ended before a verdict. */
export class OutOfTime extends JobError {
  constructor() {
    super("The time budget ended before the runs did", "Give more with --seconds.");
  }
}

export const skip = (reason: SkipReason, detail: string): Attempt => ({ result: "skip", reason, detail });

/** It lacks the symptom, and is not solved either. */
export const goesWrongOtherwise = ({ reason }: Attempt): boolean => reason === "other-failure" || reason === "denied";

export function isFlaky({ attempts, shown }: BadRun): boolean {
  return shown > 0 && shown < attempts;
}

/** What a bug looks like. */
export type Symptom =
  /** At the check with this index, from 0, the solver gave the opposite of `expected`. */
  | { kind: "wrong-answer"; check: number; expected: "sat" | "unsat" }
  /** The result differs under these other options, and the thread does not say which is right. */
  | { kind: "disagreement"; otherOptions: string[] }
  /** The answers to these checks contradict each other, or those of a run that we cannot repeat. */
  | { kind: "disagreement"; checks: number[] }
  /** It prints `got`, where `expected` is right. Each is a `plainValue`, or null if the thread does not give it. */
  | { kind: "wrong-optimum" | "wrong-value"; expected: string | null; got: string | null }
  | { kind: "invalid-model" }
  /**
   * A crash, an assertion or a sanitizer report. `failure` is null if we only know that there is one. With `signature`,
   * nothing else will do.
   */
  | { kind: "failure"; failure: Failure | null; signature?: string }
  /** It hangs or is slow. */
  | { kind: "slow" }
  /** It answers `unknown` at this check. */
  | { kind: "gives-up"; check: number }
  /** It rejects input that it should take, with this message. */
  | { kind: "error"; message: string };

// Whether a build could have shown a symptom. Only then does its absence count.
import type { Build } from "../builds/build.js";
import type { Detector, Sanitizer } from "../builds/detectors.js";
import type { Failure } from "../findings/failure.js";
import type { BadRun, Reproducer, Run } from "./reproducer.js";

export type Sought = Omit<Reproducer, "attempt">;

export const MOST_ATTEMPTS = 100;
// The chance that we accept of a bug that is still there staying hidden.
const RISK = 0.01;
/** A slow input counts as mended only if it needs no more than this share of the time that it overran. */
export const MENDED_SHARE = 0.1;

/** By Laplace's rule of succession, from how often it showed. */
export function attemptsForClean({ attempts, shown }: BadRun): number {
  let count = 0;
  for (let hidden = 1; hidden > RISK && count <= MOST_ATTEMPTS; count++)
    hidden *= (attempts - shown + 1 + count) / (attempts + 2 + count);
  return count;
}

function sanitizerOf({ condition }: Failure): Sanitizer {
  if (condition.includes("uninitialized")) return "msan";
  if (/data race|lock-order|^thread$/.test(condition)) return "tsan";
  // UBSan speaks in sentences, and ASan in names.
  return /^undefined-|^(?!requested allocation).* /.test(condition) ? "ubsan" : "asan";
}

/** The detector that raised a failure, if one did. */
export function detectorOf(failure: Failure): Detector | undefined {
  if (failure.kind === "sanitizer") return sanitizerOf(failure);
  return failure.kind === "assertion" || failure.kind === "unreachable" ? "assertions" : undefined;
}

function failureSought({ symptom, bad }: Sought): Failure | undefined {
  return bad?.failures?.[0] ?? (symptom?.kind === "failure" ? (symptom.failure ?? undefined) : undefined);
}

/** An assertion whose message we cannot read is only an abort. */
const mayBeAssertion = (failure: Failure): boolean =>
  detectorOf(failure) === "assertions" || (failure.kind === "crash" && failure.condition === "SIGABRT");

export function detectorsNeeded(sought: Sought): Detector[] {
  const failure = failureSought(sought);
  const had = sought.bad?.build?.detectors;
  const needs: (Detector | undefined)[] = [failure && detectorOf(failure)];
  // A sanitizer poisons memory, and so turns into a crash what would otherwise pass.
  if (failure?.kind === "crash" && had) needs.push("asan", "msan", mayBeAssertion(failure) ? "assertions" : undefined);
  // Some checks stay in a release build.
  return (sought.needs ?? needs).flatMap((detector) => (detector && (had?.includes(detector) ?? true) ? detector : []));
}

function differ(then: Build, now: Build, fact: "dialect" | "settings" | "recipe"): boolean {
  return then[fact] !== undefined && now[fact] !== undefined && then[fact] !== now[fact];
}

export function isSameCode(then: Build, now: Build): boolean {
  if (then.isWrapper && now.isWrapper) return then.id === now.id;
  if (then.program && then.program === now.program && then.bindings === now.bindings) return true;
  return Boolean(then.commit) && then.commit === now.commit && then.changes === now.changes;
}

/** Optimising can hide any bug that rests on undefined behaviour. A program that we did not build counts as optimised. */
function isOptimisedOtherwise({ optimisation: then }: Build, { optimisation: now }: Build): boolean {
  return then === undefined ? now === "-O0" : then !== now;
}

function blindSpotOf({ build, attempts, seconds = 0 }: Run, sought: Sought): string | undefined {
  const { symptom, bad, isDeterministic } = sought;
  const lacking = detectorsNeeded(sought).find((detector) => !build.detectors.includes(detector));
  if (lacking) return `this build has no ${lacking}`;
  if (!bad) return undefined;
  const then = bad.build;
  if (then && (differ(then, build, "dialect") || differ(then, build, "settings")))
    return "this build runs with other settings";
  if (then && differ(then, build, "recipe")) return "this build was made with other settings";
  if (then && isSameCode(then, build)) return "the code is the same";
  const failure = failureSought(sought);
  const detector = failure && (mayBeAssertion(failure) ? "assertions" : detectorOf(failure));
  // The old build's detectors may have escaped us: a wrapper hides them, and a solver's own assertions only call `abort`.
  const mayHaveLost =
    (then?.hidesDetectors && !build.hidesDetectors) ||
    (detector === "assertions" && then?.canAbort && build.canAbort === false);
  if (detector && mayHaveLost && !build.detectors.includes(detector)) return `this build has no ${detector}`;
  if (detector === "assertions" && build.isMuted && !then?.isMuted) return "this build has its assertions compiled out";
  if (then && isOptimisedOtherwise(then, build))
    return build.optimisation ? "this build is optimised differently" : "this build may be optimised differently";
  if (symptom?.kind === "slow") {
    if (then?.optimisation !== build.optimisation || String(then?.detectors) !== String(build.detectors))
      return "times compare only between builds that were made alike";
    if (seconds - (build.startSeconds ?? 0) > (bad.seconds ?? 0) * MENDED_SHARE)
      return `it still takes ${seconds.toFixed(1)} s, and was stopped there after ${(bad.seconds ?? 0).toFixed(1)} s`;
  }
  if (!isDeterministic && attempts < attemptsForClean(bad))
    return `it showed there in ${bad.shown} of ${bad.attempts} runs, so ${attempts} without it are too few`;
  return undefined;
}

/** A run without the symptom, as `clean` or `skip` by what is known of the bug now. */
export function withBlindSpot<R extends Run>(run: R, sought: Sought): R {
  if (run.result !== "clean" && run.reason !== "blind") return run;
  const blindSpot = blindSpotOf(run, sought);
  return { ...run, blindSpot, result: blindSpot ? "skip" : "clean", reason: blindSpot ? "blind" : undefined };
}

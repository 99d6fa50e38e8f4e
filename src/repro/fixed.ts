// When the absence of a symptom counts, and when it proves a fix.
import type { Build } from "../builds/build.js";
import type { Detector, Sanitizer } from "../builds/detectors.js";
import type { Failure } from "../findings/failure.js";
import { compareVersions } from "../support/collections.js";
import type { BadRun, Reproducer, Run } from "./reproducer.js";

type Sought = Omit<Reproducer, "attempt">;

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

function failureOf({ symptom, bad }: Sought): Failure | undefined {
  return bad?.failures?.[0] ?? (symptom?.kind === "failure" ? (symptom.failure ?? undefined) : undefined);
}

export function detectorsNeeded(sought: Sought): Detector[] {
  const failure = failureOf(sought);
  const had = sought.bad?.build?.detectors;
  const needs: Record<Failure["kind"], Detector[]> = {
    assertion: ["assertions"],
    unreachable: ["assertions"],
    sanitizer: failure ? [sanitizerOf(failure)] : [],
    // A sanitizer poisons memory, and so turns into a crash what would otherwise pass.
    crash: had ? ["asan", "msan"] : [],
    exception: [],
  };
  // Some checks stay in a release build.
  return (sought.needs ?? (failure ? needs[failure.kind] : [])).filter((detector) => had?.includes(detector) ?? true);
}

function differ(then: Build, now: Build, fact: "dialect" | "settings" | "optimisation"): boolean {
  return then[fact] !== undefined && now[fact] !== undefined && then[fact] !== now[fact];
}

function isSameCode(then: Build, now: Build): boolean {
  if (then.program && then.program === now.program && then.bindings === now.bindings) return true;
  return Boolean(then.commit) && then.commit === now.commit && then.changes === now.changes;
}

function blindSpotOf({ build, attempts, seconds = 0 }: Run, sought: Sought): string | undefined {
  const { symptom, bad, isDeterministic } = sought;
  const lacking = detectorsNeeded(sought).find((detector) => !build.detectors.includes(detector));
  if (lacking) return `this build has no ${lacking}`;
  if (!bad) return undefined;
  const then = bad.build;
  if (then && (differ(then, build, "dialect") || differ(then, build, "settings")))
    return "this build runs with other settings";
  if (then && isSameCode(then, build)) return "the code is the same";
  // Optimising can hide a stray access or a deep recursion.
  if (then && failureOf(sought)?.kind === "crash" && differ(then, build, "optimisation"))
    return "this build is optimised differently";
  if (symptom?.kind === "slow") {
    if (then?.optimisation !== build.optimisation || String(then?.detectors) !== String(build.detectors))
      return "times compare only between builds that were made alike";
    if (seconds - (build.startSeconds ?? 0) > (bad.seconds ?? 0) * MENDED_SHARE)
      return `it still takes ${seconds.toFixed(1)} s, and was stopped there after ${(bad.seconds ?? 0).toFixed(1)} s`;
  }
  if (!isDeterministic && attempts < attemptsForClean(bad))
    return `it was flaky there, showing in ${bad.shown} of ${bad.attempts} runs`;
  return undefined;
}

/** A run without the symptom, as `clean` or `skip` by what is known of the bug now. */
export function inViewOf(run: Run, sought: Sought): Run {
  if (run.result !== "clean" && run.reason !== "blind") return run;
  const blindSpot = blindSpotOf(run, sought);
  return { ...run, blindSpot, result: blindSpot ? "skip" : "clean", reason: blindSpot ? "blind" : undefined };
}

function isOlder(now: Build, then: Build): boolean {
  if (now.committedAt && then.committedAt) return now.committedAt < then.committedAt;
  return Boolean(now.version && then.version && compareVersions(now.version, then.version) < 0);
}

/** The one rule for "fixed": we saw the symptom, and a later build is clean. Null if that holds, else why not. */
export function whyNotFixed(sought: Sought, later: Run): string | null {
  const { bad } = sought;
  const run = inViewOf(later, sought);
  if (run.result !== "clean") return run.blindSpot ?? run.detail;
  if (!bad || bad.shown === 0) return "we never saw the symptom";
  return bad.build && isOlder(run.build, bad.build) ? "this build is older" : null;
}

// The one answer to "does this bug show on this build?".
import type { Build } from "../builds/build.js";
import { MOST_ATTEMPTS, attemptsForClean, detectorOf, withBlindSpot } from "./blind-spot.js";
import { isFlaky, type Attempt, type Reproducer, type Run } from "./reproducer.js";

export const STEADY_ATTEMPTS = 4;
// The better the odds of a flaky symptom are known, the fewer clean attempts rule it out.
const FLAKY_ATTEMPTS = 20;
const QUICK_SECONDS = 1;

function attemptsWanted(run: Run, reproducer: Omit<Reproducer, "attempt">): number {
  if (reproducer.isDeterministic) return 1;
  // What a detector says may yet count as the bug, so its odds are taken as a sighting's are.
  const isDetected = run.failures?.some(detectorOf) ?? false;
  const shown = run.shown || (isDetected ? (run.failed ?? 0) : 0);
  if (isFlaky({ ...run, shown }) && (run.seconds ?? Infinity) < QUICK_SECONDS) return FLAKY_ATTEMPTS;
  if (shown > 0) return run.isTimeout ? 2 : STEADY_ATTEMPTS;
  // A memory fault takes many forms, and the next may be the one sought.
  if (run.reason === "other-failure") return 2;
  const wanted = reproducer.bad && (run.reason ?? "blind") === "blind" ? attemptsForClean(reproducer.bad) : 1;
  return wanted <= MOST_ATTEMPTS ? wanted : 1;
}

/** The worse of the two is kept: a bug that shows now and then is still a bug. */
function including(run: Run | undefined, next: Attempt, build: Build): Run {
  const isWorse = !run || (run.result !== "shows" && next.result !== "clean");
  const shown = (run?.shown ?? 0) + Number(next.result === "shows");
  const failed = (run?.failed ?? 0) + Number(next.reason === "other-failure") || undefined;
  return { ...(isWorse ? next : run), build, attempts: (run?.attempts ?? 0) + 1, shown, failed };
}

/**
 * Runs a reproducer as often as it takes to be sure, but at most `most` times. `clean` means that the build could have
 * shown the symptom and did not. `known` is an earlier run on this build, to go on from.
 */
export async function check<B extends Build>(
  reproducer: Reproducer<B>,
  build: B,
  { known, most = Infinity }: { known?: Run; most?: number } = {},
): Promise<Run> {
  // A run is stored, and so holds no way to start the build.
  const facts = { ...build, solver: undefined, source: undefined };
  let run = known;
  while (!run || run.attempts < Math.min(most, attemptsWanted(run, reproducer)))
    run = including(run, await reproducer.attempt(build, run?.attempts ?? 0), facts);
  return withBlindSpot(run, reproducer);
}

// Adds a run to the table, or takes the one that is there if it still holds.
import type { Build } from "../builds/build.js";
import { check } from "../repro/check.js";
import type { Reproducer, Run } from "../repro/reproducer.js";
import { FAIR_SHARE } from "../repro/symptom.js";
import type { StoredRun } from "./readings.js";
import type { Evidence } from "./table.js";

/** The machine lacked something, or the run had less time than it would get now. */
export function wasHindered({ reason, seconds = 0 }: Run, secondsAllowed = 0): boolean {
  return (
    reason === "unsafe" || reason === "unavailable" || (reason === "timeout" && seconds < secondsAllowed * FAIR_SHARE)
  );
}

export interface Measuring extends Pick<StoredRun, "ranAt" | "wasHead" | "judge" | "tracker" | "rev" | "height"> {
  /** A timeout may have been the machine's fault, so it is tried again unless this is set. */
  isInHurry?: boolean;
}

export async function measure<B extends Build>(
  evidence: Evidence,
  { input, reproducer }: { input: string; reproducer: Reproducer<B> },
  build: B,
  { isInHurry, ...about }: Measuring,
): Promise<StoredRun> {
  await evidence.load([input]);
  const stored = evidence.runOn(input, build, about.tracker);
  const isSameProgram = stored?.build.id === build.id;
  const holds =
    isSameProgram && stored.judge === about.judge && !wasHindered(stored) && (!stored.isTimeout || isInHurry);
  let known: Run | undefined = holds ? stored : undefined;
  // What a wrapper starts can change behind it.
  if (known && build.isWrapper) {
    const fresh = await check(reproducer, build, { most: 1 });
    const endingOf = ({ shown, reason }: Run): unknown => shown > 0 || (reason === "blind" ? undefined : reason);
    if (endingOf(fresh) !== endingOf(known)) known = fresh;
  }
  const run = await check(reproducer, build, { known });
  if (holds && !build.isWrapper && run.attempts === stored.attempts) return stored;
  const made = { ...run, ...about, wasHead: about.wasHead ?? stored?.wasHead, rev: stored?.rev ?? about.rev };
  await evidence.add(input, made, { overrules: isSameProgram });
  return made;
}

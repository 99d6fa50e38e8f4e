// What was flagged in the last run and is not any more.
import { REGRESSION } from "../github/comment-policy.js";
import type { Thread } from "../github/thread.js";
import { flagsOf, type Flag } from "../issues/flags.js";
import type { Issue } from "../issues/issue.js";
import type { BacklogState } from "./state.js";

export interface Departures {
  closed: Thread[];
  /** They reproduced, were run again, and do not now. */
  stopped: Thread[];
  /** Still open, and none of their flags holds. */
  cleared: Thread[];
}

export function departuresSince(
  state: BacklogState,
  flags: readonly Flag[],
  issues: ReadonlyMap<number, Issue>,
): Departures {
  const flagged = new Set(flags.map(({ number }) => number));
  const verdicts = new Map(flagsOf(flags, "rerun").map(({ number, reproduction }) => [number, reproduction.verdict]));
  const departures: Departures = { closed: [], stopped: [], cleared: [] };
  for (const [number, raised] of [...state.flags].sort(([a], [b]) => b - a)) {
    const thread = issues.get(number)?.thread;
    if (!thread) continue;
    const points = raised.map(({ point }) => point);
    const verdict = verdicts.get(number);
    if (points.includes(REGRESSION)) continue;
    if (!thread.isOpen) departures.closed.push(thread);
    else if (points.includes("rerun-reproduces") && verdict && verdict !== "reproduces")
      departures.stopped.push(thread);
    // A run without a solver drops the flags of re-runs, which is no news about the issue.
    else if (!flagged.has(number) && points.some((point) => !point.startsWith("rerun")))
      departures.cleared.push(thread);
  }
  return departures;
}

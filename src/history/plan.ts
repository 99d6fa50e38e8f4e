// Chooses the next build for all bugs at once. A build costs minutes and a run milliseconds, so every bug shares it.
import { isCHeader } from "../git/file-kind.js";
import type { Bisection } from "./bisect.js";
import type { Lines } from "./lines.js";

// What a maintainer asked for comes first. Then settling a report comes before naming its commit, and a soundness
// bug's commit before another's.
const WORTH = { queued: 1000, confirm: 3, soundness: 1, other: 0.25 };
// About this share of the objects outlives a change to one header.
const SPARED_BY_HEADER = 0.85;
const CHEAPEST = 0.25;
const NEAR = 200;

export interface Choice {
  commit: string;
  gain: number;
}

/** What a build costs after one at `last`, as a share of a whole one. The compiler's cache keeps the rest. */
function costsAfter(last: string | undefined, lines: Lines): Map<string, number> {
  const { points, indexOf } = lines.main;
  const from = indexOf.get(last ?? "");
  const costs = new Map<string, number>();
  for (const direction of from === undefined ? [] : [1, -1]) {
    const headers = new Set<string>();
    for (let step = 1, at = (from ?? 0) + direction; step < NEAR && points[at]; step++, at += direction) {
      const crossed = points[direction > 0 ? at : at + 1];
      for (const path of crossed ? lines.compiledIn(crossed) : []) if (isCHeader(path)) headers.add(path);
      if (crossed && crossed.parents.length > 1) headers.add(crossed.sha);
      costs.set(points[at]?.sha ?? "", 1 - (1 - CHEAPEST) * SPARED_BY_HEADER ** headers.size);
    }
  }
  return costs;
}

/** The commits worth building, best first. */
export function rankBuilds(
  bugs: readonly { bisection: Bisection; isSoundness: boolean; isQueued?: boolean }[],
  lines: Lines,
  last: string | undefined,
): Choice[] {
  const costs = costsAfter(last, lines);
  const gains = new Map<string, number>();
  for (const { bisection, isSoundness, isQueued } of bugs) {
    const isConfirming = bisection.phase === "confirm";
    const worth = isQueued ? WORTH.queued : isConfirming ? WORTH.confirm : isSoundness ? WORTH.soundness : WORTH.other;
    for (const [commit, gain] of bisection.wishes())
      gains.set(commit, (gains.get(commit) ?? 0) + (worth * gain) / (isConfirming ? 1 : (costs.get(commit) ?? 1)));
  }
  return [...gains].flatMap(([commit, gain]) => (gain > 0 ? { commit, gain } : [])).sort((a, b) => b.gain - a.gain);
}

// Issues that were closed as fixed, and the sweep that looks for those that show again.
import type { Commit, History } from "../../git/history.js";
import type { Thread } from "../../github/thread.js";
import { counted } from "../../report/markdown.js";
import { claimsToFix } from "../../threads/commit-messages.js";
import type { Reading } from "../../threads/reading.js";
import { rerunAll, type Rerunning, type Reruns } from "./index.js";

/** Issues that were closed before GitHub asked for a reason have none. */
export function isClosedAsFixed({ isOpen, stateReason, events }: Thread): boolean {
  const mark = events.findLast(({ type }) => type === "marked-duplicate" || type === "unmarked-duplicate");
  return !isOpen && (stateReason ?? "completed") === "completed" && mark?.type !== "marked-duplicate";
}

/** The commit of this history that closed the issue, or else the first that says it fixes it. */
export function closingCommit({ number, url, events }: Thread, history: History): Commit | undefined {
  const closer = events.findLast((event) => event.type === "closed")?.sha;
  const home = url.split("/").slice(-4, -2).join("/");
  const claimsFix = ({ message }: Commit): boolean => claimsToFix(message, number, home);
  return (closer ? history.find(closer) : undefined) ?? history.commits.findLast(claimsFix);
}

/** It leaves half of the time that is left to the steps after it. What showed last time is run first. */
export async function sweepClosed(
  readings: readonly Reading[],
  rerunning: Rerunning,
  mostSeconds: number,
): Promise<{ showing: Reruns; notes: string[] }> {
  if (readings.length === 0) return { showing: new Map(), notes: [] };
  const showed = await rerunning.store.lastShowing();
  const subjects = readings.map((reading) => ({
    reading,
    isUrgent: showed.has(reading.thread.number),
    isSoundness: false,
  }));
  const sweepsUntil = performance.now() + Math.min(mostSeconds, rerunning.settings.secondsLeft() / 2) * 1000;
  const results = [...(await rerunAll(subjects, { ...rerunning, sweepsUntil }))];
  const left = results.filter(([, result]) => result === "pending").length;
  return {
    showing: new Map(results.filter(([, result]) => result !== "pending" && result.verdict === "reproduces")),
    notes: left > 0 ? [`${counted(left, "closed issue")} will be looked at for regressions in later runs.`] : [],
  };
}

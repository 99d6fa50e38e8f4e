// Issues that were closed as fixed.
import type { Commit, History } from "../../git/history.js";
import type { Thread } from "../../github/thread.js";
import { claimsToFix } from "../../threads/commit-messages.js";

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

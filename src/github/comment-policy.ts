// When a comment may be posted. The job plans by these rules, and `publish` applies them again to the live thread.
import type { CommentSettings } from "../config/schema.js";
import { digest } from "../support/digest.js";
import { daysBetween } from "../support/time.js";
import { readMarker } from "./marker.js";
import { commentsOf, sameName, type Thread } from "./thread.js";

export const AUTOMATED_NOTICE = "<sub>This comment is automated, by solverbot.</sub>";

export interface Said {
  point: string;
  at: string;
}

/** Why this point must not be made on the thread now, or null if it may. */
export function objectionTo(
  point: string,
  thread: Thread,
  said: readonly Said[],
  settings: CommentSettings,
  now: string,
): string | null {
  if (said.some((earlier) => earlier.point === point)) return "it has been said already";
  if (!thread.isOpen) return "the issue is closed";
  if (thread.locked) return "the issue is locked";
  if (thread.labels.some((label) => settings.optOutLabels.some((optOut) => sameName(label, optOut)))) {
    return "the issue has an opt-out label";
  }
  if (said.some(({ at }) => daysBetween(at, now) < settings.cooldownDays)) {
    return `we commented there less than ${settings.cooldownDays} days ago`;
  }
  return null;
}

/**
 * Changes when somebody writes, edits or reopens. The job and `publish` hold different tokens, so it leaves out what
 * depends on the token: references, and whose a marked comment is.
 */
export function conversationDigest(thread: Thread): string {
  const comments = commentsOf(thread).flatMap(({ body }) => (readMarker(body) ? [] : body));
  const reopenings = thread.events.filter(({ type }) => type === "reopened").length;
  return digest([thread.title, thread.body, comments, reopenings]);
}

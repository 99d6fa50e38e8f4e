// When a comment may be posted. The job plans by these rules, and `publish` applies them again to the live thread.
import type { CommentSettings } from "../config/schema.js";
import { digest } from "../support/digest.js";
import { daysBetween } from "../support/time.js";
import { readMarker } from "./marker.js";
import { commentsOf, sameName, type Thread } from "./thread.js";

export const AUTOMATED_NOTICE = "<sub>This comment is automated, by solverbot.</sub>";

export function withNotice(body: string): string {
  return body.trimEnd().endsWith(AUTOMATED_NOTICE) ? body : `${body}\n\n${AUTOMATED_NOTICE}`;
}

export interface PointMade {
  point: string;
  at: string;
}

/** The points of our answer to a report, and of the notice on a closed issue. Both are rewritten as we learn more. */
export const ANSWER = "answer";
export const REGRESSION = "regression";
/** Covered by a reply to `/solverbot bisect` that waits for its result. The bisect job finds its queue by it. */
export const QUEUED = "queued";

/** Covered by a comment that takes back what it said before. */
export const WITHDRAWN = "withdrawn";

export const isRewritten = (point: string): boolean => point === ANSWER || point === REGRESSION;
/** The point of our reply to the command in a comment. */
export const replyTo = (commentId: number): string => `reply-${commentId}`;
export const isReply = (point: string): boolean => /^reply-\d+$/.test(point);

/** Why we must not write on the thread at all, or null if we may. Who gives a command wants its reply. */
export function objectionToWriting(
  point: string,
  thread: Thread,
  settings: CommentSettings,
  isCorrection = false,
): string | null {
  if (!isReply(point) && !isCorrection && thread.isOpen === (point === REGRESSION))
    return `the issue is ${thread.isOpen ? "open again" : "closed"}`;
  if (thread.locked) return "the issue is locked";
  const hasOptedOut = thread.labels.some((label) => settings.optOutLabels.some((optOut) => sameName(label, optOut)));
  return hasOptedOut && !isReply(point) && !isCorrection ? "the issue has an opt-out label" : null;
}

/** Why a new comment must not make this point now, or null if it may. */
export function objectionTo(
  point: string,
  thread: Thread,
  said: readonly PointMade[],
  settings: CommentSettings,
  now: string,
): string | null {
  if (said.some((earlier) => earlier.point === point)) return "it has been said already";
  const isAwaited = isReply(point) || point === ANSWER;
  const isSoon = !isAwaited && said.some(({ at }) => daysBetween(at, now) < settings.cooldownDays);
  return (
    objectionToWriting(point, thread, settings) ??
    (isSoon ? `we commented there less than ${settings.cooldownDays} days ago` : null)
  );
}

export function openingDigest({ title, body }: Thread): string {
  return digest([title, body]);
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

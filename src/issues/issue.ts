// A thread with our own part in it set aside, so that what we wrote is neither evidence nor a change.
import type { Config } from "../config/schema.js";
import { QUEUED } from "../github/comment-policy.js";
import { isOwnReport, ownComments, ownMarker, type OwnComment } from "../github/marker.js";
import type { ThreadCache } from "../github/thread-cache.js";
import type { Thread } from "../github/thread.js";
import type { Tracker } from "../github/tracker.js";

export interface Issue {
  thread: Thread;
  ours: OwnComment[];
}

export function separateOurs(thread: Thread, botLogins: readonly string[]): Issue {
  const events = thread.events.filter((event) =>
    event.type === "comment" ? !ownMarker(event, botLogins) : !(event.type === "issue" && event.actor?.isBot),
  );
  if (events.length === thread.events.length) return { thread, ours: [] };
  return { thread: { ...thread, events }, ours: ownComments(thread, botLogins) };
}

/** A maintainer has asked for its bisection, and waits. */
export function isQueued(issue: Issue | undefined): boolean {
  return issue?.ours.some(({ point }) => point === QUEUED) ?? false;
}

/** An old copy of an issue that could not be read is left out, so that nothing is judged by it. */
export function issuesIn(cache: ThreadCache, { unreadable }: Tracker, { botLogins }: Config): Map<number, Issue> {
  const threads = cache.threads().filter((thread) => !isOwnReport(thread, botLogins) && !unreadable.has(thread.number));
  return new Map(threads.map((thread) => [thread.number, separateOurs(thread, botLogins)]));
}

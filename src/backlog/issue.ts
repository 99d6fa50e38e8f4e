// A thread with our own part in it set aside, so that what we wrote is neither evidence nor a change.
import { QUEUED } from "../github/comment-policy.js";
import { ownComments, ownMarker, type OwnComment } from "../github/marker.js";
import type { Thread } from "../github/thread.js";
import { digest } from "../support/digest.js";
import type { Candidate } from "./batch.js";

// GitHub may stamp the issue a moment after the comment.
const OWN_UPDATE_SLACK_MS = 5000;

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

export function asCandidate({ thread, ours }: Issue): Candidate {
  const { number, title, body, labels, events, createdAt, updatedAt } = thread;
  const ourLast = ours.at(-1)?.at;
  const isOurUpdate = ourLast !== undefined && Date.parse(updatedAt) - Date.parse(ourLast) <= OWN_UPDATE_SLACK_MS;
  // Our comment on a duplicate leaves a reference on the canonical issue, under a user's name if the token is theirs.
  const activity = events.filter(({ type }) => type !== "issue");
  return {
    number,
    revision: digest([title, body, labels, activity]),
    activeAt: isOurUpdate ? (activity.at(-1)?.at ?? createdAt) : updatedAt,
  };
}

// Chooses the issues of a run: what is new or changed first, then onward from the cursor.
import type { Issue } from "../issues/issue.js";
import { compareText } from "../support/collections.js";
import { digest } from "../support/digest.js";

export interface Candidate {
  number: number;
  /** Changes when people change the thread. */
  revision: string;
  activeAt: string;
}

export interface Examination {
  revision: string;
  lap: number;
}

/** It holds numbers, not positions, so issues may come and go between runs. */
export interface Cursor {
  /** One lap gives each open issue a turn. */
  lap: number;
  /** The last issue that the cursor reached. */
  after: number;
  /** The lap ends here, so that a stream of new issues cannot keep it from wrapping round. */
  until: number;
  /** Changes crowded the cursor out of the last run, so it has first claim on half of this one. */
  isOwed: boolean;
}

export const FIRST_CURSOR: Cursor = { lap: 0, after: 0, until: 0, isOwed: false };

export interface Batch {
  /** Each issue's number, with the lap in which its turn counts. */
  turns: Map<number, number>;
  cursor: Cursor;
}

/** `open` is in order of number. */
export function chooseBatch(
  open: readonly Candidate[],
  examined: ReadonlyMap<number, Examination>,
  from: Cursor,
  size: number,
): Batch {
  const turns = new Map<number, number>();
  const cursor = { ...from };
  const waiting = (): Candidate[] =>
    open.filter(
      ({ number }) =>
        number > cursor.after &&
        number <= cursor.until &&
        !turns.has(number) &&
        examined.get(number)?.lap !== cursor.lap,
    );
  const wrapIfDone = (): void => {
    if (waiting().length === 0)
      Object.assign(cursor, { lap: cursor.lap + 1, after: 0, until: open.at(-1)?.number ?? 0 });
  };
  const advance = (count: number): number => {
    const reached = waiting().slice(0, count);
    for (const { number } of reached) turns.set(number, cursor.lap);
    cursor.after = reached.at(-1)?.number ?? cursor.after;
    return reached.length;
  };

  wrapIfDone();
  const share = Math.ceil(size / 2);
  let advanced = from.isOwed ? advance(share) : 0;
  const changed = open
    .filter(({ number, revision }) => !turns.has(number) && examined.get(number)?.revision !== revision)
    .sort((a, b) => compareText(b.activeAt, a.activeAt) || b.number - a.number);
  for (const { number } of changed.slice(0, size - turns.size)) turns.set(number, cursor.lap);
  advanced += advance(size - turns.size);
  if (turns.size < Math.min(size, open.length)) {
    wrapIfDone();
    advanced += advance(size - turns.size);
  }
  return { turns, cursor: { ...cursor, isOwed: advanced < share && waiting().length > 0 } };
}

// GitHub may stamp the issue a moment after the comment.
const OWN_UPDATE_SLACK_MS = 5000;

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

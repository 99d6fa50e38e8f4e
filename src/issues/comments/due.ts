// Chooses the flags that are worth a comment: those that tell the thread something new and specific.
import { basename } from "node:path/posix";
import { COMMENT_POINTS, type CommentSettings } from "../../config/schema.js";
import { objectionTo, type PointMade } from "../../github/comment-policy.js";
import { daysBetween } from "../../support/time.js";
import type { Flag, FlagOf } from "../flags.js";

export type CommentFlag = FlagOf<Exclude<(typeof COMMENT_POINTS)[number], "regression">>;

// After this long, the reporter has moved on, and a request or a pointer is only noise.
const DORMANT_DAYS = 365;

export function isWorthSaying(flag: Flag, now: string): flag is CommentFlag {
  const { reading, nature, hasMaintainer, rerun } = flag.judgement;
  const isDormant = daysBetween(reading.replies.at(-1)?.at ?? reading.thread.createdAt, now) >= DORMANT_DAYS;
  switch (flag.point) {
    case "close": {
      // Only a commit in the history or a run lets us say "fixed".
      const { reporterAgrees, fixedBy } = flag.closure;
      return !reporterAgrees && (fixedBy?.sha !== undefined || (rerun !== "pending" && rerun?.verdict === "fixed"));
    }
    case "duplicate":
      return !flag.isStated;
    case "info":
      return !hasMaintainer && !isDormant;
    case "fix": {
      const said = [reading.thread.title, reading.opening.text, ...reading.replies.map(({ text }) => text)].join("\n");
      return (
        nature.kind === "bug" &&
        !hasMaintainer &&
        !isDormant &&
        !flag.direction.files.some(({ path }) => said.includes(basename(path)))
      );
    }
    default:
      return false;
  }
}

/** The most valuable first, and at most one for an issue. */
export function dueComments(
  flags: readonly Flag[],
  saidOn: (number: number) => readonly PointMade[],
  settings: CommentSettings,
  now: string,
): CommentFlag[] {
  const isUrgent = (flag: Flag): number => Number(flag.judgement.nature.soundness);
  const addressed = new Set<number>();
  return flags
    .filter((flag) => isWorthSaying(flag, now))
    .filter(({ point }) => settings.points.includes(point))
    .filter(
      ({ point, number, judgement }) => !objectionTo(point, judgement.reading.thread, saidOn(number), settings, now),
    )
    .sort(
      (a, b) =>
        COMMENT_POINTS.indexOf(a.point) - COMMENT_POINTS.indexOf(b.point) ||
        isUrgent(b) - isUrgent(a) ||
        b.number - a.number,
    )
    .filter(({ number }) => !addressed.has(number) && addressed.add(number))
    .slice(0, settings.maxPerRun);
}

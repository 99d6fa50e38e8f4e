// Chooses the flags that are worth a comment: those that tell the thread something new and specific.
import { basename } from "node:path/posix";
import { COMMENT_POINTS, type CommentSettings } from "../config/schema.js";
import { objectionTo, type Said } from "../github/comment-policy.js";
import { daysBetween } from "../support/time.js";
import type { Flag, FlagOf } from "./flags.js";

export type CommentFlag = FlagOf<(typeof COMMENT_POINTS)[number]>;

// A reporter who was told of a fix gets this long to answer before we ask.
const QUIET_DAYS = 14;

function isNews(flag: Flag, now: string): flag is CommentFlag {
  const { reading, nature, hasMaintainer, rerun } = flag.judgement;
  switch (flag.point) {
    case "close": {
      const { reporterAgrees, fixedBy, reason } = flag.closure;
      if (reporterAgrees || (reason !== "fixed" && reason !== "resolved")) return false;
      const lastWord = reading.replies.at(-1)?.at ?? reading.thread.createdAt;
      const wasSeenFixed = rerun !== "pending" && rerun?.verdict === "fixed";
      return wasSeenFixed || fixedBy !== null || (nature.kind === "bug" && daysBetween(lastWord, now) >= QUIET_DAYS);
    }
    case "duplicate":
      return !flag.isStated;
    case "info":
      return !hasMaintainer;
    case "fix": {
      const said = [reading.thread.title, reading.opening.text, ...reading.replies.map(({ text }) => text)].join("\n");
      return (
        nature.kind === "bug" &&
        !hasMaintainer &&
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
  saidOn: (number: number) => readonly Said[],
  settings: CommentSettings,
  now: string,
): CommentFlag[] {
  const isUrgent = (flag: Flag): number => Number(flag.judgement.nature.soundness);
  const addressed = new Set<number>();
  return flags
    .filter((flag) => isNews(flag, now))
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

// Maintainers overrule us in the thread itself, so a dismissal outlives the state file.
import type { OwnComment } from "../github/marker.js";
import { daysBetween } from "../support/time.js";
import { commandsIn } from "../threads/commands.js";
import type { Post } from "../threads/reading.js";

/** The kinds of flag. They name a flag in `/solverbot dismiss`, in markers and in result.json. */
const POINTS = ["close", "duplicate", "fix", "info", "notable", "rerun"] as const;
export type Point = (typeof POINTS)[number];

// A bare dismissal this soon after our comment is an answer to that comment; later, it is an answer to the report.
const REPLY_WINDOW_DAYS = 30;

export interface Dismissal {
  point: Point;
  url: string;
}

function pointsIn(words: string): Point[] {
  const named = words
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  const points = POINTS.filter((point) => named.includes(point));
  // Free text after the command is a reason, even if it holds a word such as "fix".
  return points.length === named.length ? points : [];
}

export function dismissals(
  ours: readonly OwnComment[],
  maintainerPosts: readonly Post[],
  isMaintainer: (login: string) => boolean,
): Dismissal[] {
  const downvoted = ours
    .filter(({ downvoters }) => downvoters.some((login) => login === null || isMaintainer(login)))
    .flatMap(({ point, url }) => pointsIn(point).map((known) => ({ point: known, url })));

  const commanded = maintainerPosts.flatMap(({ prose, at, url }) =>
    commandsIn(prose)
      .filter(({ name }) => name === "dismiss")
      .flatMap(({ rest }) => {
        const last = ours.findLast((comment) => comment.at <= at && daysBetween(comment.at, at) <= REPLY_WINDOW_DAYS);
        const answered = ours.filter((comment) => comment.at === last?.at).flatMap(({ point }) => pointsIn(point));
        const points = [pointsIn(rest), answered].find(({ length }) => length > 0) ?? POINTS;
        return points.map((point) => ({ point, url }));
      }),
  );
  return [...downvoted, ...commanded];
}

// What the backlog job remembers between runs.
import type { PointMade } from "../github/comment-policy.js";
import type { Database } from "../store/database.js";
import { Progress } from "../store/progress.js";
import { groupBy } from "../support/collections.js";
import { FIRST_CURSOR, type Cursor, type Examination } from "./batch.js";

export interface RaisedFlag {
  number: number;
  point: string;
  raisedAt: string;
}

export interface MadeComment extends PointMade {
  number: number;
  url: string;
}

export interface BacklogState {
  cursor: Cursor;
  lastRun: string | null;
  examined: Map<number, Examination>;
  flags: Map<number, RaisedFlag[]>;
  /** Kept although markers are the record, so that a comment that a maintainer deleted is not made again. */
  commentsMade: Map<number, MadeComment[]>;
}

export interface RunRecord {
  now: string;
  cursor: Cursor;
  examined: (Examination & { number: number })[];
  /** Open issues that this run did not judge. A run beside it may have flagged them, so their flags stay. */
  unjudged: number[];
  flags: RaisedFlag[];
  commentsMade: MadeComment[];
}

export async function loadBacklogState(db: Database, tracker: string): Promise<BacklogState> {
  const progress = new Progress(db, tracker);
  const rows = <Row>(columns: string, table: string): Promise<(Row & { number: number })[]> =>
    db.all(`SELECT number, ${columns} FROM ${table} WHERE tracker = ?`, [tracker]);
  const examined = await rows<Examination>("revision, lap", "examinations");
  const flags = await rows<RaisedFlag>("point, raised_at AS raisedAt", "flags");
  const comments = await rows<MadeComment>("point, made_at AS at, url", "comments_made");
  return {
    cursor: await progress.get("cursor", FIRST_CURSOR),
    lastRun: await progress.get<string | null>("last-run", null),
    examined: new Map(examined.map((row) => [row.number, row])),
    flags: groupBy(flags, ({ number }) => number),
    commentsMade: groupBy(comments, ({ number }) => number),
  };
}

export function saveBacklogRun(db: Database, tracker: string, run: RunRecord): Promise<void> {
  const progress = new Progress(db, tracker);
  return db.transaction(async () => {
    await progress.set("cursor", run.cursor);
    await progress.set("last-run", run.now);
    await db.putRows(
      "examinations (tracker, number, revision, lap, examined_at)",
      run.examined.map(({ number, revision, lap }) => [tracker, number, revision, lap, run.now]),
    );
    await db.run("DELETE FROM flags WHERE tracker = ? AND number NOT IN (SELECT value FROM json_each(?))", [
      tracker,
      JSON.stringify(run.unjudged),
    ]);
    await db.putRows(
      "flags (tracker, number, point, raised_at)",
      run.flags.map(({ number, point, raisedAt }) => [tracker, number, point, raisedAt]),
    );
    await db.putRows(
      "comments_made (tracker, number, point, made_at, url)",
      run.commentsMade.map(({ number, point, at, url }) => [tracker, number, point, at, url]),
    );
  });
}

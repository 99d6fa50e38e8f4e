import type { Database } from "../store/database.js";
import { Progress } from "../store/progress.js";
import type { Thread } from "./thread.js";

export interface CachedThread {
  thread: Thread;
  fetchedAt: string;
  /** GitHub's count of timeline items, which tells whether a long thread needs reading again. */
  timelineLength: number;
}

// Loading by pages keeps the JSON of a large tracker from being in memory all at once.
const ROWS_PER_LOAD = 500;

/** One tracker's threads, in memory and written through to the state file. */
export class ThreadCache {
  readonly progress: Progress;
  private readonly entries = new Map<number, CachedThread>();

  private constructor(
    private readonly db: Database,
    private readonly tracker: string,
  ) {
    this.progress = new Progress(db, tracker);
  }

  static async load(db: Database, tracker: string): Promise<ThreadCache> {
    const cache = new ThreadCache(db, tracker);
    for (let after: number | undefined = 0; after !== undefined;) {
      const rows: (Omit<CachedThread, "thread"> & { number: number; json: string })[] = await db.all(
        `SELECT number, fetched_at AS fetchedAt, timeline_length AS timelineLength, thread AS json FROM issues
         WHERE tracker = ? AND number > ? ORDER BY number LIMIT ?`,
        [tracker, after, ROWS_PER_LOAD],
      );
      for (const { number, json, ...facts } of rows)
        cache.entries.set(number, { ...facts, thread: JSON.parse(json) as Thread });
      after = rows.at(-1)?.number;
    }
    return cache;
  }

  get(number: number): CachedThread | undefined {
    return this.entries.get(number);
  }

  /** In order of number. */
  threads(): Thread[] {
    return [...this.entries.values()].map(({ thread }) => thread).sort((a, b) => a.number - b.number);
  }

  async put(entries: readonly CachedThread[]): Promise<void> {
    if (entries.length === 0) return;
    const rows = entries.map(({ thread, fetchedAt, timelineLength }) => [
      this.tracker,
      thread.number,
      fetchedAt,
      timelineLength,
      JSON.stringify(thread),
    ]);
    await this.db.transaction(() =>
      this.db.putRows("issues (tracker, number, fetched_at, timeline_length, thread)", rows),
    );
    for (const entry of entries) this.entries.set(entry.thread.number, entry);
  }

  async remove(numbers: readonly number[]): Promise<void> {
    if (numbers.length === 0) return;
    await this.db.run("DELETE FROM issues WHERE tracker = ? AND number IN (SELECT value FROM json_each(?))", [
      this.tracker,
      JSON.stringify(numbers),
    ]);
    for (const number of numbers) this.entries.delete(number);
  }
}

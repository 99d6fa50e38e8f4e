import type { Database } from "./database.js";

/** Named JSON values that say how far a job has come with one tracker. */
export class Progress {
  constructor(
    private readonly db: Database,
    private readonly tracker: string,
  ) {}

  async get<T>(name: string, initial: T): Promise<T> {
    const row = await this.db.first<{ value: string }>("SELECT value FROM progress WHERE tracker = ? AND name = ?", [
      this.tracker,
      name,
    ]);
    return row ? (JSON.parse(row.value) as T) : initial;
  }

  set(name: string, value: unknown): Promise<void> {
    return this.db.putRows("progress (tracker, name, value)", [[this.tracker, name, JSON.stringify(value)]]);
  }
}

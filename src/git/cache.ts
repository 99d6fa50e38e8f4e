import type { Database } from "../store/database.js";
import { chunks } from "../support/collections.js";

interface Cached<Value> {
  table: "commits" | "source_files";
  /** A key must name everything that its value depends on. */
  keys: Iterable<string>;
  /** How many values are in memory at once. */
  batchSize: number;
  /** Makes the values that the state lacks. It may leave some out; they are asked for again in the next run. */
  compute: (keys: string[]) => Promise<Map<string, Value>>;
  use: (key: string, value: Value) => void;
}

/** Hands over the value of each key, in no set order, and leaves the table holding those keys alone. */
export async function readThrough<Value>(db: Database, cached: Cached<Value>): Promise<void> {
  const { table, batchSize, compute, use } = cached;
  const pending = new Set(cached.keys);
  const stale: string[] = [];
  for (let after: number | undefined = 0; after !== undefined;) {
    const rows: { id: number; key: string; value: string }[] = await db.all(
      `SELECT rowid AS id, key, value FROM ${table} WHERE rowid > ? ORDER BY rowid LIMIT ?`,
      [after, batchSize],
    );
    for (const { key, value } of rows) {
      if (pending.delete(key)) use(key, JSON.parse(value) as Value);
      else stale.push(key);
    }
    after = rows.at(-1)?.id;
  }
  if (stale.length > 0) {
    await db.run(`DELETE FROM ${table} WHERE key IN (SELECT value FROM json_each(?))`, [JSON.stringify(stale)]);
  }
  for (const batch of chunks([...pending], batchSize)) {
    const rows = [...(await compute(batch))].map(([key, value]) => [key, JSON.stringify(value)] as const);
    await db.transaction(() => db.putRows(`${table} (key, value)`, rows));
    // Parsed back, so that a value holds no slice of git's whole output in memory.
    for (const [key, value] of rows) use(key, JSON.parse(value) as Value);
  }
}

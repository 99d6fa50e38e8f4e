// What the state file holds of an issue beside its runs: when each script was last run and how it ended, and attachments.
import { deflateSync, inflateSync } from "node:zlib";
import type { Failure } from "../../findings/formats/format.js";
import type { Download, Downloader } from "../../github/attachments.js";
import type { Database } from "../../store/database.js";
import { groupBy } from "../../support/collections.js";
import type { Rerun } from "./verdict.js";

export class RerunStore {
  constructor(
    private readonly db: Database,
    readonly tracker: string,
  ) {}

  /** When each issue last had a reproducer run. */
  async lastRuns(): Promise<Map<number, string>> {
    const rows = await this.db.all<{ number: number; at: string }>(
      "SELECT number, max(ran_at) AS at FROM issue_inputs WHERE tracker = ? GROUP BY number",
      [this.tracker],
    );
    return new Map(rows.map(({ number, at }) => [number, at]));
  }

  /** The issues with a script that showed its symptom when it was last run, each with the failures that it ended in. */
  async lastShowing(): Promise<Map<number, Failure[]>> {
    const rows = await this.db.all<{ number: number; failures: string }>(
      "SELECT number, failures FROM issue_inputs WHERE tracker = ? AND failures IS NOT NULL",
      [this.tracker],
    );
    const failuresIn = ({ failures }: (typeof rows)[number]): Failure[] => JSON.parse(failures) as Failure[];
    return new Map(
      [...groupBy(rows, ({ number }) => number)].map(([number, own]) => [number, own.flatMap(failuresIn)]),
    );
  }

  async note(number: number, reruns: readonly Rerun[]): Promise<void> {
    const { db, tracker } = this;
    const rows = reruns.flatMap(({ bug, today, current }) => {
      const failures = current?.result === "shows" ? JSON.stringify(current.failures ?? []) : null;
      return bug && today ? [[tracker, number, bug.input, today.ranAt, failures]] : [];
    });
    await db.run("DELETE FROM issue_inputs WHERE tracker = ? AND number = ?", [tracker, number]);
    await db.putRows("issue_inputs (tracker, number, input, ran_at, failures)", rows);
  }

  /** An attachment never changes, so it is downloaded once. */
  async attachment(number: number, url: string, download: Downloader): Promise<Download> {
    const row = await this.db.first<{ deflated: Buffer }>(
      "SELECT deflated FROM attachments WHERE tracker = ? AND number = ? AND url = ?",
      [this.tracker, number, url],
    );
    if (row) return { bytes: inflateSync(row.deflated) };
    const result = await download(url);
    if ("bytes" in result) {
      await this.db.putRows("attachments (tracker, number, url, deflated)", [
        [this.tracker, number, url, deflateSync(result.bytes)],
      ]);
    }
    return result;
  }

  /** Their runs stay, in case they are opened again. */
  async forget(numbers: readonly number[]): Promise<void> {
    for (const table of ["issue_inputs", "attachments"]) {
      await this.db.run(`DELETE FROM ${table} WHERE tracker = ? AND number IN (SELECT value FROM json_each(?))`, [
        this.tracker,
        JSON.stringify(numbers),
      ]);
    }
  }
}

// What re-runs leave in the state file: runs by input and build, and downloaded attachments.
import { deflateSync, inflateSync } from "node:zlib";
import type { Failure } from "../../findings/formats/format.js";
import type { Download, Downloader } from "../../github/attachments.js";
import type { Database } from "../../store/database.js";
import { groupBy } from "../../support/collections.js";
import type { DatedRun } from "./verdict.js";

// The current build, the previous one and the one before. The last that showed the symptom, and the last
// that was clean, stay beside them.
const BUILDS_KEPT = 3;

export interface IssueRuns {
  /** Newest first. */
  of(input: string): DatedRun[];
  put(input: string, run: DatedRun): Promise<void>;
}

export class RerunStore {
  constructor(
    private readonly db: Database,
    private readonly tracker: string,
  ) {}

  /** When each issue last had a reproducer run. */
  async lastRuns(): Promise<Map<number, string>> {
    const rows = await this.db.all<{ number: number; at: string }>(
      "SELECT number, max(ran_at) AS at FROM reruns WHERE tracker = ? GROUP BY number",
      [this.tracker],
    );
    return new Map(rows.map(({ number, at }) => [number, at]));
  }

  /** The issues with a script that showed its symptom when it was last run, each with the failures that it ended in. */
  async lastShowing(): Promise<Map<number, Failure[]>> {
    const rows = await this.db.all<{ number: number; failures: string | null }>(
      `SELECT number, observation ->> 'failures' AS failures FROM reruns WHERE observation ->> 'result' = 'shows'
       AND rowid IN (SELECT max(rowid) FROM reruns WHERE tracker = ? GROUP BY number, input)`,
      [this.tracker],
    );
    const failuresIn = ({ failures }: (typeof rows)[number]): Failure[] => JSON.parse(failures ?? "[]") as Failure[];
    return new Map(
      [...groupBy(rows, ({ number }) => number)].map(([number, own]) => [number, own.flatMap(failuresIn)]),
    );
  }

  async runsOf(number: number): Promise<IssueRuns> {
    const { db, tracker } = this;
    const rows = await db.all<{ input: string; observation: string }>(
      "SELECT input, observation FROM reruns WHERE tracker = ? AND number = ? ORDER BY rowid DESC",
      [tracker, number],
    );
    const runs = new Map<string, DatedRun[]>();
    const of = (input: string): DatedRun[] => runs.get(input) ?? [];
    for (const { input, observation } of rows) runs.set(input, [...of(input), JSON.parse(observation) as DatedRun]);
    return {
      of,
      async put(input, run) {
        const known = [run, ...of(input).filter(({ build }) => build.id !== run.build.id)];
        const last = ["shows", "clean"].map((wanted) => known.find(({ result }) => result === wanted));
        runs.set(
          input,
          known.filter((one, age) => age < BUILDS_KEPT || last.includes(one)),
        );
        await db.putRows("reruns (tracker, number, input, build, ran_at, observation)", [
          [tracker, number, input, run.build.id, run.ranAt, JSON.stringify(run)],
        ]);
        await db.run(
          "DELETE FROM reruns WHERE tracker = ? AND number = ? AND input = ? AND build NOT IN (SELECT value FROM json_each(?))",
          [tracker, number, input, JSON.stringify(of(input).map(({ build }) => build.id))],
        );
      },
    };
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

  async forgetAllBut(wanted: readonly number[]): Promise<void> {
    for (const table of ["reruns", "attachments"]) {
      await this.db.run(`DELETE FROM ${table} WHERE tracker = ? AND number NOT IN (SELECT value FROM json_each(?))`, [
        this.tracker,
        JSON.stringify(wanted),
      ]);
    }
  }
}

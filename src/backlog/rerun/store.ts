// What re-runs leave in the state file: runs by input and build, and downloaded attachments.
import { deflateSync, inflateSync } from "node:zlib";
import type { Download, Downloader } from "../../github/attachments.js";
import type { Database } from "../../store/database.js";
import type { DatedRun } from "./verdict.js";

// The current build, the previous one and the one before. The last build that showed the symptom stays beside them.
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
        const lastBad = known.find(({ result }) => result === "shows");
        runs.set(
          input,
          known.filter((one, age) => age < BUILDS_KEPT || one === lastBad),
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

  async forgetAllBut(open: readonly number[]): Promise<void> {
    for (const table of ["reruns", "attachments"]) {
      await this.db.run(`DELETE FROM ${table} WHERE tracker = ? AND number NOT IN (SELECT value FROM json_each(?))`, [
        this.tracker,
        JSON.stringify(open),
      ]);
    }
  }
}

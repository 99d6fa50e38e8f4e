// What re-runs leave in the state file: observations by input and build, and downloaded attachments.
import { deflateSync, inflateSync } from "node:zlib";
import type { Download, Downloader } from "../../github/attachments.js";
import type { Database } from "../../store/database.js";
import type { Memory } from "./trial.js";
import type { Observation } from "./verdict.js";

// The current build, the previous one and the one before. The last build that showed the symptom stays beside them.
const BUILDS_KEPT = 3;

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

  async memoryOf(number: number): Promise<Memory> {
    const { db, tracker } = this;
    const rows = await db.all<{ input: string; observation: string }>(
      "SELECT input, observation FROM reruns WHERE tracker = ? AND number = ? ORDER BY rowid DESC",
      [tracker, number],
    );
    let entries = rows.map(({ input, observation }) => ({
      input,
      observation: JSON.parse(observation) as Observation,
    }));
    const observationsOf = (input: string): Observation[] =>
      entries.flatMap((entry) => (entry.input === input ? entry.observation : []));
    return {
      observationsOf,
      async remember(input, observation) {
        const known = [observation, ...observationsOf(input).filter(({ build }) => build.id !== observation.build.id)];
        const lastShown = known.find(({ state }) => state === "shows");
        const kept = known.filter((one, age) => age < BUILDS_KEPT || one === lastShown);
        entries = [
          ...kept.map((one) => ({ input, observation: one })),
          ...entries.filter((entry) => entry.input !== input),
        ];
        await db.putRows("reruns (tracker, number, input, build, ran_at, observation)", [
          [tracker, number, input, observation.build.id, observation.ranAt, JSON.stringify(observation)],
        ]);
        await db.run(
          "DELETE FROM reruns WHERE tracker = ? AND number = ? AND input = ? AND build NOT IN (SELECT value FROM json_each(?))",
          [tracker, number, input, JSON.stringify(kept.map(({ build }) => build.id))],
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

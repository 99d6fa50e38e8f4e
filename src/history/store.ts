// What old builds showed. Rows are keyed by git's hashes and the inputs' digests, so they hold in any state file.
import { z } from "zod";
import type { Run } from "../repro/reproducer.js";
import type { Database } from "../store/database.js";
import { groupBy } from "../support/collections.js";
import { timestamp } from "../support/time.js";

// A build can fail for a passing reason, such as a download.
const BROKEN_DAYS = 30;
const HEADS_KEPT = 3;

export const HISTORY_FILE = "history.json";

const hash = z.string().regex(/^[0-9a-f]{40,64}$/);
const runSchema = z.looseObject({
  result: z.enum(["shows", "clean", "skip"]),
  detail: z.string(),
  attempts: z.int(),
  shown: z.int(),
  build: z.looseObject({ id: z.string(), name: z.string(), detectors: z.array(z.string()) }),
});

/** history.json, in which results travel between machines. */
export const historySchema = z.object({
  version: z.literal(1),
  builds: z.array(
    z.object({
      commit: hash,
      kind: z.string(),
      recipe: z.string(),
      madeAt: z.string(),
      seconds: z.number(),
      /** Why it does not build, and in which file. */
      problem: z.string().nullable(),
      file: z.string().nullable(),
    }),
  ),
  runs: z.array(
    z.object({
      input: z.string(),
      commit: hash,
      kind: z.string(),
      ranAt: z.string(),
      wasHead: z.int(),
      run: runSchema,
    }),
  ),
});

export type HistoryFile = z.infer<typeof historySchema>;
export type BuildRecord = HistoryFile["builds"][number];
export type RevisionRun = Omit<HistoryFile["runs"][number], "run"> & { run: Run };

export class HistoryStore {
  private constructor(
    private readonly db: Database,
    readonly builds: BuildRecord[],
    private readonly runs: Map<string, RevisionRun[]>,
  ) {}

  static async open(db: Database): Promise<HistoryStore> {
    await db.run("DELETE FROM revision_builds WHERE problem IS NOT NULL AND made_at < ?", [
      timestamp(Date.now() - BROKEN_DAYS * 24 * 3600 * 1000),
    ]);
    // Each job tries the newest commit, so those runs would pile up.
    await db.run(
      `DELETE FROM revision_runs WHERE rowid IN (SELECT id FROM (
         SELECT rowid AS id, row_number() OVER (PARTITION BY input, kind, run ->> 'result' ORDER BY ran_at DESC) AS age,
           row_number() OVER (PARTITION BY input, kind, run ->> 'result' ORDER BY ran_at) AS ordinal
         FROM revision_runs WHERE was_head) WHERE age > ? AND ordinal > 1)`,
      [HEADS_KEPT],
    );
    const builds = await db.all<BuildRecord>(
      `SELECT sha AS "commit", kind, recipe, made_at AS madeAt, seconds, problem, file FROM revision_builds ORDER BY made_at, rowid`,
    );
    const rows = await db.all<Omit<RevisionRun, "run"> & { run: string }>(
      `SELECT input, sha AS "commit", kind, ran_at AS ranAt, was_head AS wasHead, run FROM revision_runs`,
    );
    const runs = rows.map((row) => ({ ...row, run: JSON.parse(row.run) as Run }));
    return new HistoryStore(
      db,
      builds,
      groupBy(runs, ({ input }) => input),
    );
  }

  runsOf(input: string): readonly RevisionRun[] {
    return this.runs.get(input) ?? [];
  }

  /** For this job alone. The rows stay until others replace them. */
  forget(input: string, isStale: (record: RevisionRun) => boolean): void {
    this.runs.set(
      input,
      this.runsOf(input).filter((record) => !isStale(record)),
    );
  }

  putRuns(records: readonly RevisionRun[]): Promise<void> {
    for (const record of records) {
      const others = this.runsOf(record.input).filter(
        ({ commit, kind }) => commit !== record.commit || kind !== record.kind,
      );
      this.runs.set(record.input, [...others, record]);
    }
    return this.db.putRows(
      "revision_runs (input, sha, kind, ran_at, was_head, run)",
      records.map(({ input, commit, kind, ranAt, wasHead, run }) => [
        input,
        commit,
        kind,
        ranAt,
        wasHead,
        JSON.stringify(run),
      ]),
    );
  }

  putBuilds(records: readonly BuildRecord[]): Promise<void> {
    for (const record of records) {
      const at = this.builds.findIndex(({ commit, kind }) => commit === record.commit && kind === record.kind);
      if (at >= 0) this.builds.splice(at, 1);
      this.builds.push(record);
    }
    return this.db.putRows(
      "revision_builds (sha, kind, recipe, made_at, seconds, problem, file)",
      records.map(({ commit, kind, recipe, madeAt, seconds, problem, file }) => [
        commit,
        kind,
        recipe,
        madeAt,
        seconds,
        problem,
        file,
      ]),
    );
  }

  export(): HistoryFile {
    return { version: 1, builds: this.builds, runs: [...this.runs.values()].flat() as HistoryFile["runs"] };
  }

  /** Of two runs on one revision, one that saw the bug stays, and else the longer. */
  async import({ builds, runs }: HistoryFile): Promise<void> {
    const weightOf = ({ shown, attempts, result }: Run): number =>
      (shown > 0 ? 1e6 : result === "skip" ? 0 : 1e3) + attempts;
    const better = (runs as RevisionRun[]).filter(({ input, commit, kind, run }) =>
      this.runsOf(input).every(
        (own) => own.commit !== commit || own.kind !== kind || weightOf(own.run) < weightOf(run),
      ),
    );
    const isNews = (record: BuildRecord): boolean =>
      this.builds.every(
        ({ commit, kind, problem }) => commit !== record.commit || kind !== record.kind || problem !== null,
      );
    await this.db.transaction(async () => {
      await this.putRuns(better);
      await this.putBuilds(builds.filter(isNews));
    });
  }
}

// The old revisions that were built, and those that do not build.
import { z } from "zod";
import type { Database } from "../store/database.js";
import { timestamp } from "../support/time.js";

// A build can fail for a passing reason, such as a download.
const BROKEN_DAYS = 30;

export const hashSchema = z.string().regex(/^[0-9a-f]{40,64}$/);
export const buildRecordSchema = z.object({
  commit: hashSchema,
  kind: z.string(),
  recipe: z.string(),
  // Times are compared as text, so all must be in UTC.
  madeAt: z.iso.datetime(),
  seconds: z.number(),
  /** Why it does not build, and in which file. */
  problem: z.string().nullable(),
  file: z.string().nullable(),
});

export type BuildRecord = z.infer<typeof buildRecordSchema>;

export class BuildLog {
  private constructor(
    private readonly db: Database,
    readonly builds: BuildRecord[],
  ) {}

  static async open(db: Database): Promise<BuildLog> {
    await db.run("DELETE FROM revision_builds WHERE problem IS NOT NULL AND made_at < ?", [
      timestamp(Date.now() - BROKEN_DAYS * 24 * 3600 * 1000),
    ]);
    const builds = await db.all<BuildRecord>(
      `SELECT sha AS "commit", kind, recipe, made_at AS madeAt, seconds, problem, file FROM revision_builds ORDER BY made_at, rowid`,
    );
    return new BuildLog(db, builds);
  }

  put(records: readonly BuildRecord[]): Promise<void> {
    for (const record of records) {
      const at = this.builds.findIndex(({ commit, kind }) => commit === record.commit && kind === record.kind);
      if (at >= 0) this.builds.splice(at, 1);
      this.builds.push(record);
    }
    return this.db.putRows(
      "revision_builds (sha, kind, recipe, made_at, seconds, problem, file)",
      records.map((one) => [one.commit, one.kind, one.recipe, one.madeAt, one.seconds, one.problem, one.file]),
    );
  }
}

// The one table of runs. A row is keyed by the input, the code and the build's settings, so it holds in any state file.
import type { Build } from "../builds/build.js";
import type { Database } from "../store/database.js";
import type { StoredRun } from "./readings.js";

const NEWEST_KEPT = 3;

// Each job tries the newest commit, so those runs would pile up. Of a streak with one result, the ends say it all.
const PRUNE = `
DELETE FROM evidence WHERE rowid IN (SELECT id FROM (
  SELECT rowid AS id, run ->> 'result' AS result, lag(run ->> 'result') OVER alike AS earlier,
    lead(run ->> 'result') OVER alike AS later, lead(rowid, ${NEWEST_KEPT}) OVER alike AS newer
  FROM evidence WHERE run ->> 'wasHead'
  WINDOW alike AS (PARTITION BY input, run ->> 'tracker', run ->> '$.build.kind', run ->> '$.build.recipe' ORDER BY rowid)
) WHERE result = earlier AND result = later AND newer IS NOT NULL)`;

/** The migration to format 9 forms these keys too. */
function keyOf({ id, commit, changes = "", kind, recipe = "", settings = "" }: Build, tracker = ""): [string, string] {
  return [commit ? `${commit} ${changes}` : `${id} ${tracker}`, `${kind ?? id} ${recipe} ${settings}`];
}

const opened = new WeakMap<Database, Promise<Evidence>>();

export class Evidence {
  private readonly rows = new Map<string, Map<string, StoredRun>>();

  private constructor(private readonly db: Database) {}

  /** All parts of a job share one. */
  static of(db: Database): Promise<Evidence> {
    const evidence = opened.get(db) ?? db.run(PRUNE).then(() => new Evidence(db));
    opened.set(db, evidence);
    return evidence;
  }

  /** Reads these inputs' runs, for `runsOf`. By default, those of all. Gives the inputs. */
  async load(inputs?: readonly string[]): Promise<readonly string[]> {
    const all =
      inputs ?? (await this.db.all<{ input: string }>("SELECT DISTINCT input FROM evidence")).map(({ input }) => input);
    const wanted = all.filter((input) => !this.rows.has(input));
    if (wanted.length === 0) return all;
    const rows = await this.db.all<Record<"input" | "code" | "settings" | "run", string>>(
      "SELECT * FROM evidence WHERE input IN (SELECT value FROM json_each(?)) ORDER BY rowid",
      [JSON.stringify(wanted)],
    );
    // Another worker may have read and added to one meanwhile.
    const read = new Map(
      wanted.flatMap((input) => (this.rows.has(input) ? [] : [[input, new Map<string, StoredRun>()]])),
    );
    for (const { input, code, settings, run } of rows)
      read.get(input)?.set([code, settings].join(), JSON.parse(run) as StoredRun);
    for (const [input, runs] of read) this.rows.set(input, runs);
    return all;
  }

  /** In the order in which they were first made. */
  runsOf(input: string): StoredRun[] {
    return [...this.loaded(input).values()];
  }

  runOn(input: string, build: Build, tracker?: string): StoredRun | undefined {
    return this.loaded(input).get(keyOf(build, tracker).join());
  }

  /** A sighting stays in its row, unless the new run `overrules` it. */
  async add(input: string, run: StoredRun, { overrules = false } = {}): Promise<void> {
    await this.load([input]);
    const key = keyOf(run.build, run.tracker);
    const runs = this.loaded(input);
    if (!overrules && runs.get(key.join())?.result === "shows" && run.result !== "shows") return;
    runs.set(key.join(), run);
    await this.db.run("INSERT INTO evidence VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET run = excluded.run", [
      input,
      ...key,
      JSON.stringify(run),
    ]);
  }

  private loaded(input: string): Map<string, StoredRun> {
    const runs = this.rows.get(input);
    if (!runs) throw new Error(`the runs of ${input} were not loaded`);
    return runs;
  }
}

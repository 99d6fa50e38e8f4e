// The pool's counts and each failing run's leads. They hold for one build, so only the last build's are kept.
import { deflateSync, inflateSync } from "node:zlib";
import type { Database } from "../../store/database.js";
import type { Footprint, Pool } from "./leads.js";

const MEMBERS = "members";
const COUNTS = "counts";

export class CoverageStore {
  constructor(
    private readonly db: Database,
    private readonly build: string,
  ) {}

  async pool(): Promise<Pool | undefined> {
    const rows = await this.rows([MEMBERS, COUNTS]);
    const [members, counts] = [rows.get(MEMBERS), rows.get(COUNTS)];
    if (!members || !counts) return undefined;
    return {
      members: new Set(JSON.parse(members.toString()) as string[]),
      counts: new Uint16Array(new Uint8Array(counts).buffer),
    };
  }

  /** Null for an input that does not show its bug on this build. */
  async footprints(inputs: readonly string[]): Promise<Map<string, Footprint | null>> {
    const rows = [...(await this.rows(inputs))];
    return new Map(rows.map(([input, bytes]) => [input, JSON.parse(bytes.toString()) as Footprint | null]));
  }

  put({ members, counts }: Pool, footprints: readonly [string, Footprint | null][]): Promise<void> {
    const row = (name: string, bytes: string | Uint16Array): [string, string, Buffer] => [
      this.build,
      name,
      deflateSync(bytes),
    ];
    return this.db.transaction(async () => {
      await this.db.run("DELETE FROM coverage WHERE build != ?", [this.build]);
      await this.db.putRows("coverage (build, name, deflated)", [
        row(MEMBERS, JSON.stringify([...members])),
        row(COUNTS, counts),
        ...footprints.map(([input, footprint]) => row(input, JSON.stringify(footprint))),
      ]);
    });
  }

  private async rows(names: readonly string[]): Promise<Map<string, Buffer>> {
    const rows = await this.db.all<{ name: string; deflated: Buffer }>(
      "SELECT name, deflated FROM coverage WHERE build = ? AND name IN (SELECT value FROM json_each(?))",
      [this.build, JSON.stringify(names)],
    );
    return new Map(rows.map(({ name, deflated }) => [name, inflateSync(deflated)]));
  }
}

// Works through a check's units (tests, or source files) within the budget, and remembers how far it came.
import { deflateSync, inflateSync } from "node:zlib";
import type { Build } from "../builds/build.js";
import type { Workspace } from "../builds/workspace.js";
import type { Finding, SeenFinding, UnitCount } from "../findings/finding.js";
import type { CheckRun } from "../findings/life-cycle.js";
import { counted } from "../report/markdown.js";
import { badRunOf } from "../repro/findings.js";
import type { Database } from "../store/database.js";
import { digest } from "../support/digest.js";
import { inParallel } from "../support/parallel.js";
import { withProgress, type Count } from "../support/progress.js";

export interface UnitResult {
  /** `died`: it ended early, so it may hide what comes later. `timeout`: it overran its own limit. */
  ending: "whole" | "died" | "skipped" | "timeout" | "error";
  findings: SeenFinding[];
  /** The fingerprints of the earlier findings that it showed to be fixed. */
  fixed?: string[];
  error?: string;
  /** What the result depends on, as one digest, and the files that went into it. */
  key: string;
  inputs?: string[];
}

export interface Unit {
  name: string;
  isCurrent(stored: UnitResult): boolean;
  /** Null if the job's budget ended before it did. */
  run(): Promise<UnitResult | null>;
}

export interface Shard {
  index: number;
  count: number;
}

/** By name, so that a unit stays in its shard, and in that shard's cache, when others come and go. */
export function isInShard(name: string, shard: Shard | undefined): boolean {
  return !shard || parseInt(digest(name).slice(0, 8), 16) % shard.count === shard.index - 1;
}

export class UnitStore {
  private turn: number;

  private constructor(
    private readonly db: Database,
    private readonly scope: string,
    private readonly entries: Map<string, { turn: number; deflated: Buffer }>,
  ) {
    this.turn = [...entries.values()].reduce((latest, { turn }) => Math.max(latest, turn), 0);
  }

  /** Forgets the units that are not among `names`. */
  static async open(db: Database, scope: string, names: readonly string[]): Promise<UnitStore> {
    await db.run("DELETE FROM check_units WHERE scope = ? AND unit NOT IN (SELECT value FROM json_each(?))", [
      scope,
      JSON.stringify(names),
    ]);
    const rows = await db.all<{ unit: string; turn: number; deflated: Buffer }>(
      "SELECT unit, turn, deflated FROM check_units WHERE scope = ?",
      [scope],
    );
    return new UnitStore(db, scope, new Map(rows.map((row) => [row.unit, row])));
  }

  /** Lower for a unit that has waited longer. This is the cursor. */
  turnOf(name: string): number {
    return this.entries.get(name)?.turn ?? 0;
  }

  resultOf(name: string): UnitResult | null {
    const deflated = this.entries.get(name)?.deflated;
    return deflated ? (JSON.parse(inflateSync(deflated).toString()) as UnitResult | null) : null;
  }

  put(name: string, result: UnitResult | null): Promise<void> {
    const entry = { turn: ++this.turn, deflated: deflateSync(JSON.stringify(result)) };
    this.entries.set(name, entry);
    return this.db.putRows("check_units (scope, unit, turn, deflated)", [
      [this.scope, name, entry.turn, entry.deflated],
    ]);
  }
}

export interface Pass {
  results: Map<string, UnitResult>;
  coverage: UnitCount;
}

const hasEnded = ({ ending }: UnitResult): boolean => ending !== "timeout" && ending !== "error";

/** Saves each result as it comes, so that even a killed run is not lost. */
export async function runUnits(
  units: readonly Unit[],
  noun: string,
  store: UnitStore,
  workspace: Workspace,
): Promise<Pass> {
  const results = new Map<string, UnitResult>();
  for (const unit of units) {
    const stored = store.resultOf(unit.name);
    if (stored && stored.ending !== "error" && unit.isCurrent(stored)) results.set(unit.name, stored);
  }
  const reused = [...results.values()].filter(hasEnded).length;
  const queue = units
    .filter(({ name }) => !results.has(name))
    .sort((a, b) => store.turnOf(a.name) - store.turnOf(b.name));
  const leaders = new Set(queue.slice(0, workspace.jobs));
  const work = async (unit: Unit): Promise<void> => {
    if (workspace.secondsLeft() <= 0) return;
    const result = await unit.run();
    // One that was cut off goes first next time, unless it did go first: then it would hold up the others for ever.
    if (result || leaders.has(unit)) await store.put(unit.name, result);
    if (result) results.set(unit.name, result);
  };
  const count = (): Count => ({ done: results.size, total: units.length, unit: `${noun}s` });
  workspace.log.info(`Checking ${counted(queue.length, noun)}.`);
  await withProgress(workspace.log, "Checking", count, () => inParallel(queue, workspace.jobs, work));
  return {
    results,
    coverage: { unit: noun, done: [...results.values()].filter(hasEnded).length, total: units.length, reused },
  };
}

/** Every unit that exists, those that this run was asked to do, and the build on which it did them. */
export interface Extent {
  all: readonly string[];
  chosen: readonly Unit[];
  build: Build;
}

export function checkRunOf(
  { results, coverage }: Pass,
  { all, chosen, build }: Extent,
  isFixedIn: (finding: Finding, result: UnitResult) => boolean | Promise<boolean>,
): CheckRun {
  const existing = new Set(all);
  const asked = new Set(chosen.map(({ name }) => name));
  const named = [...results];
  return {
    seen: chosen.flatMap(({ name }) => results.get(name)?.findings ?? []),
    coverage: [coverage],
    timeouts: named.flatMap(([name, { ending }]) => (ending === "timeout" ? name : [])),
    errors: named.flatMap(([name, { error }]) => (error ? `${name}: ${error}` : [])),
    notes: chosen.length === 0 ? [`No ${coverage.unit} falls to this run.`] : [],
    async retest(finding) {
      const living = finding.witnesses.filter((name) => existing.has(name));
      if (living.length === 0) return "untestable";
      // Other checkers or suppressions are the maintainers' choice of what to see.
      const { settings = build.settings } = badRunOf(finding).build ?? {};
      if (settings !== build.settings || !living.some((name) => asked.has(name))) return "outside";
      for (const result of living.map((name) => results.get(name)))
        if (!result || !(await isFixedIn(finding, result))) return "unproven";
      return "fixed";
    },
  };
}

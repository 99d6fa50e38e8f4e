// Works through a check's units (tests, or source files) within the budget, and remembers how far it came.
import { deflateSync, inflateSync } from "node:zlib";
import type { CheckResult, Coverage, Finding, Sighted } from "../findings/finding.js";
import type { Reach } from "../findings/life-cycle.js";
import { counted } from "../report/markdown.js";
import type { Database } from "../store/database.js";
import { digest } from "../support/digest.js";
import { inParallel } from "../support/parallel.js";
import type { Workspace } from "../builds/workspace.js";

export interface UnitResult {
  /** `died`: it ended early, so it may hide what comes later. `timeout`: it overran its own limit. */
  ending: "whole" | "died" | "timeout" | "error";
  findings: Sighted[];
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
  coverage: Coverage;
}

const hasEnded = ({ ending }: UnitResult): boolean => ending === "whole" || ending === "died";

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
  await inParallel(queue, workspace.jobs, async (unit) => {
    if (workspace.secondsLeft() <= 0) return;
    const result = await unit.run();
    // One that was cut off goes first next time, unless it did go first: then it would hold up the others for ever.
    if (result || leaders.has(unit)) await store.put(unit.name, result);
    if (!result) return;
    results.set(unit.name, result);
    workspace.log.info(`${results.size} of ${counted(units.length, noun)} done.`);
  });
  return {
    results,
    coverage: { unit: noun, done: [...results.values()].filter(hasEnded).length, total: units.length, reused },
  };
}

/** What a check did. */
export interface CheckRun {
  sighted: Sighted[];
  coverage: Coverage[];
  timeouts: string[];
  errors: string[];
  notes: string[];
  /** Set if its findings have a life cycle narrower than its family's. */
  scope?: string;
  extras?: Pick<CheckResult, "seed" | "statistics" | "slow" | "unsettled">;
  /** `known`: the fingerprints that earlier runs saw. */
  reachOf(finding: Finding, known: ReadonlySet<string>): Reach;
}

export interface Scope {
  /** Every unit that exists, and those that this run was asked to do. */
  all: readonly string[];
  chosen: readonly Unit[];
}

export function checkRunOf({ results, coverage }: Pass, { all, chosen }: Scope): CheckRun {
  const existing = new Set(all);
  const asked = new Set(chosen.map(({ name }) => name));
  const named = [...results];
  return {
    sighted: chosen.flatMap(({ name }) => results.get(name)?.findings ?? []),
    coverage: [coverage],
    timeouts: named.flatMap(([name, { ending }]) => (ending === "timeout" ? name : [])),
    errors: named.flatMap(([name, { error }]) => (error ? `${name}: ${error}` : [])),
    notes: chosen.length === 0 ? [`No ${coverage.unit} falls to this run.`] : [],
    reachOf({ witnesses }, known) {
      const living = witnesses.filter((name) => existing.has(name));
      if (living.length === 0) return "untestable";
      if (!living.some((name) => asked.has(name))) return "outside";
      // A test that dies of something new may never get as far as the old finding.
      const ranThrough = (result: UnitResult | undefined): boolean =>
        result?.ending === "whole" ||
        (result?.ending === "died" && result.findings.every(({ fingerprint }) => known.has(fingerprint)));
      return living.every((name) => ranThrough(results.get(name))) ? "covered" : "unreached";
    },
  };
}

// Runs failing inputs on a coverage build, and holds each against a pool of other inputs.
import type { SolverBuild } from "../../builds/build.js";
import type { Database } from "../../store/database.js";
import { inParallel } from "../../support/parallel.js";
import { check } from "../check.js";
import type { Reproducer } from "../reproducer.js";
import { counting, type Counters } from "./counters.js";
import { EdgeMap } from "./edges.js";
import { footprintsOf, type Footprint } from "./leads.js";
import { CoverageStore } from "./store.js";

const LARGEST_POOL = 1000;
/** Against fewer, every edge looks rare. So these are run even when the time is up. */
const SMALLEST_POOL = 30;
const FLAKY_ATTEMPTS = 4;
// The shares of the time after which no reduction goes on, and no input joins the pool.
const REDUCING_SHARE = 0.25;
const POOLING_SHARE = 0.7;

export interface Sample {
  /** A digest of the input. */
  input: string;
  reproducer: Reproducer<SolverBuild>;
  /** Gives a smaller input with the same bug, which executes less that is beside the point. */
  reduced?: (build: SolverBuild, isOutOfTime: () => boolean) => Promise<Reproducer<SolverBuild>>;
}

export interface Sampling {
  build: SolverBuild;
  failing: readonly Sample[];
  /** The most useful first. Asked for only if a failing input is new to this build. */
  others: () => Promise<readonly Sample[]>;
  /** What reducing and pooling should take. */
  seconds: number;
  /** Once true, no failing input is run. */
  isOutOfTime: () => boolean;
  jobs: number;
  env: NodeJS.ProcessEnv;
}

/** Null if the run does not show the bug. The first execution is the reproducer's own. */
async function countersOf(
  reproducer: Reproducer<SolverBuild>,
  build: SolverBuild,
  mustShow: boolean,
): Promise<Counters | null> {
  for (let attempt = 0; attempt < FLAKY_ATTEMPTS; attempt++) {
    const runs: Counters[] = [];
    const run = await check(reproducer, { ...build, solver: counting(build.solver, runs) }, { most: 1 });
    if (!mustShow || run.result === "shows") return runs[0] ?? null;
    if (run.isTimeout) break;
  }
  return null;
}

async function execute(fresh: readonly Sample[], sampling: Sampling, store: CoverageStore): Promise<void> {
  const { build, jobs } = sampling;
  const startedAt = performance.now();
  const isPast = (share: number): boolean => performance.now() - startedAt > sampling.seconds * 1000 * share;
  const map = await EdgeMap.of(build.solver, sampling.env);
  const pool = (await store.pool()) ?? { members: new Set(), counts: new Uint16Array(map.size) };
  const join = (input: string, { taken }: Counters): void => {
    if (pool.members.has(input) || taken.length === 0) return;
    pool.members.add(input);
    for (const edge of taken) pool.counts[edge] = (pool.counts[edge] ?? 0) + 1;
  };

  const shown = new Map<string, Counters>();
  const hidden: string[] = [];
  await inParallel(fresh, jobs, async ({ input, reproducer, reduced }) => {
    if (sampling.isOutOfTime()) return;
    const smallest =
      reduced && !isPast(REDUCING_SHARE) ? await reduced(build, () => isPast(REDUCING_SHARE)) : reproducer;
    const counters = await countersOf(smallest, build, true);
    if (!counters) return void hidden.push(input);
    shown.set(input, counters);
    join(input, counters);
  });
  await inParallel(shown.size > 0 ? await sampling.others() : [], jobs, async ({ input, reproducer }) => {
    const { size } = pool.members;
    if (
      pool.members.has(input) ||
      size >= LARGEST_POOL ||
      (size >= SMALLEST_POOL + shown.size && isPast(POOLING_SHARE))
    )
      return;
    const counters = await countersOf(reproducer, build, false);
    if (counters) join(input, counters);
  });
  const footprints = await footprintsOf([...shown.values()], pool, map);
  await store.put(pool, [
    ...hidden.map((input): [string, null] => [input, null]),
    ...[...shown.keys()].map((input, at): [string, Footprint | null] => [input, footprints[at] ?? null]),
  ]);
}

/** By the digest of each failing input that shows its bug on this build. */
export async function compareFootprints(sampling: Sampling, db: Database): Promise<Map<string, Footprint>> {
  const store = new CoverageStore(db, sampling.build.id);
  const failing = new Map(sampling.failing.map((sample) => [sample.input, sample]));
  const known = await store.footprints([...failing.keys()]);
  const fresh = [...failing.values()].filter(({ input }) => !known.has(input));
  if (fresh.length > 0) await execute(fresh, sampling, store);
  const all = [...known, ...(await store.footprints(fresh.map(({ input }) => input)))];
  return new Map(all.flatMap(([input, footprint]) => (footprint ? [[input, footprint]] : [])));
}

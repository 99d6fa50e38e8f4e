// What a failing run executed that other runs did not.
import type { Frame } from "../../findings/failure.js";
import { groupBy, unique } from "../../support/collections.js";
import type { Counters } from "./counters.js";
import type { EdgeMap } from "./edges.js";

/** The pool of runs that a failing one is held against. It is one of them itself. */
export interface Pool {
  /** The digests of its inputs. */
  members: Set<string>;
  /** How many of them take each edge. */
  counts: Uint16Array;
}

/** The most unusual function that the run entered in one file. It is stored. */
export interface Lead {
  /** As the compiler knew it. */
  file: string;
  /** The file's edges, each counted by its rarity. */
  score: number;
  function?: string;
  lines?: [number, number];
  /** How many inputs of the pool reach those lines, this one included. */
  reachedBy?: number;
}

export interface Footprint {
  /** Every file that it entered, the most unusual first. */
  leads: Lead[];
  poolSize: number;
  stack: Frame[];
  /** The edges that hardly any other input takes. */
  rare: number[];
}

const DESCRIBED = 30;
const RARE = 3;
const MOST_RARE = 2000;
const EDGES_QUOTED = 12;

/** Ochiai's score for one failing run, cubed so that a few rare edges outweigh many common ones. */
const rarityOf = (count: number): number => Math.max(1, count) ** -1.5;

interface Scored {
  file: string;
  score: number;
  /** The rarest stretch of its best function. */
  edges: number[];
  best: number;
}

/** The longest stretch of the function's edges, in order, that are all as rare as its rarest. */
function rarestStretch(edges: readonly number[], { counts }: Pool): number[] {
  const least = edges.reduce((low, edge) => Math.min(low, counts[edge] ?? 0), Infinity);
  let [longest, stretch]: [number[], number[]] = [[], []];
  for (const edge of edges) {
    if (counts[edge] === least) stretch.push(edge);
    else stretch = [];
    if (stretch.length > longest.length) longest = stretch;
  }
  return longest.slice(0, EDGES_QUOTED);
}

function scoreFiles(taken: Uint32Array, pool: Pool, map: EdgeMap, fileOf: ReadonlyMap<number, string>): Scored[] {
  const files = new Map<string, Scored>();
  for (const [entry, edges] of groupBy(taken, (edge) => map.functionOf[edge] ?? 0)) {
    const file = fileOf.get(entry);
    if (!file) continue;
    const score = edges.reduce((sum, edge) => sum + rarityOf(pool.counts[edge] ?? 0), 0);
    const known = files.get(file) ?? { file, score: 0, edges, best: 0 };
    files.set(file, { ...known, score: known.score + score, ...(score > known.best && { edges, best: score }) });
  }
  return [...files.values()]
    .sort((a, b) => b.score - a.score)
    .map((scored, rank) => ({ ...scored, edges: rank < DESCRIBED ? rarestStretch(scored.edges, pool) : [] }));
}

/** All runs are described at once, since starting the symbolizer is most of the cost. */
export async function footprintsOf(runs: readonly Counters[], pool: Pool, map: EdgeMap): Promise<Footprint[]> {
  const entered = new Set<number>();
  for (const { taken } of runs) for (const edge of taken) entered.add(map.functionOf[edge] ?? 0);
  const entries = [...entered];
  const fileOf = new Map((await map.placesOf(entries)).map(({ file }, at) => [entries[at] ?? 0, file]));
  const scored = runs.map(({ taken }) => scoreFiles(taken, pool, map, fileOf));
  const quoted = unique(scored.flat().flatMap(({ edges }) => edges));
  const placeOf = new Map((await map.placesOf(quoted, { withNames: true })).map((place, at) => [quoted[at], place]));
  const stacks = await map.stacksOf(runs);

  return runs.map(({ taken }, index) => ({
    poolSize: pool.members.size,
    stack: stacks[index] ?? [],
    rare: [...taken.filter((edge) => (pool.counts[edge] ?? 0) <= RARE).subarray(0, MOST_RARE)],
    leads: (scored[index] ?? []).map(({ file, score, edges }): Lead => {
      const places = edges
        .flatMap((edge) => placeOf.get(edge) ?? [])
        .filter((place) => place.line && place.file === file);
      const lines = places.map(({ line }) => line ?? 0);
      if (lines.length === 0) return { file, score };
      const reachedBy = pool.counts[edges[0] ?? 0];
      return { file, score, function: places[0]?.function, lines: [Math.min(...lines), Math.max(...lines)], reachedBy };
    }),
  }));
}

export function leadText({ function: name, lines, reachedBy = 0 }: Lead, poolSize: number): string {
  if (!lines) return "The failing run executes code here that few other inputs do";
  const where = lines[0] === lines[1] ? `line ${lines[0]}` : `lines ${lines[0]} to ${lines[1]}`;
  const who =
    reachedBy > 1 ? `Only ${reachedBy} inputs, of ${poolSize}, reach` : `Only this input, of ${poolSize}, reaches`;
  return `${who} ${where}${name ? ` in \`${name}\`` : ""}`;
}

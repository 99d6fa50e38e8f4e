// The inputs that reached something new, and the choice of one to mutate.
import type { Random } from "../../generate/random.js";
import { MOST_ENTRIES, type StoredInput } from "./stored.js";

const MOST_SLOW = 500;
export const LONGEST_ENTRY = 20_000;
// An edge is noted for this many entries, which bounds the memory. It is enough to choose a cheap one among them.
const HOLDERS = 24;
// While so few have an edge, an input is also kept for reaching it much more cheaply, or because the edge is in changed code.
const FEW_HOLDERS = 4;
const MUCH_CHEAPER = 0.6;
const REWEIGH_EVERY = 100;
const AIMED_SHARE = 0.8;

interface Holder {
  stored: StoredInput;
  /** Those of its edges that few before it had. */
  edges: Uint32Array;
  cost: number;
}

export interface CorpusEntry extends Holder {
  /** Those of its edges that lie in changed code. */
  aimed: Uint32Array;
  /** What a bug near it would be worth. */
  worth: number;
  /** Grows with each of its mutants that gives nothing new. */
  wear: number;
}

/** The fewest and cheapest entries that keep every edge, those that give most for their cost first. */
export function minimised<T extends Pick<Holder, "edges" | "cost">>(entries: readonly T[], size: number): T[] {
  const isCovered = new Uint8Array(size);
  const yieldOf = ({ edges, cost }: T): number => {
    let count = 0;
    for (const edge of edges) if (!isCovered[edge]) count++;
    return count / cost;
  };
  // A yield only falls, so an entry is taken once its fresh one beats the stale ones of all others.
  const queue = entries.map((entry) => ({ entry, bound: yieldOf(entry) })).sort((a, b) => a.bound - b.bound);
  const kept: T[] = [];
  for (let best = queue.pop(); best; best = queue.pop()) {
    const { entry } = best;
    const bound = yieldOf(entry);
    if (bound === 0) continue;
    if (bound < (queue.at(-1)?.bound ?? 0))
      queue.splice(queue.findLastIndex((other) => other.bound <= bound) + 1, 0, { entry, bound });
    else {
      kept.push(entry);
      for (const edge of entry.edges) isCovered[edge] = 1;
    }
  }
  return kept;
}

export class Corpus {
  entries: CorpusEntry[] = [];
  /** Inputs that timed out in code which no entry reaches. They are not mutated, since their mutants time out too. */
  private slow: Holder[] = [];
  private readonly slowHolders: Uint8Array;
  /** How many runs took each edge, failing ones included. */
  readonly hits: Uint32Array;
  private readonly holders: Uint8Array;
  private readonly leastCost: Float32Array;
  private readonly isAimed: Uint8Array;
  /** How much of each entry is seldom reached, overall and in changed code. */
  private readonly rarities = new Map<CorpusEntry, { all: number; aimed: number }>();
  private picks = 0;

  /** `aimed`: the edges of changed functions. */
  constructor(
    private readonly size: number,
    aimed: Iterable<number> = [],
  ) {
    this.hits = new Uint32Array(size);
    this.holders = new Uint8Array(size);
    this.slowHolders = new Uint8Array(size);
    this.leastCost = new Float32Array(size).fill(Infinity);
    this.isAimed = new Uint8Array(size);
    for (const edge of aimed) this.isAimed[edge] = 1;
  }

  /** Notes a run, and says how many of its edges no entry has, and whether it is worth keeping. */
  note(edges: Uint32Array, cost: number): { gain: number; isWanted: boolean } {
    const { hits, holders, isAimed, leastCost } = this;
    let [gain, isNear] = [0, false];
    for (const edge of edges) {
      hits[edge] = (hits[edge] ?? 0) + 1;
      const count = holders[edge] ?? 0;
      if (count === 0) gain++;
      else if (count < FEW_HOLDERS && (isAimed[edge] || cost < MUCH_CHEAPER * (leastCost[edge] ?? 0))) isNear = true;
    }
    return { gain, isWanted: gain > 0 || isNear };
  }

  add(entry: Pick<CorpusEntry, "stored" | "cost" | "worth">, taken: Uint32Array): void {
    const { holders, isAimed } = this;
    const few: number[] = [];
    for (const edge of taken) if ((holders[edge] ?? 0) < HOLDERS) few.push(edge);
    const edges = Uint32Array.from(few);
    for (const edge of edges) {
      holders[edge] = (holders[edge] ?? 0) + 1;
      this.leastCost[edge] = Math.min(entry.cost, this.leastCost[edge] ?? Infinity);
    }
    this.entries.push({ ...entry, edges, aimed: edges.filter((edge) => isAimed[edge]), wear: 0 });
    if (this.entries.length > MOST_ENTRIES * 1.25)
      this.entries = minimised(this.entries, this.size).slice(0, MOST_ENTRIES);
  }

  /** Keeps an input that timed out, if few others reach some of its edges. */
  addSlow(stored: StoredInput, cost: number, taken: Uint32Array): void {
    const { slowHolders } = this;
    const edges = this.unheld(taken);
    if (edges.every((edge) => (slowHolders[edge] ?? 0) >= FEW_HOLDERS)) return;
    for (const edge of edges) slowHolders[edge] = Math.min(FEW_HOLDERS, (slowHolders[edge] ?? 0) + 1);
    if (this.slow.push({ stored, cost, edges }) > MOST_SLOW * 2) this.slow = this.neededSlow();
  }

  /** What keeps every edge, the most useful first. */
  minimised(): StoredInput[] {
    return minimised([...this.entries, ...this.neededSlow()], this.size).map(({ stored }) => stored);
  }

  private unheld(edges: Uint32Array): Uint32Array {
    return edges.filter((edge) => this.holders[edge] === 0);
  }

  private neededSlow(): Holder[] {
    const narrowed = this.slow.map((holder) => ({ ...holder, edges: this.unheld(holder.edges) }));
    return minimised(narrowed, this.size).slice(0, MOST_SLOW);
  }

  get hasAimed(): boolean {
    return this.entries.some(({ aimed }) => aimed.length > 0);
  }

  /** It favours what is seldom reached, cheap, worth most, and has not been mutated in vain. */
  pick(random: Random): CorpusEntry | undefined {
    if (this.picks++ % Math.min(REWEIGH_EVERY, this.entries.length + 1) === 0) this.rarities.clear();
    const aimed = random.chance(AIMED_SHARE) ? this.entries.filter((entry) => entry.aimed.length > 0) : [];
    const weightOf = (entry: CorpusEntry): number =>
      (this.rarityOf(entry)[aimed.length > 0 ? "aimed" : "all"] * entry.worth) /
      Math.sqrt(entry.cost * (1 + entry.wear));
    return this.entries.length > 0 ? random.weighted(aimed.length > 0 ? aimed : this.entries, weightOf) : undefined;
  }

  private rarityOf(entry: CorpusEntry): { all: number; aimed: number } {
    const of = (edges: Uint32Array): number => {
      let sum = 0;
      for (const edge of edges) sum += 1 / (this.hits[edge] ?? 1);
      return Math.log1p(sum);
    };
    const rarity = this.rarities.get(entry) ?? { all: of(entry.edges), aimed: of(entry.aimed) };
    this.rarities.set(entry, rarity);
    return rarity;
  }
}

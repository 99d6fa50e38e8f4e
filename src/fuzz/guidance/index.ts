// Where inputs come from beside the generator, and which of them are kept.
import type { FuzzMenu } from "../../config/dialect.js";
import { Random } from "../../generate/random.js";
import { isWellFormed, textOf, type Case, type WellFormed } from "../../oracle/case.js";
import { readScript } from "../../smtlib/reader.js";
import { isFailure } from "../../solver/outcome.js";
import { reachOf, type Reach } from "../inputs/settings.js";
import { Corpus, LONGEST_ENTRY, type CorpusEntry } from "./corpus.js";
import type { Measurement, Signal } from "./signal.js";
import { joined, type StoredInput } from "./stored.js";

const WORTH: Record<Reach, number> = { default: 2.5, common: 1.5, rare: 1 };
const WORTH_OF_REJECTED = 0.2;
// A mutant that fails or times out costs a process, and its siblings mostly do the same.
const WEAR_OF_FAILURE = 8;
const SEED_PARENT_SHARE = 0.1;
const MOST_MISSES = 3;

export interface GuideSettings {
  signal: Signal | undefined;
  seeds: readonly WellFormed[];
  /** The corpus of earlier runs, the most useful first. */
  stored: readonly StoredInput[];
  /** The edges of changed functions. */
  aimed: Iterable<number>;
  seed: number;
  menu: FuzzMenu;
  /** Whether a seed is also run unchanged. */
  runsAsItIs: (seed: WellFormed) => boolean;
  /** Nothing may depend on how long a run took. */
  isRepeatable: boolean;
}

/** Where an input came from. */
export interface Origin {
  parent?: CorpusEntry;
  stored?: StoredInput;
}

export const storedCase = ({ text, options, isCrashOnly }: StoredInput): WellFormed => ({
  script: readScript(text),
  options,
  isCrashOnly,
});

export class Guide {
  readonly corpus: Corpus;
  /** Each is run once, last first. */
  private readonly dueStored: StoredInput[];
  private readonly dueSeeds: WellFormed[];
  /** Stored inputs that did not run to their end. The build or the machine may be at fault, so they are not dropped at once. */
  private readonly missed: StoredInput[] = [];

  constructor(readonly settings: GuideSettings) {
    const { signal, stored, seeds, aimed, seed, runsAsItIs } = settings;
    this.corpus = new Corpus(signal?.size ?? 0, aimed);
    this.dueStored = stored.toReversed();
    this.dueSeeds = signal ? new Random(seed).shuffled(seeds.filter(runsAsItIs)) : [];
  }

  get hasScripts(): boolean {
    return this.settings.seeds.length + this.corpus.entries.length > 0;
  }

  get hasStored(): boolean {
    return this.dueStored.length > 0;
  }

  nextStored(): StoredInput | undefined {
    return this.dueStored.pop();
  }

  /** What the seeds reach is mostly in a stored corpus already. */
  nextSeed(random: Random): WellFormed | undefined {
    return this.dueSeeds.length > 0 && random.chance(this.settings.stored.length > 0 ? 0.05 : 0.3)
      ? this.dueSeeds.pop()
      : undefined;
  }

  parent(random: Random, origin: Origin): WellFormed | undefined {
    const { seeds } = this.settings;
    origin.parent = seeds.length > 0 && random.chance(SEED_PARENT_SHARE) ? undefined : this.corpus.pick(random);
    return origin.parent ? storedCase(origin.parent.stored) : seeds.length > 0 ? random.pick(seeds) : undefined;
  }

  donor(random: Random): WellFormed | undefined {
    const { entries } = this.corpus;
    return entries.length > 0 ? storedCase(random.pick(entries).stored) : this.parent(random, {});
  }

  /** Gives the number of new edges, if the input is kept. */
  learn(input: Case, { outcome, edges }: Measurement, { parent, stored }: Origin): number {
    const { seed, menu, isRepeatable } = this.settings;
    const hasEnded = outcome.kind === "answer" || outcome.kind === "error";
    const isSlow = outcome.kind === "timeout" && (!stored || stored.isSlow === true);
    if (stored && !hasEnded && !isSlow && (stored.misses ?? 0) < MOST_MISSES)
      this.missed.push({ ...stored, misses: (stored.misses ?? 0) + 1 });
    // How far a killed run came is chance.
    if (!edges || (isRepeatable && outcome.stoppedFor !== null && !isFailure(outcome))) return 0;
    const text = textOf(input);
    const cost = isRepeatable ? text.length : Math.max(0.1, outcome.milliseconds);
    const { gain, isWanted } = this.corpus.note(edges, cost);
    if (parent && !(gain > 0 && hasEnded)) parent.wear += outcome.kind === "answer" ? 1 : WEAR_OF_FAILURE;
    if (!isWellFormed(input) || text.length > LONGEST_ENTRY) return 0;
    const kept = { text, options: [...input.options], isCrashOnly: input.isCrashOnly, seed: stored?.seed ?? seed };
    if (isSlow) this.corpus.addSlow({ ...kept, isSlow }, cost, edges);
    if (!isWanted || !hasEnded) return 0;
    const worth = outcome.kind === "error" ? WORTH_OF_REJECTED : WORTH[reachOf(input, menu)];
    this.corpus.add({ stored: kept, cost, worth }, edges);
    return gain;
  }

  /** What the next run starts from. */
  toStore(): StoredInput[] {
    return joined([[...this.corpus.minimised(), ...this.dueStored.toReversed(), ...this.missed]]);
  }
}

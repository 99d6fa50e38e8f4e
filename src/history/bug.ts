// A bug to follow through the history, and what its runs give the plan to go by.
import type { Build } from "../builds/build.js";
import type { Workspace } from "../builds/workspace.js";
import {
  agreeingWith,
  clearedBeside,
  commitsMarked,
  seriesOf,
  type BugFacts,
  type Mark,
  type Readings,
  type Series,
  type Start,
} from "../evidence/readings.js";
import type { Reproducer } from "../repro/reproducer.js";

/** The kind of a downloaded program. */
export const RELEASE = "release";

/** One way to build a revision. */
export interface BuildKind<B extends Build = Build> {
  name: string;
  /** Against an unoptimised build. */
  cost: number;
  make(workspace: Workspace): Promise<B>;
  /** The same with optimisation, for an input that is too slow without it, or fails only with it. */
  optimised?: BuildKind<B>;
  /** As users have it: optimised, and with no detector. */
  asReleased?: BuildKind<B>;
}

export interface Bug<B extends Build = Build> {
  /** A digest of the reproducer. */
  input: string;
  reproducer: Reproducer<B>;
  /** The kinds of build that may show it, cheapest first. The last has all that it needs. */
  kinds: readonly BuildKind<B>[];
  starts: readonly Start[];
  isSoundness: boolean;
  /** A maintainer waits for it. */
  isQueued?: boolean;
  /** Where its issue was closed as fixed. */
  fixedAt?: string;
  /** The time limit of one run, if it has one that can change between jobs. */
  secondsAllowed?: number;
  /** The other solver that its runs are held against. */
  judge?: string;
  /** Commits that name its issue. */
  suspects?: ReadonlySet<string>;
}

export function factsOf<B extends Build>({ reproducer, starts, fixedAt }: Bug<B>): BugFacts {
  const { symptom, needs, isDeterministic } = reproducer;
  return { symptom, needs, isDeterministic, starts, fixedAt };
}

const NO_RUNS: Series = { recipe: undefined, runs: new Map(), marks: new Map(), anchor: undefined };

export function ownSeries({ series }: Readings, kind: string, recipe: string): Series {
  return series.get(seriesOf({ kind, recipe })) ?? NO_RUNS;
}

/**
 * What builds of other kinds and settings showed where ours have not been tried. That leads the search to the right
 * place, and there the ends are built again. A series that has once disagreed with ours is no guide.
 */
export function borrowedMarks(readings: Readings, own: Series): Map<string, Mark> {
  const sightings = agreeingWith(own, readings).flatMap(({ marks }) => commitsMarked(marks, "bad"));
  const marks = [
    ...clearedBeside(own, readings).map((commit) => [commit, "good"] as const),
    ...sightings.map((commit) => [commit, "bad"] as const),
  ];
  return new Map(marks.filter(([commit]) => !own.marks.get(commit)));
}

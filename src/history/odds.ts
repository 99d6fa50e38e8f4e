// How much a build at each commit would tell about one bug. These odds only order the builds, and never enter a claim.
import type { Commit } from "../git/history.js";
import { daysBetween } from "../support/time.js";

/** A commit to build, with the share of the bug's open question that it would answer. */
export type Wish = [commit: string, gain: number];

/** Not every report shows even where it was seen. */
const SHOWS_AT_START = 0.7;
/** Half of the bugs are older than this when they are reported. */
const MEDIAN_AGE_DAYS = 60;
const COMMITS_A_DAY = 20;
const LONGEST_LOOK_BACK = 3000;
/** Fixes crowd within about this many commits of the report, and thin out from there. */
const SOON = 4;

/** The chance that the bug shows at each point after `absentAt`, up to `start`. Later ones may have the fix. */
export function* sightWishes(points: readonly Commit[], start: number, absentAt: number): Generator<Wish> {
  const startedAt = points[start]?.committedAt ?? "";
  const wasThere = (index: number): number => {
    const days = Math.max(0, daysBetween(points[index]?.committedAt ?? startedAt, startedAt));
    return SHOWS_AT_START / (1 + (days + (start - index) / COMMITS_A_DAY) / MEDIAN_AGE_DAYS);
  };
  const ruledOut = absentAt < 0 ? 0 : wasThere(absentAt);
  for (let index = start; index > Math.max(absentAt, start - LONGEST_LOOK_BACK); index--)
    yield [(points[index] as Commit).sha, (wasThere(index) - ruledOut) / (1 - ruledOut)];
}

export interface Hints {
  /** The index from which the change grows less likely. */
  near?: number;
  /** Commits that name the issue. */
  isSuspect(commit: Commit): boolean;
  /** Commits that change a file in which the failure happens. */
  touchesSite(commit: Commit): boolean;
}

/** The chance of each of `points` being the one that changed the behaviour. `offset` is the index of the first. */
export function chancesOf(points: readonly Commit[], offset: number, hints: Hints): number[] {
  const normalised = (weights: number[]): number[] => {
    const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
    return weights.map((weight) => weight / total);
  };
  const { near } = hints;
  const soon = normalised(points.map((_, at) => (near === undefined ? 1 : 1 / (SOON + Math.abs(offset + at - near)))));
  const plain = soon.map((chance) => 0.7 * chance + 0.3 / points.length);
  const among = (test: (commit: Commit) => boolean): number[] =>
    normalised(points.map((commit, at) => (test(commit) ? (plain[at] ?? 0) : 0)));
  const [suspects, touching] = [
    among((commit) => hints.isSuspect(commit)),
    among((commit) => hints.touchesSite(commit)),
  ];
  return normalised(plain.map((chance, at) => chance + 3 * (suspects[at] ?? 0) + 0.6 * (touching[at] ?? 0)));
}

export function bitsIn(chances: readonly number[]): number {
  return chances.reduce((sum, chance) => sum - (chance > 0 ? chance * Math.log2(chance) : 0), 0);
}

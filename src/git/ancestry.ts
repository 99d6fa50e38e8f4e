// Which commit holds which. Dates cannot say: clocks are wrong, and branches run side by side.
import { memoised, once } from "../support/collections.js";

type Holds = (commit: string) => boolean;

const REVERT = /This reverts commit ([0-9a-f]{40,64})/g;

export class Ancestry {
  private readonly places: Map<string, number>;
  private readonly parents: number[][];
  private readonly heights: number[] = [];

  /** `commits` has children before parents. Unless it `isWhole`, its oldest commits have parents that it lacks. */
  constructor(
    private readonly commits: readonly { sha: string; parents: readonly string[]; message?: string }[] = [],
    private readonly isWhole = false,
  ) {
    this.places = new Map(commits.map(({ sha }, place) => [sha, place]));
    this.parents = commits.map(({ parents }) => parents.flatMap((parent) => this.places.get(parent) ?? []));
    for (let place = commits.length - 1; place >= 0; place--)
      this.heights[place] = 1 + Math.max(0, ...(this.parents[place] ?? []).map((parent) => this.heights[parent] ?? 0));
  }

  has(commit: string): boolean {
    return this.places.has(commit);
  }

  /** The length of the longest way down to a root. It exceeds that of any ancestor, and is the same in every whole clone. */
  heightOf(commit: string): number {
    return this.heights[this.places.get(commit) ?? -1] ?? 0;
  }

  parentsOf(commit: string): readonly string[] {
    return this.commits[this.places.get(commit) ?? -1]?.parents ?? [];
  }

  /** These commits and their ancestors. */
  upTo(commits: Iterable<string>): Holds {
    return this.spread(commits, (held) => {
      for (let place = 0; place < held.length; place++)
        if (held[place]) for (const parent of this.parents[place] ?? []) held[parent] = 1;
    });
  }

  /** These commits and their descendants. */
  from(commits: Iterable<string>): Holds {
    return this.spread(commits, (held) => {
      for (let place = held.length - 1; place >= 0; place--)
        for (const parent of this.parents[place] ?? []) if (held[parent]) held[place] = 1;
    });
  }

  /** Whether `later` is `earlier` or descends from it. Undefined if the commits at hand cannot tell. */
  holds(later: string, earlier: string): boolean | undefined {
    if (later === earlier || this.upToOne(later)(earlier)) return true;
    return this.isWhole && this.has(later) ? false : undefined;
  }

  /** The commits after `start` that lead to `tip`, oldest first, along first parents where those hold `start`. */
  path(start: string, tip: string): string[] {
    const isAfter = this.from([start]);
    const path: string[] = [];
    for (let at: string | undefined = tip; at && at !== start; at = this.parentsOf(at).find(isAfter)) path.push(at);
    return path.reverse();
  }

  /** How many commits `after` holds and `before` does not. */
  countBetween(before: string, after: string): number {
    const [isOld, isHeld] = [this.upTo([before]), this.upTo([after])];
    return this.commits.filter(({ sha }) => isHeld(sha) && !isOld(sha)).length;
  }

  /** The commits whose message says that they revert this one, or a merge that brought it in. */
  revertsOf(commit: string): string[] {
    const isHeld = this.from([commit]);
    const undoes = (target: string): boolean =>
      target === commit || (isHeld(target) && !isHeld(this.parentsOf(target)[0] ?? ""));
    return this.reverts().flatMap(({ sha, target }) => (undoes(target) ? sha : []));
  }

  private readonly upToOne = memoised((commit: string) => this.upTo([commit]), 50);

  private readonly reverts = once(() =>
    this.commits.flatMap(({ sha, message = "" }) =>
      [...message.matchAll(REVERT)].map(([, target = ""]) => ({ sha, target })),
    ),
  );

  private spread(commits: Iterable<string>, fill: (held: Uint8Array) => void): Holds {
    const held = new Uint8Array(this.commits.length);
    for (const commit of commits) held[this.places.get(commit) ?? held.length] = 1;
    if (held.includes(1)) fill(held);
    return (commit) => held[this.places.get(commit) ?? -1] === 1;
  }
}

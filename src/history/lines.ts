// The history as lines to bisect along. A commit that changes nothing that is compiled is no point on them.
import type { Profile } from "../config/profile.js";
import { isProse } from "../git/file-kind.js";
import type { Commit, History } from "../git/history.js";
import { memoised } from "../support/collections.js";

export interface Line {
  /** Oldest first. Each descends from the one before it. */
  points: readonly Commit[];
  indexOf: ReadonlyMap<string, number>;
}

function lineOf(points: readonly Commit[]): Line {
  return { points, indexOf: new Map(points.map(({ sha }, index) => [sha, index])) };
}

export function bearsOnSolver(path: string, { build: { unused = [] } }: Profile): boolean {
  return !isProse(path) && !unused.some((start) => path.startsWith(start));
}

export class Lines {
  readonly main: Line;
  private readonly commits: Map<string, Commit>;

  constructor(
    readonly history: History,
    private readonly profile: Profile,
  ) {
    this.commits = new Map(history.commits.map((commit) => [commit.sha, commit]));
    this.main = lineOf(this.pointsUpTo(history.head));
  }

  /** The files of a commit that can bear on the solver's program. */
  compiledIn({ changed, deleted }: Commit): string[] {
    return [...changed, ...deleted].filter((path) => bearsOnSolver(path, this.profile));
  }

  /** The oldest commit that builds the same program as this one. */
  pointOf(sha: string): Commit {
    let commit = this.commits.get(sha) as Commit;
    while (commit.parents.length === 1 && this.compiledIn(commit).length === 0)
      commit = this.commits.get(commit.parents[0] ?? "") as Commit;
    return commit;
  }

  /** The default branch as it stood at a time. */
  asOf(time: string): Commit | undefined {
    return this.main.points.findLast(({ committedAt }) => committedAt <= time);
  }

  /** The main line, or for a commit of a merged branch, the line that runs through that branch. */
  through = memoised((sha: string): Line => {
    if (this.main.indexOf.has(sha)) return this.main;
    const holders = new Set([sha]);
    for (const commit of this.history.commits.toReversed())
      if (commit.parents.some((parent) => holders.has(parent))) holders.add(commit.sha);
    const after: Commit[] = [];
    for (let at = this.pointOf(this.history.head); at.sha !== sha;) {
      after.push(at);
      at = this.pointOf(at.parents.find((parent) => holders.has(parent)) ?? sha);
    }
    return lineOf([...this.pointsUpTo(sha), ...after.reverse()]);
  });

  /** The branches that a merge joined to `before`, each from the commit where it had left `before`'s history. */
  branchesOf(merge: Commit, before: Commit): Line[] {
    const known = this.ancestorsOf(before.sha);
    return merge.parents
      .map((parent) => this.pointsUpTo(parent))
      .map((points) =>
        points.slice(
          Math.max(
            0,
            points.findLastIndex(({ sha }) => known.has(sha)),
          ),
        ),
      )
      .filter(({ length }) => length > 1)
      .map(lineOf);
  }

  private readonly ancestorsOf = memoised((sha: string): Set<string> => {
    const found = new Set([sha]);
    for (const known of found) for (const parent of this.commits.get(known)?.parents ?? []) found.add(parent);
    return found;
  }, 50);

  /** Along first parents. */
  private pointsUpTo(sha: string): Commit[] {
    const points = [this.pointOf(sha)];
    for (let parent = points[0]?.parents[0]; parent; parent = points.at(-1)?.parents[0])
      points.push(this.pointOf(parent));
    return points.reverse();
  }
}

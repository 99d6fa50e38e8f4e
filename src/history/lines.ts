// The history as lines to bisect along.
import type { Profile } from "../config/profile.js";
import { Ancestry } from "../git/ancestry.js";
import { isProse } from "../git/file-kind.js";
import type { Commit, History } from "../git/history.js";
import { memoised } from "../support/collections.js";

export function bearsOnSolver(path: string, { build: { unused = [] } }: Profile): boolean {
  return !isProse(path) && !unused.some((start) => path.startsWith(start));
}

export class Lines {
  readonly ancestry: Ancestry;
  /** The default branch without its idle commits, oldest first. */
  readonly main: { points: readonly Commit[]; indexOf: ReadonlyMap<string, number> };
  private readonly commits: Map<string, Commit>;

  constructor(
    readonly history: History,
    private readonly profile: Profile,
  ) {
    this.ancestry = new Ancestry(history.commits, !history.isShallow);
    this.commits = new Map(history.commits.map((commit) => [commit.sha, commit]));
    const points = this.upTo(history.head).filter((commit) => !this.isIdle(commit));
    this.main = { points, indexOf: new Map(points.map(({ sha }, index) => [sha, index])) };
  }

  at(sha: string): Commit {
    return this.commits.get(sha) as Commit;
  }

  /** The files of a commit that can bear on the solver's program. */
  compiledIn({ changed, deleted }: Commit): string[] {
    return [...changed, ...deleted].filter((path) => bearsOnSolver(path, this.profile));
  }

  /** By the names of its files, it leaves the program as it was. That only saves builds, and never enters a claim. */
  readonly isIdle = memoised((commit: Commit) => commit.parents.length === 1 && this.compiledIn(commit).length === 0);

  /** A commit and those before it along first parents, oldest first. */
  readonly upTo = memoised((sha: string): readonly Commit[] => {
    const line: Commit[] = [];
    for (let at = this.commits.get(sha); at; at = this.commits.get(at.parents[0] ?? "")) line.push(at);
    return line.reverse();
  }, 500);

  /** The default branch as it stood at a time. Where a clock was wrong, there are two answers. */
  asOf(time: string): Commit[] {
    const line = this.upTo(this.history.head);
    const firstLater = line.findIndex(({ committedAt }) => committedAt > time);
    const answers = [line.findLast(({ committedAt }) => committedAt <= time), line[firstLater - 1]];
    return [...new Set(answers)].filter((commit) => commit !== undefined);
  }
}

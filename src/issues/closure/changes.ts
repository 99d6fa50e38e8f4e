// What has landed on the default branch, indexed once for all issues.
import { abbreviated } from "../../git/hash.js";
import type { Commit, History } from "../../git/history.js";
import { sameName, type Repository } from "../../github/thread.js";
import { groupBy, unique } from "../../support/collections.js";
import type { Evidence } from "../../threads/evidence.js";
import type { Reading } from "../../threads/reading.js";

export interface Changes {
  repository: Repository;
  history: History | null;
  /** Another issue of this repository. */
  issue(number: number): Reading | undefined;
  /** Commits whose message holds the number, whatever it means there. */
  naming(number: number): Commit[];
  /** The merge or squash commit of a pull request. */
  merging(pullRequest: number): Commit | undefined;
  /** The commit that undoes this one, unless that was undone in turn. */
  reverting(commit: Commit): Commit | undefined;
  /** The last commit that removed a file of this name, if no such file is left. */
  deleting(fileName: string): Commit | undefined;
  cite(commit: Commit, predicate: string, quote?: string): Evidence;
}

const NUMBER = /(?:#|gh-|issues\/|issue )(\d{1,9})/gi;
const MERGE_SUBJECT = /^(?:Merge (?:pull request |PR )?|Auto merge of )([\w.-]+\/[\w.-]+)?#(\d+)|\(#(\d+)\)$/;
const REVERTED =
  /\breverts? (?:commit |of )?([0-9a-f]{7,40})\b|^reverts? (?:PR |pull request )?(?:[\w.-]+\/[\w.-]+)?#(\d+)/gim;

export function subjectOf({ message }: Commit): string {
  return (message.split("\n", 1)[0] ?? "").trim();
}

export function pullRequestOf(commit: Commit, repository: Repository): number | undefined {
  const [, name, merged, squashed] = MERGE_SUBJECT.exec(subjectOf(commit)) ?? [];
  const number = merged ?? squashed;
  return number && sameName(name ?? repository.name, repository.name) ? Number(number) : undefined;
}

function indexBy<Key>(commits: readonly Commit[], keysOf: (commit: Commit) => Key[]): Map<Key, Commit[]> {
  const pairs = commits.flatMap((commit) => unique(keysOf(commit)).map((key) => ({ key, commit })));
  return new Map([...groupBy(pairs, ({ key }) => key)].map(([key, found]) => [key, found.map(({ commit }) => commit)]));
}

const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

export function indexChanges(
  repository: Repository,
  history: History | null,
  readings: ReadonlyMap<number, Reading>,
): Changes {
  const commits = history?.commits ?? [];
  const byNumber = indexBy(commits, ({ message }) =>
    (message.match(NUMBER) ?? []).map((found) => Number(found.replace(/\D+/, ""))),
  );
  const naming = (number: number): Commit[] => byNumber.get(number) ?? [];
  const merging = (number: number): Commit | undefined =>
    naming(number).findLast((commit) => pullRequestOf(commit, repository) === number);

  const reverts = commits.filter(({ message }) => /\brevert/i.test(message));
  const byQuotedSubject = groupBy(reverts, (commit) => /^revert "(.+)"/i.exec(subjectOf(commit))?.[1]);
  const byUndone = indexBy(reverts, ({ message }) =>
    [...message.matchAll(REVERTED)].flatMap(
      ([, sha, number]) => (sha ? history?.find(sha) : merging(Number(number)))?.sha ?? [],
    ),
  );
  const reverting = (commit: Commit): Commit | undefined =>
    // What a merge brought in is undone when its branch's tip is.
    [
      ...[commit.sha, ...commit.parents.slice(1)].flatMap((sha) => byUndone.get(sha) ?? []),
      ...(byQuotedSubject.get(subjectOf(commit)) ?? []),
    ].find((revert) => revert.committedAt > commit.committedAt && !reverting(revert));

  const byDeletedName = indexBy(commits, ({ deleted }) => deleted.map(baseName));
  for (const path of history?.paths ?? []) byDeletedName.delete(baseName(path));

  return {
    repository,
    history,
    issue: (number) => readings.get(number),
    naming,
    merging,
    reverting,
    deleting: (fileName) => byDeletedName.get(fileName)?.[0],
    cite: (commit, predicate, quote = subjectOf(commit).slice(0, 160)) => ({
      summary: `Commit \`${abbreviated(commit.sha)}\` ${predicate}`,
      quote,
      url: `${repository.url}/commit/${commit.sha}`,
    }),
  };
}

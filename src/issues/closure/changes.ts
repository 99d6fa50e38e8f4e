// What has landed on the default branch, indexed once for all issues.
import { basename } from "node:path";
import { abbreviated } from "../../git/hash.js";
import type { Commit, History } from "../../git/history.js";
import { sameName, type Repository } from "../../github/thread.js";
import { groupBy, groupByEach, unique } from "../../support/collections.js";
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

export function indexChanges(
  repository: Repository,
  history: History | null,
  readings: ReadonlyMap<number, Reading>,
): Changes {
  const commits = history?.commits ?? [];
  const byNumber = groupByEach(commits, ({ message }) =>
    unique((message.match(NUMBER) ?? []).map((found) => Number(found.replace(/\D+/, "")))),
  );
  const naming = (number: number): Commit[] => byNumber.get(number) ?? [];
  const merging = (number: number): Commit | undefined =>
    naming(number).findLast((commit) => pullRequestOf(commit, repository) === number);

  const reverts = commits.filter(({ message }) => /\brevert/i.test(message));
  const byQuotedSubject = groupBy(reverts, (commit) => /^revert "(.+)"/i.exec(subjectOf(commit))?.[1]);
  const byUndone = groupByEach(reverts, ({ message }) =>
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

  const byDeletedName = groupByEach(commits, ({ deleted }) => deleted.map((path) => basename(path)));
  for (const path of history?.paths ?? []) byDeletedName.delete(basename(path));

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

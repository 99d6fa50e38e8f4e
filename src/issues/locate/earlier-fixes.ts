// Evidence from the commits that dealt with similar issues, or with part of this one.
import type { Commit, History } from "../../git/history.js";
import type { SourceFile } from "../../git/source-index.js";
import type { Repository, Thread } from "../../github/thread.js";
import { groupByEach, unique } from "../../support/collections.js";
import type { Reading } from "../../threads/reading.js";
import { findReferences } from "../../threads/references.js";
import { filesChangedBy } from "./past.js";
import { signalOfClues, type Clue, type Signal } from "./signal.js";
import type { Tree } from "./tree.js";

const LONGEST_BRANCH = 20;
const MOST_FILES = 12;

export interface Similar {
  number: number;
  /** From 0 to 1. */
  score: number;
}

function mainLineOf(history: History): Set<Commit> {
  const line = new Set<Commit>();
  for (let commit = history.find(history.head); commit; commit = history.find(commit.parents[0] ?? ""))
    line.add(commit);
  return line;
}

export function readEarlierFixes(
  history: History,
  tree: Tree,
  repository: Repository,
  readings: ReadonlyMap<number, Reading>,
): (thread: Thread, similar: readonly Similar[]) => Signal {
  const references = groupByEach(history.commits, ({ message }) =>
    findReferences(message, repository.name).flatMap((one) => (one.type === "number" && one.isLocal ? one.number : [])),
  );
  const mainLine = mainLineOf(history);

  /** A merge changes nothing itself: its work is in the branch that it brought in. */
  function workOf(commit: Commit): Commit[] {
    const branch: Commit[] = [];
    let next = history.find(commit.parents[1] ?? "");
    for (; next && !mainLine.has(next); next = history.find(next.parents[0] ?? "")) {
      if (branch.push(next) > LONGEST_BRANCH) return [];
    }
    return [commit, ...branch];
  }

  function filesChangedFor({ number, events, createdAt }: Thread): SourceFile[] {
    const closers = events.flatMap((event) => {
      if (event.type === "closed") return history.find(event.sha ?? "") ?? [];
      return event.type === "pull-request" && event.closes ? (history.find(event.mergeCommit ?? "") ?? []) : [];
    });
    const naming = references.get(number) ?? [];
    const commits = [...closers, ...naming.filter(({ committedAt }) => committedAt >= createdAt)];
    const files = unique(commits.flatMap(workOf).flatMap((commit) => filesChangedBy(commit, tree)));
    return files.length <= MOST_FILES ? files : [];
  }

  function cluesFrom(thread: Thread | undefined, likeness: number, reason: string): Clue[] {
    const files = thread ? filesChangedFor(thread) : [];
    return files.map((file) => ({ file, strength: likeness / Math.sqrt(files.length), reason }));
  }

  return (thread, similar) =>
    signalOfClues([
      ...cluesFrom(thread, 0.9, "Changed by a commit that names this issue"),
      ...similar.flatMap(({ number, score }) =>
        cluesFrom(readings.get(number)?.thread, score, `Changed for the similar issue ${number}`),
      ),
    ]);
}

// Evidence from history: what was changed for similar reasons, and what is being changed at all.
import type { Commit, History } from "../../git/history.js";
import type { SourceFile } from "../../git/source-index.js";
import { TermIndex } from "../../git/term-index.js";
import { countTerms } from "../../support/terms.js";
import { daysBetween } from "../../support/time.js";
import type { IssueText } from "../../threads/issue-text.js";
import { signalOfScores, type Signal } from "./signal.js";
import type { Tree } from "./tree.js";

// A larger commit is a sweep through the tree, and says nothing of any one file.
const MOST_FILES = 20;
const HALF_LIFE_DAYS = 365;
const LONGEST_MESSAGE = 600;
const COMMITS_CONSULTED = 30;
const TRAILER = /^[\w-]{1,30}-(?:by|id): .*/gim;

interface Change {
  commit: Commit;
  files: SourceFile[];
  /** 1 for the newest commit, halving with age. */
  recency: number;
}

export interface PastChanges {
  /** From 0 to 1: how much the file was changed lately. */
  churn(file: SourceFile): number;
  commitSignal(text: IssueText): Signal;
}

export function filesChangedBy(commit: Commit, tree: Tree): SourceFile[] {
  if (commit.changed.length > MOST_FILES) return [];
  return commit.changed.flatMap((path) => tree.at(path) ?? []);
}

function listChanges(commits: readonly Commit[], tree: Tree): Change[] {
  const now = commits[0]?.committedAt ?? "";
  return commits.flatMap((commit) => {
    const files = filesChangedBy(commit, tree);
    const recency = 0.5 ** (Math.max(0, daysBetween(commit.committedAt, now)) / HALF_LIFE_DAYS);
    return files.length > 0 ? [{ commit, files, recency }] : [];
  });
}

function indexMessages(changes: readonly Change[]): TermIndex {
  const index = new TermIndex();
  for (const { commit } of changes) {
    const counts = countTerms(commit.message.slice(0, LONGEST_MESSAGE).replace(TRAILER, ""));
    index.add([...counts.keys()], [...counts.values()]);
  }
  return index;
}

/** The places of the highest scores, best first, without sorting them all. */
function topPlaces(scores: Float64Array, count: number): number[] {
  const top: { place: number; score: number }[] = [];
  scores.forEach((score, place) => {
    if (score <= (top[count - 1]?.score ?? 0)) return;
    top.splice(top.findLastIndex((other) => other.score >= score) + 1, 0, { place, score });
    top.length = Math.min(top.length, count);
  });
  return top.map(({ place }) => place);
}

export function readPast(history: History, tree: Tree, fileCount: number): PastChanges {
  const changes = listChanges(history.commits, tree);
  const messages = indexMessages(changes);
  const activity = new Float64Array(fileCount);
  for (const { files, recency } of changes) {
    for (const { id } of files) activity[id] = (activity[id] ?? 0) + recency / Math.sqrt(files.length);
  }
  const busiest = Math.log1p(activity.reduce((a, b) => Math.max(a, b), 1));

  function commitSignal(text: IssueText): Signal {
    const likeness = messages.search(text.terms);
    const scores = new Float64Array(fileCount);
    const closest = new Map<SourceFile, Commit>();
    for (const place of topPlaces(likeness, COMMITS_CONSULTED)) {
      const { commit, files } = changes[place] as Change;
      for (const file of files) {
        scores[file.id] = (scores[file.id] ?? 0) + (likeness[place] ?? 0) ** 2 / files.length;
        if (!closest.has(file)) closest.set(file, commit);
      }
    }
    return signalOfScores(scores.map(Math.sqrt), (file) => ({
      reason: `Changed by commits on the same subject, such as \`${closest.get(file)?.sha.slice(0, 9) ?? ""}\``,
    }));
  }

  return { churn: ({ id }) => Math.log1p(activity[id] ?? 0) / busiest, commitSignal };
}

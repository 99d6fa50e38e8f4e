// Whether a commit or a pull request is on the default branch, and still there.
import type { Commit } from "../../git/history.js";
import { sameName, type PullRequestReference } from "../../github/thread.js";
import type { Reference } from "../../threads/references.js";
import { asserting, raising } from "../../threads/statements.js";
import type { Turn } from "../../threads/turn.js";
import { pullRequestOf, type Changes } from "./changes.js";
import { WEIGHT, against, type Fix, type Sign, type ClosureSubject } from "./rule.js";

export interface MergedFix {
  fix: Fix;
  at: string;
  /** Absent when only GitHub tells of the merge. */
  commit?: Commit;
}

export function mergedCommit(commit: Commit, { repository }: Changes): MergedFix {
  const pullRequest = pullRequestOf(commit, repository);
  return { fix: { sha: commit.sha, ...(pullRequest && { pullRequest }) }, at: commit.committedAt, commit };
}

export function ownPullRequests({ reading, changes }: ClosureSubject): PullRequestReference[] {
  return reading.thread.events
    .filter((event) => event.type === "pull-request")
    .filter(({ source }) => sameName(source.repository, changes.repository.name));
}

export function mergedPullRequest(event: PullRequestReference, changes: Changes): MergedFix | null {
  const { state, mergedAt, mergeCommit, baseBranch, source } = event;
  const { history, repository } = changes;
  const commit = (mergeCommit ? history?.find(mergeCommit) : undefined) ?? changes.merging(source.number);
  const fix = { pullRequest: source.number };
  if (commit) return { fix: { ...fix, sha: commit.sha }, at: commit.committedAt, commit };
  if (state !== "merged") return null;
  const isMissing = mergeCommit !== null && history !== null && !history.isShallow;
  const isOnDefault = repository.defaultBranch
    ? baseBranch === repository.defaultBranch
    : /^(?:main|master|trunk)$/.test(baseBranch ?? "");
  return !isMissing && (baseBranch === null || isOnDefault) ? { fix, at: mergedAt ?? event.at } : null;
}

/** `absent`: we can see that it is not on the default branch. `unknown`: we have no means to tell. */
export function mergedFixOf(reference: Reference, subject: ClosureSubject): MergedFix | "absent" | "unknown" {
  const { changes } = subject;
  const unseen = changes.history && !changes.history.isShallow ? "absent" : "unknown";
  if (reference.type === "hash") {
    // A hash is the same under a fork's name, or under a former name of the repository.
    const commit = changes.history?.find(reference.sha);
    if (commit) return mergedCommit(commit, changes);
    return reference.isLocal ? unseen : "absent";
  }
  if (!reference.isLocal) return "absent";
  const issue = changes.issue(reference.number);
  if (issue) return issue.thread.isOpen && issue !== subject.reading ? "absent" : "unknown";
  const event = ownPullRequests(subject).findLast(({ source }) => source.number === reference.number);
  if (event) return mergedPullRequest(event, changes) ?? "absent";
  const commit = changes.merging(reference.number);
  return commit ? mergedCommit(commit, changes) : unseen;
}

export function isKnownIssue(reference: Reference, { changes }: ClosureSubject): boolean {
  return reference.type === "number" && reference.isLocal && changes.issue(reference.number) !== undefined;
}

/** The reply offers a fix that has not landed, so "it works" in answer is said of that. */
export function offersPatch(turn: Turn | null | undefined, subject: ClosureSubject): boolean {
  if (!turn?.answers || !raising(turn, "fixed", "forecast", "asks-to-retry", "unmerged")) return false;
  const lookups = turn.references.filter((one) => !isKnownIssue(one, subject)).map((one) => mergedFixOf(one, subject));
  if (lookups.some((found) => typeof found !== "string") || asserting(turn, "merged")) return false;
  return lookups.includes("absent") || raising(turn, "unmerged") !== undefined;
}

/** The sign with its fix, followed by the revert that cancels it, if there is one. */
export function unlessReverted(sign: Sign, { fix, commit }: MergedFix, changes: Changes): Sign[] {
  const revert = commit && changes.reverting(commit);
  if (!revert) return [{ ...sign, fix }];
  const at = revert.committedAt > sign.at ? revert.committedAt : sign.at;
  return [
    sign,
    against(sign.weight === WEIGHT.hint ? WEIGHT.hint : WEIGHT.shown, at, changes.cite(revert, "reverts the fix")),
  ];
}

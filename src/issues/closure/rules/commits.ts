// Commits on the default branch that name the issue. A merge commit often carries its pull request's description.
import { daysBetween } from "../../../support/time.js";
import { claimAbout, matchesAny, ownWords } from "../../../threads/commit-messages.js";
import { mergedCommit, unlessReverted } from "../merged.js";
import { WEIGHT, against, type Sign, type ClosureSubject } from "../rule.js";

// A patch may be reworded to name an issue that came after it, but a much older one was written for another tracker.
const MAX_HEAD_START_DAYS = 90;
// An issue that so many commits chip at is a collection, and no one of them ends it.
const COLLECTION_SIZE = 4;

export function* commits({ reading: { thread }, changes, profile }: ClosureSubject): Iterable<Sign> {
  const claims = changes
    .naming(thread.number)
    .filter(({ committedAt }) => committedAt >= thread.createdAt)
    .filter(({ authoredAt }) => daysBetween(authoredAt, thread.createdAt) <= MAX_HEAD_START_DAYS)
    .filter(({ authorName }) => !matchesAny(profile.commits.bots, authorName))
    .flatMap((commit) => {
      const claim = claimAbout(ownWords(commit.message, profile.commits), thread.number, changes.repository.name);
      return claim ? [{ commit, ...claim }] : [];
    });

  for (const { commit, kind, quote } of claims) {
    const at = commit.committedAt;
    if (kind === "leaves-open") yield against(WEIGHT.shown, at, changes.cite(commit, "leaves it open", quote));
    else if (kind === "partial") yield against(WEIGHT.shown, at, changes.cite(commit, "fixes only a part", quote));
    else if (kind === "mentions") {
      yield against(WEIGHT.hint, at, changes.cite(commit, "names it, but claims no fix", quote));
    } else {
      const loose = claims.length < COLLECTION_SIZE ? WEIGHT.implied : WEIGHT.hint;
      const evidence = changes.cite(commit, kind === "fixes" ? "fixes it" : "addresses it", quote);
      const sign: Sign = { reason: "fixed", weight: kind === "fixes" ? WEIGHT.shown : loose, at, evidence };
      yield* unlessReverted(sign, mergedCommit(commit, changes), changes);
    }
  }
}

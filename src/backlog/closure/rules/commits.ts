// Commits on the default branch that name the issue. A merge commit often carries its pull request's description.
import type { Profile } from "../../../config/profile.js";
import type { Commit } from "../../../git/history.js";
import { daysBetween } from "../../../support/time.js";
import { subjectOf } from "../../../threads/closure/changes.js";
import { claimAbout } from "../../../threads/closure/claims.js";
import { mergedCommit, unlessReverted } from "../../../threads/closure/merged.js";
import { WEIGHT, against, type Sign, type ClosureSubject } from "../../../threads/closure/rule.js";

// A patch may be reworded to name an issue that came after it, but a much older one was written for another tracker.
const MAX_HEAD_START_DAYS = 90;
// An issue that so many commits chip at is a collection, and no one of them ends it.
const COLLECTION_SIZE = 4;

const REVERTS = /^revert "(?!revert ")/i;

const matchesAny = (patterns: string[], text: string): boolean =>
  patterns.some((one) => new RegExp(one, "i").test(text));

/** The part of the message in which its author speaks of this repository's issues. */
function ownWords(commit: Commit, { bots = [], imports = [], footers = [] }: Profile["commits"]): string {
  const subject = subjectOf(commit);
  if (matchesAny(bots, commit.authorName)) return "";
  const [, ...rest] = commit.message.split("\n");
  const end = rest.findIndex((line) => footers.some((footer) => line.startsWith(footer)));
  const body = end < 0 ? rest : rest.slice(0, end);
  // An import lists the other project's changes. Only a line that is nothing but a closing keyword is its own.
  const lines = matchesAny(imports, subject)
    ? body.filter((line) => /^(?:fix|clos|resolv)\w{0,3}:? \S+$/i.test(line))
    : body;
  // The subject of a revert quotes the claim that it takes back.
  const title = REVERTS.test(subject)
    ? ""
    : subject.replace(/^(?:Revert "Revert|Reapply) "([^"]+)"+/i, "$1").replace(/\(#\d+\)$/, "");
  return [title, ...lines].join("\n");
}

export function* commits({ reading: { thread }, changes, profile }: ClosureSubject): Iterable<Sign> {
  const claims = changes
    .naming(thread.number)
    .filter(({ committedAt }) => committedAt >= thread.createdAt)
    .filter(({ authoredAt }) => daysBetween(authoredAt, thread.createdAt) <= MAX_HEAD_START_DAYS)
    .flatMap((commit) => {
      const claim = claimAbout(ownWords(commit, profile.commits), thread.number, changes.repository.name);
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

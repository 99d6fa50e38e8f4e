// Commits on the default branch that name the issue. A merge commit often carries its pull request's description.
import type { Commit } from "../../../git/history.js";
import { daysBetween } from "../../../support/time.js";
import { subjectOf } from "../changes.js";
import { claimAbout } from "../claims.js";
import { commitLanding, unlessReverted } from "../landing.js";
import { WEIGHT, against, type Sign, type Subject } from "../rule.js";

// A patch may be reworded to name an issue that came after it, but a much older one was written for another tracker.
const MAX_HEAD_START_DAYS = 90;
// An issue that so many commits chip at is a collection, and no one of them ends it.
const COLLECTION_SIZE = 4;

const IMPORTS =
  /^(?:\w+\(deps[\w-]*\)|squashed '|(?:\w+: )?(?:bump|upgrade|update|vendor|sync|import)\b.{0,80}\b(?:to|from) (?:version |upstream|v?\d))/i;
const REVERTS = /^revert "(?!revert ")/i;

/** The part of the message in which its author speaks of this repository's issues. */
function ownWords(commit: Commit): string {
  const subject = subjectOf(commit);
  if (/^(?:dependabot|renovate)/i.test(commit.authorName)) return "";
  const [, ...body] = commit.message
    .split(/^(?:ACKs for (?:top )?commit|Tree-SHA512:)/m, 1)
    .join("")
    .split("\n");
  // An import lists the other project's changes. Only a line that is nothing but a closing keyword is its own.
  const lines = IMPORTS.test(subject) ? body.filter((line) => /^(?:fix|clos|resolv)\w{0,3}:? \S+$/i.test(line)) : body;
  // The subject of a revert quotes the claim that it takes back.
  const title = REVERTS.test(subject)
    ? ""
    : subject.replace(/^(?:Revert "Revert|Reapply) "([^"]+)"+/i, "$1").replace(/\(#\d+\)$/, "");
  return [title, ...lines].join("\n");
}

export function* commits({ reading: { thread }, changes }: Subject): Iterable<Sign> {
  const claims = changes
    .naming(thread.number)
    .filter(({ committedAt }) => committedAt >= thread.createdAt)
    .filter(({ authoredAt }) => daysBetween(authoredAt, thread.createdAt) <= MAX_HEAD_START_DAYS)
    .flatMap((commit) => {
      const claim = claimAbout(ownWords(commit), thread.number, changes.repository.name);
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
      yield* unlessReverted(sign, commitLanding(commit, changes), changes);
    }
  }
}

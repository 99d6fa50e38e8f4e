// What the issue is about no longer exists.
import { termsOf } from "../../../support/terms.js";
import { tellsOfRemoval } from "../../../threads/commit-messages.js";
import { quoting } from "../../../threads/conversation.js";
import { asserting, raising } from "../../../threads/statements.js";
import { signsInTitle } from "../../../threads/titles.js";
import { subjectOf } from "../changes.js";
import { WEIGHT, type ClosureSubject, type Sign } from "../rule.js";

const FILE_NAME = /(?<![\w.-])[\w-]{1,80}\.[a-z]{1,4}\b/g;

export function* featureGone({ reading: { thread }, replies, changes }: ClosureSubject): Iterable<Sign> {
  const isAboutRemoval = (): boolean => signsInTitle(thread.title).has("removal");
  for (const turn of replies) {
    if (!turn.isMaintainer && !turn.isReporter) continue;
    const sign = { reason: "obsolete", at: turn.post.at, byReporter: turn.isReporter } as const;
    const moot = asserting(turn, "obsolete");
    if (moot?.about === "issue")
      yield { ...sign, weight: WEIGHT.stated, evidence: quoting(turn, "says it no longer applies", moot) };
    const removal = turn.isMaintainer ? asserting(turn, "removed") : undefined;
    if (removal?.about === "topic" && !raising(turn, "by-accident") && !isAboutRemoval())
      yield { ...sign, weight: WEIGHT.implied, evidence: quoting(turn, "says the feature is gone", removal) };
  }

  for (const name of thread.title.match(FILE_NAME) ?? []) {
    const commit = changes.deleting(name);
    if (!commit || commit.committedAt < thread.createdAt || isAboutRemoval()) continue;
    const subject = subjectOf(commit);
    const isNamed = termsOf(name.slice(0, name.lastIndexOf("."))).some((term) => termsOf(subject).includes(term));
    const evidence = changes.cite(commit, `removed \`${name}\`, which the title names`);
    if (tellsOfRemoval(subject))
      yield { reason: "obsolete", weight: isNamed ? WEIGHT.implied : WEIGHT.hint, at: commit.committedAt, evidence };
  }
}

// What the issue is about no longer exists.
import { subjectOf } from "./changes.js";
import { affirming, quoting } from "./replies.js";
import { WEIGHT, type Sign, type ClosureSubject } from "./rule.js";
import { anyOf } from "./statements.js";

const MOOT =
  /\b(?:this|it|issue)(?: is|'s| seems| has become)(?: now)? (?:obsolete|moot|outdated|no longer (?:relevant|applicable|needed|valid))\b|^(?:obsolete|no longer relevant)\b|\bno longer applies\b/;
const REMOVED = anyOf(
  /\b(?:was|were|(?:has|have)(?: since| now)? been|is now|are now|got) (?:\w+ly |since )?(?:removed|dropped|deleted|retired|discontinued)\b/,
  /\bwe(?:'ve| have)?(?: since| now| just)? (?:removed|dropped|deleted|retired)\b/,
  /\bno longer (?:exists?|supported|maintained|shipped|part of|(?:support|ship|maintain|have)\b)|n't exist any ?more\b/,
);
const THE_FEATURE =
  /\b(?:this|that|these|the) (?:\w+ )?(?:option|feature|tactic|module|bindings?|backend|engine|mode|api|platform|component|solver|code)\b/;
const BY_ACCIDENT =
  /\b(?:accident\w*|mistake\w*|inadvertent\w*|regression|from the (?:docs|documentation|help)|restore|bring (?:it )?back|renamed?)\b/i;
const FILE_NAME = /(?<![\w.-])[\w-]{1,80}\.[a-z]{1,4}\b/g;
const COMMON = new Set(
  "with from that this when have been does into after since were longer removed support supported".split(" "),
);

function significantWords(text: string): string[] {
  return (text.toLowerCase().match(/[a-z][a-z\d]{3,}/g) ?? []).filter((word) => !COMMON.has(word));
}

export function* featureGone({ reading: { thread }, replies, changes }: ClosureSubject): Iterable<Sign> {
  // An issue that complains of the removal is not ended by it.
  const isAboutRemoval =
    /\b(?:missing|gone|removed|restore|bring back|no longer|not found|unknown (?:option|parameter))\b/i.test(
      thread.title,
    );
  for (const reply of replies) {
    if (!reply.isMaintainer && !reply.isReporter) continue;
    const sign = { reason: "obsolete", at: reply.post.at, byReporter: reply.isReporter } as const;
    const moot = affirming(reply, MOOT);
    if (moot) yield { ...sign, weight: WEIGHT.stated, evidence: quoting(reply, "says it no longer applies", moot) };
    const removal = reply.isMaintainer && !isAboutRemoval && affirming(reply, REMOVED);
    if (!removal || BY_ACCIDENT.test(reply.post.prose)) continue;
    const topic = new Set(significantWords(thread.title));
    const isTheTopic =
      THE_FEATURE.test(removal.words) || significantWords(removal.clause.text).some((word) => topic.has(word));
    if (isTheTopic)
      yield { ...sign, weight: WEIGHT.implied, evidence: quoting(reply, "says the feature is gone", removal) };
  }

  for (const name of isAboutRemoval ? [] : (thread.title.match(FILE_NAME) ?? [])) {
    const commit = changes.deleting(name);
    if (!commit || commit.committedAt < thread.createdAt) continue;
    // Code that was only moved to another file takes its bugs along.
    const subject = subjectOf(commit);
    const isRemoval =
      /\b(?:remove|delete|drop|retire)/i.test(subject) && !/\b(?:move|renam|merg|split|refactor|replac)/i.test(subject);
    const isNamed = significantWords(name).some((word) => significantWords(subject).includes(word));
    const evidence = changes.cite(commit, `removed \`${name}\`, which the title names`);
    if (isRemoval)
      yield { reason: "obsolete", weight: isNamed ? WEIGHT.implied : WEIGHT.hint, at: commit.committedAt, evidence };
  }
}

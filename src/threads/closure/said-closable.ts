// The reporter or a maintainer says that the issue can be closed, or the reporter takes it back.
import { affirming, mentioning, quoting } from "./replies.js";
import { WEIGHT, type Sign, type ClosureSubject } from "./rule.js";
import { anyOf } from "./statements.js";

const THIS = String.raw`(?: (?:this|it|the|my)(?: (?:issue|one|ticket|bug|report|thread))?| issue| here)?(?: out)?`;
const THEN = String.raw`(?=\W*$|[,.:(]| (?:now|then|as|since|because|for|due|in|and|here|with|per|given|again|then)\b)`;
const CLOSABLE = anyOf(
  String.raw`(?:^|[,:] |\b(?:so|and|thus|hence|therefore|i'm|i am|we're|we are) )(?:just |now )?closing${THIS}${THEN}`,
  String.raw`\b(?:i|we)(?:'ll| will| can| could| should|'m going to| am going to)?(?: (?:just|now|probably|safely|go ahead and|then))? close${THIS}${THEN}`,
  String.raw`\b(?:let's|let me|feel free to|you can|you may|please|ok to|okay to|safe to|fine to|happy to|time to)(?: just| now)? close${THIS}${THEN}`,
  String.raw`\b(?:this|it|issue|ticket|one) (?:can|could|should)(?: now| safely| just)? be closed\b`,
  /^(?:can be )?closed?\W*$/,
);
const LATER =
  /\b(?:clos(?:e|ed|ing))\b.{0,30}\b(?:when|after|in (?:a|\w+) (?:few )?(?:day|week|month)s?|later|soon|by (?:mistake|accident))\b/;
const MOVED =
  /\bdup(?:e|licate[sd]?)?\b|\bin favou?r of\b|\b(?:same as|similar to|covered by)\b|\bsupersed|\b(?:tracked|continue[ds]?|moved?|moving) (?:\w+ )?(?:in|to|at|under) §/;
const WITHDRAWN = anyOf(
  /^(?:\w+\W{1,3})?(?:never ?mind(?! (?:the|about|my|what) )|nvm|false alarm)\b/,
  /\b(?:was|is|it's|that's) (?:\w+ )?(?:my (?:own )?(?:mistake|fault|error)|user error|a false alarm)\b/,
  /\b(?:mistake|error|bug|problem|issue|typo) (?:was |is )?(?:on my (?:side|end|part)|in my (?:own )?(?:code|script|program|setup|config\w*|environment|encoding))\b/,
  /\bi(?:'ve| have)? (?:\w+ )?(?:figured (?:it|this) out|found (?:the|a) solution|got it (?:working|to work))\b/,
  /(?:\bnot|n't) an? \S+ (?:bug|problem|issue) after all\b/,
  /\b(?:sorry|apologies) for the (?:noise|false (?:alarm|report))\b/,
  /\b(?:please )?(?:ignore|disregard) this (?:issue|report)\b|\bwrong repo(?:sitory)?\b/,
);
const OWNS_UP = /^(?:\w+\W{1,3})?my (?:bad|mistake|fault)(?:\W*$|[,:] i (?:was|had|forgot|missed)\b)/;
const CORRECTION =
  /\bwrong (?:file|input|version|link)|\b(?:here is|here's|attached|updated|corrected|follows|forgot to (?:attach|mention|say|paste|include)|work[- ]?around)\b/;
// A reporter who has "figured it out" may have found the project's bug.
const DIAGNOSIS =
  /\b(?:pr|pull request|patch)\b|\b(?:bug|problem|cause|error) (?:is|lies) in (?!my|our)|\bshould be (?:fixed|changed)\b/;

const EARLY_REPLIES = 3;

export function* saidClosable({ replies }: ClosureSubject): Iterable<Sign> {
  for (const [index, reply] of replies.entries()) {
    const { isReporter, isMaintainer, isInsider, post } = reply;
    const sign = { reason: "resolved", at: post.at, byReporter: isReporter } as const;
    const closable = affirming(reply, CLOSABLE);
    // Closing a duplicate resolves nothing.
    if (closable && !LATER.test(closable.words) && !mentioning(reply, MOVED)) {
      const weight = isReporter || isMaintainer ? WEIGHT.stated : isInsider ? WEIGHT.implied : WEIGHT.hint;
      yield { ...sign, weight, evidence: quoting(reply, "says it can be closed", closable) };
    }
    // Deep in a discussion, "never mind" takes back the last reply and not the report.
    const isAboutReport = isReporter && (index < EARLY_REPLIES || !isInsider);
    const withdrawal = isAboutReport && (affirming(reply, WITHDRAWN) ?? affirming(reply, OWNS_UP));
    if (withdrawal && !mentioning(reply, CORRECTION) && !mentioning(reply, DIAGNOSIS)) {
      yield { ...sign, weight: WEIGHT.implied, evidence: quoting(reply, "takes the report back", withdrawal) };
    }
  }
}

// The reporter is asked whether the problem is still there, and says no.

const STILL = /\bstill (?:an? (?:issue|problem)|relevant|happen|occur|repro|(?:see|get|have|hav)(?:ing)? (?:this|it))/;
const NO = /^(?:no\W*$|(?:no\W{1,3})?(?:not any ?(?:more|longer)|no longer)\W*$)/;

export function* noLongerAffected({ replies }: ClosureSubject): Iterable<Sign> {
  for (const [index, reply] of replies.entries()) {
    const [answer] = reply.statements;
    if (!reply.isReporter || !answer || !NO.test(answer.words)) continue;
    // After two questions, nobody can tell which one the "no" is for.
    const [question, ...others] = replies[index - 1]?.statements.filter(({ clause }) => clause.isQuestion) ?? [];
    if (!question || others.length > 0 || !STILL.test(question.words)) continue;
    const evidence = quoting(reply, "was asked whether it still happens, and says no", answer);
    yield { reason: "resolved", weight: WEIGHT.implied, at: reply.post.at, evidence, byReporter: true };
  }
}

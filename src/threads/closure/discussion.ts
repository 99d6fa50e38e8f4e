// A thread that goes on has not ended. There is no end to the ways of disagreeing, so we list the ways of agreeing.
import { asks, mentioning, quoting, type Reply } from "./replies.js";
import { WEIGHT, against, type Sign, type ClosureSubject } from "./rule.js";
import { anyOf } from "./statements.js";

const COURTESY =
  /\b(?:thanks?|thx|ty|welcome|glad|no (?:problem|worries)|great|awesome|perfect|excellent|cool|nice|good luck|cheers|confirm(?:ed)?|verified|lgtm|indeed|ok(?:ay)?|yes|yep)\b/;
const RESERVE = /^(?:but|however|although|though)\b|\b(?:unfortunately|sadly)\b/;
const ABOUT_DELIVERY =
  /\b(?:release[ds]?|backport\w*|publish\w*|(?:will|'ll) (?:try|test|check)|to (?:try|test|check))\b/;
const SECOND_THOUGHTS = anyOf(
  /^(?:actually|oops|whoops|hm+|wait|correction|no,|on (?:a )?(?:second|closer|further))(?!\w)/,
  /\bwrong (?:issue|ticket|thread|tab|number)\b|\bmeant for\b|\b(?:ignore|disregard) (?:that|the above|my (?:last|previous))\b/,
);
const UNCHANGED =
  /\b(?:the same(?! \w+ as (?!before))|as before|unchanged|old behaviou?r|less often|(?:is|it's|bit|slightly) better)\b/;
const WELCOME_NEGATION = anyOf(
  /\bno (?:worries|rush)|\bany ?(?:more|longer)\b/,
  /(?:\bno|\bnot|n't) (?:\w+ ){0,2}(?:problem|issue|error|crash|segfault|fail|hang|leak|warning|complain|repro|trigger)/,
);
const COURTESY_LENGTH = 120;

function isCourtesy(reply: Reply): boolean {
  if (reply.post.prose.length > COURTESY_LENGTH || asks(reply) || mentioning(reply, RESERVE)) return false;
  if (mentioning(reply, SECOND_THOUGHTS) || complains(reply)) return false;
  // A reply without a word is an emoji, or a paste that another rule weighs.
  return mentioning(reply, COURTESY) !== undefined || (!mentioning(reply, /\p{L}|§/u) && reply.post.code.length === 0);
}

/** Thanks are often only the wrapping of a complaint. */
function complains({ statements }: Reply): boolean {
  return statements.some(
    ({ words, clause }) =>
      UNCHANGED.test(words) ||
      (!ABOUT_DELIVERY.test(words) && (clause.isQuestion || (clause.isNegated && !WELCOME_NEGATION.test(words)))),
  );
}

/** Someone who can know has second thoughts, or the reporter, told of a fix, neither agrees nor asks when it ships. */
function demurs(reply: Reply): boolean {
  if ((reply.isReporter || reply.isMaintainer) && mentioning(reply, SECOND_THOUGHTS)) return true;
  if (!reply.isReporter) return false;
  if (complains(reply)) return true;
  if (mentioning(reply, ABOUT_DELIVERY)) return false;
  return !mentioning(reply, COURTESY) || mentioning(reply, RESERVE) !== undefined;
}

export function discussion({ replies }: ClosureSubject): Sign[] {
  return replies
    .filter((reply) => !isCourtesy(reply))
    .map((reply) => {
      const evidence = quoting(reply, "carries the discussion on", reply.statements[0]);
      const weight = demurs(reply) ? WEIGHT.stated : WEIGHT.implied;
      return { ...against(weight, reply.post.at, evidence), isCircumstantial: true };
    });
}

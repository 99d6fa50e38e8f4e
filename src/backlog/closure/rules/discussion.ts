// A thread that goes on has not ended. There is no end to the ways of disagreeing, so we list the ways of agreeing.
import { asks, mentioning, quoting, type Remark } from "../remarks.js";
import { WEIGHT, against, type Sign, type Subject } from "../rule.js";
import { anyOf } from "../statements.js";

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

function isCourtesy(remark: Remark): boolean {
  if (remark.post.prose.length > COURTESY_LENGTH || asks(remark) || mentioning(remark, RESERVE)) return false;
  if (mentioning(remark, SECOND_THOUGHTS) || complains(remark)) return false;
  // A reply without a word is an emoji, or a paste that another rule weighs.
  return (
    mentioning(remark, COURTESY) !== undefined || (!mentioning(remark, /\p{L}|§/u) && remark.post.code.length === 0)
  );
}

/** Thanks are often only the wrapping of a complaint. */
function complains({ statements }: Remark): boolean {
  return statements.some(
    ({ words, clause }) =>
      UNCHANGED.test(words) ||
      (!ABOUT_DELIVERY.test(words) && (clause.isQuestion || (clause.isNegated && !WELCOME_NEGATION.test(words)))),
  );
}

/** Someone who can know has second thoughts, or the reporter, told of a fix, neither agrees nor asks when it ships. */
function demurs(remark: Remark): boolean {
  if ((remark.isReporter || remark.isMaintainer) && mentioning(remark, SECOND_THOUGHTS)) return true;
  if (!remark.isReporter) return false;
  if (complains(remark)) return true;
  if (mentioning(remark, ABOUT_DELIVERY)) return false;
  return !mentioning(remark, COURTESY) || mentioning(remark, RESERVE) !== undefined;
}

export function discussion({ remarks }: Subject): Sign[] {
  return remarks
    .filter((remark) => !isCourtesy(remark))
    .map((remark) => {
      const evidence = quoting(remark, "carries the discussion on", remark.statements[0]);
      const weight = demurs(remark) ? WEIGHT.stated : WEIGHT.implied;
      return { ...against(weight, remark.post.at, evidence), isCircumstantial: true };
    });
}

// A thread that goes on has not ended. There is no end to the ways of disagreeing, so we list the ways of agreeing.
import { asks, mentioning, quoting, type Remark } from "../remarks.js";
import { WEIGHT, against, type Sign, type Subject } from "../rule.js";

const COURTESY =
  /\b(?:thanks?|thx|ty|welcome|glad|no (?:problem|worries)|great|awesome|perfect|excellent|cool|nice|good luck|cheers|confirmed|indeed|ok(?:ay)?|yes|yep)\b/;
const RESERVE = /^(?:but|however|although|though)\b|\b(?:unfortunately|sadly)\b/;
const ABOUT_DELIVERY = /\b(?:release[ds]?|backport\w*|publish\w*|(?:will|'ll) (?:try|test|check))\b/;
const COURTESY_LENGTH = 120;

function isCourtesy(remark: Remark): boolean {
  if (remark.post.prose.length > COURTESY_LENGTH || asks(remark) || mentioning(remark, RESERVE)) return false;
  // A reply without a word is an emoji, or a paste that another rule weighs.
  return (
    mentioning(remark, COURTESY) !== undefined || (!mentioning(remark, /\p{L}|§/u) && remark.post.code.length === 0)
  );
}

/** The reporter, told of a fix, neither thanks for it nor asks when it ships. */
function demurs(remark: Remark): boolean {
  if (!remark.isReporter || mentioning(remark, ABOUT_DELIVERY)) return false;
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

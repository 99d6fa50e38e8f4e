// A thread that goes on has not ended, whatever was implied before.
import { asks, mentioning, quoting } from "../remarks.js";
import { WEIGHT, against, type Sign, type Subject } from "../rule.js";

const COURTESY = /\b(?:thanks?|welcome|glad|no (?:problem|worries)|great|good luck|cheers|nice)\b/;
const COURTESY_LENGTH = 120;

export function discussion({ remarks }: Subject): Sign[] {
  return remarks
    .filter((remark) => remark.post.prose.length > COURTESY_LENGTH || asks(remark) || !mentioning(remark, COURTESY))
    .map((remark) => ({
      ...against(WEIGHT.implied, remark.post.at, quoting(remark, "carries the discussion on", remark.statements[0])),
      isCircumstantial: true,
    }));
}

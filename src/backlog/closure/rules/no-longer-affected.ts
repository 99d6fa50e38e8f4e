// The reporter is asked whether the problem is still there, and says no.
import { quoting } from "../remarks.js";
import { WEIGHT, type Sign, type Subject } from "../rule.js";

const STILL = /\bstill (?:an? (?:issue|problem)|relevant|happen|occur|repro|(?:see|get|have|hav)(?:ing)? (?:this|it))/;
const NO = /^(?:no\W*$|(?:no\W{1,3})?(?:not any ?(?:more|longer)|no longer)\W*$)/;

export function* noLongerAffected({ remarks }: Subject): Iterable<Sign> {
  for (const [index, remark] of remarks.entries()) {
    const [answer] = remark.statements;
    if (!remark.isReporter || !answer || !NO.test(answer.words)) continue;
    // After two questions, nobody can tell which one the "no" is for.
    const [question, ...others] = remarks[index - 1]?.statements.filter(({ clause }) => clause.isQuestion) ?? [];
    if (!question || others.length > 0 || !STILL.test(question.words)) continue;
    const evidence = quoting(remark, "was asked whether it still happens, and says no", answer);
    yield { reason: "resolved", weight: WEIGHT.implied, at: remark.post.at, evidence, byReporter: true };
  }
}

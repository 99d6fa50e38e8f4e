// Anyone may say that the problem is still there, or only partly gone. Doubt is cheaper than a wrong recommendation.
import { mentioning, quoting, type Remark } from "../remarks.js";
import { WEIGHT, against, type Sign, type Subject } from "../rule.js";
import { affirms, anyOf, type Statement } from "../statements.js";

const FAILS = String.raw`(?:fail|crash|hang|segfault|abort|break|broken|throw|leak|times? out|timing out|slow|wrong|incorrect|invalid|unsound|missing|absent)`;
const PERSISTS = anyOf(
  String.raw`\bstill (?:\w+ ){0,2}(?:${FAILS}|happen|occur|repro|exist|persist|present|there\b|here\b|open\b|unresolved|relevant|valid|appear|trigger|affect|see|get|return|give|report|answer|print|emit|show|take|experienc|hit|run(?:s|ning)? into|no\b|not\b|an? (?:\w+ )?(?:issue|problem|bug)|the (?:same|case)|\w+n't|cannot|ha(?:ve|ving|s) (?:the|this|an?)\b)`,
  /(?:\bnot|n't|\bnever) (?:(?:yet|been|be|really|fully|completely|entirely|quite|actually|seem|appear|to|have|think|believe|this|that|it|is|was|it's) ){0,5}(?:fix(?:ed)?|resolved?|solved?|addressed|merged|help(?:ed)?\W*$)\b(?![- ](?:point|size))/,
  /\b(?:issue|problem|bug|error|crash|failure|it|this) (?:\w+ )?(?:persists|remains|is back|came back|has returned|reappear|resurfac|regressed)/,
  String.raw`\b(?:${FAILS}|happen|occur)\w* again\b`,
  /\b(?:i|we)(?:'m|'ve| am| have| had| just)? (?:revert(?:ed|ing)|had to revert|backed out|re-?open(?:ed|ing))\b|^re-?open(?:ed|ing)\b|\b(?:was|been|got) reverted\b/,
  /\bspoke too soon|\bno (?:luck|change|difference|effect)\b|\bsame (?:error|problem|issue|crash|result|failure) (?:on|with|in|after|here)\b/,
  /\b(?:keep|leav|kept|left)\w* (?:this|it|the)(?: \w+)? open\b|\b(?:stay|remain)s? open\b|(?:\bnot|n't) (?:be )?clos(?:e|ed|ing)\b/,
);
const PARTLY = anyOf(
  /\b(?:part(?:ly|ially)|mostly|half|somewhat|largely) (?:\w+ )?(?:fix|resolv|solv|address|done|implement|work)|\bpartial (?:fix|solution)/,
  /\b(?:fixed|fixes|resolved|resolves|solved|addressed|done) (?:only|partly|partially|in part|(?:one|some|most|part) of|for (?:some|one|most)|the (?:first|second))\b/,
  /\b(?:(?:the )?(?:first|second|third|former|latter)(?: \w+){0,2}|(?:one|some|most|part) of(?: \w+){1,3}) (?:is|are|was|were|has been|have been) (?:now )?(?:fixed|resolved|done|addressed)/,
  /\bonly (?:fix|address|solv|resolv|cover)\w+/,
);
const WORK_IS_LEFT = anyOf(
  /\b(?:remains?|remaining|left to do|still (?:needs?|have to|has to|to do|pending|todo|want)|yet to be|to-?do)\b/,
  /\b(?:not|n't) (?:\w+ ){0,2}yet\b/,
  /\b(?:another|new|different|second|one more|similar) (?:\w+ )?(?:case|input|example|instance|formula|error|crash|failure|problem|reproducer)\b/,
  /\b(?:same here|me too|same (?:error|problem|issue))\b/,
);
const TROUBLE = new RegExp(
  String.raw`\b${FAILS}|\b(?:errors?|unknown|timeout)\b|(?:\bnot|n't) (?:work|build|compile|load|terminate)`,
);
const TURN = /^(?:but|however|although|though|except|unfortunately|sadly|now|instead)\b/;
const OF_THE_PAST =
  /\b(?:no longer|any ?more|used to|before|previously|was|were|without|fix(?:e[sd])?|instead of|rather than)\b/;

/** Trouble in the present, as opposed to an account of what was fixed. */
function reportsTrouble(statement: Statement): boolean {
  return !OF_THE_PAST.test(statement.words) && affirms(statement, TROUBLE);
}

function objection(remark: Remark): Sign | undefined {
  const { statements, post, isInsider, isReporter } = remark;
  const unconditional = statements.filter(({ words }) => !/\b(?:if|whether|in case|should you|unless)\b/.test(words));
  const denial = unconditional.find(({ words, clause }) => !clause.isQuestion && PERSISTS.test(words));
  if (denial) return against(WEIGHT.shown, post.at, quoting(remark, "says it is not resolved", denial));
  const part = mentioning(remark, PARTLY);
  if (part) return against(WEIGHT.shown, post.at, quoting(remark, "says only a part is resolved", part));

  const trouble = unconditional.filter(reportsTrouble);
  const turn = trouble.find(({ words }) => TURN.test(words));
  if (turn)
    return against(isReporter ? WEIGHT.shown : WEIGHT.stated, post.at, quoting(remark, "reports more trouble", turn));
  const left = unconditional.find(({ words, clause }) => !clause.isQuestion && WORK_IS_LEFT.test(words));
  if (left) {
    const weight = isReporter && post.code.length > 0 ? WEIGHT.shown : WEIGHT.stated;
    return against(weight, post.at, quoting(remark, "says there is more", left));
  }
  if (!isInsider && (trouble.length > 0 || post.code.length > 0)) {
    const evidence = quoting(remark, "goes on with a failure or an input", trouble[0]);
    // Output pasted beside "it works now" shows the success.
    return { ...against(isReporter ? WEIGHT.shown : WEIGHT.stated, post.at, evidence), isCircumstantial: true };
  }
  return undefined;
}

export function saidUnresolved({ remarks }: Subject): Sign[] {
  return remarks.flatMap((remark) => objection(remark) ?? []);
}

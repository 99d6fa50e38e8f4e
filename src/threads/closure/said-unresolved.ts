// Anyone may say that the problem is still there, or only partly gone. Doubt is cheaper than a wrong recommendation.
import { mentioning, quoting, type Reply } from "./replies.js";
import { WEIGHT, against, type Sign, type ClosureSubject, type Weight } from "./rule.js";
import { affirms, anyOf, type Statement } from "./statements.js";

const FAILS = String.raw`(?:fail|crash|hang|segfault|abort|break|broken|throw|leak|times? out|timing out|slow|wrong|incorrect|invalid|unsound|missing|absent)`;
const PERSISTS = anyOf(
  String.raw`\bstill (?:\w+ ){0,2}(?:${FAILS}|happen|occur|repro|exist|persist|present|there\b|here\b|open\b|unresolved|relevant|valid|appear|trigger|affect|see|get|return|give|report|answer|print|emit|show|take|experienc|hit|run(?:s|ning)? into|no\b|not\b|an? (?:\w+ )?(?:issue|problem|bug)|the (?:same|case)|\w+n't|cannot|ha(?:ve|ving|s) (?:the|this|an?)\b)`,
  /(?:\bnot|n't|\bnever) (?:(?:yet|been|be|really|fully|completely|entirely|quite|actually|seem|appear|to|have|think|believe|this|that|it|is|was|it's) ){0,5}(?:fix(?:ed)?|resolved?|solved?|addressed|merged|help(?:ed)?(?=\W*$| either| at all))\b(?![- ](?:point|size))/,
  /\b(?:issue|problem|bug|error|crash|failure|it|this) (?:\w+ )?(?:persists|remains|is back|came back|has returned|reappear|resurfac|regressed)/,
  String.raw`\b(?:${FAILS}|broke|happen|occur)\w* again\b|\b(?:then|later) (?:it )?(?:broke|regressed)\b|\b(?:it's|they're|are) back\b`,
  /\b(?:bug|problem|issue|it)(?: is|'s) (?:only |merely |just |now )?(?:hidden|masked|latent)\b|\b(?:only|merely|just) (?:hides|masks)\b/,
  /\b(?:fix|patch|change) (?:is|was) (?:\w+ )?(?:incomplete|insufficient|wrong|not enough)\b|^(?:reverted|rolled back)\b|\b(?:rolled|backed) (?:it|that|this|the \w+) (?:back|out)\b/,
  /^(?:(?:edit|update)\W{1,3})?(?:no,? it(?: isn't| is not|'s not)|not for me)\W*$/,
  /\b(?:i|we)(?:'m|'ve| am| have| had| just)? (?:revert(?:ed|ing)|had to revert|backed out|re-?open(?:ed|ing))\b|^re-?open(?:ed|ing)\b|\b(?:was|been|got) reverted\b/,
  /^(?:nope|actually,? no|scratch that|i was wrong)\b|\bsame (?:\w+ )?as before\b|\bnothing (?:has )?changed\b|\bspoke too soon|\bno (?:luck|change|difference|effect|improvement)\b|\bsame (?:error|problem|issue|crash|result|failure) (?:on|with|in|after|here)\b/,
  /\b(?:keep|leav|kept|left)\w* (?:this|it|the)(?: \w+)? open\b|\b(?:stay|remain)s? open\b|(?:\bnot|n't) (?:be )?clos(?:e|ed|ing)\b/,
);
const PARTLY = anyOf(
  /\b(?:part(?:ly|ially)|mostly|half|somewhat|largely) (?:\w+ )?(?:fix|resolv|solv|address|done|implement|work)|\bpartial (?:fix|solution)/,
  /\b(?:fixed|fixes|resolved|resolves|solved|addressed|done) (?:only|partly|partially|in part|(?:one|some|most|part) of|for (?:some|one|most)|the (?:first|second))\b/,
  /\b(?:(?:the )?(?:first|second|third|former|latter)(?: \w+){0,2}|(?:one|some|most|part) of(?: \w+){1,3}) (?:is|are|was|were|has been|have been) (?:now )?(?:fixed|resolved|done|addressed)/,
  /\b(?:fixed|resolved|works?)\b.{0,30}\b(?:apart from|aside from|other than|save for)\b/,
  /\b(?:fixed|resolved) (?:for|on|in) (?:\S+ ){1,3}only\b|\bonly (?:fix|address|solv|resolv|cover)\w+/,
);
const WORK_IS_LEFT = anyOf(
  /\b(?:remains?|remaining|left to do|still (?:needs?|have to|has to|to do|pending|todo|want)|yet to be|to-?do)\b/,
  /\b(?:not|n't) (?:\w+ ){0,2}yet\b|\b(?:is|are|comes?) next\W*$|\b(?:another|a different) (?:matter|story)\b/,
  /\b(?:ran|run|running|bumped) into (?:this|it|the same)\b|^\+1\b.{0,20}\b(?:also|too|same)\b|\bi need (?:this|it) too\b/,
  /\bsame (?:back ?trace|stack ?trace|assertion|segfault|crash)\b|\bconfirm (?:the|this) (?:bug|problem|issue|crash)(?:\W*$| (?:on|with|in)\b)/,
  /\bfor later\b|\b(?:proper|real|full) (?:fix|solution) (?:needs|requires|would|will)\b|\b(?:tests?|ci) (?:is |are )?(?:now )?failing\b/,
  /\b(?:another|new|different|second|one more|similar) (?:\w+ )?(?:case|input|example|instance|formula|error|crash|failure|problem|reproducer)\b/,
  /\b(?:same here|me ?too|same (?:error|problem|issue))\b|\b(?:seeing|getting|hitting|experiencing|also (?:see|get|hit|have)) (?:this|it|the same)\b/,
);
const SYMPTOM = new RegExp(
  String.raw`\b${FAILS}|\b(?:errors?|unknown|timeout|forever|takes (?:\w+ ){0,2}(?:long|minutes|hours)|out of memory)\b|(?:\bnot|n't) (?:work|build|compile|load|terminate)`,
);
const ATTACHMENT = /\/files\/\d/;
const TURN = /^(?:but|however|although|though|except|unfortunately|sadly|now|instead)\b/;
const FAILS_NOW =
  /\b(?:fails|crashes|hangs|segfaults|aborts|throws|leaks|times out|(?:is|are) (?:\w+ )?(?:slow(?:er)?|wrong|broken|missing|failing|crashing))\b|(?:does not|doesn't) (?:work|build|compile|load|terminate)/;
const REPRODUCES =
  /\bcan (?:also )?repro|\b(?:reproduces|repros|reproducible|happens|occurs|fails|crashes) (?:\w+ ){0,2}(?:on|with|in)\b|\bstill\b/;
const OF_THE_PAST =
  /\b(?:no longer|no more|any ?more|used to|before|previously|was|were|without|gone|away|fixe[sd]|(?:re)?solved|instead of|rather than)\b|(?:\bnot|n't) (?:happen|occur)/;
const SUPPOSES = /\b(?:if|whether|in case|should you|unless)\b/;

/** Leaves out "tell us if it still fails", but keeps a user's "if I build main, it still fails". */
function reports({ statements, isInsider, isReporter }: Reply): Statement[] {
  return statements.filter(({ words, clause }) => {
    const isSupposed = SUPPOSES.test(words) && (isInsider || clause.isFuture || /\breopen|\bplease\b/.test(words));
    return !isSupposed && (isReporter || !clause.isQuestion);
  });
}

function* objections(reply: Reply): Iterable<Sign> {
  const { post, isInsider, isReporter } = reply;
  const said = reports(reply);
  const present = said.filter(({ words }) => !OF_THE_PAST.test(words));
  const object = (weight: Weight, predicate: string, statement: Statement | undefined): Sign =>
    against(weight, post.at, quoting(reply, predicate, statement));
  // Only the reporter's own trouble is surely this issue's, and so outweighs a commit.
  const ownWeight = isReporter ? WEIGHT.shown : WEIGHT.stated;

  const denial = said.find(({ words }) => PERSISTS.test(words));
  if (denial) yield object(WEIGHT.shown, "says it is not resolved", denial);
  const part = mentioning(reply, PARTLY);
  if (part) yield object(WEIGHT.shown, "says only a part is resolved", part);
  const symptom = present.find(
    (statement) =>
      (TURN.test(statement.words) && affirms(statement, SYMPTOM)) || (!isInsider && affirms(statement, FAILS_NOW)),
  );
  if (symptom) yield object(ownWeight, "reports more trouble", symptom);
  const left = said.find(({ words }) => WORK_IS_LEFT.test(words));
  if (left) yield object(post.code.length > 0 ? ownWeight : WEIGHT.stated, "says there is more", left);

  // Beside "it is fixed", a failure is an account of the bug, and pasted output shows the success.
  const failure = present.find(
    (statement) => affirms(statement, REPRODUCES) || (!isInsider && affirms(statement, SYMPTOM)),
  );
  if (failure ?? (!isInsider && (post.code.length > 0 || ATTACHMENT.test(post.prose)))) {
    yield { ...object(ownWeight, "goes on with a failure or an input", failure), isCircumstantial: true };
  }
}

export function saidUnresolved({ replies }: ClosureSubject): Sign[] {
  return replies.flatMap((reply) => [...objections(reply)]);
}

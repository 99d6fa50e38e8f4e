// The reporter got an answer: they accept it, or a maintainer rules that nothing is wrong, or a question has its reply.
import { CRASHES } from "../reproducers/named-symptoms.js";
import { altersTheRun, speaksOfStopgap } from "./limits.js";
import { affirming, asks, mentioning, quoting, type Reply } from "./replies.js";
import { WEIGHT, type Sign, type ClosureSubject } from "./rule.js";
import { anyOf } from "./statements.js";

const ANSWERED = anyOf(
  /\b(?:answer(?:s|ed)|clears? up|cleared up) (?:all )?(?:my|the|our|your|this) (?:\w+ )?questions?\b|\b(?:that|this) answers it\b/,
  /\bquestions? (?:has been|have been|is|was|seems) (?:\w+ )?answered\b/,
);
const IT_HELPED = anyOf(
  /\b(?:that|this|it|which|\w+ing(?: \S+){1,5}|(?:your|the) (?:suggestion|solution|advice|hint|tip|command)) (?:\w+ly |also )?(?:worked|helped|helps|did (?:it|the trick|the job)|(?:fixed|solved|resolved|fixes|solves|resolves) (?:it|this|the|my))\b/,
  /(?:^|\b(?:that|this|it) |, )(?:works|worked)(?: (?:perfectly|great|fine|well|for me|like a charm)|\W*$|,)/,
  /\b(?:exactly|just|that's|that is) what i (?:need|want|was looking)|\bthat was (?:it|the (?:problem|issue))\b/,
  /\b(?:managed|was able) to (?:fix|solve|resolve) (?:it|this|my|the)\b|^(?:fixed|solved|resolved) (?:it|the \w+) (?:by|using|with)\b/,
);
const ONLY_HELPS = /\bhelps\b/;
const CONCEDES = /\b(?:you(?:'re| are| were) right|i (?:had )?(?:missed|misunderstood|misread|overlooked))\b/;
const UNDERSTOOD = anyOf(
  CONCEDES,
  /\b(?:got it|makes (?:\w+ )?sense|understood|i (?:now )?understand|that explains|good to know|(?:is|all|it's) clear)\b|\bi see\W*$|\bi see,/,
  /\bthanks?(?: \w+){0,4} for (?:the |your )?(?:\w+ )?(?:clarif|explan|explain|answer|help)/,
);
const THANKS = /\b(?:thanks?|thx|cheers|much appreciated)\b/;
const NOT_DONE = anyOf(
  /\b(?:i|we)(?:'ll| will| am going to|'m going to) |\blet me\b|\blook(?:ing)? (?:forward|into)\b|\bwork[- ]?around|\bfor now\b|\bin the meantime\b/,
  /^(?:but|however|although|though)\b|\bwould be\b|\bshould\b|\bstill\b|\bhere(?: is|'s| are)\b|\battach|\bnot what\b|\b(?:not|n't) (?:\w+ )?(?:answer|work|help|understand)\b/,
);
// The project has taken on work, so the reporter's thanks are for that.
const TAKEN_ON = anyOf(
  /\b(?:i|we)(?:'ll| will| plan to| am going to|'m going to| should| could| need to| ought to| might)\b|\blook(?:ing)? into\b|\bworking on\b/,
  /\b(?:prs?|pull requests?|patch(?:es)?|contributions?) (?:\w+ ){0,3}welcome|\bopen to\b|\bhappy to (?:review|accept|merge)|\b(?:open|submit|send) a (?:pr|pull request|patch)\b/,
  /\b(?:is|it's|that's|like|indeed) (?:\w+ )?(?<!not )a (?:\w+ )?(?:bug|regression)\b|\bcan (?:reproduce|confirm)\b|^(?:confirmed|reproduced)\b|\bgood (?:catch|idea|point)\b/,
  /^(?:shall|should) (?:i|we)\b|^would\b.{0,80}\b(?:be (?:fine|ok(?:ay)?|enough|acceptable)|work for you)\b/,
  /\bwould be (?:\w+ )?(?:nice|good|great|useful|better)\b|\bshould be (?:fixed|added|documented|changed)\b|\bwork[- ]?around|\b(?:not|n't) (?:\w+ ){0,2}yet\b|\bon (?:the|our|my) (?:list|roadmap)\b/,
);
const WANTS_MORE =
  /\b(?:please|need|without|send|share|provide|post|attach)\b.{0,40}\b(?:details?|information|info|example|input|reproducer|log|version|output|file)\b|\bno idea\b|\b(?:not sure|don't know)\b|\bcc\b|\bping\b/;
const NOT_A_BUG = anyOf(
  /\b(?:this|that|it|behaviou?r|result)(?: is|'s) (?:\w+ly |the |an? )?(?:expected|intended|intentional|deliberate|by design)(?: behaviou?r|\W*$|[,:]| and| as| since)/,
  /^(?:expected|intended) behaviou?r\b|^by design\b|\bwork(?:s|ing) as (?:intended|designed)\b/,
  /(?:\bnot|n't) (?:really |actually )?an? (?:\w+ )?bug\b|(?:\bnot|n't) an? (?:issue|problem) (?:with|in|of) (?:this|our|the) (?:library|project|repo\w*)\b/,
  /\bwrong (?:repo(?:sitory)?|project|tracker|place)\b|\b(?:please )?(?:report|open|file|ask|raise) (?:\w+ ){0,3}(?:there|upstream|with them|to them)\b/,
);
const THANKS_LENGTH = 250;
const ANSWER_LENGTH = 60;

function acceptance(reply: Reply, earlier: readonly Reply[], { nature, reading }: ClosureSubject): Sign | undefined {
  const sign = { reason: "answered", at: reply.post.at, byReporter: true, weight: WEIGHT.implied } as const;
  const answers = earlier.filter(({ isReporter }) => !isReporter);
  const answer = answers.at(-1);
  // Maintainers thank each other all through work that is not done.
  const canAccept = answer && !reply.isMaintainer && nature.kind !== "feature" && reply.post.code.length === 0;
  const thanksSuffice = canAccept && nature.kind !== "bug" && reply.post.prose.length <= THANKS_LENGTH && !asks(answer);
  // A crash is not explained away, and an option that avoids it leaves it in place.
  const isCrash = nature.kind === "bug" && CRASHES.test(reading.thread.title);
  const helped = affirming(reply, IT_HELPED);
  const isAvoided = isCrash && [reply, answer].some((one) => one?.statements.some(altersTheRun));
  if (isAvoided || speaksOfStopgap(reply) || (isCrash && helped && ONLY_HELPS.test(helped.words))) return undefined;
  const accepted =
    helped ??
    (canAccept
      ? affirming(reply, isCrash || answer.statements.at(-1)?.clause.isQuestion ? CONCEDES : UNDERSTOOD)
      : undefined) ??
    (thanksSuffice ? affirming(reply, THANKS) : undefined);
  if (!accepted || asks(reply) || mentioning(reply, NOT_DONE)) return undefined;
  if (answers.some((one) => one.isInsider && mentioning(one, TAKEN_ON))) return undefined;
  return { ...sign, evidence: quoting(reply, helped ? "says the advice worked" : "accepts the answer", accepted) };
}

function ruling(reply: Reply, { nature, replies }: ClosureSubject): Sign | undefined {
  const sign = { reason: "answered", at: reply.post.at, weight: WEIGHT.implied } as const;
  const notABug = affirming(reply, NOT_A_BUG);
  if ((!notABug && nature.kind !== "question") || asks(reply) || mentioning(reply, TAKEN_ON)) return undefined;
  if (notABug) return { ...sign, evidence: quoting(reply, "says there is nothing to fix here", notABug) };
  const isAnswer =
    reply.post.text.length >= ANSWER_LENGTH &&
    !mentioning(reply, WANTS_MORE) &&
    !replies.some((other) => other.isInsider && (other.isReporter || mentioning(other, TAKEN_ON)));
  // A reply that the reporter never took up may as well have missed the point.
  const evidence = quoting(reply, "replied to the question, and nobody followed up", reply.statements[0]);
  return isAnswer ? { ...sign, weight: WEIGHT.hint, evidence } : undefined;
}

export function* answered(subject: ClosureSubject): Iterable<Sign> {
  for (const [index, reply] of subject.replies.entries()) {
    const { isReporter, isMaintainer, post } = reply;
    const said = (isReporter || isMaintainer) && affirming(reply, ANSWERED);
    // An answer does not deliver a feature.
    if (said && !asks(reply) && subject.nature.kind !== "feature") {
      const evidence = quoting(reply, "says the question is answered", said);
      yield { reason: "answered", weight: WEIGHT.stated, at: post.at, evidence, byReporter: isReporter };
      continue;
    }
    const sign = isReporter
      ? acceptance(reply, subject.replies.slice(0, index), subject)
      : isMaintainer && ruling(reply, subject);
    if (sign) yield sign;
  }
}

// The reporter got an answer: they accept it, or a maintainer rules that nothing is wrong, or a question has its reply.
import { quoting } from "../../../threads/conversation.js";
import { asserting, raising } from "../../../threads/statements.js";
import type { Turn } from "../../../threads/turn.js";
import { upholding } from "../../withdrawal.js";
import { offersPatch } from "../merged.js";
import { WEIGHT, type ClosureSubject, type Sign } from "../rule.js";

const THANKS_LENGTH = 250;
const ANSWER_LENGTH = 60;

const asks = (turn: Turn): boolean => raising(turn, "asks") !== undefined;

/** The project has taken on work, so the reporter's thanks are for that. */
function takesOn(turn: Turn): boolean {
  return (raising(turn, "promised", "workaround", "work-left") ?? asserting(turn, "bug", "confirms")) !== undefined;
}

function isUnfinished(turn: Turn): boolean {
  return (
    raising(turn, "promised", "workaround", "complains", "reserves", "corrects", "wishes", "demands") !== undefined
  );
}

function acceptance(turn: Turn, answer: Turn | undefined, subject: ClosureSubject): Sign | undefined {
  const { nature } = subject;
  // Maintainers thank each other all through work that is not done.
  const canAccept = answer && !turn.isMaintainer && nature.kind !== "feature" && turn.post.code.length === 0;
  const thanksSuffice = canAccept && nature.kind !== "bug" && turn.post.prose.length <= THANKS_LENGTH && !asks(answer);
  // A crash is not explained away, and an option that avoids it leaves it in place.
  const { isCrash } = nature;
  if (isCrash && [turn, answer].some((one) => one && raising(one, "altered", "sets-option"))) return undefined;
  const helped = asserting(turn, "helped") ?? (isCrash ? undefined : asserting(turn, "useful"));
  const mustConcede = isCrash === true || answer?.sentences.at(-1)?.endsWith("?");
  const accepted =
    helped ??
    (canAccept
      ? (asserting(turn, "concedes") ?? (mustConcede ? undefined : asserting(turn, "understood")))
      : undefined) ??
    (thanksSuffice ? asserting(turn, "thanks") : undefined);
  if (!accepted || asks(turn) || isUnfinished(turn)) return undefined;
  if (helped && (raising(turn, "unmerged") || offersPatch(answer, subject))) return undefined;
  const evidence = quoting(turn, helped ? "says the advice worked" : "accepts the answer", accepted);
  return { reason: "answered", at: turn.post.at, byReporter: true, weight: WEIGHT.implied, evidence };
}

function ruling(turn: Turn, isProjectsOwn: boolean, { nature, opening }: ClosureSubject): Sign | undefined {
  const sign = { reason: "answered", at: turn.post.at, weight: WEIGHT.implied } as const;
  const notABug = upholding(turn, opening) ?? asserting(turn, "belongs-elsewhere");
  if (asks(turn) || takesOn(turn)) return undefined;
  if (notABug) return { ...sign, evidence: quoting(turn, "says there is nothing to fix here", notABug) };
  const isAnswer = nature.kind === "question" && turn.post.text.length >= ANSWER_LENGTH && !raising(turn, "asks-for");
  // A reply that the reporter never took up may as well have missed the point.
  const evidence = quoting(turn, "replied to the question, and nobody followed up", turn.sentences[0]);
  return isAnswer && !isProjectsOwn ? { ...sign, weight: WEIGHT.hint, evidence } : undefined;
}

export function* answered(subject: ClosureSubject): Iterable<Sign> {
  const isProjectsOwn = subject.replies.some((turn) => turn.isInsider && (turn.isReporter || takesOn(turn)));
  let answer: Turn | undefined;
  let isTakenOn = false;
  for (const turn of subject.replies) {
    const { isReporter, isMaintainer, post } = turn;
    const said = (isReporter || isMaintainer) && asserting(turn, "answered");
    // An answer does not deliver a feature.
    if (said && !asks(turn) && subject.nature.kind !== "feature") {
      const evidence = quoting(turn, "says the question is answered", said);
      yield { reason: "answered", weight: WEIGHT.stated, at: post.at, evidence, byReporter: isReporter };
    } else {
      const sign = isReporter
        ? !isTakenOn && acceptance(turn, answer, subject)
        : isMaintainer && ruling(turn, isProjectsOwn, subject);
      if (sign) yield sign;
    }
    if (isReporter) continue;
    answer = turn;
    isTakenOn ||= turn.isInsider && takesOn(turn);
  }
}

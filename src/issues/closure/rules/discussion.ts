// A thread that goes on has not ended. There is no end to the ways of disagreeing, so we go by the ways of agreeing.
import { quoting } from "../../../threads/conversation.js";
import { raising } from "../../../threads/statements.js";
import type { Turn } from "../../../threads/turn.js";
import { WEIGHT, against, type ClosureSubject, type Sign } from "../rule.js";

const COURTESY_LENGTH = 120;

const agrees = (turn: Turn): boolean => raising(turn, "thanks", "yes", "pleased", "understood") !== undefined;
const thinksAgain = (turn: Turn): boolean => raising(turn, "retracts", "hesitates") !== undefined;
/** Thanks are often only the wrapping of a complaint. */
const complains = (turn: Turn): boolean => raising(turn, "complains", "unchanged") !== undefined;

function isCourtesy(turn: Turn): boolean {
  const { prose, code } = turn.post;
  if (prose.length > COURTESY_LENGTH || raising(turn, "asks", "reserves")) return false;
  // A reply without a word is an emoji, or a paste that another rule weighs.
  const isWordless = !/[\p{L}#]/u.test(prose) && code.length === 0;
  return !thinksAgain(turn) && !complains(turn) && (agrees(turn) || isWordless);
}

/** Someone who can know has second thoughts, or the reporter, told of a fix, neither agrees nor asks when it ships. */
function demurs(turn: Turn): boolean {
  if ((turn.isReporter || turn.isMaintainer) && thinksAgain(turn)) return true;
  if (!turn.isReporter) return false;
  if (complains(turn)) return true;
  return !raising(turn, "delivery") && (!agrees(turn) || raising(turn, "reserves") !== undefined);
}

export function discussion({ replies }: ClosureSubject): Sign[] {
  return replies
    .filter((turn) => !isCourtesy(turn))
    .map((turn) => {
      const evidence = quoting(turn, "carries the discussion on", turn.sentences[0]);
      const weight = demurs(turn) ? WEIGHT.stated : WEIGHT.implied;
      return { ...against(weight, turn.post.at, evidence), isCircumstantial: true };
    });
}

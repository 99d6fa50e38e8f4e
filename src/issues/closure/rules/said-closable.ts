// The reporter or a maintainer says that the issue can be closed, or the report is withdrawn.
import { quoting } from "../../../threads/conversation.js";
import { asserting, raising } from "../../../threads/statements.js";
import { findingOwnCause, takingBack } from "../../withdrawal.js";
import { WEIGHT, standingOf, type ClosureSubject, type Sign } from "../rule.js";

export function* saidClosable({ opening, replies }: ClosureSubject): Iterable<Sign> {
  for (const [index, turn] of replies.entries()) {
    const sign = { reason: "resolved", at: turn.post.at, byReporter: turn.isReporter } as const;
    const closable = asserting(turn, "closable");
    // Closing a duplicate resolves nothing.
    if (closable && closable.about !== "other" && !raising(turn, "duplicate", "similar", "closed-by-mistake")) {
      yield { ...sign, weight: standingOf(turn), evidence: quoting(turn, "says it can be closed", closable) };
    }
    const withdrawal = takingBack(turn, index, opening) ?? findingOwnCause(turn);
    if (withdrawal)
      yield { ...sign, weight: WEIGHT.implied, evidence: quoting(turn, "takes the report back", withdrawal) };
  }
}

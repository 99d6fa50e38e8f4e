// How far one post goes in calling this issue the same as another.
import type { NumberReference, Reference } from "../../threads/references.js";
import { asserting, raising } from "../../threads/statements.js";
import type { Said, Turn } from "../../threads/turn.js";

export interface Likeness {
  /** A `pointer` is a maintainer's post that only names another issue; a `mention` names one in passing. */
  stance: "same" | "perhaps" | "different" | "pointer" | "mention";
  /** Null for a verdict that names no issue. */
  target: NumberReference | null;
  quote?: string;
}

/** `hasReserve`: the post goes on to tell of a difference, or to keep the issue open. */
function stanceOf({ stance, about, when, isNegated }: Said, hasReserve: boolean): Likeness["stance"] {
  // "#2 is a duplicate of #1", "the banner is the same as in #1".
  if (about !== "issue" && about !== "part") return "mention";
  if (isNegated) return stance === "denied" && about === "issue" ? "different" : "mention";
  if (stance === "supposed") return "mention";
  return stance === "asserted" && about === "issue" && when !== "past" && !hasReserve ? "same" : "perhaps";
}

/** A number given in reply to "which change did this?" or "how do I …?" is an answer, and no verdict. */
function pointerOf(turn: Turn): Said | undefined {
  const { isMaintainer, answers, sentences, statements } = turn;
  const pointer = asserting(turn, "pointer");
  if (!isMaintainer || !answers || !pointer || pointer.references.length !== 1) return undefined;
  const isAsked = answers.answers && raising(answers, "asks-which")?.sentence === answers.sentences.length - 1;
  const thanks = new Set(statements.filter(({ what }) => what === "thanks").map(({ quote }) => quote));
  const isAlone = sentences.every((one) => one === pointer.quote || thanks.has(one));
  return isAlone && !isAsked && !raising(turn, "fixed", "works", "reserves") ? pointer : undefined;
}

/** In order. `own` is the number of the issue in which it was said. */
export function likenessesIn(turn: Turn, own: number): Likeness[] {
  const isIssue = (one: Reference | null): one is NumberReference =>
    one?.type === "number" && !one.isPullUrl && !(one.isLocal && one.number === own);
  const isReply = turn.answers !== null;
  const isReversed = raising(turn, "reverse") !== undefined;
  const hasReserve =
    raising(turn, "stays-open") !== undefined ||
    turn.statements.some(({ what, isContrast }) => isContrast && (what === "differs" || what === "complains"));

  const said = turn.statements.flatMap((statement): Likeness[] => {
    const { what, target, quote } = statement;
    if (isReply && (what === "retracts" || what === "reverted") && statement.stance !== "supposed")
      return [{ stance: "different", target: null, quote }];
    if (what !== "duplicate") return [];
    const stance = isReversed && !statement.isNegated ? "mention" : stanceOf(statement, hasReserve);
    if (isIssue(target)) return [{ stance, target, quote }];
    return !target && isReply && (stance === "same" || stance === "different") ? [{ stance, target: null, quote }] : [];
  });
  const pointer = said.length === 0 ? pointerOf(turn) : undefined;
  const pointed = pointer?.references.filter(isIssue).find(({ isPart }) => !isPart);
  if (pointed) return [{ stance: "pointer", target: pointed, quote: pointer?.quote }];

  // A post that hands its parts to several issues names no canonical one, and whoever opens an issue knowing of the
  // other sees a difference.
  const verdicts = new Set(said.flatMap(({ stance, target }) => (stance === "same" && target ? target.number : [])));
  const isFirm = verdicts.size < 2 && isReply && (turn.isMaintainer || turn.isReporter);
  return [
    ...turn.references.filter(isIssue).map((target): Likeness => ({ stance: "mention", target })),
    ...said.map((one): Likeness => (one.stance === "same" && !isFirm ? { ...one, stance: "perhaps" } : one)),
  ];
}

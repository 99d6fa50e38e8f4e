// Whether a report still stands. It does not if the mistake was the reporter's, or the behaviour is by design.
import { memoised } from "../support/collections.js";
import { quoting, type Conversation } from "../threads/conversation.js";
import type { Evidence } from "../threads/evidence.js";
import { asserting, raising, type What } from "../threads/statements.js";
import type { Said, Turn } from "../threads/turn.js";

/** Deep in a discussion among the project's own people, "never mind" takes back the last post and not the report. */
const EARLY_REPLIES = 3;

const ANSWER_SYMPTOMS = ["wrong-answer", "invalid-model", "wrong-value"];
const GOING_ON: readonly What[] = ["asks", "reserves", "delivery", "promised", "sets-option", "also"];

/** It says that there is a bug after all. A report that is wrongly dropped is lost, so little is needed here. */
function insists({ what, stance, when, symptom, about }: Said): boolean {
  if (stance === "denied") return what === "by-design" || what === "withdrawn";
  if (what !== "fails") return what === "bug" && stance === "asserted";
  if (when === "past" || about === "other" || (stance !== "asserted" && stance !== "mentioned")) return false;
  return when === "still" || ANSWER_SYMPTOMS.includes(symptom ?? "") || (symptom === "wrong" && about === "issue");
}

/** An apology that comes with one of these is for something less than the report. */
function goesOn({ what, version, stance, when, about, symptom }: Said): boolean {
  const isFailing = what === "fails" && stance === "asserted" && when !== "past" && about !== "thing";
  return (isFailing && symptom !== "wrong") || version !== null || GOING_ON.includes(what);
}

/** Somebody has explained what the input means, and has not taken the report up. */
function explainsInput(turn: Turn | null): boolean {
  if (!turn || turn.isReporter || !raising(turn, "explains-input", "suggests-slip")) return false;
  return !raising(turn, "bug", "confirms", "promised", "fixed", "forecast", "duplicate", "asks-for", "asks-to-retry");
}

/** The words in which the reporter takes the report back. `place` counts replies from 0. */
export function takingBack(turn: Turn, place: number, opening: Turn): Said | undefined {
  if (!turn.isReporter || (place >= EARLY_REPLIES && turn.isInsider)) return undefined;
  const conceded = turn.isInsider || raising(turn, "reserves") ? undefined : upholding(turn, opening);
  if (conceded) return conceded;
  if (raising(turn, "corrects", "diagnoses", "workaround") || turn.statements.some(insists)) return undefined;
  const plain = asserting(turn, "withdrawn");
  if (plain) return raising(turn, "also") ? undefined : plain;
  if (turn.isMaintainer || turn.post.code.length > 0 || turn.statements.some(goesOn)) return undefined;

  const isLeaving = asserting(turn, "leaves", "closable", "works") !== undefined;
  const own =
    asserting(turn, "owns-up") ??
    (isLeaving || asserting(turn, "concedes") ? asserting(turn, "blames-self") : undefined);
  if (own ?? !explainsInput(turn.answers)) return own;
  if (turn.answers && raising(turn.answers, "suggests-slip")) return asserting(turn, "yes", "concedes");
  return isLeaving ? asserting(turn, "concedes") : undefined;
}

/** "Turns out I had two copies installed" ends an issue, but is too little to clear the solver of a wrong answer. */
export function findingOwnCause(turn: Turn): Said | undefined {
  const blame = turn.isReporter && !turn.isInsider && asserting(turn, "discovers") && asserting(turn, "blames-self");
  const hasMore = turn.post.code.length > 0 || raising(turn, "corrects", "diagnoses", "workaround");
  return blame && blame.when === "past" && !hasMore && !turn.statements.some(goesOn) ? blame : undefined;
}

/** The answers that the report got and did not expect. */
const answersGot = memoised(({ statements }: Turn) => {
  const got = new Set(statements.filter(({ what }) => what === "got").map(({ value }) => value));
  for (const { what, value } of statements) if (what === "expects") got.delete(value);
  return got;
}, 1);

/** The words in which a turn says that the solver does right. */
export function upholding(turn: Turn, opening: Turn): Said | undefined {
  if (turn.statements.some(insists) || raising(turn, "fixed", "work-left")) return undefined;
  if (!turn.isReporter && asserting(turn, "admits")) return undefined;
  return turn.statements.find(({ what, stance, about, when, build, value, otherSolver }) => {
    if (stance !== "asserted" || about === "other" || about === "part") return false;
    if (what !== "calls-right") return what === "by-design";
    if (when === "now" || build !== null || otherSolver !== null) return false;
    // "Unsat is correct" upholds the solver only if that is what it said.
    return !value || answersGot(opening).has(value);
  });
}

export function withdrawalOf({ opening, replies }: Conversation): Evidence | undefined {
  let withdrawal: Evidence | undefined;
  // Once a maintainer has called it a bug, only a maintainer can take that back.
  let isConfirmed = false;
  for (const [place, turn] of replies.entries()) {
    const ruling = turn.isMaintainer && !turn.isReporter ? upholding(turn, opening) : undefined;
    const own = takingBack(turn, place, opening);
    if (ruling) {
      [withdrawal, isConfirmed] = [quoting(turn, "says that the behaviour is right", ruling), false];
    } else if (own) {
      if (!isConfirmed) withdrawal ??= quoting(turn, "takes the report back", own);
    } else if (turn.isMaintainer && (turn.statements.some(insists) || asserting(turn, "confirms", "fixed", "admits"))) {
      [withdrawal, isConfirmed] = [undefined, true];
    } else if (turn.isReporter || turn.isMaintainer) {
      const disputes =
        asserting(turn, "retracts", "no", "reserves", "expects") ??
        turn.statements.find(insists) ??
        (turn.isReporter ? asserting(turn, "fails") : undefined);
      if (disputes && !asserting(turn, "concedes", "understood")) withdrawal = undefined;
    }
  }
  return withdrawal;
}

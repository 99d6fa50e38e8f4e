// Whether a report still stands. It does not if the mistake was the reporter's, or the behaviour is by design.
import { quoting, type Conversation, type Said, type Turn } from "../threads/conversation.js";
import type { Evidence } from "../threads/evidence.js";
import { asserting, raising } from "../threads/statements.js";

/** Deep in a discussion among the project's own people, "never mind" takes back the last post and not the report. */
const EARLY_REPLIES = 3;

const insists = ({ what, stance, when }: Said): boolean =>
  (stance === "asserted" && (what === "bug" || (what === "fails" && when === "still"))) ||
  (stance === "denied" && (what === "by-design" || what === "withdrawn"));

const goesOn = ({ what, version, symptom, stance, when }: Said): boolean =>
  what === "asks" ||
  what === "reserves" ||
  what === "delivery" ||
  version !== null ||
  ((symptom === "crash" || symptom === "wrong-answer") && stance === "asserted" && when !== "past");

const takesSeriously = ({ what }: Said): boolean =>
  ["bug", "confirms", "promised", "fixed", "forecast", "duplicate", "asks-for", "asks-to-retry"].includes(what);

/** The words in which the reporter takes the report back. `place` counts replies from 0. */
export function takingBack(turn: Turn, place: number, opening: Turn): Said | undefined {
  if (!turn.isReporter || (place >= EARLY_REPLIES && turn.isInsider)) return undefined;
  const conceded = turn.isInsider ? undefined : upholding(turn, opening);
  if (conceded && !raising(turn, "reserves")) return conceded;
  if (raising(turn, "corrects", "diagnoses", "workaround") || turn.statements.some(insists)) return undefined;
  const plain = asserting(turn, "withdrawn");
  // An apology that comes with a new input, a version, a question or a symptom is for something less than the report.
  const hasMore = turn.isMaintainer || turn.post.code.length > 0 || turn.statements.some(goesOn);
  if (plain ?? hasMore) return plain;
  const isLeaving = asserting(turn, "leaves", "closable") !== undefined;
  const isConvinced = turn.answers && !turn.answers.isReporter && !turn.answers.statements.some(takesSeriously);
  return (
    asserting(turn, "owns-up") ??
    (isLeaving || asserting(turn, "concedes") ? asserting(turn, "blames-self") : undefined) ??
    (isLeaving && isConvinced ? asserting(turn, "concedes") : undefined) ??
    (isConvinced && turn.answers && raising(turn.answers, "suggests-slip")
      ? asserting(turn, "yes", "concedes")
      : undefined)
  );
}

/** The words in which a turn says that the solver does right. */
export function upholding(turn: Turn, opening: Turn): Said | undefined {
  const valuesOf = (kind: string): (string | null)[] =>
    opening.statements.filter(({ what }) => what === kind).map(({ value }) => value);
  if (turn.statements.some(insists) || raising(turn, "fixed")) return undefined;
  return turn.statements.find(({ what, stance, about, when, build, value, otherSolver }) => {
    if (stance !== "asserted" || about === "other" || about === "part") return false;
    if (what !== "calls-right") return what === "by-design";
    if (when === "now" || build !== null || otherSolver !== null) return false;
    // "Unsat is correct" upholds the solver only if that is what it said.
    return !value || (valuesOf("got").includes(value) && !valuesOf("expects").includes(value));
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
    } else if (turn.isMaintainer && (turn.statements.some(insists) || asserting(turn, "confirms", "fixed"))) {
      [withdrawal, isConfirmed] = [undefined, true];
    } else if (turn.isReporter || turn.isMaintainer) {
      const disputes = asserting(turn, "retracts", "no", "reserves", "expects") ?? turn.statements.find(insists);
      if (disputes && !asserting(turn, "concedes", "understood")) withdrawal = undefined;
    }
  }
  return withdrawal;
}

// Anyone may say that the problem is still there, or only partly gone. Doubt is cheaper than a wrong recommendation.
import { quoting } from "../../../threads/conversation.js";
import { asserting } from "../../../threads/statements.js";
import type { Said, Turn } from "../../../threads/turn.js";
import { takingBack } from "../../withdrawal.js";
import { WEIGHT, against, type ClosureSubject, type Sign, type Weight } from "../rule.js";

function deniesFix({ what, isNegated, when, about }: Said): boolean {
  if (about === "other") return false;
  if (isNegated) return what === "fixed" || what === "closable" || (what === "helped" && about === "issue");
  return (what === "fails" && when === "still") || what === "reverted" || what === "stays-open";
}

function isPartial({ what, about, isNegated, when, build }: Said): boolean {
  const isGood = what === "fails" ? isNegated : what === "works";
  return about === "part" && (what === "fixed" || (isGood && (when === "now" || build === "newest")));
}

function* objections(turn: Turn, opening: Turn): Iterable<Sign> {
  const { post, isInsider, isReporter } = turn;
  // "Tell us if it still fails" reports nothing. A reporter's "why does it still fail?" does.
  const said = turn.statements.filter(({ stance }) => stance !== "supposed" && (isReporter || stance !== "asked"));
  const object = (weight: Weight, predicate: string, statement: Said | undefined): Sign =>
    against(weight, post.at, quoting(turn, predicate, statement));
  // Only the reporter's own failure is surely this issue's, and so outweighs a commit.
  const ownWeight = isReporter ? WEIGHT.shown : WEIGHT.stated;

  const denial = said.find(deniesFix);
  if (denial) yield object(WEIGHT.shown, "says it is not resolved", denial);
  const part = said.find(isPartial);
  if (part) yield object(WEIGHT.shown, "says only a part is resolved", part);
  const left = said.find(({ what, isNegated, stance }) => what === "work-left" && !isNegated && stance !== "doubted");
  if (left) yield object(post.code.length > 0 ? ownWeight : WEIGHT.stated, "says there is more", left);

  const failures = said.filter(
    ({ what, stance, when, build, about }) =>
      what === "fails" && stance === "asserted" && when !== "past" && build !== "older" && about !== "other",
  );
  // Whoever explains why nothing is left to do describes what goes wrong.
  const isExplained =
    (asserting(turn, "by-design", "calls-right", "closable") ?? takingBack(turn, 0, opening)) !== undefined;
  const fresh = failures.find(({ isContrast, when }) => isContrast || when === "now" || !isInsider);
  if (fresh && !isExplained) yield object(ownWeight, "reports another failure", fresh);
  // Beside "it is fixed", a failure is an account of the bug, and pasted output shows the success.
  const seen = failures.find(({ symptom, build, version }) => !isInsider || symptom === null || (build ?? version));
  if (seen ?? (!isInsider && (post.code.length > 0 || post.prose.includes("/files/")))) {
    yield { ...object(ownWeight, "goes on with a failure or an input", seen), isCircumstantial: true };
  }
}

export function saidUnresolved({ opening, replies }: ClosureSubject): Sign[] {
  return replies.flatMap((turn) => [...objections(turn, opening)]);
}

// Holds a run against the symptom that was reported.
import type { Profile } from "../../config/profile.js";
import type { Failure } from "../../findings/failure.js";
import { failuresIn } from "../../findings/solver-failure.js";
import { signatureOf } from "../../findings/signature.js";
import { isFailure, type Outcome } from "../../solver/outcome.js";
import type { Symptom } from "../../repro/reproducer.js";

export interface Sighting {
  /**
   * `shows` the symptom; `clean`: behaves rightly; `other`: goes wrong in another way; `rejected` the input;
   * `unclear`: ran, and there is nothing to hold it against; `limit`: passed our cap on memory or output.
   */
  state: "shows" | "clean" | "other" | "rejected" | "unclear" | "limit";
  /** What happened, in a few words. Code stands in backticks. */
  detail: string;
}

export interface Attempt {
  outcome: Outcome;
  /** The run with the other options, for a disagreement. */
  other?: Outcome;
  /** How many checks the script has. */
  checks: number;
  secondsAllowed: number;
}

// A slow input counts as mended only if it now needs a small part of the time that it once overran.
const MENDED_SHARE = 0.1;

function describe(outcome: Outcome, profile: Profile): string {
  const [failure] = failuresIn(outcome);
  if (failure) return signatureOf(failure, profile).description;
  if (outcome.kind === "error") return `the error \`${(outcome.errors[0] ?? "").replaceAll("`", "'").slice(0, 160)}\``;
  if (outcome.kind !== "answer") return outcome.kind.replaceAll("-", " ");
  return outcome.answers.length > 0 ? `answers \`${outcome.answers.slice(0, 8).join(" ")}\`` : "no answer";
}

const isCheck = ({ kind }: Failure): boolean => kind === "assertion" || kind === "unreachable";

function isSameFailure(reported: Failure, seen: Failure, profile: Profile): boolean {
  // A bare signal can stand for anything that ends in it, and a sanitizer sees what would otherwise be a segfault.
  if (reported.kind === "crash" && reported.condition === "SIGABRT") return true;
  if (isCheck(reported) !== isCheck(seen)) return false;
  const [then, now] = [signatureOf(reported, profile), signatureOf(seen, profile)];
  if (then.key === now.key) return true;
  if (!isCheck(reported)) return !then.isTelling || !now.isTelling;
  // Reporters drop parts of a banner, and builds print different parts.
  const [file, seenFile] = [reported, seen].map(({ frames }) => frames[0]?.file.split("/").at(-1));
  const [condition, seenCondition] = [reported, seen].map((failure) => failure.condition.replace(/\s+/g, ""));
  return (!file || file === seenFile) && (!condition || !seenCondition || condition === seenCondition);
}

function wording(message: string): string {
  return message.toLowerCase().replace(/line \d+ column \d+|\S+:\d+\.\d+|[^a-z]+/g, "");
}

function shows(symptom: Symptom, { outcome, other }: Attempt, profile: Profile): boolean {
  // After an error z3 answers for what is left of the script, which proves nothing.
  const isWhole = outcome.errors.length === 0;
  switch (symptom.kind) {
    case "wrong-answer":
      return isWhole && outcome.answers[symptom.check] === (symptom.expected === "sat" ? "unsat" : "sat");
    case "disagreement":
      return (
        isWhole &&
        other?.errors.length === 0 &&
        outcome.answers.some((answer, check) => [answer, other.answers[check]].sort().join() === "sat,unsat")
      );
    case "invalid-model":
      return outcome.kind === "invalid-model";
    case "failure": {
      const { failure } = symptom;
      return failuresIn(outcome).some((seen) => !failure || isSameFailure(failure, seen, profile));
    }
    case "slow":
      return outcome.kind === "timeout" || outcome.kind === "out-of-memory";
    case "gives-up":
      return isWhole && outcome.answers[symptom.check] === "unknown";
    case "error":
      return outcome.errors.some((message) => wording(message).includes(wording(symptom.message)));
  }
}

function stateWithout(symptom: Symptom | null, outcome: Outcome, attempt: Attempt): Sighting["state"] {
  if (outcome.kind === "error") return "rejected";
  if (outcome.kind === "output-limit" || outcome.stoppedFor === "memory") return "limit";
  if (isFailure(outcome) || outcome.kind === "invalid-model") return "other";
  if (outcome.kind === "answer" && attempt.checks > 0 && outcome.answers.length === 0) return "rejected";
  if (!symptom) return "unclear";
  if (outcome.kind !== "answer" || outcome.answers.includes("unknown")) return "other";
  if ("check" in symptom && outcome.answers[symptom.check] === undefined) return "rejected";
  return symptom.kind === "slow" && outcome.milliseconds > attempt.secondsAllowed * 1000 * MENDED_SHARE
    ? "unclear"
    : "clean";
}

export function sight(symptom: Symptom | null, attempt: Attempt, profile: Profile): Sighting {
  const { outcome, other } = attempt;
  const detail = [outcome, ...(other ? [other] : [])].map((run) => describe(run, profile)).join(", against ");
  if (symptom && shows(symptom, attempt, profile)) return { state: "shows", detail };
  const state = stateWithout(symptom, outcome, attempt);
  return { state: state === "clean" && other ? stateWithout(symptom, other, attempt) : state, detail };
}

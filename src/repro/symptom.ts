// How one execution of a script is held against a symptom.
import type { Profile } from "../config/profile.js";
import type { Failure } from "../findings/failure.js";
import { signatureOf } from "../findings/signature.js";
import { failuresIn } from "../findings/solver-failure.js";
import { isCheck } from "../smtlib/commands.js";
import { listOf } from "../smtlib/declarations.js";
import { contradictionIn, questionsOf } from "../smtlib/questions.js";
import type { Response } from "../smtlib/responses.js";
import { headOf, type SExpr } from "../smtlib/sexpr.js";
import { plainValue } from "../smtlib/values.js";
import { isFailure, type Outcome } from "../solver/outcome.js";
import { MENDED_SHARE } from "./blind-spot.js";
import type { Attempt, SkipReason, Symptom } from "./reproducer.js";

export interface Execution {
  /** Empty for malformed text. */
  script: readonly SExpr[];
  outcome: Outcome;
  secondsAllowed: number;
  /** Runs another script in the same way. Without it, `unknown` is never `clean`. */
  again?: (script: SExpr[]) => Promise<Outcome>;
}

const BY_LIMIT = /time-?out|cancel|interrupt|memory|memout|resource|rlimit/i;
// A run that had less of its time than this was stopped by a busy machine.
export const FAIR_SHARE = 0.9;

function describe(outcome: Outcome, profile: Profile): string {
  const [failure] = failuresIn(outcome);
  if (failure) return signatureOf(failure, profile).description;
  if (outcome.stoppedFor === "threads") return "too many threads";
  if (outcome.kind === "error") return `the error \`${(outcome.errors[0] ?? "").replaceAll("`", "'").slice(0, 160)}\``;
  if (outcome.kind !== "answer") return outcome.kind.replaceAll("-", " ");
  const optima = optimaIn(outcome.responses).slice(0, 4).join(" ").slice(0, 80);
  const answers = outcome.answers.slice(0, 8).join(" ");
  return answers ? `answers \`${answers}\`${optima && ` with the optimum \`${optima}\``}` : "no answer";
}

const isAssertion = ({ kind }: Failure): boolean => kind === "assertion" || kind === "unreachable";

export function isSameFailure(reported: Failure, seen: Failure, profile: Profile): boolean {
  // A bare signal can stand for anything that ends in it, and a sanitizer sees what would otherwise be a segfault.
  if (reported.kind === "crash" && reported.condition === "SIGABRT") return true;
  if (isAssertion(reported) !== isAssertion(seen)) return false;
  const [then, now] = [signatureOf(reported, profile), signatureOf(seen, profile)];
  if (then.key === now.key) return true;
  if (!isAssertion(reported)) return !then.isTelling || !now.isTelling;
  // Reporters drop parts of a banner, and builds print different parts.
  const [file, seenFile] = [reported, seen].map(({ frames }) => frames[0]?.file.split("/").at(-1));
  const [condition, seenCondition] = [reported, seen].map((failure) => failure.condition.replace(/\s+/g, ""));
  return (!file || file === seenFile) && (!condition || !seenCondition || condition === seenCondition);
}

function wording(message: string): string {
  return message.toLowerCase().replace(/line \d+ column \d+|\S+:\d+\.\d+|[^a-z]+/g, "");
}

/** The values of the objectives that a run printed. */
export function optimaIn(responses: readonly Response[]): string[] {
  return responses
    .flatMap((response) =>
      response.kind === "data" && headOf(response.expr) === "objectives" ? listOf(response.expr).slice(1) : [],
    )
    .map((entry) => plainValue(listOf(entry).at(-1) ?? ""));
}

function differ(one: Outcome, other: Outcome): boolean {
  if (one.answers.some((answer, check) => [answer, other.answers[check]].sort().join() === "sat,unsat")) return true;
  const isOptimal = [...one.answers, ...other.answers].every((answer) => answer === "sat");
  const theirs = optimaIn(other.responses);
  return isOptimal && optimaIn(one.responses).some((value, at) => (theirs[at] ?? value) !== value);
}

function shows(
  symptom: Symptom,
  { script, outcome, secondsAllowed }: Execution,
  profile: Profile,
  other?: Outcome,
): boolean {
  // After an error z3 answers for what is left of the script, which proves nothing.
  const isWhole = outcome.errors.length === 0;
  switch (symptom.kind) {
    case "wrong-answer":
      return isWhole && outcome.answers[symptom.check] === (symptom.expected === "sat" ? "unsat" : "sat");
    case "disagreement":
      if ("checks" in symptom) return isWhole && contradictionIn(questionsOf(script), outcome.answers) !== null;
      return isWhole && other?.errors.length === 0 && differ(outcome, other);
    // These take a closer look, once the run is known to be whole.
    case "wrong-optimum":
    case "wrong-value":
      return false;
    case "invalid-model":
      return outcome.kind === "invalid-model";
    case "failure": {
      const { failure, signature } = symptom;
      return failuresIn(outcome).some((seen) =>
        signature ? signatureOf(seen, profile).key === signature : !failure || isSameFailure(failure, seen, profile),
      );
    }
    case "slow":
      if (outcome.stoppedFor === "time") return outcome.seconds >= secondsAllowed * FAIR_SHARE;
      return outcome.kind === "timeout" || outcome.kind === "out-of-memory";
    case "gives-up":
      return isWhole && outcome.answers[symptom.check] === "unknown";
    case "error":
      return outcome.errors.some((message) => wording(message).includes(wording(symptom.message)));
  }
}

/** Giving up mends a bug, unless a limit stopped the solver on its way to it. The solver is asked which it was. */
async function gaveUpAtLimit({ script, outcome, again }: Execution): Promise<boolean> {
  if (!again || /^unknown \((?:TIMEOUT|RESOURCEOUT|MEMOUT|INTERRUPTED)/m.test(outcome.stdout)) return true;
  let check = 0;
  const asked = await again(
    script.flatMap((command) =>
      isCheck(command) && outcome.answers[check++] === "unknown"
        ? [command, ["get-info", ":reason-unknown"]]
        : [command],
    ),
  );
  const reasons = asked.stdout.match(/\(:reason-unknown .*/g) ?? [];
  return asked.kind === "timeout" || isFailure(asked) || reasons.some((reason) => BY_LIMIT.test(reason));
}

async function whySkipped(symptom: Symptom | null, execution: Execution): Promise<SkipReason | undefined> {
  const { script, outcome, secondsAllowed } = execution;
  const { kind, answers } = outcome;
  const exit = script.findIndex((command) => headOf(command) === "exit");
  const checks = script.slice(0, exit < 0 ? undefined : exit).filter(isCheck).length;
  // Malformed text is meant to be rejected.
  if (kind === "error") return script.length > 0 ? "rejected" : undefined;
  if (kind === "output-limit" || outcome.stoppedFor === "memory") return "limit";
  if (isFailure(outcome) || kind === "invalid-model") return "other-failure";
  if (kind === "answer" && answers.length < checks) return "rejected";
  if (!symptom) return "unclear";
  if (kind !== "answer") return kind === "timeout" ? "timeout" : "gave-up";
  if ("check" in symptom && answers[symptom.check] === undefined) return "rejected";
  if (answers.includes("unknown") && (symptom.kind === "slow" || (await gaveUpAtLimit(execution)))) return "gave-up";
  return symptom.kind === "slow" && outcome.seconds > secondsAllowed * MENDED_SHARE ? "unclear" : undefined;
}

/** `other` is the run under the other options of a disagreement. */
export async function compare(
  symptom: Symptom | null,
  [execution, other]: readonly [Execution, Execution?],
  profile: Profile,
): Promise<Attempt> {
  const { outcome } = execution;
  const outcomes = other ? [outcome, other.outcome] : [outcome];
  const seen = {
    detail: outcomes.map((one) => describe(one, profile)).join(", against "),
    failures: failuresIn(outcome).slice(0, 3),
    seconds: outcome.seconds,
    isTimeout: outcomes.some(({ stoppedFor }) => stoppedFor === "time"),
  };
  if (symptom && shows(symptom, execution, profile, other?.outcome)) return { ...seen, result: "shows" };
  const reason = (await whySkipped(symptom, execution)) ?? (other && (await whySkipped(symptom, other)));
  if (reason) return { ...seen, result: "skip", reason };
  const gaveUp = outcomes.some(({ answers }) => answers.includes("unknown")) ? ", giving up at no limit" : "";
  return { ...seen, result: "clean", detail: seen.detail + gaveUp };
}

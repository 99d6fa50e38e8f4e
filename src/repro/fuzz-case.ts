// A case of the fuzzer as a reproducer.
import type { Failure } from "../findings/formats/format.js";
import { isWellFormed, type Case } from "../oracle/case.js";
import { claimsOf } from "../oracle/claims/index.js";
import type { Bug } from "../oracle/diagnosis.js";
import { lastAnswer, type Oracle } from "../oracle/oracle.js";
import { isCheck } from "../smtlib/commands.js";
import type { SExpr } from "../smtlib/sexpr.js";
import type { Outcome } from "../solver/outcome.js";
import { reviewClean } from "./answers.js";
import { skip, type Attempt, type Reproducer, type Symptom } from "./reproducer.js";
import { compare } from "./symptom.js";

// A stray memory access can show or not with the file's name and a comment in it, and a maintainer's will differ.
const REPLAY_NAMES = [0, 30, 70, 150].map((length) => `bug${"-".repeat(length)}.smt2`);

/** What is looked for. A stored finding knows no more than this. */
export type KnownBug = Pick<Bug, "category" | "expected"> & {
  failure?: Failure | null;
  signature?: { key: string };
  outcome?: Outcome;
};

const scriptOf = (input: Case): readonly SExpr[] => (isWellFormed(input) ? input.script : []);

export function soughtIn(
  input: Case,
  { category, expected, signature, failure = null }: KnownBug,
): { symptom: Symptom } & Pick<Reproducer, "needs"> {
  if (category === "invalid-model") return { symptom: { kind: category } };
  const check = scriptOf(input).filter(isCheck).length - 1;
  if (category === "wrong-answer")
    return { symptom: { kind: category, check, expected: expected === "sat" ? "sat" : "unsat" } };
  const needs = category === "assertion" ? ["assertions" as const] : undefined;
  return { symptom: { kind: "failure", failure, signature: signature?.key }, needs };
}

const errorsIn = ({ responses }: Outcome): number => responses.filter(({ kind }) => kind === "error").length;

/** Without a `round`, the input is a variant of the one on which the bug was proved, and its right answer may be another. */
export async function attemptOf(input: Case, bug: KnownBug, oracle: Oracle, round?: number): Promise<Attempt> {
  const { target, profile } = oracle.solvers;
  const isVariant = round === undefined;
  const script = scriptOf(input);
  const mode = { ...oracle.mode, savedAs: isVariant ? undefined : REPLAY_NAMES[round % REPLAY_NAMES.length] };
  const outcome = await target.run(input, mode);
  const again = isVariant ? undefined : (other: SExpr[]) => target.run({ ...input, script: other }, mode);
  const execution = { script, outcome, again, secondsAllowed: mode.seconds };
  let attempt = await compare(soughtIn(input, bug).symptom, [execution], profile);
  if (bug.outcome && errorsIn(outcome) > errorsIn(bug.outcome)) return skip("rejected", "it has more errors");
  if (!isWellFormed(input) || input.isCrashOnly) return attempt;

  const { detail } = attempt;
  const answer = lastAnswer(input, outcome);
  const claims = answer && bug.category === "wrong-answer" ? claimsOf(script, answer, outcome, input.options) : [];
  // An optimum or a core is wrong beside a right answer.
  const isOfClaim = bug.category === "wrong-answer" && !/^(?:un)?sat$/.test(bug.expected);
  if (isOfClaim && !answer) return attempt.result === "skip" ? attempt : skip("unclear", "it gives no result");
  if (isOfClaim || (bug.category === "invalid-model" && answer === "sat")) {
    const sought = claims.filter(({ expected }) => expected === bug.expected);
    const ruling = await (isOfClaim ? oracle.onClaims(sought) : oracle.onModel(input));
    if (!ruling || ruling.verdict === "unsettled")
      return skip("unclear", ruling?.because ?? "no solver of another family can check its result");
    attempt = { result: ruling.verdict === "wrong" ? "shows" : "clean", detail };
  } else if (isVariant && bug.category === "wrong-answer" && attempt.result === "shows") {
    const isWrong =
      (await oracle.onClaims(claims.filter(({ expected }) => expected === bug.expected)))?.verdict === "wrong" ||
      (answer && (await oracle.onAnswer(input, answer))?.verdict === "wrong");
    if (!isWrong) return skip("unclear", "its answer may be right");
  }
  return isVariant ? attempt : reviewClean(attempt, { ...execution, oracle, options: input.options });
}

export function reproducerOf(input: Case, bug: KnownBug, oracle: Oracle): Reproducer {
  return { ...soughtIn(input, bug), attempt: (_, round) => attemptOf(input, bug, oracle, round) };
}

/** Whether a changed input still shows the bug. */
export async function stillShows(input: Case, bug: KnownBug, oracle: Oracle): Promise<boolean> {
  return (await attemptOf(input, bug, oracle)).result === "shows";
}

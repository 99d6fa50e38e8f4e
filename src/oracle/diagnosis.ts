// Finds out which bug an input shows, if any.
import type { Profile } from "../config/profile.js";
import type { Failure } from "../findings/failure.js";
import { signatureOf, type Signature } from "../findings/signature.js";
import { failuresIn } from "../findings/solver-failure.js";
import { opposite } from "../smtlib/responses.js";
import { isFailure, type Outcome } from "../solver/outcome.js";
import { isWellFormed, type Case, type WellFormed } from "./case.js";
import { claimsOf } from "./claims/index.js";
import { asOption, type Engine } from "./engine.js";
import { lastAnswer, showingModel, type Oracle } from "./oracle.js";

export type Category = "wrong-answer" | "invalid-model" | "crash" | "assertion";

export interface Bug {
  category: Category;
  /** The case as it must be run to show the bug. */
  input: Case;
  expected: string;
  actual: string;
  /** How we know who is wrong. */
  proof?: string;
  failure?: Failure;
  signature?: Signature;
  outcome: Outcome;
}

/** Solvers differ and nothing shows which is right, or it fails only now and then. */
export interface Unsettled {
  input: Case;
  unsettled: string;
  /** What it is in the runs that fail. */
  seenAs?: Category;
}

const INVALID_MODEL = { category: "invalid-model", expected: "a model that satisfies the assertions" } as const;

export function validated<T extends Case>(input: T, { solver }: Engine): T {
  return { ...input, options: [...input.options, ...solver.dialect.arguments.validateModels.map(asOption)] };
}

export function failureOf(input: Case, outcome: Outcome, profile: Profile): Bug | null {
  const [failure] = failuresIn(outcome);
  if (!failure) return null;
  const signature = signatureOf(failure, profile);
  return {
    category: outcome.kind === "assertion" ? "assertion" : "crash",
    input,
    expected: "an answer or an error message",
    actual: signature.description,
    failure,
    signature,
    outcome,
  };
}

/** What a run of a user's file shows without any judge. Here the solver's own check of its model is believed. */
export function evidentBug(input: Case, outcome: Outcome, profile: Profile): Bug | null {
  const isAdmitted = outcome.kind === "invalid-model";
  return isAdmitted
    ? { ...INVALID_MODEL, input, actual: "an invalid model", outcome }
    : failureOf(input, outcome, profile);
}

async function invalidModel({ solvers: { target }, mode }: Oracle, input: WellFormed): Promise<Bug> {
  const proof = "with the model's values put in, the assertions are unsat";
  const [checked, shown] = [validated(input, target), showingModel(input)];
  const outcome = await target.run(checked, mode);
  if (outcome.kind === "invalid-model")
    return { ...INVALID_MODEL, input: checked, actual: "sat, with a model that its own check rejects", proof, outcome };
  const actual = "sat, with a model that does not satisfy them";
  return { ...INVALID_MODEL, input: shown, actual, proof, outcome: await target.run(shown, mode) };
}

/** No model can be checked in SyGuS, so a solver that differs settles nothing. */
async function dissentOn(
  { solvers, mode }: Oracle,
  input: Case,
  { kind, answers }: Outcome,
): Promise<Unsettled | null> {
  const answer = kind === "answer" ? answers.at(-1) : undefined;
  const other = solvers.others.find(({ solver }) => solver.dialect.languages.sygus);
  const theirs = answer && answer !== "unknown" && (await other?.run(input, mode));
  const differs = theirs && theirs.kind === "answer" && theirs.answers.at(-1) === opposite(answer);
  return differs ? { input, unsettled: `It answers ${answer}, and ${other?.solver.label ?? ""} does not` } : null;
}

/** Looks at the script's last check. `known` is a run of it that need not be repeated. */
export async function diagnose(oracle: Oracle, input: Case, known?: Outcome): Promise<Bug | Unsettled | null> {
  const { target, profile } = oracle.solvers;
  const outcome = known ?? (await target.run(input, oracle.mode));
  if (isFailure(outcome) || !isWellFormed(input) || input.isCrashOnly) return failureOf(input, outcome, profile);
  if (input.native?.language === "sygus") return dissentOn(oracle, input, outcome);
  const answer = lastAnswer(input, outcome);
  if (!answer) return null;
  const wrong = { category: "wrong-answer", input, outcome } as const;
  const onClaims = await oracle.onClaims(claimsOf(input.script, answer, outcome, input.options));
  if (onClaims?.verdict === "wrong")
    return { ...wrong, expected: onClaims.claim.expected, actual: onClaims.claim.actual, proof: onClaims.because };
  const onAnswer = await oracle.onAnswer(input, answer);
  if (onAnswer?.verdict === "wrong")
    return { ...wrong, expected: opposite(answer), actual: answer, proof: onAnswer.because };
  const onModel = answer === "sat" ? await oracle.onModel(input) : null;
  if (onModel?.verdict === "wrong") return invalidModel(oracle, input);
  const doubt = [onAnswer, onClaims, onModel].find((ruling) => ruling?.verdict === "unsettled");
  return doubt ? { input, unsettled: doubt.because } : null;
}

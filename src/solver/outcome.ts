// Names how a solver's run ended. The exit status alone will not do: cvc5 aborts on a timeout, and z3 answers after an error.
import type { Dialect, InputLanguage } from "../config/dialect.js";
import { readResponses, type Answer, type Response } from "../smtlib/responses.js";
import { headOf } from "../smtlib/sexpr.js";
import type { Finished } from "./process.js";

export type OutcomeKind =
  | "answer"
  | "error"
  | "invalid-model"
  | "timeout"
  | "out-of-memory"
  | "output-limit"
  | "assertion"
  | "sanitizer"
  | "crash";

export interface Outcome extends Finished {
  kind: OutcomeKind;
  /** The most memory that it held, if that was measured. */
  peakMb?: number;
  responses: Response[];
  /** One for each check that was answered, even if the run went wrong before or after. */
  answers: Answer[];
  /** The solver's complaints, without those that leave the script's meaning whole. */
  errors: string[];
}

const SANITIZER =
  /^==\d+==\s?(?:ERROR|WARNING): \w+Sanitizer|^\S+:\d+(?::\d+)?: runtime error: |^WARNING: ThreadSanitizer/m;
const OUT_OF_MEMORY =
  /bad_alloc|Sanitizer: (?:out[- ]of[- ]memory|allocator is out of memory)|Cannot (?:allocate|enlarge) memory|out of memory/i;
const C_ASSERTION = /Assertion [`'].{0,500}failed|Assertion failed: /;
// SAT solvers, and SMT solvers that grew from them, exit with their answer.
const ANSWERED = [10, 20];
const SUCCESS_OR_REJECTION = new Set([0, 1, ...ANSWERED]);

export function isFailure({ kind }: Pick<Outcome, "kind">): boolean {
  return kind === "assertion" || kind === "sanitizer" || kind === "crash";
}

function complaints(run: Finished, responses: readonly Response[], dialect: Dialect): string[] {
  const said = [...responses, ...(run.stderr.includes("(error") ? readResponses(run.stderr) : [])];
  const errors = said.flatMap((response) => (response.kind === "error" ? response.message : []));
  const unsupported = responses.filter(
    (response) => response.kind === "text" && response.line === "unsupported",
  ).length;
  const ignoredLogics = `${run.stdout}${run.stderr}`.split("ignoring unsupported logic").length - 1;
  if (unsupported > ignoredLogics) errors.push("unsupported");
  // A solver that rejects its command line says so in words of its own.
  const hasAnswered = ANSWERED.includes(run.exitCode ?? 0) && responses.some(({ kind }) => kind === "answer");
  if (errors.length === 0 && run.exitCode && !hasAnswered)
    errors.push(`${run.stderr}${run.stdout}`.trim().split("\n", 1)[0] || `exit status ${run.exitCode}`);
  return errors.filter((message) => !dialect.harmlessErrors?.test(message));
}

function kindOf(run: Finished, errors: readonly string[], { signs }: Dialect): OutcomeKind {
  const output = `${run.stdout}\n${run.stderr}`;
  // A script can make a solver print any words, so they count only where the run did end badly.
  const hasDied = run.signal !== null || !SUCCESS_OR_REJECTION.has(run.exitCode ?? 0);
  const complained = (sign: RegExp | undefined): boolean => sign?.test(hasDied ? output : errors.join("\n")) ?? false;

  if (run.stoppedFor === "memory" || complained(signs.outOfMemory) || (hasDied && OUT_OF_MEMORY.test(run.stderr)))
    return "out-of-memory";
  if (SANITIZER.test(run.stderr)) return OUT_OF_MEMORY.test(run.stderr) ? "out-of-memory" : "sanitizer";
  if (complained(signs.invalidModel)) return "invalid-model";
  if (signs.assertion?.test(hasDied ? output : run.stderr) || (hasDied && C_ASSERTION.test(output))) return "assertion";
  if (run.stoppedFor === "output" || run.stoppedFor === "threads") return "output-limit";
  if (run.stoppedFor === "time" || signs.timeout?.test(output)) return "timeout";
  // A SIGKILL that is not ours is the kernel's, for want of memory.
  if (run.signal === "SIGKILL" && !run.stoppedFor) return "out-of-memory";
  if (run.signal) return "crash";
  return errors.length > 0 ? "error" : "answer";
}

/** A solution counts as `sat`. Older synthesisers print `unsat` before it, since they refuted its negation. */
function withSolutionsAsAnswers(responses: readonly Response[]): Response[] {
  const isSolution = (response: Response | undefined): boolean =>
    response?.kind === "data" && [response.expr, response.expr[0]].some((expr) => headOf(expr) === "define-fun");
  return responses.flatMap((response, at): Response[] => {
    if (response.kind === "text" && response.line === "fail") return [{ kind: "answer", answer: "unknown" }];
    if (response.kind === "answer" && isSolution(responses[at + 1])) return [];
    return isSolution(response) && !isSolution(responses[at - 1])
      ? [{ kind: "answer", answer: "sat" }, response]
      : [response];
  });
}

export function outcomeOf(run: Finished, dialect: Dialect, language: InputLanguage = "smtlib"): Outcome {
  const printed = readResponses(run.stdout);
  const responses = language === "sygus" ? withSolutionsAsAnswers(printed) : printed;
  const errors = complaints(run, responses, dialect);
  return {
    ...run,
    kind: kindOf(run, errors, dialect),
    responses,
    answers: responses.flatMap((response) => (response.kind === "answer" ? response.answer : [])),
    errors,
  };
}

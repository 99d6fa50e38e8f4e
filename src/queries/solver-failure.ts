// A solver that broke down, as opposed to one that rejected its input. For its developers that is the news.
import type { Answer } from "../smtlib/responses.js";
import { isFailure, type Outcome } from "../solver/outcome.js";
import { JobError } from "../support/errors.js";

const WORDS_SHOWN = 2000;
/** SAT solvers exit with 10 or 20. */
const GOOD_ENDINGS = [0, 10, 20];

export class SolverFailed extends JobError {
  constructor(
    how: string,
    /** What it answered before. */
    readonly answers: readonly Answer[],
    words: string,
  ) {
    const before = answers.length > 0 ? `, after answering ${answers.slice(-5).join(", ")}` : "";
    super(
      `The solver ended with ${how}${before}`,
      `If that is a bug, \`solverbot reduce\` shrinks the input for a report.${words && `\n${words}`}`,
    );
  }
}

function howItFailed(outcome: Outcome): string | null {
  const { kind, signal, exitCode, answers, responses, stderr } = outcome;
  if (kind === "assertion") return "a failed assertion";
  if (kind === "invalid-model") return "a model that fails its own check";
  if (kind === "sanitizer") return "a sanitizer's report";
  if (isFailure(outcome) || kind === "output-limit") return signal ?? kind;
  const hasComplained = responses.some((response) => response.kind === "error") || stderr.includes("(error");
  const isUnexplained = kind === "error" && answers.length > 0 && !hasComplained;
  return isUnexplained && !GOOD_ENDINGS.includes(exitCode ?? 0) ? `exit status ${String(exitCode)}` : null;
}

/** `isOurs` tells the lines that we made it print. */
export function throwIfFailed(outcome: Outcome, isOurs: (line: string) => boolean = () => false): void {
  const how = howItFailed(outcome);
  if (how === null) return;
  const printed = outcome.responses.flatMap((response) =>
    response.kind === "error"
      ? response.message
      : response.kind === "text" && !isOurs(response.line)
        ? response.line
        : [],
  );
  const words = [outcome.stderr.trim().slice(0, WORDS_SHOWN), printed.join("\n").slice(-WORDS_SHOWN)];
  throw new SolverFailed(how, outcome.answers, words.filter(Boolean).join("\n"));
}

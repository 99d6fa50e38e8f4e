// How a run ended, read from its pasted output.
import { readFailures, type Failure } from "../../findings/failure.js";
import { optimaIn } from "../../repro/symptom.js";
import { listOf } from "../../smtlib/declarations.js";
import { print } from "../../smtlib/printer.js";
import { readNext } from "../../smtlib/reader.js";
import { readResponses, type Answer, type Definite, type Response } from "../../smtlib/responses.js";
import { headOf, type SExpr } from "../../smtlib/sexpr.js";
import { plainValue } from "../../smtlib/values.js";

export interface ReportedOutcome {
  answers: Answer[];
  failure: Failure | null;
  /** Values or objectives follow the answer. */
  hasModel: boolean;
  /** Optima, and what `get-value`, `eval` and `simplify` print, each as a `plainValue`. */
  values: string[];
  hasInvalidModel: boolean;
  /** The answer that the solver itself says the script announced, when it gave the other. */
  announced: Definite | null;
  wasStopped: boolean;
  seconds: number | null;
  error: string | null;
}

const INVALID_MODEL =
  /an invalid model was generated|ERRORS SATISFYING ASSERTIONS WITH MODEL|checkSynthSolution\(\): produced solution/i;
const AGAINST_STATUS = /check annotation that says ((?:un)?sat)|Expected result ((?:un)?sat) but got (?:un)?sat/i;
const FALSE_FACT = /asserted fact that the model doesn't satisfy/;
const STOPPED =
  /^\W{0,3}(?:Killed|Terminated|time ?out|timed out|hangs)\b|interrupted by (?:timeout|SIGTERM|user)|^\^C|^\[\d{1,3}\][ \d+]{1,24}(?:killed|terminated)\b/im;
const ELAPSED = /^real\s{1,8}(?:(\d{1,5})m)?([\d.]{1,12})|cpu (?:(\d{1,5}):)?([\d.]{1,12}) total/m;
const NOTE_AFTER_ANSWER = /^[ \t]{0,8}(?:# Output: )?((?:un)?sat|unknown)[ \t]{0,40}(?:(?:[;#]|<-|\/\/).*)?$/gm;
// These follow from an answer, and are no fault of their own.
const CONSEQUENCE = /(?:model|core|proof) is not available|cannot get (?:model|value|unsat|proof)|canceled/i;

const LONGEST_LITERAL = 200;

export const NO_OUTCOME: ReportedOutcome = {
  answers: [],
  failure: null,
  hasModel: false,
  values: [],
  hasInvalidModel: false,
  announced: null,
  wasStopped: false,
  seconds: null,
  error: null,
};

export function definite(answer: unknown): Definite | null {
  return answer === "sat" || answer === "unsat" ? answer : null;
}

/** The words in which a solver's own check rejects its answer. */
export function validatorComplaint(text: string): string | null {
  return (INVALID_MODEL.exec(text) ?? AGAINST_STATUS.exec(text) ?? FALSE_FACT.exec(text))?.[0] ?? null;
}

const LITERAL = /^(?:-?\d+(?:\/\d+)?|oo|true|false|"[^]*")$/;

function literalOf(expr: SExpr): string | null {
  const value = plainValue(expr);
  return LITERAL.test(value) ? value : null;
}

/** The text as a `plainValue`, if it is one number, truth value or string. */
export function literalIn(text: string): string | null {
  const read = text.length <= LONGEST_LITERAL ? readNext(text, 0) : null;
  return read && "expr" in read && text.slice(read.end).trim() === "" ? literalOf(read.expr) : null;
}

function valuesIn(response: Response): (string | null)[] {
  if (response.kind === "text") return [literalIn(response.line)];
  if (response.kind !== "data") return [];
  const entries = listOf(response.expr);
  if (headOf(response.expr) === "objectives") return optimaIn([response]);
  const arePairs = entries.every((entry) => listOf(entry).length === 2);
  return arePairs
    ? entries.map((entry) => literalOf(entry[1] ?? ""))
    : [entries.length <= 3 ? literalIn(print(response.expr)) : null];
}

export function readOutcome(output: string): ReportedOutcome {
  const responses = readResponses(output.replace(NOTE_AFTER_ANSWER, "$1"));
  const status = AGAINST_STATUS.exec(output);
  const elapsed = ELAPSED.exec(output);
  const wasStopped = STOPPED.test(output);
  const failures = readFailures(output).filter(({ condition }) => !(wasStopped && condition === "SIGABRT"));
  const errors = responses.flatMap((response) => (response.kind === "error" ? response.message : []));
  return {
    answers: responses.flatMap((response) => (response.kind === "answer" ? response.answer : [])),
    // One solver aborts to say that its answer contradicts `:status`.
    failure: status ? null : (failures[0] ?? null),
    hasModel: /^[ \t]{0,8}\((?!error)/m.test(output),
    values: responses.flatMap(valuesIn).filter((value) => value !== null),
    hasInvalidModel: INVALID_MODEL.test(output),
    announced: definite(status?.[1] ?? status?.[2]),
    wasStopped,
    seconds: elapsed && Number(elapsed[1] ?? elapsed[3] ?? 0) * 60 + Number(elapsed[2] ?? elapsed[4]),
    error: errors.find((message) => !CONSEQUENCE.test(message)) ?? null,
  };
}

export function showsAnything({
  answers,
  failure,
  hasInvalidModel,
  announced,
  wasStopped,
  error,
}: ReportedOutcome): boolean {
  return answers.length > 0 || hasInvalidModel || wasStopped || (failure ?? announced ?? error) !== null;
}

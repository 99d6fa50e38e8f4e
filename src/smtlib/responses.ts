// Reads what a solver prints: answers and S-expressions, among diagnostics of no fixed form.
import { readNext } from "./reader.js";
import { headOf, isList, stringValue, type SExpr } from "./sexpr.js";

export type Answer = "sat" | "unsat" | "unknown";

export type Definite = Exclude<Answer, "unknown">;

export const opposite = (answer: Definite): Definite => (answer === "sat" ? "unsat" : "sat");

export type Response =
  | { kind: "answer"; answer: Answer }
  | { kind: "error"; message: string }
  /** A model, values, a core, statistics and the like. */
  | { kind: "data"; expr: SExpr }
  | { kind: "text"; line: string };

// cvc5 gives the reason after `unknown`.
const ANSWER = /^(sat|unsat|unknown)(?: \([A-Z_]+\))?$/;
// How SAT solvers and synthesisers put it.
const OTHER_ANSWERS = new Map<string, Answer>([
  ...["s SATISFIABLE", "SATISFIABLE", "feasible"].map((line) => [line, "sat"] as const),
  ...["s UNSATISFIABLE", "UNSATISFIABLE", "infeasible"].map((line) => [line, "unsat"] as const),
  ...["s UNKNOWN", "INDETERMINATE"].map((line) => [line, "unknown"] as const),
]);
// Solvers do not escape the quotes in their messages, so an error ends where a line does.
const ERROR_END = /"\s{0,2}\)[ \t\r]*(?:\n|$)/g;

function readError(output: string, start: number): { message: string; end: number } {
  const from = start + '(error "'.length;
  ERROR_END.lastIndex = from;
  const close = ERROR_END.exec(output);
  const message = output.slice(from, close?.index).replaceAll('""', '"').trim();
  return { message, end: close ? ERROR_END.lastIndex : output.length };
}

export function readResponses(output: string): Response[] {
  const responses: Response[] = [];
  // After one unbalanced line the rest is read as text: trying again on each would take quadratic time.
  let isBalanced = true;
  for (let at = 0; at < output.length;) {
    if (output.startsWith('(error "', at)) {
      const { message, end } = readError(output, at);
      responses.push({ kind: "error", message });
      at = end;
      continue;
    }
    const list = isBalanced && output[at] === "(" ? readNext(output, at) : null;
    if (list && "expr" in list) {
      const { expr } = list;
      const message = isList(expr) && headOf(expr) === "error" ? expr[1] : undefined;
      responses.push(
        typeof message === "string" ? { kind: "error", message: stringValue(message) } : { kind: "data", expr },
      );
      at = list.end;
      continue;
    }
    if (list) isBalanced = false;
    const lineEnd = output.indexOf("\n", at);
    const line = output.slice(at, lineEnd < 0 ? undefined : lineEnd).trim();
    const answer = (ANSWER.exec(line)?.[1] as Answer | undefined) ?? OTHER_ANSWERS.get(line);
    if (line) responses.push(answer ? { kind: "answer", answer } : { kind: "text", line });
    at = lineEnd < 0 ? output.length : lineEnd + 1;
  }
  return responses;
}

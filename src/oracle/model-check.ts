import { declaredBy } from "../smtlib/declarations.js";
import { cnfIn, falsifies } from "../smtlib/dimacs.js";
import { headOf, isList, symbolsIn, type SExpr } from "../smtlib/sexpr.js";
import type { Outcome } from "../solver/outcome.js";

// What solvers write for values that no other solver can read.
const PRIVATE_VALUE = /^(?:root-obj|as-array|lambda|witness|real_algebraic_number|@.*|.*!val!.*)$/;

/**
 * The question with each declared symbol defined as the model has it. An operation that the standard leaves open, such
 * as division by zero, stays open, and so does a symbol whose value cannot be passed on. So `unsat` proves the model
 * wrong, and `sat` proves the question satisfiable.
 */
export function pinnedTo(question: readonly SExpr[], model: readonly SExpr[]): SExpr[] {
  const entries = new Map(
    model.flatMap((entry) =>
      headOf(entry) === "define-fun" ? declaredBy(entry).map(([name]) => [name, entry] as const) : [],
    ),
  );
  const isSelfContained = (entry: SExpr): boolean =>
    isList(entry) && ![...symbolsIn(entry[4] ?? "")].some((name) => entries.has(name) || PRIVATE_VALUE.test(name));
  return question.map((command) => {
    const isDeclared = headOf(command) === "declare-const" || headOf(command) === "declare-fun";
    const entry = isDeclared ? entries.get(declaredBy(command)[0]?.[0] ?? "") : undefined;
    return entry && isSelfContained(entry) ? entry : command;
  });
}

/** The outcome, as an invalid model if the input is DIMACS and the printed model makes a clause false. */
export function checkedAgainst(text: string, outcome: Outcome): Outcome {
  const cnf = outcome.kind === "answer" && cnfIn(text);
  return cnf && falsifies(outcome.stdout, cnf) ? { ...outcome, kind: "invalid-model" } : outcome;
}

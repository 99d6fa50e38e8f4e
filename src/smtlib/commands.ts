// What can be told from a script's commands without knowing its sorts.
import { headOf, isList, type SExpr } from "./sexpr.js";

const CHECKS = new Set(["check-sat", "check-sat-assuming", "check-sat-using", "query"]);

/** Whether the solver answers it with `sat`, `unsat` or `unknown`. */
export function isCheck(command: SExpr): boolean {
  return CHECKS.has(headOf(command) ?? "");
}

/** The value in `(set-info :status sat)`, or undefined if this is another command. */
export function statusIn(command: SExpr): SExpr | undefined {
  return isList(command) && headOf(command) === "set-info" && command[1] === ":status" ? command[2] : undefined;
}

import { inForce, isObjective } from "../../smtlib/commands.js";
import { listOf } from "../../smtlib/declarations.js";
import { beating, numberOf, sortOfObjective } from "../../smtlib/objectives.js";
import { print } from "../../smtlib/printer.js";
import type { Definite } from "../../smtlib/responses.js";
import { headOf, type SExpr } from "../../smtlib/sexpr.js";
import { numeral, plainValue } from "../../smtlib/values.js";
import { isExact } from "../meaning.js";
import type { Claim, ClaimReader } from "./claim.js";

const FAR = 2 ** 40;

interface Objective {
  term: SExpr;
  isMaximum: boolean;
}

/** In the order of their priority. Soft constraints count only if they are all there is, in one group. */
function objectivesOf(commands: readonly SExpr[]): Objective[] {
  if (commands.every((command) => headOf(command) !== "assert-soft"))
    return commands.map((command) => ({ term: command[1] ?? "", isMaximum: headOf(command) === "maximize" }));
  const isWeighted = (command: SExpr): boolean =>
    command.length === 4 && command[2] === ":weight" && /^[1-9]\d*$/.test(print(command[3] ?? ""));
  const costs = commands.map((command) => ["ite", command[1] ?? "", "0", command[3] ?? ""]);
  return commands.every(isWeighted) ? [{ term: ["+", "0", ...costs], isMaximum: false }] : [];
}

/** Nothing may beat an optimum while those before it hold, and something must attain them all. */
export const optimumClaims: ClaimReader = (script, answer, { responses }) => {
  const reply = responses.flatMap((response) =>
    response.kind === "data" && headOf(response.expr) === "objectives" ? [listOf(response.expr).slice(1)] : [],
  );
  const [values = []] = reply;
  if (answer !== "sat" || reply.length !== 1 || script.slice(-2).map(print).join("") !== "(check-sat)(get-objectives)")
    return [];
  const commands = inForce(script, isObjective);
  const objectives = objectivesOf(commands.filter(isObjective));
  // On nonlinear and quantified problems a solver may stop short.
  if (objectives.length !== values.length || !isExact(commands)) return [];
  const given = inForce(script);
  const claims: Claim[] = [];
  const held: SExpr[] = [];
  const claim = (more: SExpr[], implied: Definite, asks: string, actual: string): void => {
    const question = [...given, ...[...held, ...more].map((term) => ["assert", term]), ["check-sat"]];
    claims.push({ question, answer: implied, asks, expected: "the optimum", actual });
  };
  for (const [index, { term, isMaximum }] of objectives.entries()) {
    const printed = listOf(values[index]).at(-1) ?? "";
    const sort = sortOfObjective(given, term) ?? "";
    if (print(printed) === (isMaximum ? "oo" : "(* (- 1) oo)") && /^(?:Int|Real)$/.test(sort)) {
      const far = numeral(isMaximum ? FAR : -FAR, sort);
      claim(
        [beating(term, far, isMaximum, sort)],
        "sat",
        `a value beyond ${print(far)}`,
        "no bound where there is one",
      );
      return claims;
    }
    // One that is only approached is not a number.
    const value = /^(?:Int|Real|\(_ BitVec)/.test(sort) ? numberOf(plainValue(printed), sort) : null;
    if (!value) return claims;
    const better = beating(term, value, isMaximum, sort);
    claim([better], "unsat", `a value better than ${print(printed)}`, "an optimum that can be beaten");
    held.push(["=", term, value]);
  }
  if (held.length > 0) claim([], "sat", "the values given as optimal", "an optimum that cannot be attained");
  return claims;
};

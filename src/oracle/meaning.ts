// What can be told of a script that we did not generate: its theories, and whether its right answer is certain.
import { isExtension, operatorsNamed } from "../smtlib/operators.js";
import { print, printScript } from "../smtlib/printer.js";
import { headOf, isList, subexpressions, symbolsIn, type SExpr } from "../smtlib/sexpr.js";
import { sitesOf } from "../smtlib/typing.js";
import { unrolled } from "./recursion.js";

const SIGNS: [string, RegExp][] = [
  ["LIA", /\bInt\b/],
  ["LRA", /\bReal\b/],
  ["BV", /BitVec/],
  ["FP", /Float|\(fp[. ]/],
  ["S", /\bString\b|\(str\./],
  ["SEQ", /\(Seq /],
  ["A", /\(Array /],
  ["DT", /declare-datatype/],
  ["Q", /\((?:forall|exists) /],
  ["optimisation", /\((?:m..imize|assert-soft) /],
  ["horn", /set-logic HORN|\(declare-rel /],
];
const PLAIN_COMMAND =
  /^(?:assert|check-sat(?:-assuming|-using)?|push|pop|set-(?:logic|option)|m..imize|assert-soft|get-(?:objectives|unsat-(?:core|assumptions))|declare-(?:const|fun|sort|datatypes?)|define-(?:const|fun|fun-rec))$/;
const EXACT_THEORIES = ["core", "arithmetic", "bit-vectors", "arrays", "cardinality"];

export function theoriesIn(script: readonly SExpr[]): string[] {
  const text = printScript(script);
  // With functions among them, no tactic that is meant for one logic alone is chosen.
  return ["UF", ...SIGNS.flatMap(([name, sign]) => (sign.test(text) ? name : []))];
}

/** Its meaning is the standard's: the table of theories has every operator in it, and its recursion ends. */
export function isUnderstood(script: readonly SExpr[]): boolean {
  return (
    script.every((command) => PLAIN_COMMAND.test(headOf(command) ?? "")) &&
    sitesOf(script).every(
      ({ sort, term }) => sort !== undefined && !operatorsNamed(headOf(term) ?? "").some(({ isOpen }) => isOpen),
    ) &&
    unrolled(script) !== null
  );
}

/** It uses nothing that only some solvers have. */
export function isStandard(script: readonly SExpr[]): boolean {
  return ![...symbolsIn(script)].some(isExtension);
}

const isNumber = (term: SExpr | undefined): boolean =>
  isList(term) ? ["-", "/"].includes(headOf(term) ?? "") && term.slice(1).every(isNumber) : /^\d/.test(term ?? "");

/** Linear, with no quantifier and no operation that the standard leaves open: there a solver's result is exact. */
export function isExact(term: SExpr): boolean {
  return [...subexpressions(term)].every((expr) => {
    if (!isList(expr))
      return (
        !/^(?:forall|exists|lambda)$/.test(expr) &&
        operatorsNamed(expr).every(({ theory, isOpen }) => !isOpen && EXACT_THEORIES.includes(theory))
      );
    const args = expr.slice(1);
    if (headOf(expr) === "*") return args.filter((factor) => !isNumber(factor)).length <= 1;
    const isDivisor = (divisor: SExpr): boolean => /^(?:\(- )?[\d.]*[1-9][\d.]*\)?$/.test(print(divisor));
    return !["div", "mod", "/"].includes(headOf(expr) ?? "") || args.slice(1).every(isDivisor);
  });
}

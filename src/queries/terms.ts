// Makes a script from a bare term and `--vars`.
import { print } from "../smtlib/printer.js";
import { headOf, mapAtoms, symbol, symbolName } from "../smtlib/sexpr.js";
import { UsageError } from "../support/errors.js";
import { readExpressions } from "./script.js";

const COMMAND = /^(?:assert|check-sat|declare-|define-|set-|get-|push$|pop$|minimize$|maximize$)/;

const SORT_NAMES = ["Int", "Real", "Bool", "String", "BitVec", "Array"];

function properCase(name: string): string {
  return SORT_NAMES.find((sort) => sort.toLowerCase() === name.toLowerCase()) ?? name;
}

export function isScript(text: string): boolean {
  return readExpressions(text).some(({ expr }) => COMMAND.test(headOf(expr) ?? ""));
}

/** `vars` is as in `x:Int,b:(_ BitVec 8)`. */
export function declarationsOf(vars = ""): string {
  const entries = vars.match(/(?:\|[^|]*\||[^,])+/g)?.filter((entry) => entry.trim()) ?? [];
  return entries
    .map((entry) => {
      const [, name, sort = ""] = /^\s*(\|[^|\\]*\||[^\s:|\\]+)\s*:(.+)$/s.exec(entry) ?? [];
      const [only, ...rest] = /^[^()]*$|^\s*\(.*\)\s*$/s.test(sort) ? readExpressions(sort) : [];
      if (!name || !only || rest.length > 0)
        throw new UsageError(
          `"${entry.trim()}" in --vars is not a name and a sort`,
          'Write them as "x:Int,b:(_ BitVec 8)".',
        );
      return `(declare-const ${symbol(symbolName(name))} ${print(mapAtoms(only.expr, properCase))})\n`;
    })
    .join("");
}

/** The one term that the text holds, on one line. */
export function oneTerm(text: string, what: string): string {
  const [only, ...rest] = readExpressions(text);
  if (!only || rest.length > 0)
    throw new UsageError(`${what} must be one term in prefix form`, "Write it as in (=> (> x 1) (> x 0)).");
  return print(only.expr);
}

// Recursive functions that count down a few steps, and so can be written out for any solver to judge.
import { listOf, nameOf } from "../smtlib/declarations.js";
import { print } from "../smtlib/printer.js";
import { headOf, isList, mapAtoms, subexpressions, symbol, symbolsIn, type SExpr } from "../smtlib/sexpr.js";
import { boundBy } from "../smtlib/uses.js";

const MOST_STEPS = 5;

/** `(define-fun-rec name ((counter Int) ...) sort ...)`. In `step`, each call must begin with `(- counter 1)`. */
export function countdown(counter: string, steps: number, step: SExpr, base: SExpr): SExpr {
  return ["ite", ["<", "0", counter, String(steps + 1)], step, base];
}

function levelsOf(command: SExpr): SExpr[] | null {
  const [, name = "", parameters = [], sort = "", body] = listOf(command);
  const counter = print(listOf(parameters)[0]?.[0] ?? "");
  const [, guard, step = "", base = ""] = listOf(body);
  const steps = Number(listOf(guard)[3]) - 1;
  if (!(steps >= 0 && steps <= MOST_STEPS) || print(body ?? "") !== print(countdown(counter, steps, step, base)))
    return null;
  const inside = [...subexpressions(step)];
  const counted = inside.filter(
    (expr) => isList(expr) && expr[0] === name && print(expr[1] ?? "") === `(- ${counter} 1)`,
  );
  const isWellFounded =
    print(listOf(parameters)[0]?.[1] ?? "") === "Int" &&
    !symbolsIn(base).has(nameOf(name)) &&
    counted.length === inside.filter((expr) => expr === name).length &&
    !inside.flatMap(boundBy).includes(counter);
  if (!isWellFounded) return null;
  const at = (level: number): SExpr => (level === steps ? name : symbol(`${nameOf(name)}!${level}`));
  return Array.from({ length: steps + 1 }, (_, level) => [
    "define-fun",
    at(level),
    parameters,
    sort,
    level === 0
      ? base
      : countdown(
          counter,
          steps,
          mapAtoms(step, (atom) => (atom === name ? at(level - 1) : atom)),
          base,
        ),
  ]);
}

/** The same script without recursion. Null if a function is of another form, which need not end or have a meaning. */
export function unrolled(script: readonly SExpr[]): SExpr[] | null {
  const parts = script.map((command) =>
    /^define-funs?-rec$/.test(headOf(command) ?? "") ? levelsOf(command) : [command],
  );
  return parts.includes(null) ? null : parts.flatMap((commands) => commands ?? []);
}

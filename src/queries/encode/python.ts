import { isObjective, lastQuestion } from "../../smtlib/commands.js";
import { print } from "../../smtlib/printer.js";
import type { SExpr } from "../../smtlib/sexpr.js";

/** A program for Z3's Python package that asks the script's last question. The script is embedded, so its meaning is exact. */
export function asPython(commands: readonly SExpr[]): string {
  const objectives = commands.filter(isObjective);
  const lines = [...lastQuestion(commands).slice(0, -1), ...objectives].map(
    (command) => `    ${JSON.stringify(`${print(command)}\n`)}`,
  );
  return [
    "import z3",
    "",
    `solver = z3.${objectives.length > 0 ? "Optimize" : "Solver"}()`,
    "solver.from_string(",
    ...(lines.length > 0 ? lines : ['    ""']),
    ")",
    "result = solver.check()",
    "print(result)",
    "if result == z3.sat:",
    "    print(solver.model())",
    "",
  ].join("\n");
}

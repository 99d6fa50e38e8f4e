// The answer to a formula in DIMACS or a problem in SyGuS, read from the solver's own output.
import { cnfIn, falsifies, literalsIn } from "../smtlib/dimacs.js";
import { headOf, isList } from "../smtlib/sexpr.js";
import { definitionsIn, type Definition } from "../smtlib/values.js";
import type { Outcome } from "../solver/outcome.js";
import type { Problem } from "../solver/problem-file.js";
import type { Asker } from "./ask.js";
import { askAsItIs } from "./native.js";
import { undecided, type Solution, type Solved } from "./solve.js";
import { SolverFailed } from "./solver-failure.js";

function assignment({ stdout, answers }: Outcome, text: string): Definition[] {
  const cnf = cnfIn(text);
  if (cnf && falsifies(stdout, cnf)) throw new SolverFailed("a model that makes a clause false", answers, "");
  return literalsIn(stdout).map((literal) => ({
    name: `v${Math.abs(literal)}`,
    parameters: [],
    sort: "Bool",
    body: String(literal > 0),
  }));
}

function synthesised({ responses }: Outcome): Definition[] {
  const printed = responses.flatMap((response) => (response.kind === "data" ? [response.expr] : []));
  return definitionsIn(printed.flatMap((expr) => (isList(expr) && headOf(expr) !== "define-fun" ? expr : [expr])));
}

export async function solveAsItIs(asker: Asker, problem: Problem): Promise<Solved> {
  const { outcome, limit } = await askAsItIs(asker, problem);
  const checks = outcome.answers.map((result): Solution =>
    result === "unknown" ? undecided("none given") : { result },
  );
  const last = checks.at(-1);
  if (last?.result === "sat") {
    const model = problem.language === "dimacs" ? assignment(outcome, problem.text) : synthesised(outcome);
    if (model.length > 0) last.model = model;
    else asker.log.warn("The solver gave no model.");
  }
  return { checks: limit && !last ? [undecided(limit)] : checks, output: [] };
}

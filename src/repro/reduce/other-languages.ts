// Shrinks DIMACS and SyGuS.
import { cnfIn } from "../../smtlib/dimacs.js";
import { printScript } from "../../smtlib/printer.js";
import { readScript } from "../../smtlib/reader.js";
import { headOf, isList, type SExpr } from "../../smtlib/sexpr.js";
import type { Problem } from "../../solver/problem-file.js";
import { reduceCnf } from "./cnf.js";
import { Reducer } from "./index.js";

const renamed = (script: readonly SExpr[], from: string, to: string): SExpr[] =>
  script.map((command) => (isList(command) && headOf(command) === from ? [to, ...command.slice(1)] : command));

/** `stillFails` is called with ever smaller texts. */
export async function reduceProblem(
  { text }: Problem,
  stillFails: (text: string) => Promise<boolean>,
  isOutOfTime: () => boolean,
): Promise<void> {
  const cnf = cnfIn(text);
  if (cnf) return reduceCnf(cnf, async (smaller) => !isOutOfTime() && stillFails(smaller));
  const commands = readScript(text);
  // The reducer knows how to simplify an assertion, which is what a constraint amounts to.
  const disguise = commands.some((command) => headOf(command) === "assert") ? "constraint" : "assert";
  await new Reducer(
    { script: renamed(commands, "constraint", disguise), options: [] },
    ({ script }) =>
      stillFails(typeof script === "string" ? script : printScript(renamed(script, disguise, "constraint"))),
    isOutOfTime,
  ).reduce();
}

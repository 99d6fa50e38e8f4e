// Shrinks DIMACS and SyGuS, of which the fuzzer's oracle knows nothing. A bug is told by how the run ends.
import { generic } from "../../config/profiles/generic.js";
import { signatureOf } from "../../findings/signature.js";
import { failuresIn } from "../../findings/solver-failure.js";
import { cnfAsScript, cnfIn, falsifies } from "../../smtlib/dimacs.js";
import { printScript } from "../../smtlib/printer.js";
import { readScript } from "../../smtlib/reader.js";
import { opposite } from "../../smtlib/responses.js";
import { headOf, isList, type SExpr } from "../../smtlib/sexpr.js";
import type { Outcome } from "../../solver/outcome.js";
import type { Problem } from "../../solver/problem-file.js";
import { runScript } from "../../solver/run.js";
import type { Solver } from "../../solver/solver.js";
import { reduceCnf } from "./cnf.js";
import { Reducer } from "./index.js";

export interface SeenBug {
  /** Equal for the same bug. */
  key: string;
  description: string;
}

export class BugWatcher {
  calls = 0;

  constructor(
    private readonly target: Solver,
    private readonly reference: Solver | null,
    private readonly seconds: number,
  ) {}

  async bugIn(problem: Problem): Promise<SeenBug | null> {
    const outcome = await this.run(this.target, problem);
    const [failure] = failuresIn(outcome);
    if (failure) return signatureOf(failure, generic);
    const cnf = cnfIn(problem.text);
    if (outcome.kind === "invalid-model" || (cnf && falsifies(outcome.stdout, cnf)))
      return { key: "invalid-model", description: "an invalid model" };
    const answer = outcome.kind === "answer" ? outcome.answers.at(-1) : undefined;
    if (!this.reference || !answer || answer === "unknown") return null;
    const other = await this.run(this.reference, problem);
    const disagrees = other.kind === "answer" && other.answers.at(-1) === opposite(answer);
    return disagrees ? { key: answer, description: `${answer}, against the reference` } : null;
  }

  private run(solver: Solver, { text, language }: Problem): Promise<Outcome> {
    this.calls++;
    const limits = { seconds: this.seconds + (solver.isEmbedded ? 10 : 0) };
    const cnf = (solver.isEmbedded || !solver.dialect.languages.dimacs) && cnfIn(text);
    return cnf
      ? runScript(solver, printScript([["set-logic", "QF_UF"], ...cnfAsScript(cnf)]), { limits })
      : runScript(solver, text, { language, limits });
  }
}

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

// Shrinks a user's script while it shows the same bug.
import { identify } from "../builds/build.js";
import type { Invocation } from "../config/invocation.js";
import { generic } from "../config/profiles/generic.js";
import { textOf, type Case } from "../oracle/case.js";
import { diagnose, evidentBug, type Bug, type Unsettled } from "../oracle/diagnosis.js";
import { Engine, uncalibrated } from "../oracle/engine.js";
import { otherSolversFor } from "../oracle/judges.js";
import { Oracle } from "../oracle/oracle.js";
import type { CommandResult } from "../report/command-result.js";
import { counted } from "../report/markdown.js";
import { stillShows } from "../repro/fuzz-case.js";
import { Reducer } from "../repro/reduce/index.js";
import { reduceProblem } from "../repro/reduce/other-languages.js";
import { cnfAsScript, cnfIn } from "../smtlib/dimacs.js";
import { SmtLimitError, SmtSyntaxError, readScript } from "../smtlib/reader.js";
import { readProblem, requireLanguage, type Problem } from "../solver/problem-file.js";
import { solverFromCommand } from "../solver/solver.js";
import { JobError, UsageError } from "../support/errors.js";
import { whileInterruptible } from "../support/interrupt.js";
import { writeTextFile } from "../support/text-file.js";

const RUN_SECONDS = 20;

function caseFrom(problem: Problem): Case {
  const { text, language } = problem;
  const cnf = language === "dimacs" && cnfIn(text);
  if (language !== "smtlib")
    return { script: cnf ? [["set-logic", "QF_UF"], ...cnfAsScript(cnf)] : [], options: [], native: problem };
  try {
    return { script: readScript(text), options: [] };
  } catch (error) {
    if (error instanceof SmtLimitError)
      throw new UsageError(`The script cannot be read: ${error.message}`, "Cut it down first.");
    if (error instanceof SmtSyntaxError) return { script: text, options: [] };
    throw error;
  }
}

async function bugIn(oracle: Oracle, input: Case): Promise<Bug | Unsettled | null> {
  const outcome = await oracle.solvers.target.run(input, oracle.mode);
  return evidentBug(input, outcome, generic) ?? diagnose(oracle, input, outcome);
}

const keyOf = (bug: Bug | Unsettled | null): string | undefined =>
  bug && "category" in bug ? (bug.signature?.key ?? bug.actual) : bug?.unsettled;

/** `keep` is called with each smaller text that shows the same bug. */
async function shrink(
  problem: Problem,
  oracle: Oracle,
  { log }: Invocation,
  keep: (text: string) => void,
  isOutOfTime: () => boolean,
): Promise<void> {
  const original = caseFrom(problem);
  const bug = await bugIn(oracle, original);
  if (!bug || ("unsettled" in bug && problem.language !== "sygus")) {
    throw new JobError(
      `The script shows no bug with \`${oracle.solvers.target.solver.label}\`${bug ? `. ${bug.unsettled}` : ""}`,
      "For an invalid model, put the solver's option that checks models in --solver; for a wrong answer, add --reference CMD.",
    );
  }
  if ("unsettled" in bug) log.info(`${bug.unsettled}. Reducing while that is so.`);
  else log.info(`Reducing while it shows ${bug.category === "wrong-answer" ? "a wrong " : ""}${bug.actual}.`);
  const stillFails = async (input: Case): Promise<boolean> => {
    const isSame =
      "category" in bug && !input.native
        ? await stillShows(input, bug, oracle)
        : keyOf(await bugIn(oracle, input)) === keyOf(bug);
    if (isSame) keep(input.native?.text ?? textOf(input));
    return isSame;
  };
  if (original.native) await reduceProblem(problem, (text) => stillFails(caseFrom({ ...problem, text })), isOutOfTime);
  else await new Reducer(original, stillFails, isOutOfTime).reduce();
}

export async function reduceFile(invocation: Invocation): Promise<CommandResult> {
  const { options, operands, env } = invocation;
  const { solver, output } = options;
  if (solver === undefined || output === undefined)
    throw new UsageError("reduce needs a solver and a place for the result", "Add --solver CMD and --output FILE.");
  if (/\.gz$/i.test(output)) throw new UsageError("The result is plain text", "Give --output a name without .gz.");
  const problem = readProblem(operands[0] ?? "");
  const build = await identify(solverFromCommand(solver, env));
  const reference = options.reference === undefined ? null : await identify(solverFromCommand(options.reference, env));
  if (problem.language === "sygus") for (const one of [build, reference ?? build]) requireLanguage(one.solver, "sygus");
  const target = new Engine(uncalibrated(build.solver));
  const others = otherSolversFor(build, reference, env).map((other) => new Engine(other));
  const mode = { seconds: options.timeout ?? RUN_SECONDS, isFresh: true };
  const oracle = new Oracle({ target, others, profile: generic }, mode, false);

  const deadline = performance.now() + (options.seconds ?? Infinity) * 1000;
  let best = problem.text;
  // Each gain is saved, so that stopping early loses nothing.
  const keep = (text: string): void => {
    writeTextFile(output, (best = text));
  };
  await whileInterruptible((isInterrupted) =>
    shrink(problem, oracle, invocation, keep, () => isInterrupted() || performance.now() > deadline),
  ).finally(() => Promise.all(others.map((other) => other.close())));
  keep(best);
  const calls = counted(
    others.reduce((sum, other) => sum + other.calls, target.calls),
    "solver call",
  );
  return { stdout: `${Buffer.byteLength(problem.text)} to ${Buffer.byteLength(best)} bytes in ${calls}: ${output}\n` };
}

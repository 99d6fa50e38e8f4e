// Shrinks a user's script while it shows the same bug.
import { identify, type SolverBuild } from "../builds/build.js";
import type { Invocation } from "../config/invocation.js";
import { generic } from "../config/profiles/generic.js";
import { textOf, type Case } from "../oracle/case.js";
import { Engine, uncalibrated } from "../oracle/engine.js";
import { Oracle, failureOf } from "../oracle/oracle.js";
import type { CommandResult } from "../report/command-result.js";
import { counted } from "../report/markdown.js";
import { stillShows } from "../repro/fuzz-case.js";
import { Reducer } from "../repro/reduce/index.js";
import { BugWatcher, reduceProblem } from "../repro/reduce/other-languages.js";
import { SmtLimitError, SmtSyntaxError, readScript } from "../smtlib/reader.js";
import { readProblem, requireLanguage, type Problem } from "../solver/problem-file.js";
import { solverFromCommand } from "../solver/solver.js";
import { JobError, UsageError } from "../support/errors.js";
import { whileInterruptible } from "../support/interrupt.js";
import { writeTextFile } from "../support/text-file.js";

const RUN_SECONDS = 20;

function caseFrom(text: string): Case {
  try {
    return { script: readScript(text), options: [] };
  } catch (error) {
    if (error instanceof SmtLimitError)
      throw new UsageError(`The script cannot be read: ${error.message}`, "Cut it down first.");
    if (error instanceof SmtSyntaxError) return { script: text, options: [] };
    throw error;
  }
}

const engineFor = ({ solver }: SolverBuild): Engine => new Engine(uncalibrated(solver));

/** A bug that an input shows, and the way to shrink it. */
interface Reduction {
  description: string;
  /** `keep` is called with each smaller text that shows it too. */
  shrink(keep: (text: string) => void, isOutOfTime: () => boolean): Promise<unknown>;
  calls(): number;
}

type Reducible = (
  problem: Problem,
  build: SolverBuild,
  other: SolverBuild | null,
  seconds: number,
) => Promise<Reduction | null>;

const inSmtLib: Reducible = async ({ text }, build, other, seconds) => {
  const target = engineFor(build);
  const reference = other && engineFor(other);
  const mode = { seconds, isFresh: true };
  const oracle = new Oracle({ target, reference, arbiter: null, profile: generic }, mode, false);
  const original = caseFrom(text);
  const outcome = await target.run(original, mode);
  const bug =
    outcome.kind === "invalid-model"
      ? ({ category: outcome.kind, expected: "", actual: "an invalid model", outcome } as const)
      : (failureOf(original, outcome, generic) ?? (reference && (await oracle.diagnose(original))));
  if (!bug || !("category" in bug)) return null;
  return {
    description: `${bug.category === "wrong-answer" ? "a wrong " : ""}${bug.actual}`,
    calls: () => target.calls + (reference?.calls ?? 0),
    shrink(keep, isOutOfTime) {
      const stillFails = async (candidate: Case): Promise<boolean> => {
        const isSame = await stillShows(candidate, bug, oracle, build);
        if (isSame) keep(textOf(candidate));
        return isSame;
      };
      return new Reducer(original, stillFails, isOutOfTime).reduce();
    },
  };
};

const inOtherLanguage: Reducible = async (problem, { solver }, other, seconds) => {
  for (const one of [solver, other?.solver ?? solver]) if (problem.language === "sygus") requireLanguage(one, "sygus");
  const watcher = new BugWatcher(solver, other?.solver ?? null, seconds);
  const bug = await watcher.bugIn(problem);
  if (!bug) return null;
  return {
    description: bug.description,
    calls: () => watcher.calls,
    shrink(keep, isOutOfTime) {
      const stillFails = async (text: string): Promise<boolean> => {
        const isSame = (await watcher.bugIn({ ...problem, text }))?.key === bug.key;
        if (isSame) keep(text);
        return isSame;
      };
      return reduceProblem(problem, stillFails, isOutOfTime);
    },
  };
};

export async function reduceFile({ options, operands: [path = ""], env, log }: Invocation): Promise<CommandResult> {
  const { solver, output } = options;
  if (solver === undefined || output === undefined)
    throw new UsageError("reduce needs a solver and a place for the result", "Add --solver CMD and --output FILE.");
  if (/\.gz$/i.test(output)) throw new UsageError("The result is plain text", "Give --output a name without .gz.");
  const problem = readProblem(path);
  const build = await identify(solverFromCommand(solver, env));
  const reference = options.reference === undefined ? null : await identify(solverFromCommand(options.reference, env));
  const reducible = problem.language === "smtlib" ? inSmtLib : inOtherLanguage;
  const reduction = await reducible(problem, build, reference, options.timeout ?? RUN_SECONDS);
  if (!reduction) {
    throw new JobError(
      `${path} shows no bug with \`${solver}\``,
      "For an invalid model, put the solver's option that checks models in --solver; for a wrong answer, add --reference CMD.",
    );
  }
  log.info(`Reducing while it shows ${reduction.description}.`);

  const deadline = performance.now() + (options.seconds ?? Infinity) * 1000;
  let best = problem.text;
  // Each gain is saved, so that stopping early loses nothing.
  const keep = (text: string): void => {
    writeTextFile(output, (best = text));
  };
  await whileInterruptible((isInterrupted) =>
    reduction.shrink(keep, () => isInterrupted() || performance.now() > deadline),
  );
  keep(best);
  const calls = counted(reduction.calls(), "solver call");
  return { stdout: `${Buffer.byteLength(problem.text)} to ${Buffer.byteLength(best)} bytes in ${calls}: ${output}\n` };
}

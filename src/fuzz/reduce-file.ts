// Shrinks a user's script while it shows the same bug.
import { identify, type SolverBuild } from "../builds/build.js";
import type { Invocation } from "../config/invocation.js";
import { generic } from "../config/profiles/generic.js";
import type { CommandResult } from "../report/command-result.js";
import { counted } from "../report/markdown.js";
import { textOf, type Case } from "../repro/case.js";
import { Reducer } from "../repro/reduce/index.js";
import { SmtLimitError, SmtSyntaxError, readScript } from "../smtlib/reader.js";
import { solverFromCommand } from "../solver/solver.js";
import { JobError, UsageError } from "../support/errors.js";
import { whileInterruptible } from "../support/interrupt.js";
import { readTextFile, writeTextFile } from "../support/text-file.js";
import { Engine, uncalibrated } from "./engine.js";
import { Oracle, failureOf } from "./oracle.js";
import { stillShows } from "./reproducer.js";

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

export async function reduceFile({ options, operands: [path = ""], env, log }: Invocation): Promise<CommandResult> {
  const { solver, output } = options;
  if (solver === undefined || output === undefined)
    throw new UsageError("reduce needs a solver and a place for the result", "Add --solver CMD and --output FILE.");
  const text = readTextFile(path, "the script");
  const build = await identify(solverFromCommand(solver, env));
  const target = engineFor(build);
  const reference =
    options.reference === undefined ? null : engineFor(await identify(solverFromCommand(options.reference, env)));
  const mode = { seconds: options.timeout ?? RUN_SECONDS, isFresh: true };
  const oracle = new Oracle({ target, reference, arbiter: null, profile: generic }, mode, false);

  const original = caseFrom(text);
  const outcome = await target.run(original, mode);
  const bug =
    outcome.kind === "invalid-model"
      ? ({ category: outcome.kind, expected: "", actual: "an invalid model", outcome } as const)
      : (failureOf(original, outcome, generic) ?? (reference && (await oracle.diagnose(original))));
  if (!bug || !("category" in bug)) {
    throw new JobError(
      `${path} shows no bug with \`${solver}\``,
      "For an invalid model, put the solver's option that checks models in --solver; for a wrong answer, add --reference CMD.",
    );
  }
  log.info(`Reducing while it shows ${bug.category === "wrong-answer" ? "a wrong " : ""}${bug.actual}.`);

  const deadline = performance.now() + (options.seconds ?? Infinity) * 1000;
  const stillFails = async (candidate: Case): Promise<boolean> => {
    const isSame = await stillShows(candidate, bug, oracle, build);
    // Each gain is saved, so that stopping early loses nothing.
    if (isSame) writeTextFile(output, textOf(candidate));
    return isSame;
  };
  const best = await whileInterruptible((isInterrupted) =>
    new Reducer(original, stillFails, () => isInterrupted() || performance.now() > deadline).reduce(),
  );
  const reduced = best === original ? text : textOf(best);
  writeTextFile(output, reduced);
  const calls = counted(target.calls + (reference?.calls ?? 0), "solver call");
  return { stdout: `${Buffer.byteLength(text)} to ${Buffer.byteLength(reduced)} bytes in ${calls}: ${output}\n` };
}

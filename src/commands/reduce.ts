import { generic } from "../config/profiles/generic.js";
import { textOf, type Case } from "../repro/case.js";
import { Engine } from "../fuzz/engine.js";
import { Oracle, failureOf } from "../fuzz/oracle.js";
import { Reducer } from "../repro/reduce/index.js";
import { counted } from "../report/markdown.js";
import { SmtLimitError, SmtSyntaxError, readScript } from "../smtlib/reader.js";
import { identify } from "../builds/identify.js";
import { solverFromCommand } from "../solver/solver.js";
import { JobError, UsageError } from "../support/errors.js";
import { whileInterruptible } from "../support/interrupt.js";
import { readTextFile, writeTextFile } from "../support/text-file.js";
import type { CommandResult, Invocation } from "./command.js";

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

async function engineFor(command: string, env: NodeJS.ProcessEnv): Promise<Engine> {
  const { solver } = await identify(solverFromCommand(command, env));
  return new Engine({ solver, hasSessions: false, defaults: new Map(), trivialSeconds: 0 });
}

export async function run({ options, operands: [path = ""], env, log }: Invocation): Promise<CommandResult> {
  const { solver, output } = options;
  if (solver === undefined || output === undefined)
    throw new UsageError("reduce needs a solver and a place for the result", "Add --solver CMD and --output FILE.");
  const text = readTextFile(path, "the script");
  const target = await engineFor(solver, env);
  const reference = options.reference === undefined ? null : await engineFor(options.reference, env);
  const manner = { seconds: options.timeout ?? RUN_SECONDS, isFresh: true };
  const oracle = new Oracle({ target, reference, arbiter: null, profile: generic }, manner, false);

  /** Names the bug that a case shows, in words that are equal for the same bug. */
  const symptomOf = async (
    input: Case,
    mayBeWrongAnswer: boolean,
  ): Promise<{ name: string; errors: number } | null> => {
    const outcome = await target.run(input, manner);
    const errors = outcome.responses.filter(({ kind }) => kind === "error").length;
    const name =
      failureOf(input, outcome, generic)?.actual ?? (outcome.kind === "invalid-model" ? "an invalid model" : undefined);
    if (name) return { name, errors };
    const wrong = mayBeWrongAnswer && reference ? await oracle.diagnose(input, "wrong-answer") : null;
    return wrong && "category" in wrong ? { name: `a wrong ${wrong.actual}`, errors } : null;
  };
  const original = caseFrom(text);
  const symptom = await symptomOf(original, true);
  if (!symptom) {
    throw new JobError(
      `${path} shows no bug with \`${solver}\``,
      "For an invalid model, put the solver's option that checks models in --solver; for a wrong answer, add --reference CMD.",
    );
  }
  log.info(`Reducing while it shows ${symptom.name}.`);

  const deadline = performance.now() + (options.seconds ?? Infinity) * 1000;
  const stillFails = async (candidate: Case): Promise<boolean> => {
    const again = await symptomOf(candidate, symptom.name.startsWith("a wrong"));
    const isSame = again?.name === symptom.name && again.errors <= symptom.errors;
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

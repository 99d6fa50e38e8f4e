// What the solver commands share: their input, their solver, and how an answer or a rejection is printed.
import type { InputLanguage } from "../config/dialect.js";
import type { Invocation } from "../config/invocation.js";
import { DIALECTS } from "../config/profiles/dialects.js";
import { jsonText, type CommandResult } from "../report/command-result.js";
import { discoverSolver, embeddedSolver, solverFromCommand, type Solver } from "../solver/solver.js";
import type { RunDetails } from "../store/run-log.js";
import { EXIT, UsageError } from "../support/errors.js";
import type { Asker } from "./ask.js";
import { Rejected } from "./rejection.js";
import { SolverFailed } from "./solver-failure.js";

const DEFAULT_SECONDS = 30;

export type Feature = "optimisation" | "tactics";

/** A solver whose file's name does not tell its dialect is asked. */
export async function namedSolver(command: string, env: NodeJS.ProcessEnv, needs?: Feature): Promise<Solver> {
  const given = solverFromCommand(command, env);
  const solver = DIALECTS.includes(given.dialect)
    ? given
    : (await (await import("../builds/build.js")).identify(given)).solver;
  if (!needs || solver.dialect.features.includes(needs)) return solver;
  throw new UsageError(`${solver.label} has no ${needs}`, "Leave --solver out, or give --solver embedded.");
}

export async function askerFor(
  { options, env, log }: Invocation,
  needs?: Feature,
  language?: InputLanguage,
): Promise<Asker> {
  const command = options.solver ?? options.z3;
  const able = DIALECTS.filter(
    ({ features, languages }) => (!needs || features.includes(needs)) && (language !== "sygus" || languages.sygus),
  ).map(({ name }) => name);
  const isNamed = command !== undefined && command.toLowerCase() !== "auto";
  const solver = isNamed ? await namedSolver(command, env, needs) : discoverSolver(able, ".", env);
  if (!solver && language === "sygus")
    throw new UsageError("No solver that reads SyGuS is installed", `Install ${able.join(" or ")}, or give --solver.`);
  if (!solver) log.info(`No solver${needs ? ` with ${needs}` : ""} is installed, so the embedded Z3 answers.`);
  return { solver: solver ?? embeddedSolver(), seconds: options.timeout ?? DEFAULT_SECONDS, log };
}

export interface QueryResult {
  result: string;
  /** Blocks of text, printed with blank lines between. */
  text: string[];
  fields: object;
  /** For the log. */
  model?: object;
  formulas?: RunDetails["formulas"];
}

/** `given` goes into the run log, unless `work` has another script logged in its place. */
export async function replying(
  { options }: Invocation,
  given: string,
  work: (logInstead: (script: string) => void) => Promise<QueryResult>,
): Promise<CommandResult> {
  let input = given;
  try {
    const answer = await work((script) => (input = script));
    const { result, text, fields, model, formulas = [{ smtlib2: input, result, model }] } = answer;
    return {
      stdout: options.json ? jsonText({ result, ...fields }) : `${text.filter(Boolean).join("\n\n")}\n`,
      outputs: { status: result },
      record: { status: result, input, formulas },
    };
  } catch (error) {
    if (!(error instanceof Rejected || error instanceof SolverFailed)) throw error;
    const isRejected = error instanceof Rejected;
    const fields = isRejected ? { errors: error.rejections } : { failure: error.message, answers: error.answers };
    return {
      stdout: options.json ? jsonText({ result: "error", ...fields }) : "",
      outputs: { status: "error" },
      record: { status: "error", input, formulas: [{ smtlib2: input, result: "error" }] },
      failure: { exitCode: isRejected ? EXIT.findings : error.exitCode, message: error.message },
    };
  }
}

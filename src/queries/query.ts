// What the solver commands share: their input, their solver, and how an answer or a rejection is printed.
import { buffer } from "node:stream/consumers";
import type { Invocation } from "../config/invocation.js";
import { DIALECTS } from "../config/profiles/dialects.js";
import type { CommandResult } from "../report/command-result.js";
import { discoverSolver, embeddedSolver, solverFromCommand, type Solver } from "../solver/solver.js";
import type { RunDetails } from "../store/run-log.js";
import { EXIT, UsageError } from "../support/errors.js";
import { decodeTextFile, readTextFile, withUnixNewlines } from "../support/text-file.js";
import type { Asker } from "./ask.js";
import { Rejected } from "./rejection.js";

const DEFAULT_SECONDS = 30;

export type Feature = "optimisation" | "tactics";

export async function readPath(path: string, what: string): Promise<string> {
  return path === "-" ? decodeTextFile(await buffer(process.stdin), "standard input") : readTextFile(path, what);
}

/** The text of `--formula` or `--file`, if either is given. */
export async function givenText({ options: { formula, file } }: Invocation): Promise<string | undefined> {
  if (formula !== undefined && file !== undefined)
    throw new UsageError("--formula and --file exclude one another", "Give one of them.");
  return file === undefined ? formula && withUnixNewlines(formula).replace(/^\ufeff/, "") : readPath(file, "the file");
}

export async function requiredText(invocation: Invocation): Promise<string> {
  const text = await givenText(invocation);
  if (text?.trim()) return text;
  throw new UsageError(
    text === undefined ? "No input was given" : "The input is empty",
    "Give --formula TEXT, or --file PATH with - for standard input.",
  );
}

/** A solver whose file's name does not tell its dialect is asked. */
export async function namedSolver(command: string, env: NodeJS.ProcessEnv, needs?: Feature): Promise<Solver> {
  const given = solverFromCommand(command, env);
  const solver = DIALECTS.includes(given.dialect)
    ? given
    : (await (await import("../builds/build.js")).identify(given)).solver;
  if (!needs || solver.dialect.features.includes(needs)) return solver;
  throw new UsageError(`${solver.label} has no ${needs}`, "Leave --solver out, or give --solver embedded.");
}

export async function askerFor({ options, env, log }: Invocation, needs?: Feature): Promise<Asker> {
  const command = options.solver ?? options.z3;
  const able = DIALECTS.filter(({ features }) => !needs || features.includes(needs)).map(({ name }) => name);
  const isNamed = command !== undefined && command.toLowerCase() !== "auto";
  const solver = isNamed ? await namedSolver(command, env, needs) : discoverSolver(able, ".", env);
  if (!solver) log.info(`No solver${needs ? ` with ${needs}` : ""} is installed, so the embedded Z3 answers.`);
  return { solver: solver ?? embeddedSolver(), seconds: options.timeout ?? DEFAULT_SECONDS, log };
}

/** JSON that a runner's log cannot take for a workflow command, and that still parses to the same value. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replace(/#(?=#\[)|[\x7f-\x9f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`)}\n`;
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

/** `input` gives the script for the log, once it is known. */
export async function replying(
  { options }: Invocation,
  input: () => string,
  work: () => Promise<QueryResult>,
): Promise<CommandResult> {
  try {
    const { result, text, fields, model, formulas = [{ smtlib2: input(), result, model }] } = await work();
    return {
      stdout: options.json ? jsonText({ result, ...fields }) : `${text.filter(Boolean).join("\n\n")}\n`,
      outputs: { status: result },
      record: { status: result, input: input(), formulas },
    };
  } catch (error) {
    if (!(error instanceof Rejected)) throw error;
    return {
      stdout: options.json ? jsonText({ result: "error", errors: error.rejections }) : "",
      outputs: { status: "error" },
      record: { status: "error", input: input(), formulas: [{ smtlib2: input(), result: "error" }] },
      failure: { exitCode: EXIT.findings, message: error.message },
    };
  }
}

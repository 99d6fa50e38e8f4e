// Turns a command line into a call of one command, and its end into an exit status.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { Command as Program, CommanderError } from "commander";
import type { Invocation } from "../config/invocation.js";
import { OPTIONS, flagOf, type OptionSpec, type Options } from "../config/options.js";
import { statePath } from "../config/state-path.js";
import type { CommandResult } from "../report/command-result.js";
import { loadDriver } from "../store/database.js";
import { logRun, type LoggedRun } from "../store/run-log.js";
import { withState } from "../store/state-file.js";
import { EXIT, ExpectedError, UsageError, messageOf, type ExitCode } from "../support/errors.js";
import { whileInterruptible } from "../support/interrupt.js";
import type { Log } from "../support/log.js";
import { PACKAGE_ROOT } from "../support/package-root.js";
import { onceAMinute } from "../support/progress.js";
import { COMMANDS, commandNamed, type CommandSpec, type Handler } from "./catalogue.js";

/** Where a command runs: a terminal, or a step of a workflow. */
export interface Host {
  env: NodeJS.ProcessEnv;
  /** The action installs no SQLite for a `publish` without `db`, so that run is not logged. */
  sparesSqlite?: boolean;
  progress(message: string): void;
  status?: Log["status"];
  warn(message: string): void;
  fail(message: string): void | Promise<void>;
  deliver(result: CommandResult): void | Promise<void>;
}

interface Call {
  spec: CommandSpec;
  options: Options;
  operands: string[];
}

type Parsed = Call | { help: string };

function version(): string {
  const manifest = readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

function parse(argv: readonly string[]): Parsed {
  let help = "";
  let parsed: Parsed | undefined;
  const program = new Program("solverbot")
    .description("Maintains the repository of an SMT solver.")
    .version(version())
    .addHelpText(
      "after",
      "\n`solverbot embedded [name=value]... FILE` runs the embedded Z3 itself, as transcripts show it.",
    )
    .exitOverride()
    .configureOutput({ writeOut: (text) => (help += text), writeErr: () => undefined });
  for (const spec of COMMANDS) {
    const command = program.command(spec.name).description(spec.summary);
    if (spec.alias) command.alias(spec.alias);
    if (spec.operands) command.arguments(spec.operands);
    for (const name of spec.options) {
      const { help: description, value, parse: parseValue }: OptionSpec = OPTIONS[name];
      if (parseValue) command.option(`--${flagOf(name)} <${value ?? ""}>`, description, parseValue);
      else command.option(`--${flagOf(name)}`, description);
    }
    command.action(() => {
      parsed = { spec, options: command.opts<Options>(), operands: command.args };
    });
  }
  try {
    program.parse(argv, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) {
      const known = commandNamed(argv[0]);
      const cause = error.code === "commander.help" ? "No command was given" : error.message.replace(/^error: /, "");
      throw new UsageError(cause, `See \`solverbot ${known ? `${known.name} ` : ""}--help\`.`);
    }
  }
  return parsed ?? { help };
}

const MESSAGES_LOGGED = 100;

function failureOf(error: unknown, log: Log): CommandResult {
  if (error instanceof Error) log.debug(error.stack ?? "");
  if (error instanceof ExpectedError)
    return { stdout: "", failure: { exitCode: error.exitCode, message: error.message } };
  return {
    stdout: "",
    failure: {
      exitCode: EXIT.failed,
      message: `Internal error: ${messageOf(error)}. Run with --debug, and report it.`,
    },
  };
}

/** A command that builds takes the checkout that it is run in. */
async function withCheckout(options: Options): Promise<Options> {
  if (options.source !== undefined) return options;
  const root = (await import("../builds/layout.js")).checkoutAround(process.cwd());
  return root === undefined ? options : { ...options, source: root, home: relative(".", root) };
}

/** An interrupt ends the budget, so the command writes what it has. It has still not done its job. */
function runToInterrupt(run: Handler, invocation: Invocation): Promise<CommandResult> {
  return whileInterruptible(async (isInterrupted, interrupt) => {
    interrupt.addEventListener("abort", () => {
      invocation.log.info("Stopping. Interrupt again to quit at once.");
    });
    const result = await run({ ...invocation, interrupt });
    if (!isInterrupted() || result.failure?.exitCode === EXIT.failed) return result;
    return {
      ...result,
      failure: { exitCode: EXIT.failed, message: "Interrupted. The same command goes on from here." },
    };
  });
}

async function perform({ spec, options: given, operands }: Call, host: Host): Promise<CommandResult> {
  const builds = spec.builds ?? given.bisect;
  const options = builds ? await withCheckout(given) : given;
  const startedAt = new Date();
  const messages: LoggedRun["messages"] = [];
  const told = (level: string, tell: (message: string) => void) => (message: string) => {
    if (messages.push({ level, message }) > MESSAGES_LOGGED) messages.shift();
    tell(message);
  };
  const progress = host.progress.bind(host);
  const log: Log = {
    debug: options.debug ? progress : () => undefined,
    info: told("info", progress),
    warn: told("warning", host.warn.bind(host)),
    status: host.status ?? onceAMinute(progress),
  };
  const lacksSqlite = host.sparesSqlite && spec.name === "publish" && options.db === undefined;
  const { skill = lacksSqlite ? null : spec.name } = spec;
  const running = spec.load().then((run) => {
    // The log's driver loads while the solver works. If it cannot, opening the log says so.
    if (skill !== null) setImmediate(() => void loadDriver().catch(() => undefined));
    const invocation = { options, operands, env: host.env, log, lacksSqlite };
    return builds ? runToInterrupt(run, invocation) : run(invocation);
  });
  const result = await running.catch((error: unknown) => failureOf(error, log));

  const { failure, record } = result;
  if (skill === null || failure?.exitCode === EXIT.usage) return result;
  const status = record?.status ?? (failure ? "error" : "success");
  messages.push(
    failure
      ? { level: "error", message: failure.message }
      : { level: "info", message: `${spec.name} ended: ${status}` },
  );
  try {
    const run = { ...record, skill, status, startedAt, exitCode: failure?.exitCode ?? EXIT.done, messages };
    await withState(statePath(options), log, (db) => logRun(db, run), { isQuick: true });
  } catch (error) {
    // If the command failed, its own message has most likely said this already.
    if (!failure) log.warn(`The run was not logged. ${messageOf(error)}`);
  }
  return result;
}

export async function runCommandLine(argv: readonly string[], host: Host): Promise<ExitCode> {
  let result: CommandResult;
  try {
    const parsed = parse(argv);
    result = "help" in parsed ? { stdout: parsed.help } : await perform(parsed, host);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    result = { stdout: "", failure: { exitCode: error.exitCode, message: error.message } };
  }
  await host.deliver(result);
  if (result.failure) await host.fail(result.failure.message);
  return result.failure?.exitCode ?? EXIT.done;
}

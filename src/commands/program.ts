// Turns a command line into a call of one command, and its end into an exit status.
import { readFileSync } from "node:fs";
import { Command as Program, CommanderError } from "commander";
import { EXIT, ExpectedError, UsageError, messageOf, type ExitCode } from "../support/errors.js";
import type { Log } from "../support/log.js";
import { COMMANDS, commandNamed, type CommandSpec } from "./catalogue.js";
import type { CommandResult } from "./command.js";
import { OPTIONS, flagOf, type OptionSpec, type Options } from "./options.js";

/** Where a command runs: a terminal, or a step of a workflow. */
export interface Host {
  env: NodeJS.ProcessEnv;
  progress(message: string): void;
  status?: Log["status"];
  warn(message: string): void;
  fail(message: string): void | Promise<void>;
  deliver(result: CommandResult): void | Promise<void>;
}

type Parsed = { spec: CommandSpec; options: Options; operands: string[] } | { help: string };

function version(): string {
  const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

function parse(argv: readonly string[]): Parsed {
  let help = "";
  let parsed: Parsed | undefined;
  const program = new Program("solverbot")
    .description("Maintains the repository of an SMT solver.")
    .version(version())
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

export async function runCommandLine(argv: readonly string[], host: Host): Promise<ExitCode> {
  let isDebugging = false;
  const log: Log = {
    debug: (message) => {
      if (isDebugging) host.progress(message);
    },
    info: host.progress.bind(host),
    status: host.status,
    warn: host.warn.bind(host),
  };
  try {
    const parsed = parse(argv);
    if ("help" in parsed) {
      await host.deliver({ stdout: parsed.help });
      return EXIT.done;
    }
    const { spec, options, operands } = parsed;
    isDebugging = options.debug ?? false;
    const { run } = await spec.load();
    const result = await run({ options, operands, env: host.env, log });
    await host.deliver(result);
    if (result.failure) await host.fail(result.failure.message);
    return result.failure?.exitCode ?? EXIT.done;
  } catch (error) {
    if (error instanceof Error) log.debug(error.stack ?? "");
    const isExpected = error instanceof ExpectedError;
    await host.fail(
      isExpected ? error.message : `Internal error: ${messageOf(error)}. Run with --debug, and report it.`,
    );
    return isExpected ? error.exitCode : EXIT.failed;
  }
}

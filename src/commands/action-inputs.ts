// Turns the action's inputs into a command line, so that both are checked by the same code.
import { OPTIONS, flagOf, type OptionName, type OptionSpec } from "../config/options.js";
import { UsageError } from "../support/errors.js";
import { splitWords } from "../support/words.js";
import { COMMANDS, commandNamed } from "./catalogue.js";

export type Inputs = Record<string, string | undefined>;

export type Defaults = Partial<Record<OptionName, string>>;

/** What a workflow's surroundings say when its inputs do not. */
export interface Surroundings {
  repository: string;
  /** The workspace, if a repository is checked out there. */
  checkout: string | undefined;
  /** The file with the payload of its event. */
  event: string | undefined;
  isDebugging: boolean;
  /** What our own workflows, of this release or an earlier one, mean without saying it. */
  implied?: Defaults;
}

function isOn(input: string, value: string): boolean {
  if (!/^(true|false)$/i.test(value)) throw new UsageError(`The input ${input} is "${value}"`, "Give true or false.");
  return value.toLowerCase() === "true";
}

export function commandLineFor(inputs: Inputs, surroundings: Surroundings): string[] {
  const given = (input: string): string | undefined => inputs[input]?.trim() || undefined;
  const command = given("command")?.toLowerCase();
  const spec = commandNamed(command);
  if (!spec) {
    const names = COMMANDS.map(({ name }) => name).join(", ");
    throw new UsageError(`The input command is "${command ?? ""}"`, `Give one of: ${names}.`);
  }
  const extra = splitWords(given("args") ?? "");
  if (!extra) throw new UsageError("The input args has an open quote", "Close it.");

  const usesFixture = given("fixture") ?? extra.find((word) => word.startsWith("--fixture"));
  const defaults: Defaults = {
    repo: usesFixture ? undefined : surroundings.repository,
    source: usesFixture ? undefined : surroundings.checkout,
    event: surroundings.event,
    debug: String(surroundings.isDebugging),
    ...surroundings.implied,
  };
  const flags = (Object.entries(OPTIONS) as [OptionName, OptionSpec][]).flatMap(([name, option]) => {
    const flag = flagOf(name);
    const applies = spec.options.includes(name);
    // Only `publish` writes, so for the other commands every run is a dry one.
    if (name === "dryRun" && !applies) return [];
    const value = given(flag) ?? (applies ? defaults[name] : undefined);
    if (value === undefined) return [];
    if (option.parse) return `--${flag}=${value}`;
    return isOn(flag, value) ? `--${flag}` : [];
  });
  const plan = given("plan");
  return [spec.name, ...flags, ...extra, ...(plan ? ["--", plan] : [])];
}

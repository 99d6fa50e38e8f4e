// Every option of every command, once. The command line and the action's inputs are both read through this table.
import { InvalidArgumentError } from "commander";
import { timestamp } from "../support/time.js";

export interface OptionSpec<T = unknown> {
  help: string;
  /** How help shows the value. Absent for a switch. */
  value?: string;
  parse?: (text: string) => T;
}

function text(value: string, help: string): Required<OptionSpec<string>> {
  return { value, help, parse: (given) => given };
}

function count(help: string): Required<OptionSpec<number>> {
  const parse = (given: string): number => {
    if (!/^[1-9]\d{0,8}$/.test(given.trim())) throw new InvalidArgumentError("Give a whole number above 0.");
    return Number(given);
  };
  return { value: "N", help, parse };
}

function seconds(help: string): Required<OptionSpec<number>> {
  const parse = (given: string): number => {
    if (!/^\d{1,9}(?:\.\d+)?$/.test(given.trim()) || Number(given) === 0)
      throw new InvalidArgumentError("Give a number of seconds above 0.");
    return Number(given);
  };
  return { value: "SECONDS", help, parse };
}

function date(help: string): Required<OptionSpec<string>> {
  const parse = (given: string): string => {
    if (!/^\d{4}-\d\d-\d\d/.test(given) || Number.isNaN(Date.parse(given))) {
      throw new InvalidArgumentError("Write it as 2025-01-31.");
    }
    return timestamp(given);
  };
  return { value: "DATE", help, parse };
}

export const OPTIONS = {
  repo: text("OWNER/NAME", "the GitHub repository; the token is read from GITHUB_TOKEN"),
  fixture: text("DIR", "read issues from a fixture folder instead of GitHub"),
  source: text("DIR", "the solver's git repository"),
  rev: text("REV", "read files and history as of this revision (default: HEAD)"),
  batch: count("how many issues to examine (default: 100)"),
  all: { help: "examine every open issue" },
  issue: count("take this issue alone"),
  explain: { help: "print the evidence for and against each judgement, instead of the report" },
  solver: text("CMD", "the solver's command line, or the word embedded; auto looks in the build folders and on PATH"),
  previousSolver: text("CMD", "an earlier build, to tell a fixed bug from one that never showed"),
  timeout: seconds("the time limit of one run"),
  seconds: seconds("the time budget of the whole job"),
  jobs: count("how many processes to run at once (default: one a core)"),
  now: date("judge as of this date (default: the present)"),
  profile: text("NAME", "z3, cvc5 or generic (default: detected)"),
  config: text("FILE", "the settings (default: .github/solverbot.yml in the source)"),
  out: text("DIR", "where to write the files (default: .solverbot/COMMAND)"),
  dryRun: { help: "check the plan against GitHub and say what would be written, but write nothing" },
  db: text("FILE", "the SQLite state (default: .solverbot/state.db)"),
  debug: { help: "show each request and step" },
} satisfies Record<string, OptionSpec>;

export type OptionName = keyof typeof OPTIONS;

export type Options = {
  [Name in OptionName]?: (typeof OPTIONS)[Name] extends { parse: (text: string) => infer T } ? T : boolean;
};

/** The flag without its dashes, which is also the action's input. */
export function flagOf(name: OptionName): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

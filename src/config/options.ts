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

function count(help: string, least = 1): Required<OptionSpec<number>> {
  const parse = (given: string): number => {
    if (!/^\d{1,15}$/.test(given.trim()) || Number(given) < least)
      throw new InvalidArgumentError(`Give a whole number from ${least} up.`);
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

function choice<const T extends string>(values: readonly T[], help: string): Required<OptionSpec<T>> {
  const parse = (given: string): T => {
    const value = values.find((known) => known === given.trim().toLowerCase());
    if (value === undefined) throw new InvalidArgumentError(`Give one of: ${values.join(", ")}.`);
    return value;
  };
  return { value: values.join("|"), help, parse };
}

function list<T>({ value, help, parse }: Required<OptionSpec<T>>): Required<OptionSpec<T[]>> {
  return {
    value: `${value},...`,
    help,
    parse: (given) => [...new Set(given.split(",").map((item) => parse(item.trim())))],
  };
}

function shard(help: string): Required<OptionSpec<{ index: number; count: number }>> {
  const parse = (given: string): { index: number; count: number } => {
    const [index = 0, count = 0] = /^(\d{1,4})\/(\d{1,4})$/.exec(given.trim())?.slice(1).map(Number) ?? [];
    if (index < 1 || index > count) throw new InvalidArgumentError("Write it as 2/4, counting from 1.");
    return { index, count };
  };
  return { value: "I/N", help, parse };
}

const CHECKS = ["reproducers", "sanitize", "analyze", "fuzz"] as const;
export type CheckName = (typeof CHECKS)[number];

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
  source: text("DIR", "the solver's git repository (default, where one is needed: the checkout that you are in)"),
  rev: text("REV", "the revision to read or to build (default: HEAD; for build, the work tree)"),
  event: text("FILE", "GitHub's payload for an issues or issue_comment event"),
  acknowledge: { help: "only decide whether the event is to be answered, and plan the reaction to a command" },
  admitted: { help: "a run with --acknowledge has held the event against the daily cap already" },
  batch: count("how many issues to examine (default: 100)"),
  all: { help: "examine every open issue" },
  issue: count("take this issue alone; for publish, the only issue that the plan may write on"),
  explain: { help: "print the evidence for and against each judgement, instead of the report" },
  solver: text("CMD", "the solver's command line, or the word embedded; auto looks in the build folders and on PATH"),
  previousSolver: text("CMD", "an earlier build to compare with"),
  bisect: {
    help: "build old revisions, to see each bug where it was reported and name the commit that fixed or caused it",
  },
  good: text("REV", "a revision without the bug (default: looked for)"),
  bad: text("REV", "a revision with the bug (default: the newest, or where the issue saw it)"),
  timeout: seconds("the time limit of one run"),
  seconds: seconds("the time budget of the whole job"),
  jobs: count("how many processes to run at once (default: one a core, as far as the memory goes)"),
  sanitizer: choice(["asan", "ubsan", "msan", "both"], "the sanitizer; both is asan with ubsan (default: asan)"),
  buildDir: text("DIR", "holds a folder for each kind of build (default: under .solverbot/build)"),
  requireSandbox: { help: "without a working sandbox, run no input and exit 3" },
  requireSolver: { help: "exit 3 if the build gives no solver, or if reproducers cannot be run for want of one" },
  kept: text("DIR", "the last builds: `build` copies its solver there, and `respond` runs it from there"),
  reuse: { help: "take the copy in --kept if it is of this commit and runs here, and build only if not" },
  skipBuild: { help: "use the build that is there" },
  inputs: text("DIR", "a folder of .smt2 files to run the solver on, or to mutate"),
  corpus: text("FILE", "a corpus.json of fuzz or merge, to start from beside the corpus in the state"),
  test: text("NAME", "run this test alone"),
  outputDir: text("DIR", "where to keep the analyzer's raw output (default: logs under --out)"),
  tidy: { help: "also run clang-tidy" },
  checks: list(
    choice(
      CHECKS,
      "the checks to run (default: sanitize,analyze; reproducers on a pull request; fuzz if there is a --solver)",
    ),
  ),
  shard: shard("do this part of the work; `merge` joins the parts"),
  changedSince: text("REF", "narrow to what changed since the branch left this revision"),
  failOn: choice(
    ["critical", "high", "medium", "low", "new", "none"],
    "the findings that give exit status 1 (default: low)",
  ),
  fuzzDb: text(
    "FILE",
    "the fuzzer's state, whose findings and corpus a pull request is tested against (default: --db)",
  ),
  pullRequest: count("the pull request whose one comment is kept up to date"),
  reference: text("CMD", "another solver to compare answers with; auto, the default of backlog, looks for one on PATH"),
  count: count(
    "how many inputs to fuzz (default: 50, or what fits in --seconds), or Pareto points to list (default: 20)",
  ),
  seed: count("the seed of the random choices (default: a new one)", 0),
  strategy: list(
    text("NAME", "random, metamorphic, cross-theory, incremental, differential, mutation or parser (default: a mix)"),
  ),
  theories: list(text("NAME", "BOOL, LIA, NIA, LRA, NRA, BV, FP, S, SEQ, A, DT, UF or Q (default: all)")),
  seedFile: text("FILE", "the one script that metamorphic and mutation start from"),
  defaultOptions: { help: "leave the solver's options and tactics alone" },
  output: text("FILE", "where to write the result"),
  optimised: { help: "build for speed, without assertions" },
  coverage: { help: "build with edge counters, for --coverage-solver; it serves as --solver too" },
  coverageSolver: text(
    "CMD",
    "what `build --coverage` printed, to guide the fuzzer, and to find the faulty code by what a failing run executes",
  ),
  formula: text("TEXT", "the input itself"),
  file: text("PATH", "the input's file, which may also be a plain argument; - is standard input"),
  z3: text("CMD", "the same as --solver"),
  json: { help: "print JSON" },
  core: choice(["none", "any", "minimal"], "the unsat core to give (default: any)"),
  conjecture: text("TERM", "what to prove; the input, if any, holds the hypotheses"),
  vars: text("LIST", 'the variables, as in "x:Int,b:(_ BitVec 8)"'),
  proof: { help: "print the solver's proof" },
  priority: choice(["lex", "pareto", "box"], "how several objectives combine (default: the script's, else lex)"),
  tactics: text("LIST", "tactics with commas between, or one tactic expression"),
  previousTactics: text("LIST", "the tactics to compare with"),
  runs: count("how often to run each script (default: 3, or 5 in a comparison)"),
  stdin: { help: "read standard input" },
  type: choice(["model", "core", "stats", "error", "proof", "auto"], "what to explain (default: auto)"),
  validate: text("FILE", "a script to check without solving it; - is standard input"),
  problem: text("FILE", "a YAML or JSON description to turn into a script"),
  format: choice(["smtlib2", "python"], "the form of the result (default: smtlib2)"),
  skill: text("NAME", "only the runs of this command"),
  runId: count("only the messages of this run"),
  last: count("how many rows to show"),
  workflows: list(
    text(
      "NAME",
      "backlog, respond, bisect, sanitizers, static-analysis, fuzz, benchmark, verify-pr or all (default: backlog)",
    ),
  ),
  workflow: text("FILE", "the file name of the workflow that left the artifact (default: the one that is running)"),
  own: { help: "this job will replace the state, so one that has been lost is an error" },
  sameBranch: { help: "look among the runs for this pull request's branch, instead of the default branch" },
  secret: { help: "it may hold findings, so it is encrypted with SOLVERBOT_STATE_SECRET if the config hides some" },
  upgrade: { help: "replace the workflows that an earlier release copied with callers, and change nothing else" },
  skills: { help: "also write the instructions for coding agents" },
  action: text("OWNER/NAME@REF", "where workflows find solverbot (default: where this copy was cloned from)"),
  force: { help: "replace files that exist" },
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
} & {
  /** No flag: the checkout that was found around the current folder. It holds the default state, builds and output. */
  home?: string;
};

/** The flag without its dashes, which is also the action's input. */
export function flagOf(name: OptionName): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

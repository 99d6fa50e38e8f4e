// The commands. Each is loaded only when it is called, so that none pays for another's dependencies.
import type { Command } from "./command.js";
import type { OptionName } from "./options.js";

export interface CommandSpec {
  name: string;
  alias?: string;
  /** Its name in the run log, where that differs. Null if it is not logged. */
  skill?: string | null;
  summary: string;
  /** In commander's notation. */
  operands?: string;
  options: OptionName[];
  load(): Promise<{ run: Command }>;
}

const COMMON: OptionName[] = ["db", "debug"];
const JOB: OptionName[] = ["profile", "config", "out", "now", ...COMMON];

const CHECK: OptionName[] = ["source", "timeout", "seconds", "jobs", "failOn", "repo", "fixture", ...JOB];
const BUILD: OptionName[] = ["buildDir", "changedSince"];

const QUERY: OptionName[] = ["formula", "file", "timeout", "solver", "z3", "json", ...COMMON];

export const COMMANDS: CommandSpec[] = [
  {
    name: "init",
    skill: null,
    summary: "write workflows and a config into a repository",
    options: ["source", "workflows", "skills", "action", "force", "profile", ...COMMON],
    load: () => import("./init.js"),
  },
  {
    name: "doctor",
    summary: "check the token, the repository and the tools, and say how to mend what is wrong",
    options: ["source", "repo", "solver", "profile", "config", ...COMMON],
    load: () => import("./doctor/index.js"),
  },
  {
    name: "backlog",
    summary: "examine a batch of open issues; write a report and a plan, and nothing to GitHub",
    options: [
      "repo",
      "fixture",
      "source",
      "rev",
      "batch",
      "all",
      "issue",
      "explain",
      "solver",
      "previousSolver",
      "timeout",
      "seconds",
      "jobs",
      ...JOB,
    ],
    load: () => import("./backlog.js"),
  },
  {
    name: "publish",
    summary: "carry out a job's plan.json on GitHub",
    operands: "<plan>",
    options: ["repo", "dryRun", "pullRequest", "source", "config", ...COMMON],
    load: () => import("./publish.js"),
  },
  {
    name: "snapshot",
    summary: "record a repository's threads as a fixture folder",
    options: ["repo", "issue", "out", "config", ...COMMON],
    load: () => import("./snapshot.js"),
  },
  {
    name: "build",
    summary: "build the checkout's solver with assertions, and print its path",
    options: ["source", "buildDir", "optimised", "jobs", "seconds", "profile", "config", "out", ...COMMON],
    load: () => import("./build.js"),
  },
  {
    name: "sanitize",
    alias: "memory-safety",
    skill: "memory-safety",
    summary: "build with a sanitizer and run the tests",
    options: ["sanitizer", "skipBuild", "inputs", "test", "shard", ...BUILD, ...CHECK],
    load: () => import("./sanitize.js"),
  },
  {
    name: "analyze",
    alias: "static-analysis",
    skill: "static-analysis",
    summary: "run the Clang Static Analyzer on the source, or on the given files and folders of it",
    operands: "[paths...]",
    options: ["outputDir", "tidy", "shard", ...BUILD, ...CHECK],
    load: () => import("./analyze.js"),
  },
  {
    name: "fuzz",
    alias: "deeptest",
    skill: "deeptest",
    summary: "look for wrong answers, invalid models and crashes; report each bug once, reduced",
    options: [
      "solver",
      "reference",
      "count",
      "seed",
      "strategy",
      "theories",
      "seedFile",
      "inputs",
      "defaultOptions",
      "shard",
      ...CHECK,
    ],
    load: () => import("./fuzz.js"),
  },
  {
    name: "reduce",
    summary: "shrink a script while it shows the same bug",
    operands: "<file>",
    options: ["solver", "reference", "output", "timeout", "seconds", ...COMMON],
    load: () => import("./reduce.js"),
  },
  {
    name: "verify",
    summary: "run several checks and write one report",
    options: [
      "checks",
      "sanitizer",
      "inputs",
      "tidy",
      "solver",
      "reference",
      "count",
      "seed",
      "pullRequest",
      ...BUILD,
      ...CHECK,
    ],
    load: () => import("./verify.js"),
  },
  {
    name: "merge",
    summary: "make one report of the results of shards or of different checks",
    operands: "<folders...>",
    options: ["failOn", "source", "config", "out", ...COMMON],
    load: () => import("./merge.js"),
  },
  {
    name: "solve",
    summary: "check a script; print each answer with its model or unsat core",
    options: ["core", ...QUERY],
    load: () => import("./solve.js"),
  },
  {
    name: "prove",
    summary: "prove a conjecture, or give a counterexample",
    options: ["conjecture", "vars", "proof", ...QUERY],
    load: () => import("./prove.js"),
  },
  {
    name: "optimize",
    summary: "minimise or maximise a script's objectives",
    options: ["priority", "count", ...QUERY],
    load: () => import("./optimize.js"),
  },
  {
    name: "simplify",
    summary: "apply tactics to a formula, and print the subgoals",
    options: ["tactics", "vars", ...QUERY],
    load: () => import("./simplify.js"),
  },
  {
    name: "explain",
    summary: "say what a solver's output means",
    options: ["stdin", "type", ...QUERY],
    load: () => import("./explain.js"),
  },
  {
    name: "encode",
    summary: "validate a script, or make one from a problem description",
    options: ["validate", "problem", "format", "output", ...QUERY],
    load: () => import("./encode.js"),
  },
  {
    name: "benchmark",
    summary: "time a script or a folder of them, or compare two builds or tactic chains",
    options: [
      "runs",
      "tactics",
      "previousSolver",
      "previousTactics",
      "seconds",
      "failOn",
      "repo",
      "source",
      "profile",
      "config",
      "out",
      ...QUERY,
    ],
    load: () => import("./benchmark.js"),
  },
  {
    name: "db",
    summary: "the run log: init, status, runs, log, or query SQL",
    skill: null,
    operands: "<action> [sql]",
    options: ["skill", "runId", "last", "json", ...COMMON],
    load: () => import("./db.js"),
  },
];

export function commandNamed(word: string | undefined): CommandSpec | undefined {
  return COMMANDS.find(({ name, alias = name }) => word === name || word === alias);
}

// The commands. Each is loaded only when it is called, so that none pays for another's dependencies.
import type { Invocation } from "../config/invocation.js";
import type { OptionName } from "../config/options.js";
import type { CommandResult } from "../report/command-result.js";

export type Handler = (invocation: Invocation) => Promise<CommandResult>;

export interface CommandSpec {
  name: string;
  alias?: string;
  /** Its name in the run log, where that differs. Null if it is not logged. */
  skill?: string | null;
  summary: string;
  /** In commander's notation. */
  operands?: string;
  options: OptionName[];
  /** It builds the checkout, as any command does with --bisect. */
  builds?: true;
  load(): Promise<Handler>;
}

const COMMON: OptionName[] = ["db", "debug"];
const JOB: OptionName[] = ["profile", "config", "out", "now", ...COMMON];

const ISSUES: OptionName[] = ["repo", "fixture"];
const SOLVERS: OptionName[] = ["solver", "previousSolver", "coverageSolver", "reference"];
const LIMITS: OptionName[] = ["timeout", "seconds", "jobs"];
const CHECK: OptionName[] = ["source", ...LIMITS, "failOn", ...ISSUES, ...JOB];
const BUILD: OptionName[] = ["buildDir", "changedSince"];

const QUERY: OptionName[] = ["formula", "file", "timeout", "solver", "z3", "json", ...COMMON];

export const COMMANDS: CommandSpec[] = [
  {
    name: "init",
    skill: null,
    summary: "write workflows and a config into a repository",
    options: ["source", "workflows", "skills", "action", "force", "upgrade", "profile", ...COMMON],
    load: async () => (await import("../setup/init.js")).init,
  },
  {
    name: "doctor",
    summary: "check the token, the repository and the tools, and say how to mend what is wrong",
    options: ["source", "repo", "solver", "buildDir", "seconds", "profile", "config", ...COMMON],
    load: async () => (await import("../setup/doctor/index.js")).run,
  },
  {
    name: "backlog",
    summary: "examine a batch of open issues; write a report and a plan, and nothing to GitHub",
    options: [
      ...ISSUES,
      "source",
      "rev",
      "batch",
      "all",
      "issue",
      "explain",
      "requireSandbox",
      "requireSolver",
      ...SOLVERS,
      "bisect",
      "buildDir",
      "shard",
      ...LIMITS,
      ...JOB,
    ],
    load: async () => (await import("../backlog/job.js")).runBacklog,
  },
  {
    name: "respond",
    summary: "answer a new or edited issue, or a command in a comment; write a plan, and nothing to GitHub",
    options: [
      "event",
      "acknowledge",
      "admitted",
      "requireSandbox",
      ...ISSUES,
      "source",
      "rev",
      ...SOLVERS,
      "kept",
      "buildDir",
      ...LIMITS,
      ...JOB,
    ],
    load: async () => (await import("../respond/job.js")).runRespond,
  },
  {
    name: "publish",
    summary: "carry out a job's plan.json on GitHub",
    operands: "<plan>",
    options: ["repo", "dryRun", "pullRequest", "issue", "source", "config", ...COMMON],
    load: async () => (await import("./publish.js")).run,
  },
  {
    name: "snapshot",
    summary: "record a repository's threads as a fixture folder",
    options: ["repo", "issue", "out", "config", ...COMMON],
    load: async () => (await import("./snapshot.js")).run,
  },
  {
    name: "build",
    builds: true,
    summary: "build the solver of the checkout, or of any revision, with assertions, and print its path",
    options: [
      "source",
      "rev",
      "buildDir",
      "optimised",
      "reuse",
      "requireSolver",
      "kept",
      "coverage",
      "jobs",
      "seconds",
      "profile",
      "config",
      "out",
      ...COMMON,
    ],
    load: async () => (await import("./build.js")).run,
  },
  {
    name: "bisect",
    builds: true,
    summary: "name the commit that fixed or caused the bug of one script or issue",
    operands: "[file]",
    options: [
      "issue",
      "source",
      "rev",
      "good",
      "bad",
      ...ISSUES,
      "reference",
      "sanitizer",
      "requireSandbox",
      "buildDir",
      ...LIMITS,
      "json",
      ...JOB,
    ],
    load: async () => (await import("../bisect/job.js")).runBisect,
  },
  {
    name: "regress",
    builds: true,
    summary: "write a fixed issue's reduced reproducer as a regression test, and check it before and after the fix",
    options: [
      "issue",
      "source",
      "rev",
      "bad",
      ...ISSUES,
      "solver",
      "previousSolver",
      "reference",
      "output",
      "force",
      "requireSandbox",
      "buildDir",
      ...LIMITS,
      "json",
      ...JOB,
    ],
    load: async () => (await import("../regress/job.js")).runRegress,
  },
  {
    name: "sanitize",
    builds: true,
    alias: "memory-safety",
    skill: "memory-safety",
    summary: "build with a sanitizer and run the tests",
    options: ["sanitizer", "skipBuild", "inputs", "test", "bisect", "shard", ...BUILD, ...CHECK],
    load: async () => (await import("../checks/sanitize/index.js")).runSanitize,
  },
  {
    name: "analyze",
    builds: true,
    alias: "static-analysis",
    skill: "static-analysis",
    summary: "run the Clang Static Analyzer on the source, or on the given files and folders of it",
    operands: "[paths...]",
    options: ["outputDir", "tidy", "shard", ...BUILD, ...CHECK],
    load: async () => (await import("../checks/analyze/index.js")).runAnalyze,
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
      "corpus",
      "changedSince",
      "defaultOptions",
      "requireSandbox",
      "coverageSolver",
      "bisect",
      "buildDir",
      "shard",
      ...CHECK,
    ],
    load: async () => (await import("../fuzz/check.js")).runFuzz,
  },
  {
    name: "reduce",
    summary: "shrink a script while it shows the same bug",
    operands: "<file>",
    options: ["solver", "reference", "output", "timeout", "seconds", ...COMMON],
    load: async () => (await import("../reduce/job.js")).reduceFile,
  },
  {
    name: "verify",
    builds: true,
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
      "previousSolver",
      "fuzzDb",
      "requireSolver",
      "requireSandbox",
      "coverageSolver",
      ...BUILD,
      ...CHECK,
    ],
    load: async () => (await import("../verify/job.js")).runVerify,
  },
  {
    name: "merge",
    summary: "make one report of the results of shards or of different checks, and join what they bisected",
    operands: "<folders...>",
    options: ["failOn", "source", "config", "out", ...COMMON],
    load: async () => (await import("../merge/index.js")).merge,
  },
  {
    name: "restore",
    summary:
      "take what bisection learnt into the state: from history.json in --out, else from a workflow's last artifact",
    options: ["repo", "workflow", "out", ...COMMON],
    load: async () => (await import("../history/restore.js")).restoreHistory,
  },
  {
    name: "needs",
    skill: null,
    summary: "for workflows: the packages, submodules and tests that the solver's build needs",
    options: ["source", "repo", "profile", "config", ...COMMON],
    load: async () => (await import("../setup/needs.js")).run,
  },
  {
    name: "last-artifact",
    skill: null,
    summary: "for workflows: find the newest artifact of this name that can be trusted",
    operands: "<name>",
    options: ["repo", "workflow", "own", "sameBranch", ...COMMON],
    load: async () => (await import("../handover/last-artifact.js")).run,
  },
  {
    name: "pack",
    skill: null,
    summary: "for workflows: check a state file, or take any other, and put it in a folder to upload",
    operands: "<file>",
    options: ["output", "secret", "source", "config", ...COMMON],
    load: async () => (await import("../handover/pack.js")).pack,
  },
  {
    name: "unpack",
    skill: null,
    summary: "for workflows: decrypt and check what was downloaded into a folder",
    operands: "<folder>",
    options: ["own", "secret", "source", "config", ...COMMON],
    load: async () => (await import("../handover/pack.js")).unpack,
  },
  {
    name: "solve",
    summary: "check a script; print each answer with its model or unsat core",
    operands: "[file]",
    options: ["core", ...QUERY],
    load: async () => (await import("../queries/solve-command.js")).runSolve,
  },
  {
    name: "prove",
    summary: "prove a conjecture, or give a counterexample",
    operands: "[file]",
    options: ["conjecture", "vars", "proof", ...QUERY],
    load: async () => (await import("../queries/prove.js")).runProve,
  },
  {
    name: "optimize",
    summary: "minimise or maximise a script's objectives",
    operands: "[file]",
    options: ["priority", "count", ...QUERY],
    load: async () => (await import("../queries/optimize.js")).runOptimize,
  },
  {
    name: "simplify",
    summary: "apply tactics to a formula, and print the subgoals",
    operands: "[file]",
    options: ["tactics", "vars", ...QUERY],
    load: async () => (await import("../queries/simplify.js")).runSimplify,
  },
  {
    name: "explain",
    summary: "say what a solver's output means",
    operands: "[file]",
    options: ["stdin", "type", ...QUERY],
    load: async () => (await import("../queries/explain/index.js")).runExplain,
  },
  {
    name: "encode",
    summary: "validate a script, or make one from a problem description",
    operands: "[file]",
    options: ["validate", "problem", "format", "output", ...QUERY],
    load: async () => (await import("../queries/encode/index.js")).encode,
  },
  {
    name: "benchmark",
    summary: "time a script or a folder of them, or compare two builds or tactic chains",
    operands: "[file]",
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
    load: async () => (await import("../queries/benchmark-check.js")).benchmark,
  },
  {
    name: "db",
    summary: "the run log: init, status, runs, log, or query SQL",
    skill: null,
    operands: "<action> [sql]",
    options: ["skill", "runId", "last", "json", ...COMMON],
    load: async () => (await import("../setup/db.js")).run,
  },
];

export function commandNamed(word: string | undefined): CommandSpec | undefined {
  return COMMANDS.find(({ name, alias = name }) => word === name || word === alias);
}

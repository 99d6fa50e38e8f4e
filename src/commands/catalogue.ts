// The commands. Each is loaded only when it is called, so that none pays for another's dependencies.
import type { Command } from "./command.js";
import type { OptionName } from "./options.js";

export interface CommandSpec {
  name: string;
  summary: string;
  /** In commander's notation. */
  operands?: string;
  options: OptionName[];
  load(): Promise<{ run: Command }>;
}

const COMMON: OptionName[] = ["db", "debug"];
const JOB: OptionName[] = ["profile", "config", "out", "now", ...COMMON];

export const COMMANDS: CommandSpec[] = [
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
    options: ["repo", "dryRun", "source", "config", ...COMMON],
    load: () => import("./publish.js"),
  },
  {
    name: "snapshot",
    summary: "record a repository's threads as a fixture folder",
    options: ["repo", "issue", "out", "config", ...COMMON],
    load: () => import("./snapshot.js"),
  },
];

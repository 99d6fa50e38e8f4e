import { existsSync } from "node:fs";
import { join } from "node:path";
import * as core from "@actions/core";
import { commandLineFor, type Inputs } from "./commands/action-inputs.js";
import { impliedInputs } from "./commands/own-workflows.js";
import { runCommandLine, type Host } from "./commands/program.js";
import { plain } from "./report/markdown.js";
import { ExpectedError, type ExitCode } from "./support/errors.js";
import { inertOutput } from "./support/terminal.js";

// A composite action gets no INPUT_* variables, so action.yml passes all inputs in one.
const inputs = JSON.parse(process.env.SOLVERBOT_INPUTS ?? "{}") as Inputs;
const token = inputs.token?.trim();
if (token) core.setSecret(token);

async function summarise(markdown: string): Promise<void> {
  if (process.env.GITHUB_STEP_SUMMARY) await core.summary.addRaw(`${markdown}\n\n`).write();
}

const host: Host = {
  env: { ...process.env, GITHUB_TOKEN: token },
  sparesSqlite: true,
  progress: (message) => {
    core.info(inertOutput(message));
  },
  warn: (message) => {
    core.warning(inertOutput(message));
  },
  fail: async (message) => {
    core.error(inertOutput(message));
    await summarise(`**solverbot failed.** ${plain(message, 2000)}`);
  },
  deliver: async ({ stdout, summary, annotations = [], outputs = {} }) => {
    core.info(inertOutput(stdout));
    for (const { level, title, message, file, line } of annotations)
      core[level](inertOutput(message), { title, file, startLine: line });
    for (const [name, value] of Object.entries(outputs)) core.setOutput(name, value);
    if (summary) await summarise(summary);
  },
};

/** A job has many short steps, so the library is loaded only if the runner has not said it outright. */
async function ownRepository(): Promise<string> {
  if (process.env.GITHUB_REPOSITORY) return process.env.GITHUB_REPOSITORY;
  const { owner, repo } = (await import("@actions/github")).context.repo;
  return `${owner}/${repo}`;
}

async function run(): Promise<ExitCode> {
  const workspace = process.env.GITHUB_WORKSPACE ?? process.cwd();
  try {
    const argv = commandLineFor(inputs, {
      repository: await ownRepository(),
      checkout: existsSync(join(workspace, ".git")) ? workspace : undefined,
      event: process.env.GITHUB_EVENT_PATH,
      isDebugging: core.isDebug(),
      implied: impliedInputs(inputs, process.env),
    });
    return await runCommandLine(argv, host);
  } catch (error) {
    if (!(error instanceof ExpectedError)) throw error;
    await host.fail(error.message);
    return error.exitCode;
  }
}

process.exitCode = await run();
core.setOutput("exit-code", process.exitCode);

// A small Actions runner. It runs real `run:` steps, and stands in for the actions that they are used with.
//
//   await runAction({ github, inputs, workspace, permissions })     action.yml as the only step of a job
//   await runWorkflow(file, { github, event, payload, inputs, repository, cache })
//
//   github       from startGitHub(); each job gets a token with exactly its permissions
//   file         absolute, or relative to the project
//   event        default "workflow_dispatch"
//   repository   the git folder that actions/checkout clones
//   cache        from createCache(): share it between runs, and clear() it to lose the state
//   Both also take env (more variables for every step), secrets, vars, signal (aborting it cancels the run)
//   and actionPath (where OWNER/solverbot is; default: the project).
//   head               { branch, isFork } of a pull request
//   otherRepositories  git folders by OWNER/NAME
//   failsAt            picks the steps to fail, from { place, name, uses, inputs }; `leaves` lists those that were reached
//   isWarm             false to start a new Node for each step of the action, as runAction always does
//   replay             from createReplay(): repeats the steps that an earlier run has made alike
//
// A step gives { name, id, outcome, conclusion, outputs, log, summary, commands, steps (of a composite action) }.
// A job gives { result, outputs, steps, permissions, workspace, temp }; one with a matrix also has `runs`, one each.
// runAction gives the job with the action's steps and outputs; runWorkflow gives
// { result, jobs, artifacts, sarif, leaves }, with a called workflow's jobs in place of the job that calls it.
// Jobs and runs also gather their steps' log, summary and commands, and `calls`: [["npm", "ci"], ...].
// `commands` are those that a runner would have obeyed: { name, properties, message }. Their lines are not in `log`,
// and nothing else in it is masked. Whatever is not modelled throws.
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "yaml";
import { scratchFolder } from "../scratch.js";
import { createCache } from "./cache.js";
import { revisionOf } from "./checkout.js";
import { gather } from "./commands.js";
import { runJob } from "./job.js";
import { resultOf, runJobs, triggerInputs } from "./workflow.js";

export { createCache };
export { createReplay } from "./replay.js";

export const PROJECT = resolve(fileURLToPath(import.meta.url), "../../../..");

/** GitHub knows the run, and serves its artifacts, under the name that `init` gives the file. */
async function newRun({ github, event = "workflow_dispatch", ...options }, file = "action.yml") {
  // Without it a step would fall back on the real GitHub.
  if (!github) throw new Error("A run needs `github`, from startGitHub()");
  const branch = github.repository.defaultBranch;
  const workflowFile = `solverbot-${basename(file)}`;
  const record = github.addRun({ workflow: workflowFile, event, branch, status: "in_progress", ...options.head });
  const cache = options.cache ?? createCache();
  github.caches.add(cache);
  const number = options.payload?.pull_request?.number;
  return {
    actionPath: PROJECT,
    ...options,
    cache,
    record,
    scratch: scratchFolder(),
    leaves: [],
    sarif: [],
    ref: number ? `refs/pull/${number}/merge` : `refs/heads/${branch}`,
    github,
    event,
    id: String(record.id),
    workflowFile,
    branch,
    sha: options.repository ? await revisionOf(options.repository, "HEAD") : "0".repeat(40),
    artifacts: record.artifacts,
  };
}

export async function runAction({ inputs = {}, permissions = "write-all", ...options }) {
  const run = await newRun(options);
  // As expressions would deliver them: a test's own text must not be evaluated.
  const given = Object.fromEntries(Object.keys(inputs).map((name) => [name, `\${{ inputs['${name}'] }}`]));
  const definition = { permissions, steps: [{ uses: "OWNER/solverbot@main", with: given }] };
  const job = await runJob({ ...run, inputs, workflow: {} }, "action", definition, {});
  const [{ steps, outputs }] = job.steps;
  return { ...job, steps, outputs };
}

export async function runWorkflow(file, options) {
  const workflow = parse(readFileSync(resolve(PROJECT, file), "utf8"));
  const run = await newRun({ isWarm: !options.signal, ...options }, file);
  const own = await runJobs({ ...run, workflow, inputs: triggerInputs(workflow, run.event, options.inputs) });
  const jobs = Object.assign({}, ...Object.entries(own).map(([id, job]) => job.called ?? { [id]: job }));
  const all = Object.values(jobs);
  const result = (run.record.status = resultOf(all));
  const artifacts = Object.fromEntries(
    [...run.artifacts].map(([name, files]) => [
      name,
      Object.fromEntries(files.map(({ path, content }) => [path, content.toString()])),
    ]),
  );
  return { result, jobs, artifacts, sarif: run.sarif, leaves: run.leaves, ...gather(all) };
}

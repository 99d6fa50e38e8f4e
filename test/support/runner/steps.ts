// Runs a list of steps, a job's or a composite action's. A frame is `{ contexts, place, env, defaults, jobStatus, isComposite }`.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { ARTIFACT_ACTIONS } from "./artifacts.js";
import { CACHE_ACTIONS } from "./cache.js";
import { CHECKOUT } from "./checkout.js";
import { gather, StepFailure } from "./commands.js";
import { expandText, expandTexts, expandValue, holds, mapValues } from "./expressions.js";
import { findFiles, hashFiles, readYaml } from "./files.js";
import { runScript } from "./shell.js";

const STAND_INS = {
  "actions/checkout": CHECKOUT,
  // Steps use the Node that runs the tests.
  "actions/setup-node": {
    inputs: ["node-version", "package-manager-cache"],
    run: () => ({ "node-version": process.version }),
  },
  "github/codeql-action/upload-sarif": {
    inputs: ["sarif_file"],
    run({ job, inputs }) {
      if (job.permissions["security-events"] !== "write")
        throw new StepFailure("Resource not accessible by integration");
      const files = findFiles(job, [inputs.sarif_file]).filter((file) => file.endsWith(".sarif"));
      if (files.length === 0) throw new StepFailure("No SARIF files found to upload");
      job.run.sarif.push(...files.map((file) => JSON.parse(readFileSync(file, "utf8"))));
    },
  },
  ...CACHE_ACTIONS,
  ...ARTIFACT_ACTIONS,
};

function rejectUnknownInputs(uses, inputs, known) {
  const unknown = Object.keys(inputs).filter((name) => !known.includes(name));
  if (unknown.length > 0) throw new Error(`${uses} has no input ${unknown.join(", ")} here`);
}

export function statusOf(job, records) {
  if (job.run.signal?.aborted) return "cancelled";
  return records.some(({ conclusion }) => conclusion === "failure") ? "failure" : "success";
}

export function scopeOf(job, frame, records, stepEnv = {}) {
  const named = records.filter(({ id }) => id);
  const steps = Object.fromEntries(
    named.map(({ id, outputs, outcome, conclusion }) => [id, { outputs, outcome, conclusion }]),
  );
  const env = { ...job.env, ...frame.env, ...stepEnv };
  return {
    contexts: { ...frame.contexts, steps, env, job: { status: frame.jobStatus ?? statusOf(job, records) } },
    functions: { hashFiles: (...patterns) => hashFiles(job, patterns) },
  };
}

/** The folder of the composite action that a step uses. `$/` is the repository of the running workflow or action. */
function compositeFolder({ run }, { uses = "" }) {
  if (/^[^/]+\/solverbot@/.test(uses)) return run.actionPath;
  if (!uses.startsWith("$/")) return undefined;
  if (!/^\$\/\.?\w[^@]*$/.test(uses)) throw new Error(`${uses} is not known to work`);
  return join(run.actionPath, uses.slice(2));
}

async function runComposite(job, record, actionPath, given, outer) {
  const action = readYaml(join(actionPath, "action.yml"));
  if (action.runs.using !== "composite") throw new Error("Only a composite action can be run");
  rejectUnknownInputs("action.yml", given, Object.keys(action.inputs ?? {}));
  // There is no `secrets`, `vars` or `needs` inside an action. An input that is given empty stays empty.
  const { github, runner, strategy, matrix } = job.contexts;
  const contexts = { github: { ...github, action_path: actionPath }, runner, strategy, matrix };
  const scope = { contexts: { ...contexts, job: { status: outer.jobStatus } } };
  const inputs = mapValues(action.inputs, (input, name) => given[name] ?? expandText(input.default, scope));
  const frame = { contexts: { ...contexts, inputs }, ...outer, isComposite: true };
  const steps = await runSteps(job, frame, action.runs.steps);
  const outputs = mapValues(action.outputs, ({ value }) => expandText(value, scopeOf(job, frame, steps)));
  Object.assign(record, gather(steps), { steps, outputs });
  if (statusOf(job, steps) === "failure") throw new StepFailure("A step of the action failed.");
}

async function runStandIn(job, record, step, scope) {
  const inputs = expandTexts(step.with, scope);
  const name = /^(.+)@.+$/.exec(step.uses)?.[1];
  const standIn = STAND_INS[name];
  if (!standIn) throw new Error(`There is no stand-in for ${step.uses}`);
  rejectUnknownInputs(step.uses, inputs, standIn.inputs);
  const warn = (message) => void record.commands.push({ name: "warning", properties: {}, message });
  record.outputs = (await standIn.run({ job, inputs, warn })) ?? {};
}

function runRun(job, record, frame, step, scope) {
  const { shell, "working-directory": folder } = { ...frame.defaults, ...step };
  if (frame.isComposite && !shell) throw new Error("A `run` step of a composite action needs `shell`");
  if (shell && shell !== "bash") throw new Error(`The shell ${shell} is not modelled`);
  const { github, env } = scope.contexts;
  return runScript(job, record, {
    script: expandText(step.run, scope),
    cwd: resolve(job.workspace, expandText(folder, scope)),
    env: { ...job.run.env, ...env, ...job.variables, GITHUB_ACTION_PATH: github.action_path },
  });
}

/** A step that holds no others. */
function runLeaf(job, record, frame, step, scope, place) {
  const { leaves, failsAt, replay } = job.run;
  const inputs = expandTexts(step.with, scope);
  const call = JSON.parse(scope.contexts.env.SOLVERBOT_INPUTS ?? "{}");
  const leaf = { place, name: record.name, uses: step.uses, inputs: { ...call, ...inputs }, record };
  leaves.push(leaf);
  if (failsAt?.(leaf)) throw new StepFailure("The test made this step fail.");
  const execute = () => (step.uses ? runStandIn(job, record, step, scope) : runRun(job, record, frame, step, scope));
  const described = [step.uses ?? expandText(step.run, scope), inputs, scope.contexts.env, job.path, job.permissions];
  return replay ? replay.step(job, record, described, execute) : execute();
}

async function runStep(job, frame, step, earlier) {
  const place = `${frame.place}/${step.id ?? earlier.length}`;
  const stepEnv = expandTexts(step.env, scopeOf(job, frame, earlier));
  const scope = scopeOf(job, frame, earlier, stepEnv);
  const name = step.name ? expandText(step.name, scope) : (step.uses ?? step.run);
  const record = { name, id: step.id, outcome: "skipped", conclusion: "skipped", outputs: {}, ...gather([]) };
  const before = statusOf(job, earlier);
  // Inside an action, a cancellation that came before the action began does not stop its steps.
  const isCancelled = before === "cancelled" && !frame.beganCancelled;
  const hasFailed = earlier.some(({ conclusion }) => conclusion === "failure");
  const status = { success: !hasFailed && !isCancelled, failure: hasFailed && !isCancelled, cancelled: isCancelled };
  if (!holds(step.if, scope, status)) return record;

  try {
    const folder = compositeFolder(job, step);
    const outer = { place, env: { ...frame.env, ...stepEnv }, jobStatus: scope.contexts.job.status };
    await (folder
      ? runComposite(job, record, folder, expandTexts(step.with, scope), outer)
      : runLeaf(job, record, frame, step, scope, place));
    record.outcome = "success";
  } catch (error) {
    if (!(error instanceof StepFailure)) throw error;
    record.log += `${error.message}\n`;
    record.outcome = "failure";
  }
  if (before !== "cancelled" && job.run.signal?.aborted) record.outcome = "cancelled";
  const isExcused = record.outcome === "failure" && expandValue(step["continue-on-error"], scope) === true;
  return Object.assign(record, { conclusion: isExcused ? "success" : record.outcome });
}

export async function runSteps(job, frame, steps) {
  const beganCancelled = frame.isComposite && job.run.signal?.aborted;
  const records = [];
  for (const step of steps) records.push(await runStep(job, { ...frame, beganCancelled }, step, records));
  return records;
}

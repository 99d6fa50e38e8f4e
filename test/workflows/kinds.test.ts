// Holds every job to one of the three kinds of docs/security.md, by reading its steps down through our own actions.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { PROJECT } from "../support/runner/index.js";
import { NAMES, yamlAt } from "./support.js";

const RUNNER = "$/.github/actions/solverbot";
const ONLY_READ_DATA = ["publish", "unpack"];
const IN_A_WRITING_JOB = /^(?:actions\/(?:checkout|setup-node|download-artifact)|github\/codeql-action\/upload-sarif)@/;

/** Steps that only a checkout with its history takes are left out of the other jobs. */
function leavesOf(steps, given = {}) {
  const resolved = (value) => {
    const [, name] = /^\$\{\{ inputs\.([\w-]+) \}\}$/.exec(value) ?? [];
    return name ? given[name] : value;
  };
  return steps
    .filter((step) => !/checkout == 'history'|steps\.needs\./.test(step.if) || given.checkout === "history")
    .flatMap((step) => {
      const [inputs, env] = [step.with, step.env].map((object = {}) =>
        Object.fromEntries(Object.entries(object).map(([name, value]) => [name, resolved(value)])),
      );
      if (!step.uses?.startsWith("$/") || step.uses === RUNNER) return { ...step, inputs, env };
      const action = yamlAt(`${step.uses.slice(2)}/action.yml`);
      const defaults = Object.entries(action.inputs ?? {}).map(([name, input]) => [name, input.default]);
      return leavesOf(action.runs.steps, { ...Object.fromEntries(defaults), ...inputs });
    });
}

function runsStrangersInput({ inputs }) {
  if (inputs.command === "respond") return !inputs.acknowledge;
  if (inputs.command === "verify") return "pull-request" in inputs;
  return ["backlog", "fuzz", "bisect", "regress"].includes(inputs.command);
}

function problemsOf(job) {
  const leaves = leavesOf(job.steps);
  const mode = job["cache-mode"];
  const writes = Object.values(job.permissions ?? { all: "write" }).includes("write");
  const some = (test) => leaves.some(test);
  const uses = (pattern) => some((leaf) => pattern.test(leaf.uses));
  const isAllowedToWriter = ({ uses: action, inputs, run, env }) =>
    action === RUNNER
      ? ONLY_READ_DATA.includes(inputs.command)
      : IN_A_WRITING_JOB.test(action) || (run?.includes("install-action.sh") && env.SQLITE === "none");
  const rules = {
    "names no cache-mode": !["none", "read", "write"].includes(mode),
    "writes, and can reach caches": writes && mode !== "none",
    "writes, and does more than publish": writes && !leaves.every(isAllowedToWriter),
    "runs strangers' input, and can save caches": some(runsStrangersInput) && mode === "write",
    "runs strangers' input without --require-sandbox": some(
      (leaf) => runsStrangersInput(leaf) && leaf.inputs["require-sandbox"] !== true,
    ),
    "can save caches, and takes in another job's files":
      mode === "write" && (job.needs || some(({ inputs }) => inputs.own === false)),
    "can save caches on a pull request": mode === "write" && /pull_request/.test(job.if),
    "saves a cache that it may not": uses(/^actions\/cache(?:\/save)?@/) && mode !== "write",
    "saves more than the compiler's cache": some(
      ({ uses: action, inputs }) =>
        /^actions\/cache(?:\/save)?@/.test(action) && !inputs.path.endsWith("/solverbot-ccache"),
    ),
    "keeps the token in a checkout": some(
      ({ uses: action, inputs }) => /^actions\/checkout@/.test(action) && inputs["persist-credentials"] !== false,
    ),
    "checks out another revision": some(({ uses: action, inputs }) => /^actions\/checkout@/.test(action) && inputs.ref),
    "puts an expression into a script": some(({ run }) => run?.includes("${{")),
    "runs solverbot of another commit": uses(/solverbot@|^\.\//),
  };
  return Object.keys(rules).filter((rule) => rules[rule]);
}

const jobsOf = (name) => yamlAt(`.github/workflows/${name}.yml`).jobs;

describe.each(NAMES)("%s", (name) => {
  it.each(Object.entries(jobsOf(name)))("the job %s is of one kind", (_, job) => {
    expect(problemsOf(job)).toEqual([]);
  });

  it("has a caller of at most 35 lines, with one `uses`", () => {
    const text = readFileSync(`${PROJECT}/workflows/${name}.yml`, "utf8");
    expect(text.split("\n").length).toBeLessThanOrEqual(35);
    expect(text.match(/uses: .*/g)).toEqual([`uses: OWNER/solverbot/.github/workflows/${name}.yml@main`]);
  });
});

const withStep = (job, step) => ({ ...job, steps: [...job.steps, step] });
const { build, examine, publish } = jobsOf("backlog");

it.each([
  ["names no cache-mode", { ...build, "cache-mode": undefined }],
  ["writes, and can reach caches", { ...publish, "cache-mode": "read" }],
  ["writes, and does more than publish", withStep(publish, { uses: RUNNER, with: { command: "merge" } })],
  [
    "writes, and does more than publish",
    withStep(publish, { uses: "$/.github/actions/setup", with: { checkout: "none" } }),
  ],
  ["writes, and does more than publish", { ...examine, permissions: { issues: "write" } }],
  ["runs strangers' input, and can save caches", { ...examine, "cache-mode": "write" }],
  ["runs strangers' input without --require-sandbox", withStep(examine, { uses: RUNNER, with: { command: "fuzz" } })],
  ["saves a cache that it may not", withStep(examine, { uses: "$/.github/actions/save-compiler-cache" })],
  ["can save caches, and takes in another job's files", { ...build, needs: "examine" }],
])("notices a job that %s", (problem, job) => {
  expect(problemsOf(job)).toContain(problem);
});

it("gives each workflow a compiler cache of its own, and keeps three weeks of all under the repository's 10 GB", () => {
  const saved = NAMES.flatMap((name) => Object.values(jobsOf(name)))
    .filter((job) => job["cache-mode"] === "write")
    .flatMap(({ steps }) => leavesOf(steps).flatMap(({ env }) => (env.SIZE ? env : [])));
  expect(saved.map(({ NAME }) => NAME).sort()).toEqual(["backlog", "benchmark", "fuzz", "sanitize", "verify"]);
  const megabytes = saved.map(({ SIZE }) => Number(/^(\d+)M$/.exec(SIZE)[1]));
  expect(3 * megabytes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(6000);
});

it("has a workflow of its own, which calls .ci/run", () => {
  expect(jobsOf("ci").test.steps.at(-1)).toEqual({ run: ".ci/run" });
});

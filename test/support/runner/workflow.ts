// Which jobs of a workflow run, in what order and how many times. They run one after another.
import { isDeepStrictEqual } from "node:util";
import { calledRun } from "./call.js";
import { gather } from "./commands.js";
import { expandValue, holds, mapValues } from "./expressions.js";
import { runContexts, runJob } from "./job.js";

/** Only a dispatch has inputs: on a schedule even their defaults are absent. */
export function triggerInputs({ on }, event, given = {}) {
  const triggers = typeof on === "string" || Array.isArray(on) ? [on].flat() : Object.keys(on);
  if (!triggers.includes(event)) throw new Error(`The workflow does not run on ${event}`);
  const declared = (event === "workflow_dispatch" && on.workflow_dispatch?.inputs) || {};
  const unknown = Object.keys(given).filter((name) => !(name in declared));
  if (unknown.length > 0) throw new Error(`A run on ${event} has no input ${unknown.join(", ")}`);
  return mapValues(declared, (input, name) => {
    const value = String(given[name] ?? input.default ?? "");
    return input.type === "boolean" ? value === "true" : value;
  });
}

function combinations({ include = [], exclude = [], ...axes }) {
  const agrees = (row, entry, names) => names.every((name) => isDeepStrictEqual(row[name], entry[name]));
  const product = Object.entries(axes).reduce(
    (rows, [name, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [name]: value }))),
    Object.keys(axes).length > 0 ? [{}] : [],
  );
  const rows = product.filter((row) => !exclude.some((entry) => agrees(row, entry, Object.keys(entry))));
  const added = [];
  for (const entry of include) {
    const extended = rows.filter((row) =>
      agrees(
        row,
        entry,
        Object.keys(entry).filter((name) => name in axes),
      ),
    );
    for (const row of extended) Object.assign(row, entry);
    if (extended.length === 0) added.push(entry);
  }
  return [...rows, ...added];
}

const notRun = (result) => ({ result, outputs: {}, steps: [], ...gather([]) });

async function runMatrix(run, id, definition, scope) {
  const strategy = expandValue(definition.strategy, scope) ?? {};
  const rows = strategy.matrix ? combinations(strategy.matrix) : [{}];
  if (rows.length === 0) throw new Error(`The matrix of ${id} is empty`);
  const runs = [];
  let hasFailed = false;
  for (const [index, matrix] of rows.entries()) {
    const contexts = { ...scope.contexts, matrix, strategy: { "job-index": index, "job-total": rows.length } };
    const isCutShort = hasFailed && strategy["fail-fast"] !== false;
    const job = isCutShort ? notRun("cancelled") : await runJob(run, id, definition, contexts);
    hasFailed ||= job.result === "failure" && expandValue(definition["continue-on-error"], { contexts }) !== true;
    runs.push({ ...job, matrix });
  }
  const result = hasFailed ? "failure" : runs.some((job) => job.result === "cancelled") ? "cancelled" : "success";
  if (!strategy.matrix) return { ...runs[0], result };
  const outputs = Object.fromEntries(runs.flatMap((job) => Object.entries(job.outputs).filter(([, value]) => value)));
  return { result, outputs, runs, steps: runs.flatMap(({ steps }) => steps), ...gather(runs) };
}

/** Gives the called workflow's jobs as `called`. */
async function runCall(run, id, definition, scope) {
  const called = await runJobs(calledRun(run, definition, scope));
  return { result: resultOf(Object.values(called)), outputs: {}, steps: [], called, ...gather(Object.values(called)) };
}

export function resultOf(jobs) {
  if (jobs.every(({ result }) => result === "skipped")) return "skipped";
  return ["cancelled", "failure"].find((bad) => jobs.some(({ result }) => result === bad)) ?? "success";
}

export async function runJobs(run) {
  const definitions = run.workflow.jobs;
  const needsOf = (id) => [definitions[id].needs ?? []].flat();
  const ancestorsOf = (id) => needsOf(id).flatMap((need) => [need, ...ancestorsOf(need)]);
  const jobs = {};
  for (let waiting = Object.keys(definitions); waiting.length > 0; waiting = waiting.filter((id) => !jobs[id])) {
    const id = waiting.find((candidate) => needsOf(candidate).every((need) => jobs[need]));
    if (!id) throw new Error(`The needs of ${waiting.join(", ")} can never be met`);
    const definition = definitions[id];
    const unmodelled = ["container", "services"].find((key) => key in definition);
    if (unmodelled) throw new Error(`A job's \`${unmodelled}\` is not modelled`);

    const needs = Object.fromEntries(
      needsOf(id).map((need) => [need, { result: jobs[need].result, outputs: jobs[need].outputs }]),
    );
    const scope = { contexts: { ...runContexts(run), needs } };
    const results = ancestorsOf(id).map((ancestor) => jobs[ancestor].result);
    const cancelled = run.signal?.aborted ?? false;
    const success = !cancelled && results.every((result) => result === "success");
    jobs[id] = holds(definition.if, scope, { success, failure: results.includes("failure"), cancelled })
      ? // A job that starts in spite of a cancellation runs its steps as usual.
        await (definition.uses ? runCall : runMatrix)(
          cancelled ? { ...run, signal: undefined } : run,
          id,
          definition,
          scope,
        )
      : notRun("skipped");
  }
  return jobs;
}

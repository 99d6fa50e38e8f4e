// What a reusable workflow gets from its caller. What GitHub refuses before any job starts, throws.
import { join } from "node:path";
import { demand } from "../github/access.js";
import { accessUnder } from "./cache.js";
import { expandTexts, expandValue, mapValues } from "./expressions.js";
import { readYaml } from "./files.js";
import { permissionsOf } from "./job.js";

const CALLER_KEYS = ["uses", "with", "secrets", "permissions", "cache-mode", "if", "needs", "name", "concurrency"];
const BLANKS = { boolean: false, number: 0, string: "" };

function requireKnown(given, known, what) {
  const unknown = Object.keys(given ?? {}).find((name) => !known.includes(name));
  if (unknown) throw new Error(`The ${what} ${unknown} is not defined`);
}

function inputsFor(declared, given, scope) {
  requireKnown(given, Object.keys(declared), "input");
  return mapValues(declared, ({ type, default: otherwise = BLANKS[type] }, name) => {
    const value = name in given ? expandValue(given[name], scope) : otherwise;
    if (type === "string") return String(value ?? "");
    if (typeof value !== type) throw new Error(`The input ${name} must be a ${type}`);
    return value;
  });
}

export function calledRun(run, caller, scope) {
  requireKnown(caller, CALLER_KEYS, "caller's key");
  const [, path] = /^[^/]+\/solverbot\/(\.github\/workflows\/[\w-]+\.yml)@.+$/.exec(caller.uses) ?? [];
  if (!path) throw new Error(`The workflow ${caller.uses} is not modelled`);
  const workflow = readYaml(join(run.actionPath, path));
  if (!("workflow_call" in workflow.on)) throw new Error(`${path} is not reusable`);
  const { inputs = {}, secrets = {} } = workflow.on.workflow_call ?? {};
  requireKnown(caller.secrets, Object.keys(secrets), "secret");

  const callerPermissions = permissionsOf(caller.permissions ?? run.workflow.permissions);
  const callerCacheMode = caller["cache-mode"] ?? run.workflow["cache-mode"];
  for (const job of Object.values(workflow.jobs)) {
    for (const [name, level] of Object.entries(job.permissions ?? {}))
      demand({ permissions: callerPermissions }, name, level);
    const granted = accessUnder(callerCacheMode ?? "write");
    if (accessUnder(job["cache-mode"] ?? "none").some((access) => !granted.includes(access)))
      throw new Error(`${path} asks for more than the cache-mode ${callerCacheMode}`);
  }
  run.record.called.push(caller.uses);
  return {
    ...run,
    workflow,
    callerPermissions,
    callerCacheMode,
    inputs: inputsFor(inputs, caller.with ?? {}, scope),
    secrets: expandTexts(caller.secrets, { contexts: { ...scope.contexts, secrets: run.secrets ?? {} } }),
  };
}

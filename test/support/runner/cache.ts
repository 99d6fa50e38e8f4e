// actions/cache and its two halves.
import { StepFailure } from "./commands.js";
import { findFiles, linesOf, pack, unpack } from "./files.js";

const LONGEST_KEY = 512;
/** With no `cache-mode`, other events can only read. */
const SAVING_EVENTS =
  "push schedule workflow_dispatch repository_dispatch delete registry_package page_build pull_request";
const ACCESS = { none: [], read: ["read"], write: ["read", "write"], "write-only": ["write"] };

export function accessUnder(mode) {
  if (!ACCESS[mode]) throw new Error(`There is no cache-mode ${mode}`);
  return ACCESS[mode];
}

export const defaultCacheMode = (event) => (SAVING_EVENTS.split(" ").includes(event) ? "write" : "read");

/** `entries` are `{ key, version, ref, files: [{ path, content }] }`, oldest first. */
export function createCache() {
  const entries = [];
  return { entries, clear: () => void entries.splice(0) };
}

/** The paths are part of an entry's identity. Real jobs all have the same folders; ours differ in their root. */
function identify(job, { key, path }) {
  if (!key || !path) throw new StepFailure("Input required and not supplied: key and path");
  if (key.length > LONGEST_KEY || key.includes(",")) throw new StepFailure(`Key Validation Error: ${key}`);
  const version = linesOf(path).join("\n").replaceAll(job.root, "");
  const refs = [job.run.ref, `refs/heads/${job.run.github.repository.defaultBranch}`];
  const entries = job.run.cache.entries.filter((entry) => entry.version === version && refs.includes(entry.ref));
  return { key, version, entries };
}

function restore({ job, inputs }) {
  const { key, entries: all } = identify(job, inputs);
  const entries = accessUnder(job.cacheMode).includes("read") ? all : [];
  const entry = [key, ...linesOf(inputs["restore-keys"])]
    .map((wanted) => entries.find((one) => one.key === wanted) ?? entries.findLast((one) => one.key.startsWith(wanted)))
    .find(Boolean);
  if (!entry) {
    if (inputs["fail-on-cache-miss"] === "true") throw new StepFailure(`Failed to restore cache entry ${key}`);
    return { "cache-primary-key": key };
  }
  unpack(job.root, entry.files);
  return { "cache-primary-key": key, "cache-matched-key": entry.key, "cache-hit": String(entry.key === key) };
}

function save({ job, inputs, warn }) {
  const { key, version, entries } = identify(job, inputs);
  const files = pack(job.root, findFiles(job, linesOf(inputs.path)));
  if (files.length === 0) warn("The paths to cache do not exist, so no cache is saved");
  else if (entries.some((entry) => entry.key === key)) warn(`Unable to reserve cache with key ${key}`);
  else if (!accessUnder(job.cacheMode).includes("write"))
    warn(`A job with the mode ${job.cacheMode} may not save a cache`);
  else job.run.cache.entries.push({ key, version, ref: job.run.ref, files });
}

const RESTORE_INPUTS = ["path", "key", "restore-keys", "fail-on-cache-miss"];

export const CACHE_ACTIONS = {
  "actions/cache/restore": { inputs: RESTORE_INPUTS, run: restore },
  "actions/cache/save": { inputs: ["path", "key"], run: save },
  "actions/cache": {
    inputs: RESTORE_INPUTS,
    run(call) {
      const hit = restore(call)["cache-hit"];
      if (hit !== "true") call.job.afterSuccess.push(() => save(call));
      return { "cache-hit": hit };
    },
  },
};

// Workflow runs with their artifacts, releases with their assets, and the storage to which their downloads redirect.
import { createHash, randomUUID } from "node:crypto";
import { zipSync } from "fflate";
import { demand } from "./access.js";
import { Refusal, rejectUnmodelled } from "./refusals.js";

export const REPOSITORY_ID = 1;
const FORK_ID = 2;

export function createFiles(repository) {
  const runs = [];
  const releases = new Map();
  /** Id: `{ content() }`, for each artifact and asset that has been listed. */
  const listed = new Map();
  /** Signed path: bytes. */
  const storage = new Map();
  const list = (entry) => listed.set(listed.size + 1, entry).size;

  const controls = {
    runs,
    /** `artifacts` maps a name to `[{ path, content }]`, and may be filled later. Set `isExpired` to age them. */
    addRun({ workflow, event = "schedule", branch = repository.defaultBranch, isFork = false, artifacts = new Map() }) {
      const run = { id: 1001 + runs.length, workflow, event, branch, isFork, artifacts, isExpired: false };
      Object.assign(run, { createdAt: new Date().toISOString(), status: "completed" });
      runs.push(run);
      return run;
    },
    /** `assets` maps a name to its bytes. */
    addRelease: (tag, assets) => void releases.set(tag, assets),
  };
  return { controls, runs, releases, listed, list, storage };
}

function redirectTo(kind, { world: { files }, number, url }) {
  const entry = files.listed.get(number);
  if (entry?.kind !== kind) throw new Refusal(404, "Not Found");
  if (entry.isExpired) throw new Refusal(410, "Artifact has expired");
  const path = `/storage/${randomUUID()}`;
  files.storage.set(path, entry.content());
  return { status: 302, headers: { location: url + path } };
}

/** Its address is its credential, and it refuses any other. */
export function answerStorage({ path, headers }, { files }) {
  if (headers.authorization) throw new Error("A token was sent to the storage");
  if (!files.storage.has(path)) throw new Refusal(404, "The specified blob does not exist.");
  return { body: files.storage.get(path) };
}

const zipOf = (files) =>
  Buffer.from(zipSync(Object.fromEntries(files.map(({ path, content }) => [path, Buffer.from(content)]))));

export const FILE_ROUTES = {
  "GET /actions/workflows/NAME/runs"({ world, token, name, request }) {
    demand(token, "actions");
    const { branch, event, created = ">=", status, per_page = 30, ...unused } = Object.fromEntries(request.search);
    rejectUnmodelled(unused);
    const own = world.files.runs.filter(({ workflow }) => workflow === name);
    if (own.length === 0) throw new Refusal(404, "Not Found");
    // As on GitHub, `branch` also matches a fork's branch of that name.
    const found = own
      .filter((run) => run.branch === (branch ?? run.branch) && run.event === (event ?? run.event))
      .filter((run) => run.createdAt >= /^>=(.*)/.exec(created)[1] && run.status === (status ?? run.status));
    const workflow_runs = found
      .toReversed()
      .slice(0, Number(per_page))
      .map((run) => ({
        id: run.id,
        event: run.event,
        path: `.github/workflows/${run.workflow}`,
        head_branch: run.branch,
        repository: { id: REPOSITORY_ID },
        head_repository: { id: run.isFork ? FORK_ID : REPOSITORY_ID },
      }));
    return { body: { total_count: found.length, workflow_runs } };
  },

  "GET /actions/runs/N/artifacts"({ world: { files }, token, number, request }) {
    demand(token, "actions");
    const run = files.runs.find(({ id }) => id === number);
    if (!run) throw new Refusal(404, "Not Found");
    const artifacts = [...run.artifacts]
      .filter(([name]) => name === (request.search.get("name") ?? name))
      .map(([name, content]) => ({
        id: files.list({ kind: "artifact", isExpired: run.isExpired, content: () => zipOf(content) }),
        name,
        expired: run.isExpired,
      }));
    return { body: { total_count: artifacts.length, artifacts } };
  },

  "GET /actions/artifacts/N/zip"(call) {
    demand(call.token, "actions");
    return redirectTo("artifact", call);
  },

  "GET /releases/tags/NAME"({ world: { files }, token, name: tag }) {
    demand(token, "contents");
    if (!files.releases.has(tag)) throw new Refusal(404, "Not Found");
    const assets = Object.entries(files.releases.get(tag)).map(([name, bytes]) => ({
      id: files.list({ kind: "asset", content: () => bytes }),
      name,
      state: "uploaded",
      size: bytes.length,
      digest: `sha256:${createHash("sha256").update(bytes).digest("hex")}`,
    }));
    return { body: { tag_name: tag, assets } };
  },

  "GET /releases/assets/N"(call) {
    demand(call.token, "contents");
    if (call.request.headers.accept !== "application/octet-stream") throw new Error("An asset's JSON is not modelled");
    return redirectTo("asset", call);
  },
};

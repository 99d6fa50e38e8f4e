// Workflow runs with their artifacts, releases with their assets, and the storage to which their downloads redirect.
import { createHash, randomUUID } from "node:crypto";
import { zipSync } from "fflate";
import { demand } from "./access.js";
import { Refusal, rejectUnmodelled } from "./refusals.js";

export const REPOSITORY_ID = 1;
const FORK_ID = 2;

export function createFiles(repository) {
  const runs = [];
  /** Those of the simulated runner's caches. */
  const caches = new Set();
  const artifactIds = new Map();
  const releases = new Map();
  /** Id: `{ content() }`, for each artifact and asset that has been listed. */
  const listed = new Map();
  /** Signed path: bytes. */
  const storage = new Map();
  const list = (entry) => listed.set(listed.size + 1, entry).size;

  const controls = {
    runs,
    caches,
    /**
     * `artifacts` maps a name to `[{ path, content }]`, and may be filled later. Set `isExpired` to age them.
     * `status` is also the conclusion of a run that has ended. `called` names its reusable workflows.
     */
    addRun({ branch = repository.defaultBranch, ...settings }) {
      const defaults = { event: "schedule", isFork: false, artifacts: new Map(), called: [], status: "success" };
      const run = { id: 1001 + runs.length, branch, createdAt: new Date().toISOString(), ...defaults, ...settings };
      runs.push(run);
      return run;
    },
    /** The run and the files of an artifact that has been listed. */
    artifact: (id) => listed.get(Number(id)),
    /** `assets` maps a name to its bytes. */
    addRelease: (tag, assets) => void releases.set(tag, assets),
  };
  function listArtifact(run, name) {
    const key = `${run.id} ${name}`;
    if (!artifactIds.has(key)) artifactIds.set(key, list());
    const files = run.artifacts.get(name);
    listed.set(artifactIds.get(key), {
      kind: "artifact",
      run,
      files,
      isExpired: run.isExpired,
      content: () => zipOf(files),
    });
    return artifactIds.get(key);
  }
  return { controls, runs, caches, releases, listed, list, listArtifact, storage };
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

const headIdOf = ({ isFork }) => (isFork ? FORK_ID + Number(isFork) : REPOSITORY_ID);

const runJson = (run) => ({
  id: run.id,
  event: run.event,
  path: `.github/workflows/${run.workflow}`,
  head_branch: run.branch,
  repository: { id: REPOSITORY_ID },
  head_repository: { id: headIdOf(run) },
  referenced_workflows: run.called.map((path) => ({ path })),
});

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
    const workflow_runs = found.toReversed().slice(0, Number(per_page)).map(runJson);
    return { body: { total_count: found.length, workflow_runs } };
  },

  "GET /actions/runs/N"({ world: { files }, token, number }) {
    demand(token, "actions");
    const run = files.runs.find(({ id }) => id === number);
    if (!run) throw new Refusal(404, "Not Found");
    return { body: runJson(run) };
  },

  "GET /actions/artifacts"({ world: { files }, token, request }) {
    demand(token, "actions");
    const { name, per_page = 30, page = 1, ...unused } = Object.fromEntries(request.search);
    rejectUnmodelled(unused);
    const found = files.runs.filter(({ artifacts }) => artifacts.has(name)).reverse();
    const artifacts = found.slice((page - 1) * per_page, page * per_page).map((run) => ({
      id: files.listArtifact(run, name),
      name,
      expired: Boolean(run.isExpired),
      created_at: new Date(run.id * 1000).toISOString(),
      workflow_run: {
        id: run.id,
        repository_id: REPOSITORY_ID,
        head_repository_id: headIdOf(run),
        head_branch: run.branch,
      },
    }));
    return { body: { total_count: found.length, artifacts } };
  },

  "GET /actions/caches"({ world: { files }, token, request }) {
    demand(token, "actions");
    const found = [...files.caches]
      .flatMap(({ entries }) => entries)
      .filter(({ key, ref }) => key.startsWith(request.search.get("key")) && ref === request.search.get("ref"));
    return { body: { total_count: found.length, actions_caches: found.reverse().map(({ key }) => ({ key })) } };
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

// A workflow's runs, and the artifacts of those that only the repository's own code can have made.
import type { Invocation } from "../config/invocation.js";
import { compareText } from "../support/collections.js";
import { JobError, UsageError } from "../support/errors.js";
import { nullIfMissing, type GitHubClient, type Purpose } from "./client.js";

const READ_RUNS: Purpose = { action: "read the workflow runs", permission: "actions: read" };
// A fork's branch can bear the default branch's name, but cannot cause one of these.
const TRUSTED_EVENTS = ["schedule", "workflow_dispatch", "push"];

// All its jobs were skipped, or a newer run took its place in the queue.
const UNSTARTED = ["skipped", "cancelled"] as const;
const PAGE_SIZE = 100;
const MOST_PAGES = 30;

export interface Artifact {
  id: number;
  runId: number;
  isExpired: boolean;
}

interface Run {
  id: number;
  event: string;
  path: string;
  referenced_workflows?: { path: string }[] | null;
}

/** Where the code of a run came from. */
interface Branch {
  repositoryId: number | undefined;
  name: string | null;
}

/** The file name of the workflow that we run in. In a reusable workflow, that is its caller. */
export function ownWorkflow(env: NodeJS.ProcessEnv): string | undefined {
  return /\/\.github\/workflows\/([^/]+?\.ya?ml)@/.exec(env.GITHUB_WORKFLOW_REF ?? "")?.[1];
}

export function requiredWorkflow({ options, env }: Invocation): string {
  const workflow = options.workflow ?? ownWorkflow(env);
  if (workflow !== undefined && /^[^/\\]+\.ya?ml$/.test(workflow)) return workflow;
  throw new UsageError("No workflow's file was named", "Give its bare name, as in --workflow solverbot-bisect.yml.");
}

/** Leaves out those that ended without starting a job. Null if there is no such workflow. */
export async function countRuns(client: GitHubClient, workflow: string, since: string): Promise<number | null> {
  const query = { ...client.slug, workflow_id: workflow, created: `>=${since}`, per_page: 1 };
  const count = async (status?: (typeof UNSTARTED)[number]): Promise<number> =>
    (await client.read(READ_RUNS, ({ rest }) => rest.actions.listWorkflowRuns({ ...query, status }))).data.total_count;
  let runs = await count().catch(nullIfMissing);
  for (const status of UNSTARTED) runs &&= runs - (await count(status));
  return runs;
}

/** `init` calls its file solverbot-NAME.yml, and that calls the reusable NAME.yml. */
const nameOf = (path: string): string => path.replace(/@.*/, "").replace(/^(?:.*\/)?(?:solverbot-)?/, "");

/** By this the state is still found after its caller has been renamed. */
const calls = ({ referenced_workflows }: Run, workflow: string): boolean =>
  (referenced_workflows ?? []).some(({ path }) => nameOf(path) === nameOf(workflow));

async function defaultBranch(client: GitHubClient): Promise<Branch & { name: string }> {
  const { data } = await client.read(READ_RUNS, ({ rest }) => rest.repos.get(client.slug));
  return { repositoryId: data.id, name: data.default_branch };
}

async function readRun(client: GitHubClient, id: number): Promise<Run & { branch: Branch }> {
  const { data } = await client.read(READ_RUNS, ({ rest }) =>
    rest.actions.getWorkflowRun({ ...client.slug, run_id: id }),
  );
  // The fork of a run may have been deleted since.
  const head = data.head_repository as { id: number } | null;
  return { ...data, branch: { repositoryId: head?.id, name: data.head_branch } };
}

/**
 * The newest of that name that a run of `workflow` left on the default branch, or else on the branch of the pull request
 * whose run is `besideRun`. A run that failed may have left one.
 */
export async function lastArtifact(
  client: GitHubClient,
  workflow: string,
  name: string,
  besideRun?: number,
): Promise<Artifact | null> {
  const branch = besideRun === undefined ? await defaultBranch(client) : (await readRun(client, besideRun)).branch;
  const events = besideRun === undefined ? TRUSTED_EVENTS : ["pull_request"];
  for (let page = 1; page <= MOST_PAGES; page++) {
    const query = { ...client.slug, name, per_page: PAGE_SIZE, page };
    const { data } = await client.read(READ_RUNS, ({ rest }) => rest.actions.listArtifactsForRepo(query));
    const newestFirst = data.artifacts.toSorted(
      (a, b) => compareText(b.created_at ?? "", a.created_at ?? "") || b.id - a.id,
    );
    for (const { id, expired, workflow_run: from } of newestFirst) {
      if (!from?.id || !branch.repositoryId) continue;
      if (from.head_repository_id !== branch.repositoryId) continue;
      const isOnBranch = from.head_branch === branch.name;
      if (!isOnBranch && besideRun !== undefined) continue;
      const run = await readRun(client, from.id);
      // A schedule runs only on the default branch, which may have been renamed since.
      if (!isOnBranch && run.event !== "schedule") continue;
      if (events.includes(run.event) && (nameOf(run.path) === nameOf(workflow) || calls(run, workflow)))
        return { id, runId: run.id, isExpired: expired };
    }
    if (data.artifacts.length < PAGE_SIZE) return null;
  }
  throw new JobError(
    `None of the last ${MOST_PAGES * PAGE_SIZE} artifacts called ${name} is from ${workflow}`,
    "Delete the runs that left them.",
  );
}

/** The last run of the file `caller` that called `workflow` on the default branch and succeeded. */
export async function lastSuccessfulCall(
  client: GitHubClient,
  caller: string,
  workflow: string,
): Promise<number | null> {
  const { name: branch } = await defaultBranch(client);
  const query = { ...client.slug, workflow_id: caller, branch, status: "success", per_page: PAGE_SIZE } as const;
  const page = await client.read(READ_RUNS, ({ rest }) => rest.actions.listWorkflowRuns(query)).catch(nullIfMissing);
  return page?.data.workflow_runs.find((run) => TRUSTED_EVENTS.includes(run.event) && calls(run, workflow))?.id ?? null;
}

/** The key of the default branch's newest cache that begins so. */
export async function lastCacheKey(client: GitHubClient, prefix: string): Promise<string | undefined> {
  const ref = `refs/heads/${(await defaultBranch(client)).name}`;
  const query = { ...client.slug, key: prefix, ref, sort: "created_at", direction: "desc", per_page: 1 } as const;
  const { data } = await client.read(READ_RUNS, ({ rest }) => rest.actions.getActionsCacheList(query));
  return data.actions_caches[0]?.key;
}

/** As a zip. Null if it is larger than `mostBytes`. */
export function downloadArtifact(client: GitHubClient, { id }: Artifact, mostBytes: number): Promise<Buffer | null> {
  const purpose = { ...READ_RUNS, action: "download an artifact" };
  return client.download(purpose, { path: `actions/artifacts/${id}/zip`, accept: "application/json", mostBytes });
}

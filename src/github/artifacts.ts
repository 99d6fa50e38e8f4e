// A workflow's runs, and the artifacts of those that only the repository's own code can have made.
import { nullIfMissing, type GitHubClient, type Purpose } from "./client.js";

const READ_RUNS: Purpose = { action: "read the workflow runs", permission: "actions: read" };
// A fork's branch can bear the default branch's name, but cannot cause one of these.
const TRUSTED_EVENTS = ["schedule", "workflow_dispatch", "push"];

export interface Artifact {
  id: number;
  runId: number;
}

/** The file name of the workflow that we run in. */
export function ownWorkflow(env: NodeJS.ProcessEnv): string | undefined {
  return /\/\.github\/workflows\/([^/]+?\.ya?ml)@/.exec(env.GITHUB_WORKFLOW_REF ?? "")?.[1];
}

/** Leaves out the runs in which every job was skipped, as after an ordinary comment. Null if there is no such workflow. */
export async function countRuns(client: GitHubClient, workflow: string, since: string): Promise<number | null> {
  const query = { ...client.slug, workflow_id: workflow, created: `>=${since}`, per_page: 1 };
  const count = async (status?: "skipped"): Promise<number> =>
    (await client.read(READ_RUNS, ({ rest }) => rest.actions.listWorkflowRuns({ ...query, status }))).data.total_count;
  const all = await count().catch(nullIfMissing);
  return all && all - (await count("skipped"));
}

/** Newest first. Each event is asked for by itself, so that strangers' runs cannot crowd ours off the page. */
async function trustedRuns(client: GitHubClient, workflow: string): Promise<number[]> {
  const { data: repository } = await client.read(READ_RUNS, ({ rest }) => rest.repos.get(client.slug));
  const branch = repository.default_branch;
  const ids: number[] = [];
  for (const event of TRUSTED_EVENTS) {
    const query = { ...client.slug, workflow_id: workflow, branch, event, per_page: 100 };
    const page = await client.read(READ_RUNS, ({ rest }) => rest.actions.listWorkflowRuns(query)).catch(nullIfMissing);
    if (!page) break;
    for (const run of page.data.workflow_runs) {
      // The fork of a run may have been deleted since.
      const head = run.head_repository as { id: unknown } | null;
      if (run.event === event && run.head_branch === branch && head?.id === repository.id) ids.push(run.id);
    }
  }
  return ids.sort((a, b) => b - a);
}

/** The newest of that name that a run of `workflow` left on the default branch. A run that failed may have left one. */
export async function lastArtifact(client: GitHubClient, workflow: string, name: string): Promise<Artifact | null> {
  for (const runId of await trustedRuns(client, workflow)) {
    const query = { ...client.slug, run_id: runId, name };
    const { data } = await client.read(READ_RUNS, ({ rest }) => rest.actions.listWorkflowRunArtifacts(query));
    const [artifact] = data.artifacts.filter((one) => one.name === name).sort((a, b) => b.id - a.id);
    if (!artifact) continue;
    if (!artifact.expired) return { id: artifact.id, runId };
    client.log.warn(`The artifact ${name} of run ${runId} has expired.`);
    break;
  }
  return null;
}

/** As a zip. Null if it is larger than `mostBytes`. */
export function downloadArtifact(client: GitHubClient, { id }: Artifact, mostBytes: number): Promise<Buffer | null> {
  const purpose = { ...READ_RUNS, action: "download an artifact" };
  return client.download(purpose, { path: `actions/artifacts/${id}/zip`, accept: "application/json", mostBytes });
}

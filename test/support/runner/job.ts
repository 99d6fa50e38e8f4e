// One job on a fresh machine.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ALL_PERMISSIONS } from "../github/access.js";
import { scratchFolder } from "../scratch.js";
import { defaultCacheMode } from "./cache.js";
import { gather } from "./commands.js";
import { expandTexts, mapValues } from "./expressions.js";
import { runSteps, scopeOf, statusOf } from "./steps.js";

export function permissionsOf(declared = { contents: "read" }) {
  return typeof declared === "string" ? mapValues(ALL_PERMISSIONS, () => declared.replace(/-all$/, "")) : declared;
}

/** The contexts that exist before a job has a machine. */
export function runContexts({
  github,
  workflow,
  workflowFile,
  event,
  payload,
  inputs,
  id,
  branch,
  ref,
  sha,
  vars = {},
}) {
  const { name, defaultBranch, isPrivate } = github.repository;
  return {
    inputs,
    vars,
    github: {
      actor: "maintainer",
      api_url: github.env.GITHUB_API_URL,
      graphql_url: github.env.GITHUB_GRAPHQL_URL,
      server_url: "https://github.com",
      event_name: event,
      event: {
        repository: { full_name: name, default_branch: defaultBranch, private: isPrivate },
        // Unlike the `inputs` context, the payload has only strings.
        ...(event === "workflow_dispatch" && { inputs: mapValues(inputs, (value) => String(value)) }),
        ...payload,
      },
      ref,
      ref_name: branch,
      repository: name,
      repository_owner: name.split("/")[0],
      run_id: id,
      run_number: id,
      run_attempt: "1",
      sha,
      workflow: workflow.name ?? "",
      workflow_ref: `${name}/.github/workflows/${workflowFile}@refs/heads/${branch}`,
    },
  };
}

/** A runner exports these contexts as variables, but never the token. */
function variablesOf({ github, runner }) {
  const exported = (prefix, context) =>
    Object.entries(context)
      .filter(([name, value]) => typeof value === "string" && name !== "token")
      .map(([name, value]) => [`${prefix}_${name.toUpperCase()}`, value]);
  return Object.fromEntries([...exported("GITHUB", github), ...exported("RUNNER", runner)]);
}

export async function runJob(run, id, definition, { needs = {}, matrix = {}, strategy = {} }) {
  const root = run.replay?.freshMachine() ?? scratchFolder();
  const [home, temp] = ["home", "temp"].map((name) => join(root, name));
  const workspace = run.workspace ?? join(root, "workspace");
  for (const folder of [home, temp, workspace]) mkdirSync(folder, { recursive: true });

  const permissions = permissionsOf(definition.permissions ?? run.workflow.permissions ?? run.callerPermissions);
  const cacheMode =
    definition["cache-mode"] ?? run.workflow["cache-mode"] ?? run.callerCacheMode ?? defaultCacheMode(run.event);
  const token = run.github.addToken({ permissions });
  const shared = runContexts(run);
  const contexts = {
    ...shared,
    github: { ...shared.github, token, workspace, job: id, event_path: join(run.scratch, "event.json") },
    runner: { os: "Linux", arch: "X64", environment: "github-hosted", temp },
    secrets: { ...run.secrets, GITHUB_TOKEN: token },
    needs,
    matrix,
    strategy,
  };
  writeFileSync(contexts.github.event_path, JSON.stringify(contexts.github.event));
  const job = {
    run,
    root,
    home,
    workspace,
    permissions,
    cacheMode,
    contexts,
    variables: { ...variablesOf(contexts), CI: "true", GITHUB_ACTIONS: "true", HOME: home, LANG: "C.UTF-8" },
    env: expandTexts({ ...run.workflow.env, ...definition.env }, { contexts }),
    path: [],
    afterSuccess: [],
  };

  const place = [id, ...Object.values(matrix)].join("-");
  const frame = { contexts, place, defaults: { ...run.workflow.defaults?.run, ...definition.defaults?.run } };
  const steps = await runSteps(job, frame, definition.steps);
  const result = statusOf(job, steps);
  if (result === "success") for (const postStep of job.afterSuccess.reverse()) postStep();
  const outputs = expandTexts(definition.outputs, scopeOf(job, frame, steps));
  return { result, outputs, steps, permissions, cacheMode, workspace, temp, ...gather(steps) };
}

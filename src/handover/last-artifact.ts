// Finds what an earlier run left for this one. The workflow then downloads it.
import type { Invocation } from "../config/invocation.js";
import { requiredRepo } from "../config/settings.js";
import { lastArtifact, lastCacheKey, lastSuccessfulCall, ownWorkflow, requiredWorkflow } from "../github/artifacts.js";
import { GitHubClient } from "../github/client.js";
import type { CommandResult } from "../report/command-result.js";
import { JobError, UsageError } from "../support/errors.js";
import { START_AFRESH } from "./remedies.js";

const STATE_ARTIFACT = /^solverbot-state-(.+)$/;

function ownRun({ env }: Invocation): number {
  if (/^\d+$/.test(env.GITHUB_RUN_ID ?? "")) return Number(env.GITHUB_RUN_ID);
  throw new UsageError("--same-branch needs GITHUB_RUN_ID", "Run it in a workflow.");
}

export async function run(invocation: Invocation): Promise<CommandResult> {
  const { options, operands, env, log } = invocation;
  const [name = ""] = operands;
  const workflow = requiredWorkflow(invocation);
  const client = new GitHubClient({ repository: requiredRepo(options), env, log });
  const artifact = await lastArtifact(client, workflow, name, options.sameBranch ? ownRun(invocation) : undefined);
  if (artifact && !artifact.isExpired)
    return {
      stdout: `The last ${name} is from run ${artifact.runId}.\n`,
      outputs: { status: "artifact", "artifact-id": artifact.id, "run-id": artifact.runId },
    };

  // A run succeeds only if it has saved its state, so after one there must be an artifact.
  const caller = options.own ? ownWorkflow(env) : undefined;
  const savedBy = artifact?.runId ?? (caller && (await lastSuccessfulCall(client, caller, workflow)));
  if (savedBy) {
    const loss = `The artifact ${name} of run ${savedBy} has ${artifact ? "expired" : "been deleted"}`;
    if (options.own) throw new JobError(loss, START_AFRESH);
    log.warn(`${loss}.`);
  }

  // The workflows that earlier releases copied kept each state in a cache.
  const state = savedBy ? undefined : STATE_ARTIFACT.exec(name)?.[1];
  const key = state && (await lastCacheKey(client, `solverbot-${state}-`));
  return key
    ? {
        stdout: `There is no ${name} yet, so the cache ${key} is taken.\n`,
        outputs: { status: "cache", "cache-key": key },
      }
    : { stdout: `No-op: there is no ${name}.\n`, outputs: { status: "noop" } };
}

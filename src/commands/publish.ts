import type { Invocation } from "../config/invocation.js";
import { loadConfig, requiredRepo } from "../config/settings.js";
import { GitHubClient } from "../github/client.js";
import { readPlan } from "../github/plan.js";
import { publishPlan, type WriteResult } from "../github/publish/index.js";
import { describeRepository } from "../github/repository.js";
import type { CommandResult } from "../report/command-result.js";
import { bullets, link, paragraphs, plain } from "../report/markdown.js";
import { exclusively } from "../store/lock.js";
import { EXIT } from "../support/errors.js";
import { timestamp } from "../support/time.js";

const VERBS: Record<WriteResult["status"], string> = {
  posted: "Posted",
  skipped: "Skipped",
  "would-post": "Would post",
  failed: "Failed to post",
};

function sentence({ status, subject, detail }: WriteResult): string {
  return `${VERBS[status]} the ${subject}${detail ? `: ${detail}` : ""}`;
}

function headline(outcomes: readonly WriteResult[], isDryRun: boolean, noop: string | null | undefined): string {
  const count = (status: WriteResult["status"]): number =>
    outcomes.filter((outcome) => outcome.status === status).length;
  if (isDryRun) return `Dry run: ${count("would-post")} to post, ${count("skipped")} to skip. Nothing was written.`;
  if (outcomes.length === 0) return `No-op: ${noop ?? "the plan holds no writes"}.`;
  if (count("skipped") === outcomes.length) return "No-op: nothing in the plan is due.";
  return `${count("posted")} posted, ${count("skipped")} skipped, ${count("failed")} failed.`;
}

export async function run({
  options,
  operands: [path = ""],
  env,
  log,
  lacksSqlite,
}: Invocation): Promise<CommandResult> {
  const repo = requiredRepo(options);
  const plan = readPlan(path);
  const config = await loadConfig(options);
  const client = new GitHubClient({ repository: repo, env, log });
  const repository = await describeRepository(client);
  const isDryRun = options.dryRun ?? false;
  const session = {
    client,
    repository,
    config,
    isDryRun,
    pullRequest: options.pullRequest,
    issue: options.issue,
    now: timestamp(Date.now()),
  };
  const publish = (): Promise<WriteResult[]> => publishPlan(session, plan);
  // Two runs that both looked before either wrote would both write. On runners, concurrency groups keep them apart.
  const outcomes = await (lacksSqlite ? publish() : exclusively(`${client.apiUrl} ${repository.name}`, publish));
  const total = headline(outcomes, isDryRun, plan.noop);
  const failed = outcomes.find(({ status }) => status === "failed");
  const posted = outcomes.filter(({ status }) => status === "posted");
  return {
    stdout: [...outcomes.map((outcome) => `${sentence(outcome)} ${outcome.url ?? ""}`.trim()), total, ""].join("\n"),
    summary: paragraphs(
      `**${plain(total)}**`,
      bullets(outcomes.map((outcome) => link(plain(sentence(outcome)), outcome.url))),
    ),
    outputs: {
      posted: posted.length,
      "report-url": outcomes.find(({ subject }) => subject.startsWith("report"))?.url ?? "",
    },
    failure: failed && { exitCode: EXIT.failed, message: failed.detail ?? sentence(failed) },
  };
}

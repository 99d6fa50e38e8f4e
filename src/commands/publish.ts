import type { Invocation } from "../config/invocation.js";
import { loadConfig, requiredRepo } from "../config/settings.js";
import { GitHubClient } from "../github/client.js";
import { readPlan } from "../github/plan.js";
import { publishPlan, type Outcome } from "../github/publish/index.js";
import { describeRepository } from "../github/repository.js";
import { sameName } from "../github/thread.js";
import type { CommandResult } from "../report/command-result.js";
import { bullets, link, paragraphs, plain } from "../report/markdown.js";
import { exclusively } from "../store/lock.js";
import { EXIT, UsageError } from "../support/errors.js";
import { timestamp } from "../support/time.js";

const VERBS: Record<Outcome["status"], string> = {
  posted: "Posted",
  skipped: "Skipped",
  "would-post": "Would post",
  failed: "Failed to post",
};

function sentence({ status, subject, detail }: Outcome): string {
  return `${VERBS[status]} the ${subject}${detail ? `: ${detail}` : ""}`;
}

function headline(outcomes: readonly Outcome[], isDryRun: boolean, noop: string | null | undefined): string {
  const count = (status: Outcome["status"]): number => outcomes.filter((outcome) => outcome.status === status).length;
  if (isDryRun) return `Dry run: ${count("would-post")} to post, ${count("skipped")} to skip. Nothing was written.`;
  if (outcomes.length === 0) return `No-op: ${noop ?? "the plan holds no writes"}.`;
  if (count("skipped") === outcomes.length) return "No-op: nothing in the plan is due.";
  return `${count("posted")} posted, ${count("skipped")} skipped, ${count("failed")} failed.`;
}

export async function run({ options, operands: [path = ""], env, log }: Invocation): Promise<CommandResult> {
  const repo = requiredRepo(options);
  const plan = readPlan(path);
  const config = await loadConfig(options);
  const client = new GitHubClient({ repository: repo, env, log });
  const repository = await describeRepository(client);
  if (!sameName(plan.repository, repository.name)) {
    throw new UsageError(
      `The plan was made for ${plan.repository || "no repository"}, not for ${repository.name}`,
      "Run the job with the same --repo.",
    );
  }

  const isDryRun = options.dryRun ?? false;
  const session = {
    client,
    repository,
    config,
    isDryRun,
    pullRequest: options.pullRequest,
    now: timestamp(Date.now()),
  };
  // Two runs that both looked before either wrote would both write.
  const outcomes = await exclusively(`${client.apiUrl} ${repository.name}`, () => publishPlan(session, plan));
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

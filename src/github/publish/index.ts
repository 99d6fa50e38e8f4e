// The only code that writes to GitHub.
import { ExpectedError, JobError, UsageError } from "../../support/errors.js";
import { withInertLinks } from "../inert.js";
import type { Plan, ReportWrite } from "../plan.js";
import { sameName } from "../thread.js";
import { publishBugs } from "./bug-issues.js";
import { publishComments, react } from "./comments.js";
import { publishDiscussion } from "./discussion.js";
import { publishOnPullRequest } from "./pull-request.js";
import { sealed, type Publishing, type WriteResult } from "./session.js";
import { publishTrackingIssue } from "./tracking-issue.js";

export type { WriteResult } from "./session.js";

async function publishReport(session: Publishing, plan: Plan, write: ReportWrite): Promise<WriteResult> {
  const report = {
    ...write,
    title: withInertLinks(write.title.replace(/\s+/g, " ")),
    body: sealed({ kind: "report", job: plan.job, digest: write.digest }, write.body),
  };
  const asDiscussion =
    write.kind === "discussion" && session.config.report.target === "discussion" && session.repository.hasDiscussions;
  return (asDiscussion ? publishDiscussion : publishTrackingIssue)(session, plan, report);
}

function failure(subject: string, error: unknown): WriteResult {
  if (!(error instanceof ExpectedError)) throw error;
  return { subject, status: "failed", detail: error.message };
}

/** Comments go first, so that the report is true when it appears. A failure of either part does not stop the other. */
export async function publishPlan(session: Publishing, plan: Plan): Promise<WriteResult[]> {
  const { name, isArchived } = session.repository;
  if (!sameName(plan.repository, name)) {
    const cause = `The plan was made for ${plan.repository || "no repository"}, not for ${name}`;
    throw new UsageError(cause, "Run the job with the same --repo.");
  }
  if (isArchived) throw new JobError(`${name} is archived`, "Unarchive it, or turn the workflow off.");
  const { issue } = session;
  if (issue && (plan.standing ?? plan.writes.some((write) => !("issue" in write) || write.issue !== issue)))
    throw new UsageError(
      `The plan holds more than a comment on issue ${issue}`,
      "Give --issue only with respond's plan.",
    );
  const outcomes: WriteResult[] = [];
  if (plan.reactTo)
    outcomes.push(await react(session, plan.reactTo).catch((error: unknown) => failure("reaction", error)));
  try {
    const comments = plan.writes.filter((write) => "issue" in write);
    for await (const outcome of publishComments(session, comments)) outcomes.push(outcome);
    const bugs = plan.writes.filter((write) => "finding" in write);
    for await (const outcome of publishBugs(session, bugs)) outcomes.push(outcome);
  } catch (error) {
    outcomes.push(failure("remaining comments and issues", error));
  }
  const report = plan.writes.find((write) => "digest" in write || "pullRequest" in write) ?? plan.standing;
  if (report) {
    const publishing =
      report.kind === "comment" ? publishOnPullRequest(session, report) : publishReport(session, plan, report);
    outcomes.push(await publishing.catch((error: unknown) => failure("report", error)));
  }
  return outcomes;
}

import { z } from "zod";
import type { Config } from "../../config/schema.js";
import { JobError } from "../../support/errors.js";
import type { GitHubClient, Purpose } from "../client.js";
import { nodesOf } from "../graphql-thread.js";
import { inRepository } from "../issue-reader.js";
import type { Plan, ReportWrite } from "../plan.js";
import { sameName } from "../thread.js";
import { findOwnPosts, isReportOf, type OwnPost } from "./own-posts.js";
import { lookThenWrite, type Publishing, type WriteResult } from "./session.js";

const DISCUSS: Purpose = { action: "post in the discussions", permission: "discussions: write" };
const DEFAULT_CATEGORY = "Agentic Workflows";
const FALLBACK_CATEGORY = "General";

const CREATE = `mutation($input: CreateDiscussionInput!) { createDiscussion(input: $input) { discussion { id url } } }`;
const UPDATE = `mutation($input: UpdateDiscussionInput!) { updateDiscussion(input: $input) { discussion { id } } }`;
const CLOSE = `mutation($input: CloseDiscussionInput!) { closeDiscussion(input: $input) { discussion { id } } }`;

/** `problem` says that the configured category is missing, and another stands in. */
export async function chooseCategory(
  client: GitHubClient,
  config: Config,
): Promise<{ id: string; name: string; problem: string | null }> {
  const category = z.object({ id: z.string(), name: z.string(), slug: z.string() });
  const { repository } = await client.query({
    purpose: DISCUSS,
    request: () => ({ query: inRepository("discussionCategories(first: 100) { nodes { id name slug } }") }),
    answer: z.object({ repository: z.object({ discussionCategories: z.object({ nodes: nodesOf(category) }) }) }),
  });
  const categories = repository.discussionCategories.nodes;
  const named = (wanted: string): z.infer<typeof category> | undefined =>
    categories.find(({ name, slug }) => sameName(name, wanted) || sameName(slug, wanted));
  const wanted = config.report.category ?? DEFAULT_CATEGORY;
  const chosen = named(wanted) ?? named(FALLBACK_CATEGORY);
  if (!chosen) {
    throw new JobError(
      `${client.repository} has no discussion category "${wanted}" or "${FALLBACK_CATEGORY}"`,
      `Create one, or set report.category to one of: ${categories.map(({ name }) => name).join(", ")}.`,
    );
  }
  const isStandIn = config.report.category !== undefined && !named(wanted);
  return {
    ...chosen,
    problem: isStandIn ? `There is no discussion category "${wanted}", so reports go to ${chosen.name}.` : null,
  };
}

/** Newest first. Each report closes the ones before it, so reading can stop at the first closed one. */
function earlierReports(session: Publishing, job: string): Promise<OwnPost[]> {
  return findOwnPosts(session, isReportOf(job), {
    purpose: DISCUSS,
    connection: "discussions",
    filter: "orderBy: { field: CREATED_AT, direction: DESC }",
    isEnough: (found) => found.some(({ closed }) => closed),
  });
}

async function closeAsOutdated({ client, isDryRun }: Publishing, reports: readonly OwnPost[]): Promise<void> {
  if (isDryRun) return;
  // Oldest first, so that an interruption leaves no open report behind a closed one.
  for (const { id } of reports.filter(({ closed }) => !closed).reverse()) {
    await client.mutate(DISCUSS, CLOSE, { discussionId: id, reason: "OUTDATED" }, z.unknown());
  }
}

export function publishDiscussion(
  session: Publishing,
  { job, madeAt = "" }: Plan,
  report: ReportWrite,
): Promise<WriteResult> {
  const { client, repository, config } = session;
  const { title, body } = report;
  const subject = "report as a discussion";
  let isWrittenByUs = false;
  return lookThenWrite(client, async (): Promise<WriteResult> => {
    const earlier = await earlierReports(session, job);
    const [newest] = earlier;
    // The title holds the date. A report that was posted today, and then replaced, is not posted a second time.
    const wasPostedToday = earlier.some((post) => post.digest === report.digest && post.title === title);
    if (
      newest &&
      (newest.digest === report.digest || (wasPostedToday && (madeAt < newest.createdAt || newest.closed)))
    ) {
      await closeAsOutdated(session, earlier.slice(1));
      if (isWrittenByUs) return { subject, status: "posted", url: newest.url };
      return { subject, status: "skipped", detail: "nothing has changed since it was last posted", url: newest.url };
    }
    const category = await chooseCategory(client, config);
    if (category.problem) client.log.warn(category.problem);
    if (session.isDryRun) return { subject, status: "would-post" };
    isWrittenByUs = true;
    if (newest && wasPostedToday) {
      await client.mutate(DISCUSS, UPDATE, { discussionId: newest.id, title, body }, z.unknown());
      await closeAsOutdated(session, earlier.slice(1));
      return { subject, status: "posted", url: newest.url };
    }
    const answer = z.object({ createDiscussion: z.object({ discussion: z.object({ url: z.string() }) }) });
    const { createDiscussion } = await client.mutate(
      DISCUSS,
      CREATE,
      { repositoryId: repository.id, categoryId: category.id, title, body },
      answer,
    );
    await closeAsOutdated(session, earlier);
    return { subject, status: "posted", url: createDiscussion.discussion.url };
  });
}

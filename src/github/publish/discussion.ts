import { z } from "zod";
import { JobError } from "../../support/errors.js";
import type { Purpose } from "../client.js";
import { nodesOf } from "../graphql-thread.js";
import { inRepository } from "../issue-reader.js";
import type { ReportWrite } from "../plan.js";
import { sameName } from "../thread.js";
import { findOwnPosts, isReportOf, type OwnPost } from "./own-posts.js";
import { lookThenWrite, type Outcome, type Publishing } from "./session.js";

const DISCUSS: Purpose = { action: "post in the discussions", permission: "discussions: write" };
const DEFAULT_CATEGORY = "Agentic Workflows";
const FALLBACK_CATEGORY = "General";

const CREATE = `mutation($input: CreateDiscussionInput!) { createDiscussion(input: $input) { discussion { id url } } }`;
const CLOSE = `mutation($input: CloseDiscussionInput!) { closeDiscussion(input: $input) { discussion { id } } }`;

async function categoryId({ client, config }: Publishing): Promise<string> {
  const category = z.object({ id: z.string(), name: z.string(), slug: z.string() });
  const { repository } = await client.query({
    purpose: DISCUSS,
    request: () => ({ query: inRepository("discussionCategories(first: 100) { nodes { id name slug } }") }),
    answer: z.object({ repository: z.object({ discussionCategories: z.object({ nodes: nodesOf(category) }) }) }),
  });
  const categories = repository.discussionCategories.nodes;
  const named = (wanted: string): string | undefined =>
    categories.find(({ name, slug }) => sameName(name, wanted) || sameName(slug, wanted))?.id;
  const wanted = config.report.category ?? DEFAULT_CATEGORY;
  const id = named(wanted) ?? named(FALLBACK_CATEGORY);
  if (!id) {
    throw new JobError(
      `${client.repository} has no discussion category "${wanted}" or "${FALLBACK_CATEGORY}"`,
      `Create one, or set report.category to one of: ${categories.map(({ name }) => name).join(", ")}.`,
    );
  }
  if (config.report.category && !named(wanted)) {
    client.log.warn(`There is no discussion category "${wanted}", so the report goes to ${FALLBACK_CATEGORY}.`);
  }
  return id;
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

export function publishDiscussion(session: Publishing, job: string, report: ReportWrite): Promise<Outcome> {
  const { client, repository } = session;
  const subject = "report as a discussion";
  let isCreatedByUs = false;
  return lookThenWrite(client, async (): Promise<Outcome> => {
    const earlier = await earlierReports(session, job);
    // An equal title means the same day: this plan was published before, and a later one has replaced it.
    const same = earlier.find(
      ({ digest, title }, age) => digest === report.digest && (age === 0 || title === report.title),
    );
    if (same) {
      await closeAsOutdated(session, earlier.slice(1));
      if (isCreatedByUs) return { subject, status: "posted", url: same.url };
      return { subject, status: "skipped", detail: "nothing has changed since it was last posted", url: same.url };
    }
    const input = {
      repositoryId: repository.id,
      categoryId: await categoryId(session),
      title: report.title,
      body: report.body,
    };
    if (session.isDryRun) return { subject, status: "would-post" };
    isCreatedByUs = true;
    const answer = z.object({ createDiscussion: z.object({ discussion: z.object({ url: z.string() }) }) });
    const { createDiscussion } = await client.mutate(DISCUSS, CREATE, input, answer);
    await closeAsOutdated(session, earlier);
    return { subject, status: "posted", url: createDiscussion.discussion.url };
  });
}

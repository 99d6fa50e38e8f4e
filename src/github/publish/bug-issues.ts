import { daysBetween } from "../../support/time.js";
import type { Purpose } from "../client.js";
import { withNotice } from "../comment-policy.js";
import { withInertLinks } from "../inert.js";
import type { BugWrite } from "../plan.js";
import { findOwnPosts, type OwnPost } from "./own-posts.js";
import { lookThenWrite, sealed, type Publishing, type WriteResult } from "./session.js";

const FILE: Purpose = { action: "file in the issues", permission: "issues: write" };

const WEEK_DAYS = 7;

const issueOf = ({ finding, alike = [] }: BugWrite, filed: readonly OwnPost[]): OwnPost | undefined =>
  filed.find(({ digest }) => digest === finding || alike.includes(digest));

/** Files an issue for each bug that never had one. Closed issues count, so that a rejected bug is not filed again. */
export async function* publishBugs(session: Publishing, writes: readonly BugWrite[]): AsyncGenerator<WriteResult> {
  const { client, repository, config } = session;
  const { fileIssues, issuesPerWeek } = config.fuzz;
  const isRecent = ({ createdAt }: OwnPost): boolean => daysBetween(createdAt, session.now) < WEEK_DAYS;
  const look = (): ReturnType<typeof findOwnPosts> =>
    findOwnPosts(session, (marker) => marker.kind === "finding", {
      purpose: FILE,
      connection: "issues",
      filter: "orderBy: { field: CREATED_AT, direction: DESC }",
      isEnough: (found) =>
        found.some((post) => !isRecent(post)) && writes.every((write) => issueOf(write, found) !== undefined),
    });
  let filed = writes.length > 0 && fileIssues > 0 ? await look() : [];
  const room = Math.min(fileIssues, issuesPerWeek - filed.filter(isRecent).length);
  const handled = new Set<string>();
  for (const write of writes) {
    const { finding, title, body } = write;
    const subject = `issue for finding ${finding}`;
    const earlier = issueOf(write, filed)?.url;
    if (earlier) {
      yield { subject, status: "skipped", detail: "it was filed before", url: earlier };
      continue;
    }
    if (handled.has(finding) || handled.size >= room) {
      const cap =
        room < fileIssues
          ? `fuzz.issuesPerWeek allows ${issuesPerWeek} in seven days`
          : `fuzz.fileIssues allows ${fileIssues} a run`;
      yield { subject, status: "skipped", detail: cap };
      continue;
    }
    handled.add(finding);
    yield await lookThenWrite(client, async (isRetry): Promise<WriteResult> => {
      if (isRetry) filed = await look();
      const url = issueOf(write, filed)?.url;
      if (url) return { subject, status: "posted", url };
      if (session.isDryRun) return { subject, status: "would-post" };
      const content = {
        ...repository.slug,
        title: withInertLinks(title),
        body: sealed({ kind: "finding", digest: finding }, withNotice(body)),
      };
      return {
        subject,
        status: "posted",
        url: (await client.write(FILE, ({ rest }) => rest.issues.create(content))).data.html_url,
      };
    });
  }
}

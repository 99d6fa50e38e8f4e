import type { Purpose } from "../client.js";
import type { Plan, ReportWrite } from "../plan.js";
import { findOwnPosts, isReportOf } from "./own-posts.js";
import { lookThenWrite, type Publishing, type WriteResult } from "./session.js";

const TRACK: Purpose = { action: "keep the tracking issue", permission: "issues: write" };

/** Keeps one open issue for the job, and rewrites it. If a maintainer closes it, the next report opens another. */
export function publishTrackingIssue(session: Publishing, { job }: Plan, report: ReportWrite): Promise<WriteResult> {
  const { client, repository } = session;
  const content = { ...repository.slug, title: report.title, body: report.body };
  const subject = "report as a tracking issue";
  return lookThenWrite(client, async (isRetry): Promise<WriteResult> => {
    const [tracking] = await findOwnPosts(session, isReportOf(job), {
      purpose: TRACK,
      connection: "issues",
      filter: "states: OPEN, orderBy: { field: UPDATED_AT, direction: DESC }",
      isEnough: (found) => found.length > 0,
    });
    if (tracking?.digest === report.digest) {
      if (isRetry) return { subject, status: "posted", url: tracking.url };
      return { subject, status: "skipped", detail: "nothing has changed since it was last posted", url: tracking.url };
    }
    if (session.isDryRun) return { subject, status: "would-post" };
    const { html_url } = await client.write(TRACK, async ({ rest }) => {
      const response = tracking
        ? await rest.issues.update({ ...content, issue_number: tracking.number })
        : await rest.issues.create(content);
      return response.data;
    });
    return { subject, status: "posted", url: html_url };
  });
}

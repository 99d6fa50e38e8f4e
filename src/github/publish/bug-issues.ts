import type { Purpose } from "../client.js";
import { withNotice } from "../comment-policy.js";
import { withoutLinks } from "../inert.js";
import type { BugWrite } from "../plan.js";
import { findOwnPosts } from "./own-posts.js";
import { lookThenWrite, sealed, type Publishing, type WriteResult } from "./session.js";

const FILE: Purpose = { action: "file in the issues", permission: "issues: write" };

/** Files an issue for each bug that never had one. Closed issues count, so that a rejected bug is not filed again. */
export async function* publishBugs(session: Publishing, writes: readonly BugWrite[]): AsyncGenerator<WriteResult> {
  const { client, repository, config } = session;
  const look = (): ReturnType<typeof findOwnPosts> =>
    findOwnPosts(session, (marker) => marker.kind === "finding", {
      purpose: FILE,
      connection: "issues",
      filter: "orderBy: { field: CREATED_AT, direction: DESC }",
      isEnough: (found) => writes.every(({ finding }) => found.some(({ digest }) => digest === finding)),
    });
  let filed = writes.length > 0 && config.fuzz.fileIssues > 0 ? await look() : [];
  const handled = new Set<string>();
  for (const { finding, title, body } of writes) {
    const subject = `issue for finding ${finding}`;
    if (handled.has(finding) || handled.size >= config.fuzz.fileIssues) {
      yield { subject, status: "skipped", detail: `fuzz.fileIssues allows ${config.fuzz.fileIssues} a run` };
      continue;
    }
    handled.add(finding);
    yield await lookThenWrite(client, async (isRetry): Promise<WriteResult> => {
      if (isRetry) filed = await look();
      const url = filed.find(({ digest }) => digest === finding)?.url;
      if (url)
        return isRetry
          ? { subject, status: "posted", url }
          : { subject, status: "skipped", detail: "it was filed before", url };
      if (session.isDryRun) return { subject, status: "would-post" };
      const content = {
        ...repository.slug,
        title: withoutLinks(title),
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

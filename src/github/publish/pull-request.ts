import { halved, type Purpose } from "../client.js";
import { ownMarker } from "../marker.js";
import type { PullRequestWrite } from "../plan.js";
import { lookThenWrite, sealed, withNotice, type Publishing, type WriteResult } from "./session.js";

const COMMENT: Purpose = { action: "comment on the pull requests", permission: "pull-requests: write" };

/** Keeps one comment on the pull request up to date. */
export function publishOnPullRequest(session: Publishing, write: PullRequestWrite): Promise<WriteResult> {
  const { client, repository, config } = session;
  const subject = `comment on pull request ${write.pullRequest}`;
  // The plan of a pull request was made by that pull request's code, so it may not choose where to post.
  if (write.pullRequest !== session.pullRequest) {
    return Promise.resolve({
      subject,
      status: "failed",
      detail: `publish was not given --pull-request ${write.pullRequest}`,
    });
  }
  const body = sealed({ kind: "comment", point: write.point }, withNotice(write.body));
  let pageSize = 100;
  return lookThenWrite(client, async (isRetry): Promise<WriteResult> => {
    const comments = await client.read(
      COMMENT,
      (octokit) =>
        octokit.paginate(octokit.rest.issues.listComments, {
          ...repository.slug,
          issue_number: write.pullRequest,
          per_page: pageSize,
        }),
      () => (pageSize = halved(pageSize)),
    );
    const ours = comments.find(({ body: text = "", user }) => {
      const actor = user && { login: user.login, isBot: user.type === "Bot" };
      return (
        ownMarker({ body: text, actor, byViewer: actor?.login === repository.viewer }, config.botLogins)?.kind ===
        "comment"
      );
    });
    if (ours?.body === body) {
      return isRetry
        ? { subject, status: "posted", url: ours.html_url }
        : { subject, status: "skipped", detail: "it is up to date" };
    }
    if (!ours && write.onlyUpdate) return { subject, status: "skipped", detail: "there is nothing new to say" };
    if (session.isDryRun) return { subject, status: "would-post" };
    const { html_url } = await client.write(COMMENT, async ({ rest: { issues } }) => {
      const response = ours
        ? await issues.updateComment({ ...repository.slug, comment_id: ours.id, body })
        : await issues.createComment({ ...repository.slug, issue_number: write.pullRequest, body });
      return response.data;
    });
    return { subject, status: "posted", url: html_url };
  });
}

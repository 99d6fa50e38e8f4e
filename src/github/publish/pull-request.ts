import { z } from "zod";
import { halved, type Purpose } from "../client.js";
import { withNotice } from "../comment-policy.js";
import { actorSchema, nodesOf } from "../graphql-thread.js";
import { inRepository } from "../issue-reader.js";
import { ownMarker } from "../marker.js";
import type { PullRequestWrite } from "../plan.js";
import { sameName } from "../thread.js";
import { lookThenWrite, putComment, sealed, type Publishing, type WriteResult } from "./session.js";

const COMMENT: Purpose = { action: "comment on the pull requests", permission: "pull-requests: write" };

const DELETIONS = inRepository(
  `pullRequest(number: $number) { timelineItems(last: 100, itemTypes: [COMMENT_DELETED_EVENT]) { nodes {
    ... on CommentDeletedEvent { actor { __typename login } deletedCommentAuthor { __typename login } } } } }`,
  ", $number: Int!",
);
const deletion = z.object({ actor: actorSchema, deletedCommentAuthor: actorSchema });
const deletions = z.object({ pullRequest: z.object({ timelineItems: z.object({ nodes: nodesOf(deletion) }) }) });

/** Other bots clear their own comments from pull requests all the time, so only a person's deletion of ours counts. */
async function wasDeleted({ client, repository, config }: Publishing, number: number): Promise<boolean> {
  const answer = await client.query({
    purpose: COMMENT,
    request: () => ({ query: DELETIONS, variables: { number } }),
    answer: z.object({ repository: deletions }),
  });
  const ours = [repository.viewer?.replace(/\[bot\]$/, "") ?? "", ...config.botLogins];
  return answer.repository.pullRequest.timelineItems.nodes.some(
    ({ actor, deletedCommentAuthor: author }) =>
      !actor?.isBot && author !== null && ours.some((login) => sameName(login, author.login)),
  );
}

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
    if (!ours && (await wasDeleted(session, write.pullRequest)))
      return { subject, status: "skipped", detail: "a comment of ours was deleted there" };
    if (session.isDryRun) return { subject, status: "would-post" };
    const url = await putComment(session, COMMENT, { issue: write.pullRequest, id: ours?.id, body });
    return { subject, status: "posted", url };
  });
}

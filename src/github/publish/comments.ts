import { GitHubError, type Purpose } from "../client.js";
import { conversationDigest, objectionTo } from "../comment-policy.js";
import { IssueReader } from "../issue-reader.js";
import { hasOwnDeleted, ownComments } from "../marker.js";
import type { CommentWrite } from "../plan.js";
import type { Thread } from "../thread.js";
import { lookThenWrite, sealed, withNotice, type Publishing, type WriteResult } from "./session.js";

const COMMENT: Purpose = { action: "comment on the issues", permission: "issues: write" };

/** The thread, or why it alone cannot be read. */
async function liveThread(
  { client, repository }: Publishing,
  number: number,
): Promise<Thread | GitHubError | undefined> {
  const reader = new IssueReader(client, repository.name);
  for await (const { threads } of reader.byNumber([number])) if (threads[0]) return threads[0].thread;
  return reader.unreadable.get(number);
}

type Result = Omit<WriteResult, "subject">;

/** The result if the live thread leaves nothing to post, else null. */
async function settledBy(session: Publishing, write: CommentWrite, isRetry: boolean): Promise<Result | null> {
  const thread = await liveThread(session, write.issue);
  if (thread instanceof GitHubError) return { status: "failed", detail: thread.message };
  if (!thread) return { status: "skipped", detail: "it is not an issue of this repository" };
  const said = ownComments(thread, session.config.botLogins);
  const landed = said.find(({ point }) => point === write.point);
  if (landed && isRetry) return { status: "posted", url: landed.url };
  if (hasOwnDeleted(thread, session.repository, session.config.botLogins))
    return { status: "skipped", detail: "a comment of ours was deleted there" };
  const objection = objectionTo(write.point, thread, said, session.config.comments, session.now);
  if (objection) return { status: "skipped", detail: objection };
  const isOutdated = write.conversation !== undefined && write.conversation !== conversationDigest(thread);
  return isOutdated ? { status: "skipped", detail: "something was said there since it was judged" } : null;
}

async function post(session: Publishing, write: CommentWrite): Promise<Result> {
  const { client, repository } = session;
  const body = sealed({ kind: "comment", point: write.point }, withNotice(write.body));
  return lookThenWrite(client, async (isRetry): Promise<Result> => {
    const settled = await settledBy(session, write, isRetry);
    if (settled) return settled;
    if (session.isDryRun) return { status: "would-post" };
    try {
      const { data } = await client.write(COMMENT, (octokit) =>
        octokit.rest.issues.createComment({ ...repository.slug, issue_number: write.issue, body }),
      );
      return { status: "posted", url: data.html_url };
    } catch (error) {
      // A refusal may only mean that the issue was locked or deleted since we looked.
      const wasRefused = error instanceof GitHubError && ["forbidden", "missing"].includes(error.problem.kind);
      const explained = wasRefused ? await settledBy(session, write, false) : null;
      if (explained) return explained;
      throw error;
    }
  });
}

/** Yields as it goes, so that what was posted is known even if a later comment fails. */
export async function* publishComments(
  session: Publishing,
  writes: readonly CommentWrite[],
): AsyncGenerator<WriteResult> {
  const { maxPerRun } = session.config.comments;
  const addressed = new Set<number>();
  for (const write of writes) {
    const subject = `comment on issue ${write.issue}`;
    // Skipped comments count too: otherwise each repeat of an overlong plan would post another batch.
    if (addressed.has(write.issue)) {
      yield { subject, status: "skipped", detail: "an issue gets one comment a run" };
    } else if (addressed.size >= maxPerRun) {
      yield { subject, status: "skipped", detail: `a run makes at most ${maxPerRun} comments` };
    } else {
      addressed.add(write.issue);
      yield { subject, ...(await post(session, write).catch(rejection)) };
    }
  }
}

/** GitHub refusing one body is no reason to hold back the others. */
function rejection(error: unknown): Result {
  if (error instanceof GitHubError && error.problem.kind === "rejected") {
    return { status: "failed", detail: error.problem.message };
  }
  throw error;
}

import { GitHubError, nullIfMissing, type Purpose } from "../client.js";
import {
  WITHDRAWN,
  conversationDigest,
  isReply,
  isRewritten,
  objectionTo,
  objectionToWriting,
  openingDigest,
  withNotice,
} from "../comment-policy.js";
import { IssueReader } from "../issue-reader.js";
import { hasOwnDeleted, ownComments, type OwnComment } from "../marker.js";
import type { CommentWrite } from "../plan.js";
import type { Thread } from "../thread.js";
import { lookThenWrite, putComment, sealed, type Publishing, type WriteResult } from "./session.js";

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

function whyOutdated({ conversation, opening }: CommentWrite, thread: Thread): string | null {
  if (opening !== undefined && opening !== openingDigest(thread)) return "the issue was edited since it was judged";
  const isOutdated = conversation !== undefined && conversation !== conversationDigest(thread);
  return isOutdated ? "something was said there since it was judged" : null;
}

function whyNotNew({ repository, config, now }: Publishing, write: CommentWrite, thread: Thread): string | null {
  if (write.onlyUpdate) return "there is nothing new to say";
  if (!isReply(write.point) && hasOwnDeleted(thread, repository, config.botLogins))
    return "a comment of ours was deleted there";
  return objectionTo(write.point, thread, ownComments(thread, config.botLogins), config.comments, now);
}

/** The result if the live thread leaves nothing to write. Otherwise, the comment to rewrite if there is one. */
async function lookAt(
  session: Publishing,
  write: CommentWrite,
  body: string,
  isRetry: boolean,
): Promise<Result | { earlier?: OwnComment }> {
  const thread = await liveThread(session, write.issue);
  if (thread instanceof GitHubError) return { status: "failed", detail: thread.message };
  if (!thread) return { status: "skipped", detail: "it is not an issue of this repository" };
  const { botLogins, comments } = session.config;
  const landed = ownComments(thread, botLogins).find(({ point }) => point === write.point);
  const earlier = isRewritten(write.point) || write.onlyUpdate ? landed : undefined;
  const isSame = earlier?.body.trim() === body.trim();
  if (landed && isRetry && (isSame || !earlier)) return { status: "posted", url: landed.url };
  if (isSame) return { status: "skipped", detail: "it is up to date" };
  const objection = earlier
    ? objectionToWriting(write.point, thread, comments, write.covers?.includes(WITHDRAWN))
    : whyNotNew(session, write, thread);
  const detail = objection ?? whyOutdated(write, thread);
  return detail ? { status: "skipped", detail } : { earlier };
}

async function post(session: Publishing, write: CommentWrite): Promise<Result> {
  const body = sealed({ kind: "comment", point: write.point, covers: write.covers }, withNotice(write.body));
  return lookThenWrite(session.client, async (isRetry): Promise<Result> => {
    const seen = await lookAt(session, write, body, isRetry);
    if ("status" in seen) return seen;
    if (session.isDryRun) return { status: "would-post" };
    // GraphQL gave us the comment, and REST knows it by the number that ends its address.
    const id = seen.earlier && Number(/\d*$/.exec(seen.earlier.url)?.[0]);
    try {
      return { status: "posted", url: await putComment(session, COMMENT, { issue: write.issue, id, body }) };
    } catch (error) {
      // A refusal may only mean that the issue was locked or deleted since we looked.
      const wasRefused = error instanceof GitHubError && ["forbidden", "missing"].includes(error.problem.kind);
      const explained = wasRefused ? await lookAt(session, write, body, false) : {};
      if ("status" in explained) return explained;
      throw error;
    }
  });
}

/** GitHub keeps one reaction of a kind for each account, so this can be repeated. */
export async function react({ client, repository, config, isDryRun }: Publishing, id: number): Promise<WriteResult> {
  const subject = `reaction to comment ${id}`;
  if (config.comments.maxPerRun === 0) return { subject, status: "skipped", detail: "comments are turned off" };
  if (isDryRun) return { subject, status: "would-post" };
  const reaction = { ...repository.slug, comment_id: id, content: "eyes" } as const;
  const made = await lookThenWrite(client, () =>
    client.write(COMMENT, ({ rest }) => rest.reactions.createForIssueComment(reaction)).catch(nullIfMissing),
  );
  return made ? { subject, status: "posted" } : { subject, status: "skipped", detail: "the comment was deleted" };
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

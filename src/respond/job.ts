// The `respond` job: one event in, at most one comment out.
import { join } from "node:path";
import type { Invocation } from "../config/invocation.js";
import { outputFolder, runUrl } from "../config/settings.js";
import { statePath } from "../config/state-path.js";
import { openingDigest } from "../github/comment-policy.js";
import { ownComments } from "../github/marker.js";
import { PLAN_VERSION, type CommentWrite } from "../github/plan.js";
import { ThreadCache } from "../github/thread-cache.js";
import { sameName } from "../github/thread.js";
import { currentThread } from "../github/tracker.js";
import { commentWrite, type Wording } from "../issues/comments/wording.js";
import { resultRow } from "../issues/result.js";
import { openSources, type Sources } from "../issues/sources.js";
import type { CommandResult } from "../report/command-result.js";
import { prepareJobFiles, writeJobFiles, type JobFiles } from "../report/job-files.js";
import { bullets, paragraphs, withCode } from "../report/markdown.js";
import { withState } from "../store/state-file.js";
import { EXIT, UsageError } from "../support/errors.js";
import { removeMatching, writeTextFile } from "../support/text-file.js";
import { timestamp } from "../support/time.js";
import { refusalOf } from "./admission.js";
import { asFixtureRecord, readEvent, requestIn, type EventRequest, type IssueEvent } from "./event.js";
import { inspectIssue, type Inspection, type Responding } from "./inspect.js";
import { HELP, answer, ignoredText, reply } from "./wording.js";

interface Response {
  /** Why nothing is to be written. */
  noop?: string;
  request?: EventRequest;
  comment?: CommentWrite;
  inspection?: Inspection;
}

async function responseTo(event: IssueEvent, job: Responding): Promise<Response> {
  const { invocation, sources, cache } = job;
  const { options, env } = invocation;
  const request = requestIn(event);
  if (typeof request === "string") return { noop: request };
  const thread = await currentThread(sources.tracker, cache, event.issue.number);
  if (!thread) return { noop: "the issue has been moved or deleted" };
  const refusal = await refusalOf(request, thread, job);
  if (refusal) return { noop: refusal };
  if (options.acknowledge) return { request };

  const { task, point } = request;
  const commentOf = (wording: Wording): CommentWrite =>
    commentWrite(thread.number, point, { ...wording, body: paragraphs(ignoredText(request), wording.body) });
  if (task === "help") return { request, comment: commentOf({ body: HELP }) };
  const inspection = await inspectIssue(thread, request, job);
  if (task !== "answer") return { request, inspection, comment: commentOf(reply(request, inspection, runUrl(env))) };
  if (inspection.judgement.dismissed.length > 0)
    return { request, inspection, noop: "a maintainer has dismissed what we said there" };
  if (inspection.error) return { request, inspection, noop: "the reproducers could not be run" };
  const comment = { ...commentOf(answer(inspection)), opening: openingDigest(thread) };
  const hasAnswered = ownComments(thread, sources.config.botLogins).some((own) => own.point === point);
  return comment.onlyUpdate && !hasAnswered
    ? { request, inspection, noop: "there is nothing to tell and nothing to ask" }
    : { request, inspection, comment };
}

function filesFor({ noop, request, comment, inspection }: Response, number: number, sources: Sources): JobFiles {
  const repository = sources.tracker.repository.name;
  const notes = inspection?.notes ?? [];
  const report = `${paragraphs(
    `# Issue ${number}`,
    noop ? `No-op: ${noop}.` : (comment?.body.replace(/^.*\n/, "") ?? "It is to be answered."),
    notes.length > 0 && bullets(notes.map((note) => `⚠️ ${withCode(note, 1000)}`)),
  )}\n`;
  return {
    report,
    summary: report,
    plan: {
      version: PLAN_VERSION,
      repository,
      job: "respond",
      madeAt: timestamp(Date.now()),
      noop: noop ?? null,
      writes: comment ? [comment] : [],
      reactTo: request?.commentId,
    },
    result: {
      repository,
      issue: number,
      task: request?.task ?? null,
      ranAt: sources.now,
      noop: noop ?? null,
      notes,
      issues: inspection ? [resultRow(inspection.judgement)] : [],
      reduced: inspection?.reduced?.script.script ?? null,
    },
  };
}

export async function runRespond(invocation: Invocation): Promise<CommandResult> {
  const { options, log } = invocation;
  const out = outputFolder(options, "respond");
  const paths = prepareJobFiles(out);
  removeMatching(out, /^reduced\.smt2$/);
  const event = readEvent(options.event);
  const sources = await openSources(invocation, asFixtureRecord(event));
  const home = event.repository?.full_name;
  if (home && options.repo !== undefined && !sameName(home, sources.tracker.repository.name))
    throw new UsageError(`The event is from ${home}, not from ${options.repo}`, "Give --repo the event's repository.");

  const response = await withState(statePath(options), log, async (db) =>
    responseTo(event, { invocation, sources, db, cache: await ThreadCache.load(db, sources.tracker.id) }),
  );
  const files = filesFor(response, event.issue.number, sources);
  const { reduced, error } = response.inspection ?? {};
  if (reduced) writeTextFile(join(out, "reduced.smt2"), reduced.script.script);
  writeJobFiles(paths, files);
  return {
    stdout: files.report,
    summary: files.summary,
    outputs: { ...paths, status: response.noop ? "noop" : "answer", writes: files.plan.writes.length },
    failure: error && { exitCode: EXIT.failed, message: error.message },
  };
}

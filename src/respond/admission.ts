// Whether a request is carried out: who may ask, whether it has been answered, and the daily cap on strangers.
import { ownWorkflow } from "../github/artifacts.js";
import { objectionToWriting } from "../github/comment-policy.js";
import { hasOwnDeleted, ownComments, ownMarker } from "../github/marker.js";
import { sameName, type Thread } from "../github/thread.js";
import { DAY_MS, daysBetween, timestamp } from "../support/time.js";
import type { EventRequest } from "./event.js";
import type { Responding } from "./inspect.js";

const FOR_THE_REPORTER: EventRequest["task"][] = ["rerun", "help"];
const FRESH_DAYS = 7;
const RUNS = "runs-for-strangers";

/** A run on these events cannot save a cache, so in a workflow its runs are counted as well as those in the state. */
async function takeTurn({ invocation: { options, env }, sources, cache }: Responding): Promise<boolean> {
  const { tracker, config, now } = sources;
  const workflow = ownWorkflow(env);
  const { maxRunsPerDay } = config.respond;
  const since = timestamp(Date.parse(now) - DAY_MS);
  const remembered = (await cache.progress.get<string[]>(RUNS, [])).filter((at) => at > since);
  const withThisOne = (workflow ? await tracker.runsSince(workflow, since) : null) ?? 0;
  if (Math.max(remembered.length + 1, withThisOne) > maxRunsPerDay) return false;
  // With --acknowledge, no run follows in this job.
  if (!options.acknowledge) await cache.progress.set(RUNS, [...remembered, now]);
  return true;
}

/** Why the request is turned down, or null. */
export async function refusalOf(request: EventRequest, thread: Thread, job: Responding): Promise<string | null> {
  const { tracker, config, now } = job.sources;
  const { task, point, login, association, edited } = request;
  const hasSaid = ownComments(thread, config.botLogins).some((comment) => comment.point === point);
  if (config.comments.maxPerRun === 0) return "comments are turned off";
  if (task !== "answer" && hasSaid) return "the command has been answered";
  const isReporter = sameName(login, thread.author?.login ?? "");
  if (task === "answer") {
    // Tidying old issues must not draw a comment on each.
    const isFresh = daysBetween(thread.createdAt, now) < FRESH_DAYS || (isReporter && edited === "body");
    if (edited && !hasSaid && !isFresh) return "the issue is old, and its reporter has not changed it";
    if (ownMarker({ ...thread, actor: thread.author }, config.botLogins)) return "the issue is our own";
    if (!hasSaid && hasOwnDeleted(thread, tracker.repository, config.botLogins))
      return "a comment of ours was deleted there";
  }
  const objection = objectionToWriting(point, thread, config.comments);
  if (objection) return objection;

  if (login && (await tracker.mayWrite(login, association))) return null;
  if (task !== "answer" && !(isReporter && FOR_THE_REPORTER.includes(task)))
    return "the command needs write permission";
  // With --admitted, an earlier job of this run has held it against the cap.
  return job.invocation.options.admitted || (await takeTurn(job))
    ? null
    : `the day's ${config.respond.maxRunsPerDay} runs are used up (respond.maxRunsPerDay)`;
}

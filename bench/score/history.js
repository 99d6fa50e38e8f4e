// Scores that wind a tracker back to before a decision, and compare with what its people then did.
import { threadsIn } from "./data.js";
import { git, isAmong, judged, shareOf, sourceFilesOf } from "./run.js";

const MINUTE = 60_000;
const MONTH = 30 * 24 * 60 * MINUTE;
const MOST_FILES = 10;

const timeOf = ({ created_at }) => Date.parse(created_at);

/** The thread as of `time`, with nothing left that tells of its closing. */
function woundBack({ issue, events }, time) {
  const past = events.filter((event) => timeOf(event) <= time);
  const reopenedAt = Math.max(...past.filter(({ event }) => event === "reopened").map(timeOf));
  const kept = past.filter((item) => !["closed", "locked"].includes(item.event) || timeOf(item) < reopenedAt);
  const reset = { state: "open", state_reason: null, closed_at: null, closed_by: null, locked: false };
  const latest = [issue, ...kept].reduce((a, b) => (timeOf(b) > timeOf(a) ? b : a));
  const comments = kept.filter(({ event }) => event === "commented").length;
  return { issue: { ...issue, ...reset, comments, updated_at: latest.created_at }, events: kept };
}

/** A time at which the thread had a month and two more comments to go, if there was one. */
function midDiscussion({ issue, events }) {
  const comments = events.filter(({ event }) => event === "commented").slice(0, -2);
  const times = comments.map(timeOf).filter((time) => time < Date.parse(issue.closed_at) - MONTH);
  return times[times.length >> 1];
}

export function scoreClosure([path], { source, flags }) {
  const messages = git(source, "log", "--format=%B");
  const inCommits = new Set(messages.match(/(?<=#|issues\/)\d+/g)?.map(Number));
  const [done, notDone] = [[], []];
  for (const thread of threadsIn(path)) {
    const { number, state, state_reason, closed_at } = thread.issue;
    if (state === "open") notDone.push(thread);
    if (state === "open" || state_reason !== "completed") continue;
    // The history is not wound back, so a commit that names the issue would tell its future.
    const cut = inCommits.has(number) ? undefined : midDiscussion(thread);
    if (cut === undefined) done.push(woundBack(thread, Date.parse(closed_at) + MINUTE));
    else notDone.push(woundBack(thread, cut));
  }
  const { rows } = judged([...done, ...notDone], ["--source", source, ...flags]);
  const isRecommended = ({ issue }) => rows.get(issue.number).closure !== null;
  return { recall: shareOf(done, isRecommended), "false alarms": shareOf(notDone, isRecommended) };
}

export function scoreFiles([path], { source, flags }) {
  const fixes = threadsIn(path).flatMap((thread) => {
    const commit = thread.events.findLast(({ event, commit_id }) => event === "closed" && commit_id)?.commit_id;
    const changed = commit ? sourceFilesOf(source, commit) : [];
    if (changed.length === 0 || changed.length > MOST_FILES) return [];
    const opening = woundBack(thread, timeOf(thread.issue));
    const [{ files }] = judged([opening], ["--source", source, "--rev", `${commit}^`, ...flags]).issues;
    return { files, changed };
  });
  const hits = (most) => shareOf(fixes, ({ files, changed }) => isAmong(most, files, changed));
  return { "a changed file first": hits(1), "among five": hits(5) };
}

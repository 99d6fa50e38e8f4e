// One run over the backlog: gather, judge, and work out what to record.
import type { Config } from "../config/schema.js";
import { REGRESSION } from "../github/comment-policy.js";
import { hasOwnDeleted } from "../github/marker.js";
import type { CommentWrite } from "../github/plan.js";
import type { ThreadCache } from "../github/thread-cache.js";
import { requireReadable, unreadableNotes, type Tracker } from "../github/tracker.js";
import { dueComments } from "../issues/comments/due.js";
import { commentFor, renderContextOf } from "../issues/comments/wording.js";
import { identityOf, raiseFlags, type Flag } from "../issues/flags.js";
import { isQueued, issuesIn, type Issue } from "../issues/issue.js";
import { createJudge, type Judgement } from "../issues/judge.js";
import type { Reruns } from "../issues/rerun/verdict.js";
import type { Survey } from "../issues/survey.js";
import { unique } from "../support/collections.js";
import { UsageError } from "../support/errors.js";
import { daysBetween } from "../support/time.js";
import type { Reading } from "../threads/reading.js";
import { asCandidate, chooseBatch, type Batch } from "./batch.js";
import { corrections } from "./corrections.js";
import { departuresSince, type Departures } from "./departures.js";
import { followUps } from "./follow-ups.js";
import { closedAsFixed, regressionsAmong, type Regression } from "./regressions.js";
import type { IssueCounts } from "./render/contents.js";
import type { BacklogState, MadeComment, RunRecord } from "./state.js";

const HELD_OVER_DAYS = 30;

/** A number of issues, or one issue by name, which leaves the cursor where it is. */
export type Scope = { size: number } | { issue: number };

export interface Gathered {
  issues: Map<number, Issue>;
  batch: Batch;
  notes: string[];
}

export interface Examined {
  /** The batch, in the order in which it was chosen. */
  judgements: Judgement[];
  flags: Flag[];
  departures: Departures;
  regressions: Regression[];
  comments: CommentWrite[];
  coverage: IssueCounts;
  record: RunRecord;
}

function openAmong(issues: ReadonlyMap<number, Issue>, numbers: Iterable<number> = issues.keys()): Issue[] {
  return [...numbers].flatMap((number) => issues.get(number) ?? []).filter(({ thread }) => thread.isOpen);
}

export async function gather(
  tracker: Tracker,
  cache: ThreadCache,
  state: BacklogState,
  config: Config,
  scope: Scope,
): Promise<Gathered> {
  const notes = await tracker.sync(cache);
  if ("issue" in scope) requireReadable(tracker, scope.issue);
  const open = openAmong(issuesIn(cache, tracker, config));
  if ("issue" in scope && !open.some(({ thread }) => thread.number === scope.issue)) {
    throw new UsageError(
      `${tracker.repository.name} has no open issue ${scope.issue}`,
      "Give --issue the number of an open issue.",
    );
  }
  const batch =
    "issue" in scope
      ? { turns: new Map([[scope.issue, state.cursor.lap]]), cursor: state.cursor }
      : chooseBatch(open.map(asCandidate), state.examined, state.cursor, scope.size);
  await tracker.refresh(cache, [...batch.turns.keys()]);
  if ("issue" in scope) requireReadable(tracker, scope.issue);
  return { issues: issuesIn(cache, tracker, config), batch, notes: [...notes, ...unreadableNotes(tracker)] };
}

/** A skipped issue keeps its flags, and counts as changed, which puts it in the next batch. */
export function withSkipped(record: RunRecord, { unreadable }: Tracker, state: BacklogState): RunRecord {
  const skipped = [...unreadable.keys()];
  const due = skipped.flatMap((number) => {
    const last = state.examined.get(number);
    return last ? { number, lap: last.lap, revision: "" } : [];
  });
  return { ...record, unjudged: [...record.unjudged, ...skipped], examined: [...record.examined, ...due] };
}

/** The batch, and after it the issues whose flags must be looked at again, or that wait for a bisection. */
export function subjectsOf({ issues, readings }: Survey, batch: Batch, state: BacklogState): Reading[] {
  // An issue with a comment of ours had a flag, even if the state that said so is lost.
  const commentedOn = openAmong(issues).flatMap(({ thread, ours }) => (ours.length > 0 ? thread.number : []));
  const numbers = unique([...batch.turns.keys(), ...state.flags.keys(), ...commentedOn]);
  const waiting = [...issues.values()].filter((issue) => !issue.thread.isOpen && isQueued(issue));
  return [...openAmong(issues, numbers), ...waiting].flatMap(({ thread }) => readings.get(thread.number) ?? []);
}

/**
 * For a run with no solver, as when the build is broken. An issue that reproduced lately must not be recommended
 * for closure just because it could not be run today.
 */
export function heldOver({ flags }: BacklogState, now: string): Reruns {
  const held = [...flags.values()]
    .flat()
    .filter(
      ({ point, raisedAt }) =>
        point === "rerun-reproduces" || (point === "rerun-pending" && daysBetween(raisedAt, now) < HELD_OVER_DAYS),
    );
  return new Map(held.map(({ number }) => [number, "pending"]));
}

export function examine(survey: Survey, reruns: Reruns, batch: Batch, state: BacklogState): Examined {
  const { issues, repository, config, now } = survey;
  const open = openAmong(issues);
  const chosen = openAmong(issues, batch.turns.keys());
  const closed = closedAsFixed(survey).filter(({ thread }) => reruns.has(thread.number));
  const all = [...subjectsOf(survey, batch, state), ...closed].map(createJudge(survey, reruns));
  const judgements = all.filter(({ reading }) => reading.thread.isOpen);
  const known = [...state.flags].flatMap(([number, raised]) =>
    raised.some(({ point }) => point === REGRESSION) ? number : [],
  );
  const regressions = regressionsAmong(all, survey, known);
  const judged = new Set(judgements.map(({ reading }) => reading.thread.number));
  const raisedAt = (number: number, point: string): string | undefined =>
    state.flags.get(number)?.find((flag) => flag.point === point)?.raisedAt;
  const flags = raiseFlags(judgements, (number, point) => raisedAt(number, point) !== undefined);

  const seenOn = (number: number): MadeComment[] =>
    (issues.get(number)?.ours ?? []).map(({ point, at, url }) => ({ number, point, at, url }));
  const saidOn = (number: number): MadeComment[] => [...seenOn(number), ...(state.commentsMade.get(number) ?? [])];
  const welcome = flags.filter(
    ({ judgement }) => !hasOwnDeleted(judgement.reading.thread, repository, config.botLogins),
  );
  const corrected = corrections(all, flags, survey);
  // An issue gets one write a run, and a false claim must not stand a day longer.
  const awaited = [
    ...corrected,
    ...followUps(all, regressions, survey).filter((write) => !corrected.some(({ issue }) => issue === write.issue)),
  ];
  const context = renderContextOf(survey);
  const due = dueComments(welcome, saidOn, config.comments, now)
    .filter(({ number }) => !awaited.some(({ issue }) => issue === number))
    .map((flag) => commentFor(flag, context));
  const points = [
    ...flags.map((flag) => ({ number: flag.number, point: identityOf(flag) })),
    ...regressions.map(({ thread }) => ({ number: thread.number, point: REGRESSION })),
  ];

  return {
    judgements: judgements.slice(0, chosen.length),
    flags,
    departures: departuresSince(state, flags, issues),
    regressions,
    comments: [...awaited, ...due].slice(0, config.comments.maxPerRun),
    coverage: {
      open: open.length,
      covered: open.filter(({ thread }) => state.examined.has(thread.number) || batch.turns.has(thread.number)).length,
      analysed: chosen.length,
    },
    record: {
      now,
      cursor: batch.cursor,
      unjudged: open.flatMap(({ thread }) => (judged.has(thread.number) ? [] : thread.number)),
      examined: chosen
        .map(asCandidate)
        .map(({ number, revision }) => ({ number, revision, lap: batch.turns.get(number) ?? 0 })),
      flags: points.map(({ number, point }) => ({ number, point, raisedAt: raisedAt(number, point) ?? now })),
      commentsMade: open.flatMap(({ thread }) => seenOn(thread.number)),
    },
  };
}

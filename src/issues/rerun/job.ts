// The running part of the backlog job: the current build first, then the history.
import { join, resolve } from "node:path";
import { UNOPTIMISED, requireSolver } from "../../builds/make-solver.js";
import { keptSolver } from "../../builds/revisions.js";
import { workspaceOf } from "../../builds/workspace.js";
import type { Invocation } from "../../config/invocation.js";
import type { Profile } from "../../config/profile.js";
import type { Config } from "../../config/schema.js";
import { outputFolder } from "../../config/settings.js";
import { Evidence } from "../../evidence/table.js";
import type { Checkout } from "../../git/checkout.js";
import { readAncestry } from "../../git/graph.js";
import type { Tracker } from "../../github/tracker.js";
import { exportHistory, writeHistory } from "../../history/file.js";
import { openPast } from "../../history/past.js";
import { Releases } from "../../history/releases.js";
import { counted } from "../../report/markdown.js";
import type { Database } from "../../store/database.js";
import { JobError } from "../../support/errors.js";
import { joinWords } from "../../support/words.js";
import type { Reading } from "../../threads/reading.js";
import { isQueued } from "../issue.js";
import type { Survey } from "../survey.js";
import type { Subject } from "./bugs.js";
import { isClosedAsFixed } from "./closed.js";
import { withFootprints } from "./coverage.js";
import { followHistory, type Followed } from "./history.js";
import { rerunAll, sweepClosed } from "./index.js";
import { setUpReruns, type RerunSettings } from "./setup.js";
import { RerunStore } from "./store.js";

const BISECT_SECONDS = 3600;

export interface Ran extends Partial<Followed> {
  notes: string[];
  /** The current build's name. */
  solver?: string;
  settings?: RerunSettings;
}

/** `closed` are run with the time that the others leave, and have a result only if they reproduce. */
type Runner = (
  issues: { readings: readonly Reading[]; closed?: readonly Reading[] },
  survey: Survey,
  tracker: Tracker,
  db: Database,
) => Promise<Ran>;

export const noneInTime = (): JobError =>
  new JobError("The time budget ended before the reproducers were run", "Give more with --seconds.");

function subjectOf(reading: Reading, survey: Survey): Subject {
  const { soundness, withdrawal } = survey.natureOf(reading);
  const isAwaited = isQueued(survey.issues.get(reading.thread.number));
  return {
    reading,
    isUrgent: isAwaited || survey.closureOf(reading).closure !== null,
    isSoundness: soundness,
    isWithdrawn: withdrawal !== undefined,
    isQueued: isAwaited,
  };
}

/** A solver that cannot be run stops the job here, before the tracker is read. */
export async function prepareRuns(
  invocation: Invocation,
  config: Config,
  profile: Profile,
  checkout: Checkout | null,
  job = "backlog",
): Promise<Runner> {
  const { options, env, log } = invocation;
  const out = resolve(outputFolder(options, job));
  const budgeted = { ...invocation, options: { seconds: BISECT_SECONDS, ...options } };
  const workspace = checkout && { ...workspaceOf(budgeted, config, checkout.folder, join(out, "logs")), profile };
  if (options.bisect && checkout) requireSolver(profile, checkout.paths);
  let command = options.solver ?? (options.bisect ? undefined : options.coverageSolver);
  try {
    if (workspace) command ??= joinWords([await keptSolver(workspace, checkout.head, UNOPTIMISED)]);
  } catch (error) {
    if (!(error instanceof JobError)) throw error;
    log.warn(error.message);
    const notes = [`No reproducer was run. ${error.message}`];
    return () => Promise.resolve({ notes, error });
  }
  const setup = await setUpReruns(command ?? "", profile, config, invocation);

  return async ({ readings, closed = [] }, survey, tracker, db) => {
    const settings = setup.start(survey.now, options.bisect ? workspace?.secondsLeft : undefined);
    const store = new RerunStore(db, tracker.id);
    const threads = [...survey.issues.values()].map(({ thread }) => thread);
    await store.forget(threads.flatMap((thread) => (thread.isOpen || isClosedAsFixed(thread) ? [] : thread.number)));
    const subjects = readings.map((reading) => subjectOf(reading, survey));
    const past = workspace && survey.source ? await openPast(workspace, survey.source.history, db) : undefined;
    const { commit, source } = settings.current;
    const isInPast = past && (commit === undefined || past.lines.ancestry.has(commit));
    const rerunning = {
      ...{ settings, store, past, download: tracker.download, jobs: setup.jobs, log },
      evidence: await Evidence.of(db),
      tracker: tracker.id,
      ancestry: isInPast ? past.lines.ancestry : await readAncestry([checkout?.folder, source], commit),
    };
    const startedAt = performance.now();
    let reruns = await rerunAll(subjects, rerunning);
    const pending = [...reruns.values()].filter((result) => result === "pending").length;
    const error = pending > 0 && pending === reruns.size ? noneInTime() : undefined;
    const notes = [...setup.notes];
    try {
      const seconds = (performance.now() - startedAt) / 1000;
      log.debug(`Re-runs took ${seconds.toFixed(1)} s.`);
      if (settings.coverage)
        reruns = await withFootprints(reruns, settings.coverage, seconds, {
          settings,
          checkout,
          db,
          jobs: setup.jobs,
          env,
        });
      log.debug(`Coverage took ${((performance.now() - startedAt) / 1000 - seconds).toFixed(1)} s.`);
    } catch (error) {
      if (!(error instanceof JobError)) throw error;
      notes.push(`Fix directions do without coverage. ${error.message}`);
    }
    // What we have claimed on an issue may need correcting after it is closed.
    const hasOurWord = (number: number): boolean => Boolean(survey.issues.get(number)?.ours.length);
    const closedSubjects = closed.map((reading) => ({ reading }));
    const swept = await sweepClosed(closedSubjects, rerunning, config.reproducers.budgetSeconds, hasOurWord);
    reruns = new Map([...reruns, ...swept.showing]);
    const ran = { reruns, settings, error, solver: settings.current.name, notes: [...notes, ...swept.notes] };
    if (pending > 0)
      ran.notes.push(
        `The time budget ended before the reproducers of ${counted(pending, "issue")} were run. The next run goes on with them.`,
      );
    if (!past) return ran;

    const releases = new Releases(past, tracker.assetsOf, settings.dialect);
    const bisecting = options.bisect ? { shard: options.shard, releases: releases.offers() } : undefined;
    const followed = await followHistory(reruns, rerunning, past, bisecting).finally(() => {
      releases.remove();
    });
    if (bisecting) writeHistory(out, await exportHistory(db));
    return {
      ...ran,
      ...followed,
      error: followed.error ?? error,
      notes: [...ran.notes, ...followed.notes, ...releases.notes],
    };
  };
}

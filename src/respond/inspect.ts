// Runs, judges and reduces one issue, while its reporter waits.
import { keptCopy } from "../builds/kept.js";
import { canBuild } from "../builds/layout.js";
import { CHECKED } from "../builds/make-solver.js";
import type { Invocation } from "../config/invocation.js";
import { ownComments } from "../github/marker.js";
import type { ThreadCache } from "../github/thread-cache.js";
import type { Thread } from "../github/thread.js";
import { issuesIn, separateOurs } from "../issues/issue.js";
import { createJudge, dismissalsIn, type Judgement } from "../issues/judge.js";
import { mayHaveScripts } from "../issues/rerun/index.js";
import { noneInTime, prepareRuns, type Ran } from "../issues/rerun/job.js";
import type { RerunSettings } from "../issues/rerun/setup.js";
import { RerunStore } from "../issues/rerun/store.js";
import type { Reproduction, Rerun } from "../issues/rerun/verdict.js";
import { surveyOf, type Sources } from "../issues/sources.js";
import type { Survey } from "../issues/survey.js";
import { reducedScript } from "../repro/reduce/script.js";
import type { ReportedScript } from "../repro/script.js";
import { requireSandbox } from "../solver/sandbox.js";
import type { Database } from "../store/database.js";
import { JobError } from "../support/errors.js";
import { joinWords } from "../support/words.js";
import type { Reading } from "../threads/reading.js";
import type { EventRequest } from "./event.js";
import { versionNamedIn, type NamedVersion } from "./versions.js";

// The answer to a report should come within minutes. Who asks for `reduce` has the job's whole budget.
const REDUCING_SECONDS = 20;

export interface Inspection {
  survey: Survey;
  judgement: Judgement;
  reproduction: Reproduction | null;
  /** Of the script that decides the verdict. Absent if none was tried, or this kind of bug cannot be reduced. */
  reduced?: { script: ReportedScript; isFinished: boolean };
  named: NamedVersion | null;
  notes: string[];
  /** Why the reproducers could not be run. */
  error?: JobError;
}

/** A command is often about a fix that has just landed, so for one, only a build of the newest commit will do. */
async function withKeptBuilds(
  invocation: Invocation,
  { task }: EventRequest,
  { checkout }: Sources,
): Promise<Invocation> {
  const { options, log } = invocation;
  const { kept } = options;
  if (kept === undefined || options.solver !== undefined) return invocation;
  const commandOf = async (name: string): Promise<string | undefined> => {
    const copy = await keptCopy(kept, name, log);
    const isCurrent = task === "answer" || !checkout || copy?.label.commit === checkout.head;
    return copy && isCurrent ? joinWords([copy.path]) : undefined;
  };
  const solver = await commandOf(CHECKED.name);
  const coverageSolver = options.coverageSolver ?? (solver && (await commandOf("coverage")));
  return { ...invocation, options: { ...options, solver, coverageSolver } };
}

async function run(reading: Reading, request: EventRequest, survey: Survey, job: Responding): Promise<Ran> {
  const { sources, db } = job;
  const { checkout, config, profile, tracker } = sources;
  const refusal = await requireSandbox(job.invocation).catch((error: unknown) => {
    if (error instanceof JobError) return error;
    throw error;
  });
  if (refusal) return { notes: [], error: refusal };
  if (request.task === "answer" && dismissalsIn(reading, survey).length > 0) return { notes: [] };
  // A question must not wait for a compiler.
  if (!mayHaveScripts(reading, profile, config.reproducers.python)) return { notes: [] };
  const invocation = await withKeptBuilds(job.invocation, request, sources);
  const { solver, coverageSolver } = invocation.options;
  if ((solver ?? coverageSolver) === undefined && !(checkout && canBuild(checkout.paths, profile)))
    return { notes: ["No reproducer was run: give `--solver`, or `--source` with a project to build."] };
  try {
    const runner = await prepareRuns(invocation, config, profile, checkout, "respond");
    const ran = await runner({ readings: [reading] }, survey, tracker, db);
    const isUnfinished = !ran.reruns || ran.reruns.get(reading.thread.number) === "pending";
    return { ...ran, error: ran.error ?? (isUnfinished ? noneInTime() : undefined) };
  } catch (error) {
    if (error instanceof JobError) return { notes: [], error };
    throw error;
  }
}

async function reduce(
  { bug, verdict, today: current }: Rerun,
  { task }: EventRequest,
  settings: RerunSettings,
): Promise<Inspection["reduced"]> {
  if (
    !bug ||
    !current ||
    verdict !== "reproduces" ||
    current.result === "clean" ||
    (task !== "answer" && task !== "reduce")
  )
    return undefined;
  const deadline = performance.now() + (task === "reduce" ? Infinity : REDUCING_SECONDS * 1000);
  const isOutOfTime = (): boolean => performance.now() > deadline || settings.isOutOfTime();
  // A candidate that hangs must not take all the time.
  const seconds = Math.min(settings.limits.seconds, 1 + 3 * (current.seconds ?? Infinity));
  const reducing = { ...settings, limits: { ...settings.limits, seconds }, isOutOfTime };
  const smaller = await reducedScript(bug.script, current, settings.current, reducing);
  return smaller ? { script: smaller, isFinished: !isOutOfTime() } : undefined;
}

export interface Responding {
  invocation: Invocation;
  sources: Sources;
  cache: ThreadCache;
  db: Database;
}

export async function inspectIssue(thread: Thread, request: EventRequest, job: Responding): Promise<Inspection> {
  const { sources, cache, db } = job;
  const { tracker, config } = sources;
  const isUpToDate = await tracker.readLatest(cache);
  // Reactions to our answer are not read with the thread.
  if (ownComments(thread, config.botLogins).length > 0) await tracker.refresh(cache, []);
  const latest = cache.get(thread.number)?.thread ?? thread;
  const issues = issuesIn(cache, tracker, config).set(thread.number, separateOurs(latest, config.botLogins));
  const survey = await surveyOf(sources, issues, db);
  const reading = survey.readings.get(thread.number) as Reading;
  const { reruns = new Map<number, Reproduction>(), settings, notes, error } = await run(reading, request, survey, job);
  const judgement = createJudge(survey, reruns, await new RerunStore(db, tracker.id).lastShowing())(reading);
  // Who asks for a run gets its result, even if runs were dismissed on this issue before.
  const result = reruns.get(thread.number);
  const reproduction = typeof result === "object" ? result : null;
  const [decisive] = reproduction?.reruns ?? [];
  return {
    survey,
    judgement,
    reproduction,
    reduced: decisive && settings && (await reduce(decisive, request, settings)),
    named: decisive?.current ? versionNamedIn(reading, decisive.current.build, survey) : null,
    notes: [
      ...(isUpToDate
        ? []
        : ["Only the issues in the state and those that changed last were searched for a duplicate."]),
      ...notes,
    ],
    error,
  };
}

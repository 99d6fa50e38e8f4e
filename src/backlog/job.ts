import { SKIP_BUILD } from "../builds/layout.js";
import type { Invocation } from "../config/invocation.js";
import type { Options } from "../config/options.js";
import type { Config } from "../config/schema.js";
import { outputFolder, runUrl } from "../config/settings.js";
import { statePath } from "../config/state-path.js";
import { ThreadCache } from "../github/thread-cache.js";
import { unreadableNotes } from "../github/tracker.js";
import { openSources, surveyOf, type Sources } from "../issues/sources.js";
import type { Knowledge } from "../issues/survey.js";
import type { CommandResult } from "../report/command-result.js";
import { prepareJobFiles, writeJobFiles } from "../report/job-files.js";
import { counted } from "../report/markdown.js";
import { recordTrend } from "../report/trend.js";
import { requireSandbox } from "../solver/sandbox.js";
import { withState } from "../store/state-file.js";
import { EXIT, JobError, UsageError } from "../support/errors.js";
import type { Reading } from "../threads/reading.js";
import { examine, gather, heldOver, subjectsOf, withSkipped, type Scope } from "./examine.js";
import { backlogOutputs, trendCounts } from "./outputs.js";
import { closedAsFixed } from "./regressions.js";
import { explanation } from "./render/explanation.js";
import { loadBacklogState, saveBacklogRun } from "./state.js";

const NO_SOLVER = "No solver was given (`--solver`), so no reproducer was run.";

function checkUsage(options: Options): void {
  const { source, batch, all, issue, explain, solver, previousSolver, bisect, shard } = options;
  if ([batch, all, issue].filter(Boolean).length > 1) {
    throw new UsageError("--batch, --all and --issue exclude one another", "Give one of them.");
  }
  if (previousSolver !== undefined && solver === undefined && !bisect)
    throw new UsageError("--previous-solver needs a current one", "Add --solver CMD.");
  if (bisect && source === undefined) throw new UsageError("--bisect needs a repository", "Add --source DIR.");
  if (shard && !bisect) throw new UsageError("--shard shares out the builds of a bisection", "Add --bisect.");
  if (explain && !issue) throw new UsageError("--explain is about one issue", "Add --issue N.");
}

function scopeOf({ issue, all, batch }: Options, config: Config): Scope {
  return issue ? { issue } : { size: all ? Infinity : (batch ?? config.backlog.batch) };
}

function sourceNotes(source: Knowledge["source"]): string[] {
  if (!source) return ["No source was given (`--source`), so fixing commits and source files were not looked for."];
  const { history, index } = source;
  const absent =
    index.absent > 0
      ? [`The clone lacks the content of ${counted(index.absent, "file")}, so they were judged by their paths alone.`]
      : [];
  if (!history.isShallow) return absent;
  return [
    ...absent,
    `The clone is shallow: it holds ${counted(history.commits.length, "commit")}. Older fixes, release tags and ` +
      "the files that fixed similar issues were not seen. Check out with `fetch-depth: 0`.",
  ];
}

/** Set if there are reproducers to run, unless the config asks for no solver. */
async function lackOfSolver(readings: readonly Reading[], { profile, config }: Sources): Promise<JobError | undefined> {
  if (profile.build.skip) return undefined;
  const { mayHaveScripts } = await import("../issues/rerun/index.js");
  const { length } = readings.filter((reading) => mayHaveScripts(reading, profile, config.reproducers.python));
  const cause = `There is no solver, so the reproducers of ${counted(length, "issue")} were not run`;
  return length > 0 ? new JobError(cause, `See why the build made none. ${SKIP_BUILD}`) : undefined;
}

export async function runBacklog(invocation: Invocation): Promise<CommandResult> {
  const { options, env, log } = invocation;
  checkUsage(options);
  const paths = prepareJobFiles(outputFolder(options, "backlog"));
  await requireSandbox(invocation);
  const sources = await openSources(invocation);
  const { checkout, config, tracker, profile, now } = sources;
  const runs = (options.solver ?? options.coverageSolver) !== undefined || options.bisect;
  const runner = runs
    ? await (await import("../issues/rerun/job.js")).prepareRuns(invocation, config, profile, checkout)
    : null;

  return withState(statePath(options), log, async (db) => {
    const state = await loadBacklogState(db, tracker.id);
    const cache = await ThreadCache.load(db, tracker.id);
    const { issues, batch, notes } = await gather(tracker, cache, state, config, scopeOf(options, config));
    for (const note of unreadableNotes(tracker)) log.warn(note);
    const known = await surveyOf(sources, issues, db);
    const closed = options.issue ? [] : closedAsFixed(known);
    const readings = subjectsOf(known, batch, state);
    const ran = await runner?.({ readings, closed }, known, tracker, db);
    const error = ran ? ran.error : options.requireSolver ? await lackOfSolver(readings, sources) : undefined;
    const reruns = ran?.reruns ?? heldOver(state, now);

    const examined = examine(known, reruns, batch, state);
    const files = backlogOutputs(known, examined, {
      notes: [...notes, ...sourceNotes(known.source), ...(ran?.notes ?? [NO_SOLVER])],
      lastRun: state.lastRun,
      trend: options.explain ? [] : await recordTrend(cache.progress, now, trendCounts(examined)),
      solver: ran?.solver ?? null,
      runUrl: runUrl(env),
    });
    if (options.shard) {
      files.plan = { ...files.plan, writes: [], noop: "a shard publishes nothing" };
      files.result = { ...files.result, shard: options.shard };
    }
    writeJobFiles(paths, files);
    // Last, so that a run that could not write its files does not use up its issues' turn.
    if (!options.explain) await saveBacklogRun(db, tracker.id, withSkipped(examined.record, tracker, state));
    const { analysed, open } = examined.coverage;
    log.info(`Examined ${analysed} of ${counted(open, "open issue")}. The plan is in ${paths.plan}.`);
    return {
      stdout: options.explain ? examined.judgements.map(explanation).join("") : files.report,
      summary: files.summary,
      outputs: { ...paths, status: files.plan.noop ? "noop" : "report", writes: files.plan.writes.length },
      failure: error && { exitCode: EXIT.failed, message: error.message },
    };
  });
}

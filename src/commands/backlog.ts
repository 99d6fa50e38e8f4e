import { examine, gather, type Examined, type Scope } from "../backlog/examine.js";
import { substanceOf } from "../backlog/flags.js";
import type { Knowledge } from "../backlog/judge.js";
import { commentFor, type RenderContext } from "../backlog/render/comments.js";
import { explanation } from "../backlog/render/explanation.js";
import { backlogDocument } from "../backlog/render/report.js";
import { resultFlag, resultRow } from "../backlog/result.js";
import { loadBacklogState, saveBacklogRun } from "../backlog/state.js";
import { resolveProfile } from "../config/resolve-profile.js";
import type { Config } from "../config/schema.js";
import { openCheckout, type Checkout } from "../git/checkout.js";
import { loadHistory } from "../git/load-history.js";
import { loadSourceIndex } from "../git/source-index.js";
import { openFixture } from "../github/fixture-tracker.js";
import { withMarker } from "../github/marker.js";
import { PLAN_VERSION, type Plan } from "../github/plan.js";
import { ThreadCache } from "../github/thread-cache.js";
import type { Tracker } from "../github/tracker.js";
import { renderFitted, renderWhole } from "../report/document.js";
import { prepareJobFiles, writeJobFiles, type JobPaths } from "../report/job-files.js";
import { counted } from "../report/markdown.js";
import type { Database } from "../store/database.js";
import { withState } from "../store/state-file.js";
import { digest } from "../support/digest.js";
import { UsageError } from "../support/errors.js";
import { timestamp } from "../support/time.js";
import type { CommandResult, Invocation } from "./command.js";
import type { Options } from "./options.js";
import { loadConfig, outputFolder, runUrl, statePath } from "./settings.js";

const JOB = "backlog";

function checkUsage({ repo, fixture, source, rev, batch, all, issue, explain }: Options): void {
  if ((repo === undefined) === (fixture === undefined)) {
    throw new UsageError("The job needs one source of issues", "Give either --repo OWNER/NAME or --fixture DIR.");
  }
  if ([batch, all, issue].filter(Boolean).length > 1) {
    throw new UsageError("--batch, --all and --issue exclude one another", "Give one of them.");
  }
  if (explain && !issue) throw new UsageError("--explain is about one issue", "Add --issue N.");
  if (rev !== undefined && source === undefined) throw new UsageError("--rev needs a repository", "Add --source DIR.");
}

function scopeOf({ issue, all, batch }: Options, config: Config): Scope {
  return issue ? { issue } : { size: all ? Infinity : (batch ?? config.backlog.batch) };
}

async function openTracker({ options, env, log }: Invocation, config: Config): Promise<Tracker> {
  if (options.fixture !== undefined) return openFixture(options.fixture);
  const { GitHubClient } = await import("../github/client.js");
  const { openLiveTracker } = await import("../github/live-tracker.js");
  return openLiveTracker(new GitHubClient({ repository: options.repo ?? "", env, log }), config.botLogins);
}

async function readSource(checkout: Checkout | null, db: Database): Promise<Knowledge["source"]> {
  return checkout && { history: await loadHistory(checkout, db), index: await loadSourceIndex(checkout, db) };
}

function sourceNotes(source: Knowledge["source"]): string[] {
  if (!source) return ["No source was given (`--source`), so fixing commits and source files were not looked for."];
  if (!source.history.isShallow) return [];
  return [
    `The clone is shallow: it holds ${counted(source.history.commits.length, "commit")}. Older fixes, release tags and ` +
      "the files that fixed similar issues were not seen. Check out with `fetch-depth: 0`.",
  ];
}

interface Run extends Examined {
  knowledge: Knowledge;
  notes: string[];
  lastRun: string | null;
}

function conclude(run: Run, paths: JobPaths, { options, env }: Invocation): CommandResult {
  const { repository, profile, config, issues, source, now } = run.knowledge;
  const { flags, coverage, notes } = run;
  const context: RenderContext = {
    revision: source && { repositoryUrl: repository.url, sha: source.history.head },
    threadOf: (number) => issues.get(number)?.thread,
  };
  const comments = run.comments.map((flag) => commentFor(flag, context));
  const document = backlogDocument({
    ...context,
    now,
    flags,
    coverage,
    notes,
    commented: comments.length,
    profile: profile.name,
    isFirstRun: run.lastRun === null,
  });

  const body = renderFitted(document, runUrl(env));
  const substance = digest([
    flags.map((flag) => JSON.stringify(substanceOf(flag))).sort(),
    coverage.covered === coverage.open || coverage.covered,
  ]);
  const marked = withMarker({ kind: "report", job: JOB, digest: substance }, body);
  const noop = coverage.open === 0 ? "there are no open issues" : null;
  const plan: Plan = {
    version: PLAN_VERSION,
    repository: repository.name,
    job: JOB,
    noop,
    writes: noop
      ? []
      : [{ kind: config.report.target, title: document.title, digest: substance, body: marked }, ...comments],
  };
  const report = noop ? `# ${document.title}\n\nNo-op: ${noop}.\n` : renderWhole(document);
  const result = {
    repository: repository.name,
    profile: profile.name,
    revision: source?.history.head ?? null,
    ranAt: now,
    lastRun: run.lastRun,
    noop,
    coverage,
    notes,
    issues: run.judgements.map(resultRow),
    flags: flags.map(resultFlag),
  };
  writeJobFiles(paths, { result, report, plan });
  return {
    stdout: options.explain ? run.judgements.map(explanation).join("") : report,
    summary: noop ? report : `# ${document.title}\n\n${body}`,
    outputs: { ...paths, status: noop ? "noop" : "report", writes: plan.writes.length },
  };
}

export async function run(invocation: Invocation): Promise<CommandResult> {
  const { options, log } = invocation;
  checkUsage(options);
  const paths = prepareJobFiles(outputFolder(options, JOB));
  const checkout = options.source === undefined ? null : await openCheckout(options.source, options.rev ?? "HEAD");
  const config = await loadConfig(options, checkout);
  const tracker = await openTracker(invocation, config);
  const { repository } = tracker;
  const profile = resolveProfile(options.profile, config, { paths: checkout?.paths, repository: repository.name });
  const now = options.now ?? timestamp(Date.now());

  return withState(statePath(options), log, async (db) => {
    const state = await loadBacklogState(db, tracker.id);
    const cache = await ThreadCache.load(db, tracker.id);
    const { issues, batch, notes } = await gather(tracker, cache, state, config, scopeOf(options, config));
    const source = await readSource(checkout, db);
    const knowledge = { repository, profile, config, issues, source, now };
    const examined = examine(knowledge, batch, state);
    const outcome = conclude(
      { ...examined, knowledge, notes: [...notes, ...sourceNotes(source)], lastRun: state.lastRun },
      paths,
      invocation,
    );
    // Last, so that a run that could not write its files does not use up its issues' turn.
    if (!options.explain) await saveBacklogRun(db, tracker.id, examined.record);
    log.info(
      `Examined ${examined.coverage.analysed} of ${counted(examined.coverage.open, "open issue")}. The plan is in ${paths.plan}.`,
    );
    return outcome;
  });
}

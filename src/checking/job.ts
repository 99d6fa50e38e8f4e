// What the checks share: their surroundings, the life cycle of their findings, and how they end.
import { existsSync, readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { Build } from "../builds/build.js";
import { BuildTimeout } from "../builds/builder.js";
import type { CheckContext } from "../builds/check-context.js";
import { workspaceOf } from "../builds/workspace.js";
import type { Invocation } from "../config/invocation.js";
import { loadConfig, outputFolder, requiredSource } from "../config/settings.js";
import { statePath } from "../config/state-path.js";
import { isOutOfReach, lacksItsFix } from "../evidence/findings.js";
import { PRIVATE_FOLDER, concludeCheck } from "../findings/conclusion.js";
import { isNews, isOpen, statusOf, type CheckResult } from "../findings/finding.js";
import { advance, loadFindings, saveFindings, type CheckRun } from "../findings/life-cycle.js";
import { changedSince, originOf, type Origin } from "../git/work-tree.js";
import { readIssues } from "../github/open-tracker.js";
import type { CommandResult } from "../report/command-result.js";
import { prepareJobFiles } from "../report/job-files.js";
import { recordTrend } from "../report/trend.js";
import { Progress } from "../store/progress.js";
import { withState } from "../store/state-file.js";
import { once } from "../support/collections.js";
import { JobError, UsageError } from "../support/errors.js";
import { removeMatching } from "../support/text-file.js";
import { timestamp } from "../support/time.js";
import { annotate } from "./annotate.js";
import { NO_BASELINE, heldAgainstChange } from "./baseline.js";
import { blame, type Retrace } from "./blame.js";
import { OUR_LOGS } from "./paths.js";

const ERRORS_SHOWN = 5;
const NEED_SOURCE = ["sanitize", "analyze", "verify"];

function projectName(source: string): string {
  const lists = join(source, "CMakeLists.txt");
  return (
    (existsSync(lists) && /^\s*project\s*\(\s*"?([\w.-]+)/im.exec(readFileSync(lists, "latin1"))?.[1]) ||
    basename(source)
  );
}

/**
 * Runs a check and holds its findings against earlier runs. One that cannot be done gives a result that says so.
 * The findings of one `family` of checks share a life cycle, as all sanitizers do. A check that `runsBase` itself
 * needs no earlier run to tell what a pull request brought in.
 */
export async function runCheck<B extends Build>(
  context: CheckContext,
  { family, job = family, title, runsBase }: { family: string; job?: string; title: string; runsBase?: boolean },
  perform: (scope: string) => Promise<CheckRun & { retrace?: Retrace<B>; build?: Build }>,
): Promise<CheckResult> {
  const { db, workspace, config, about } = context;
  const empty = { job, title, ...about, coverage: [], timeouts: [], notes: [], findings: [] };
  let run: Awaited<ReturnType<typeof perform>>;
  try {
    run = await perform(`${context.project}:${family}`);
  } catch (error) {
    if (!(error instanceof JobError)) throw error;
    return { ...empty, status: error instanceof BuildTimeout ? "timeout" : "error", error: error.message };
  }

  const { scope = `${context.project}:${family}` } = run;
  const before = await loadFindings(db, scope);
  const progress = new Progress(db, `${scope}:${job}`);
  const isPullRequest = context.options.pullRequest !== undefined;
  const advanced = await advance(before, run, about.ranAt, {
    isOutOfReach: (finding) => isOutOfReach(finding, run.build, context),
    lacksItsFix: (fixed, seen) => lacksItsFix(fixed, seen, context),
  });
  const lacksBaseline =
    isPullRequest &&
    !runsBase &&
    advanced.findings.some(({ state }) => state === "new") &&
    !(await progress.get("has-baseline", false));
  const findings = lacksBaseline ? await heldAgainstChange(advanced.findings, context) : advanced.findings;
  // What a pull request brings in must still be new on its next push, and on the default branch.
  if (!isPullRequest) await saveFindings(db, scope, advanced.remembered);

  const issues = findings.some(({ signature, reproducer }) => signature ?? reproducer)
    ? await context.openIssues()
    : { threads: [], notes: [] };
  const annotated = annotate(findings, issues.threads, workspace.profile, config);
  const blamed = run.retrace && (await blame(annotated, run.retrace, context));
  const { coverage, timeouts } = run;
  const errors = [...run.errors, ...(blamed?.error ? [blamed.error] : [])];
  const more = errors.length > ERRORS_SHOWN ? [`and ${errors.length - ERRORS_SHOWN} more`] : [];
  const interrupted = context.interrupt?.aborted ? ["The run was interrupted. The next one goes on from here."] : [];
  const result: Omit<CheckResult, "status"> = {
    ...empty,
    ...run.extras,
    coverage,
    timeouts,
    error: errors.length > 0 ? [...errors.slice(0, ERRORS_SHOWN), ...more].join("\n") : undefined,
    notes: [
      ...(lacksBaseline ? [NO_BASELINE] : []),
      ...run.notes,
      ...interrupted,
      ...issues.notes,
      ...(blamed?.notes ?? []),
    ],
    findings: run.regroup?.(blamed?.findings ?? annotated) ?? blamed?.findings ?? annotated,
  };
  const open = result.findings.filter(isOpen);
  const isWhole = context.changed === undefined && result.error === undefined;
  const counts = {
    open: open.length,
    "new or regressed": open.filter(isNews).length,
    fixed: findings.filter(({ state }) => state === "fixed").length,
  };
  if (isWhole) result.trend = await recordTrend(progress, about.ranAt, counts);
  if (isWhole && !isPullRequest && statusOf(result) !== "partial") await progress.set("has-baseline", true);
  const didNothing = coverage.some(({ done, total }) => total > 0 && done === 0) && run.seen.length === 0;
  if (!didNothing || run.isExcused || result.error !== undefined || interrupted.length > 0)
    return { ...result, status: statusOf(result) };
  return {
    ...result,
    status: "timeout",
    error: "Nothing ran to its end in the time allowed. Give more with --timeout or --seconds.",
  };
}

export async function withCheckContext(
  invocation: Invocation,
  command: string,
  work: (context: CheckContext) => Promise<CheckResult>,
): Promise<CommandResult> {
  const { options, env, log } = invocation;
  const out = resolve(outputFolder(options, command));
  const paths = prepareJobFiles(out);
  const config = await loadConfig(options);
  const checkout =
    options.source === undefined && !NEED_SOURCE.includes(command) ? null : requiredSource(options.source);
  const source = checkout ?? resolve(".");
  const origin: Origin = checkout === null ? {} : await originOf(source);
  if (options.bisect && !origin.commit)
    throw new UsageError("--bisect needs a repository", "Give --source the root of a git clone.");
  const repository = options.repo ?? origin.repository;
  const logs = join(out, config.findings.hideMemorySafety ? PRIVATE_FOLDER : "", "logs");
  for (const folder of [out, join(out, PRIVATE_FOLDER)]) {
    removeMatching(join(folder, "logs"), OUR_LOGS);
    removeMatching(folder, /^(?:findings\.sarif|result\.json)$/);
  }
  const workspace = workspaceOf(invocation, config, source, logs, { repository });
  const changed = options.changedSince === undefined ? undefined : await changedSince(source, options.changedSince);
  const about = {
    repository: repository ?? "",
    repositoryUrl: repository ? `${env.GITHUB_SERVER_URL ?? "https://github.com"}/${repository}` : null,
    revision: origin.commit ?? null,
    ranAt: options.now ?? timestamp(Date.now()),
    shard: options.shard,
  };
  const project = repository?.toLowerCase() ?? (checkout === null ? "" : projectName(source));
  const configured = workspace.profile.tests.inputs && resolve(source, workspace.profile.tests.inputs);
  const inputs = options.inputs === undefined ? configured : resolve(options.inputs);
  const result = await withState(statePath(options), log, (db) => {
    const openIssues = once(() => readIssues(invocation, config, db, "open"));
    const allIssues = once(() => readIssues(invocation, config, db, "any"));
    return work({ ...invocation, workspace, config, db, out, project, inputs, changed, about, openIssues, allIssues });
  });
  return concludeCheck(result, { ...invocation, config, out, paths });
}

export function checkCommand(command: string, work: (context: CheckContext) => Promise<CheckResult>) {
  return (invocation: Invocation): Promise<CommandResult> => withCheckContext(invocation, command, work);
}

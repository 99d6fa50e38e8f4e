// What the checks share: their surroundings, the life cycle of their findings, and how they end.
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { basename, join, resolve } from "node:path";
import { BuildTimeout } from "../builds/builder.js";
import { OUR_LOGS } from "../checks/paths.js";
import type { CheckRun } from "../checks/units.js";
import type { Workspace } from "../builds/workspace.js";
import { resolveProfile } from "../config/resolve-profile.js";
import type { Config } from "../config/schema.js";
import { annotate } from "../findings/annotate.js";
import { isNews, isOpen, statusOf, type CheckResult } from "../findings/finding.js";
import { advance, loadFindings, saveFindings } from "../findings/life-cycle.js";
import { changedSince, originOf } from "../git/work-tree.js";
import type { Thread } from "../github/thread.js";
import { prepareJobFiles } from "../report/job-files.js";
import { recordTrend } from "../report/trend.js";
import type { Database } from "../store/database.js";
import { Progress } from "../store/progress.js";
import { withState } from "../store/state-file.js";
import { childEnvironment } from "../support/child-environment.js";
import { memoised } from "../support/collections.js";
import { digest } from "../support/digest.js";
import { JobError } from "../support/errors.js";
import { removeMatching } from "../support/text-file.js";
import { timestamp } from "../support/time.js";
import { PRIVATE_FOLDER, concludeCheck } from "./check-ending.js";
import type { CommandResult, Invocation } from "./command.js";
import { loadConfig, markersIn, outputFolder } from "./settings.js";
import { WORK_FOLDER, statePath } from "./state-path.js";
import { readOpenIssues } from "./tracker.js";

export interface CheckContext extends Invocation {
  workspace: Workspace;
  config: Config;
  db: Database;
  out: string;
  /** Keeps this project's state apart from that of others in the same file. */
  project: string;
  /** The folder of .smt2 files. */
  inputs: string | undefined;
  /** What `--changed-since` names. */
  changed: ReadonlySet<string> | undefined;
  about: Pick<CheckResult, "repository" | "repositoryUrl" | "revision" | "ranAt" | "shard">;
  openIssues: () => Promise<{ threads: Thread[]; notes: string[] }>;
}

export interface Check {
  /** Findings of one family of checks share a life cycle, as all sanitizers do. */
  family: string;
  job: string;
  title: string;
  perform: (scope: string) => Promise<CheckRun>;
}

const ERRORS_SHOWN = 5;

function projectName(source: string): string {
  const lists = join(source, "CMakeLists.txt");
  return (
    (existsSync(lists) && /^\s*project\s*\(\s*"?([\w.-]+)/im.exec(readFileSync(lists, "latin1"))?.[1]) ||
    basename(source)
  );
}

export function workspaceOf(
  { options, env, log }: Invocation,
  config: Config,
  source: string,
  logs: string,
  repository?: string,
): Workspace {
  const deadline = performance.now() + (options.seconds ?? Infinity) * 1000;
  return {
    source,
    buildRoot: resolve(
      options.buildDir ?? join(WORK_FOLDER, "build", `${basename(source)}-${digest(source).slice(0, 6)}`),
    ),
    logs,
    profile: resolveProfile(options.profile, config, { paths: markersIn(source), repository }),
    jobs: options.jobs ?? availableParallelism(),
    env: childEnvironment({}, env),
    log,
    secondsLeft: () => (deadline - performance.now()) / 1000,
  };
}

/** Runs a check and holds its findings against earlier runs. One that cannot be done gives a result that says so. */
export async function runCheck(context: CheckContext, { family, job, title, perform }: Check): Promise<CheckResult> {
  const { db, workspace, config, about } = context;
  const empty = { job, title, ...about, coverage: [], timeouts: [], notes: [], findings: [] };
  let run: CheckRun;
  try {
    run = await perform(`${context.project}:${family}`);
  } catch (error) {
    if (!(error instanceof JobError)) throw error;
    return { ...empty, status: error instanceof BuildTimeout ? "timeout" : "error", error: error.message };
  }

  const { scope = `${context.project}:${family}` } = run;
  const before = await loadFindings(db, scope);
  const known = new Set(before.flatMap(({ finding }) => (finding.state === "fixed" ? [] : finding.fingerprint)));
  const { findings, remembered } = advance(before, run.sighted, (finding) => run.reachOf(finding, known), about.ranAt);
  // What a pull request brings in must still be new on its next push, and on the default branch.
  if (context.options.pullRequest === undefined) await saveFindings(db, scope, remembered);

  const issues = findings.some(({ signature, reproducer }) => signature ?? reproducer)
    ? await context.openIssues()
    : { threads: [], notes: [] };
  const { coverage, timeouts, errors } = run;
  const more = errors.length > ERRORS_SHOWN ? [`and ${errors.length - ERRORS_SHOWN} more`] : [];
  const result: Omit<CheckResult, "status"> = {
    ...empty,
    ...run.extras,
    coverage,
    timeouts,
    error: errors.length > 0 ? [...errors.slice(0, ERRORS_SHOWN), ...more].join("\n") : undefined,
    notes: [...run.notes, ...issues.notes],
    findings: annotate(findings, issues.threads, workspace.profile, config),
  };
  const open = result.findings.filter(isOpen);
  const isWhole = context.changed === undefined && result.error === undefined;
  const counts = {
    open: open.length,
    "new or regressed": open.filter(isNews).length,
    fixed: findings.filter(({ state }) => state === "fixed").length,
  };
  if (isWhole) result.trend = await recordTrend(new Progress(db, `${scope}:${job}`), about.ranAt, counts);
  const didNothing = coverage.some(({ done, total }) => total > 0 && done === 0) && run.sighted.length === 0;
  if (!didNothing || result.error !== undefined) return { ...result, status: statusOf(result) };
  return {
    ...result,
    status: "timeout",
    error: "Nothing ran to its end in the time allowed. Give more with --timeout or --seconds.",
  };
}

export async function withCheckContext(
  invocation: Invocation,
  command: string,
  checkout: string | null,
  work: (context: CheckContext) => Promise<CheckResult>,
): Promise<CommandResult> {
  const { options, env, log } = invocation;
  const out = resolve(outputFolder(options, command));
  const paths = prepareJobFiles(out);
  const config = await loadConfig(options);
  const source = checkout ?? resolve(".");
  const origin = checkout === null ? { head: null, repository: null } : await originOf(source);
  const repository = options.repo ?? origin.repository ?? undefined;
  const logs = join(out, config.findings.hideMemorySafety ? PRIVATE_FOLDER : "", "logs");
  for (const folder of [out, join(out, PRIVATE_FOLDER)]) {
    removeMatching(join(folder, "logs"), OUR_LOGS);
    removeMatching(folder, /^(?:findings\.sarif|result\.json)$/);
  }
  const workspace = workspaceOf(invocation, config, source, logs, repository);
  const changed = options.changedSince === undefined ? undefined : await changedSince(source, options.changedSince);
  const about = {
    repository: repository ?? "",
    repositoryUrl: repository ? `${env.GITHUB_SERVER_URL ?? "https://github.com"}/${repository}` : null,
    revision: origin.head,
    ranAt: options.now ?? timestamp(Date.now()),
    shard: options.shard,
  };
  const project = repository?.toLowerCase() ?? (checkout === null ? "" : projectName(source));
  const configured = workspace.profile.tests.inputs && resolve(source, workspace.profile.tests.inputs);
  const inputs = options.inputs === undefined ? configured : resolve(options.inputs);
  const result = await withState(statePath(options), log, (db) => {
    const openIssues = memoised(() => readOpenIssues(invocation, config, db));
    return work({
      ...invocation,
      workspace,
      config,
      db,
      out,
      project,
      inputs,
      changed,
      about,
      openIssues: () => openIssues(null),
    });
  });
  return concludeCheck(result, { ...invocation, config, out, paths });
}

// Several checks within one budget and one report.
import type { CheckContext } from "../builds/check-context.js";
import { canBuild } from "../builds/layout.js";
import { checkCommand } from "../checking/job.js";
import { analyzeCheck } from "../checks/analyze/index.js";
import { sanitizeCheck } from "../checks/sanitize/index.js";
import type { CheckName } from "../config/options.js";
import type { CheckResult } from "../findings/finding.js";
import { mergeResults } from "../findings/merge.js";
import { fuzzCheck, solverToFuzz } from "../fuzz/check.js";
import { changesSolver, patchCheck, requireSides } from "./patch.js";

const CHECKS: Record<CheckName, (context: CheckContext) => Promise<CheckResult>> = {
  reproducers: patchCheck,
  sanitize: sanitizeCheck,
  analyze: analyzeCheck,
  fuzz: fuzzCheck,
};

function defaultChecks(context: CheckContext): CheckName[] {
  const { options, workspace, config } = context;
  const { pullRequest, changedSince, solver, previousSolver, coverageSolver } = options;
  const fuzzesChanges = config.fuzz.pullRequestSeconds > 0;
  const canAim = coverageSolver !== undefined && (changedSince === undefined || changesSolver(context));
  const fuzzes = fuzzesChanges ? solver !== undefined || canAim : solver !== undefined && pullRequest === undefined;
  const hasBase =
    pullRequest !== undefined && changedSince !== undefined && canBuild(workspace.source, workspace.profile);
  const names: (CheckName | false)[] = [
    (hasBase || previousSolver !== undefined) && "reproducers",
    "sanitize",
    "analyze",
    fuzzes && "fuzz",
  ];
  return names.filter((name) => name !== false);
}

const ranOutOfTime = ({ status, error }: CheckResult): boolean => status === "timeout" && error !== undefined;

/** Each check may use its share of what is left, so that a slow one cannot starve those after it. */
async function runInShares(names: readonly CheckName[], context: CheckContext): Promise<[CheckName, CheckResult][]> {
  const { options, workspace, config } = context;
  const results: [CheckName, CheckResult][] = [];
  for (const [index, name] of names.entries()) {
    // Fuzzing takes all the time that it is given, and a pull request waits for it.
    const most = (name === "fuzz" && options.pullRequest !== undefined && config.fuzz.pullRequestSeconds) || Infinity;
    const reserved = workspace.secondsLeft() - Math.min(most, workspace.secondsLeft() / (names.length - index));
    const secondsLeft = (): number => workspace.secondsLeft() - (Number.isFinite(reserved) ? reserved : 0);
    results.push([name, await CHECKS[name]({ ...context, workspace: { ...workspace, secondsLeft } })]);
  }
  return results;
}

/** It makes the whole partial, instead of failed. */
function asUnfinished(result: CheckResult): CheckResult {
  return {
    ...result,
    error: undefined,
    coverage: [{ unit: "unfinished check", done: 0, total: 1, reused: 0 }],
    notes: [...result.notes, `${result.title} did not run. ${result.error ?? ""}`],
  };
}

async function verify(context: CheckContext): Promise<CheckResult> {
  const { options, workspace } = context;
  const names = options.checks ?? defaultChecks(context);
  // Before hours are spent on the other checks.
  if (names.includes("fuzz")) solverToFuzz(context);
  if (names.includes("reproducers")) requireSides(context);
  // A pull request's run cannot save its state, so the default branch's reads the issues for it.
  if (
    options.pullRequest === undefined &&
    options.checks === undefined &&
    canBuild(workspace.source, workspace.profile)
  )
    await context.allIssues();
  const first = await runInShares(names, context);
  // A build that outlasted its share goes on with the time that the others left.
  const late = first.flatMap(([name, result]) => (ranOutOfTime(result) ? name : []));
  const second = workspace.secondsLeft() > 0 ? await runInShares(late, context) : [];
  const all = [...new Map([...first, ...second]).values()];
  const isExcused = options.failOn === "none" && all.some(({ coverage }) => coverage.some(({ done }) => done > 0));
  const results = all.map((result) => (isExcused && ranOutOfTime(result) ? asUnfinished(result) : result));
  return { ...mergeResults(results as [CheckResult]), job: "verify", title: "Verification" };
}

export const runVerify = checkCommand("verify", verify);

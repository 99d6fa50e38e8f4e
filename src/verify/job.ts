// Several checks within one budget and one report.
import type { CheckContext } from "../builds/check-context.js";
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
  const hasBase = pullRequest !== undefined && changedSince !== undefined && Boolean(workspace.profile.build.solver);
  const names: (CheckName | false)[] = [
    (hasBase || previousSolver !== undefined) && "reproducers",
    "sanitize",
    "analyze",
    fuzzes && "fuzz",
  ];
  return names.filter((name) => name !== false);
}

async function verify(context: CheckContext): Promise<CheckResult> {
  const { options, workspace, config } = context;
  const names = options.checks ?? defaultChecks(context);
  // Before hours are spent on the other checks.
  if (names.includes("fuzz")) solverToFuzz(context);
  if (names.includes("reproducers")) requireSides(context);
  // A pull request's run cannot save its state, so the default branch's reads the issues for it.
  if (options.pullRequest === undefined && options.checks === undefined && workspace.profile.build.solver)
    await context.allIssues();
  const results: CheckResult[] = [];
  for (const [index, name] of names.entries()) {
    // Each check may use its share of what is left, so that a slow one cannot starve those after it.
    // Fuzzing takes all the time that it is given, and a pull request waits for it.
    const most = (name === "fuzz" && options.pullRequest !== undefined && config.fuzz.pullRequestSeconds) || Infinity;
    const reserved = workspace.secondsLeft() - Math.min(most, workspace.secondsLeft() / (names.length - index));
    const secondsLeft = (): number => workspace.secondsLeft() - (Number.isFinite(reserved) ? reserved : 0);
    results.push(await CHECKS[name]({ ...context, workspace: { ...workspace, secondsLeft } }));
  }
  return { ...mergeResults(results as [CheckResult]), job: "verify", title: "Verification" };
}

export const runVerify = checkCommand("verify", verify);

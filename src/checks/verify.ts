// Several checks within one budget and one report.
import type { CheckContext } from "../builds/check-context.js";
import type { CheckName } from "../config/options.js";
import type { CheckResult } from "../findings/finding.js";
import { mergeResults } from "../findings/merge.js";
import { analyzeCheck } from "./analyze/index.js";
import { fuzzCheck, solverToFuzz } from "./fuzz.js";
import { checkCommand } from "./job.js";
import { sanitizeCheck } from "./sanitize/index.js";

const CHECKS: Record<CheckName, (context: CheckContext) => Promise<CheckResult>> = {
  sanitize: sanitizeCheck,
  analyze: analyzeCheck,
  fuzz: fuzzCheck,
};

async function verify(context: CheckContext): Promise<CheckResult> {
  const { options, workspace } = context;
  const names = options.checks ?? ["sanitize", "analyze", ...(options.solver === undefined ? [] : (["fuzz"] as const))];
  // Before hours are spent on the other checks.
  if (names.includes("fuzz")) solverToFuzz(context);
  const results: CheckResult[] = [];
  for (const [index, name] of names.entries()) {
    // Each check may use its share of what is left, so that a slow one cannot starve those after it.
    const reserved = workspace.secondsLeft() * (1 - 1 / (names.length - index));
    const secondsLeft = (): number => workspace.secondsLeft() - (Number.isFinite(reserved) ? reserved : 0);
    results.push(await CHECKS[name]({ ...context, workspace: { ...workspace, secondsLeft } }));
  }
  return { ...mergeResults(results as [CheckResult]), job: "verify", title: "Verification" };
}

export const runVerify = checkCommand("verify", verify);

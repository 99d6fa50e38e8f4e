import type { CheckContext } from "../builds/check-context.js";
import { withCheckContext } from "../checks/job.js";
import type { Invocation } from "../config/invocation.js";
import type { CheckName } from "../config/options.js";
import type { CheckResult } from "../findings/finding.js";
import { mergeResults } from "../findings/merge.js";
import type { CommandResult } from "../report/command-result.js";
import { UsageError } from "../support/errors.js";
import { analyzeCheck } from "./analyze.js";
import { fuzzCheck } from "./fuzz.js";
import { sanitizeCheck } from "./sanitize.js";

const CHECKS: Record<CheckName, (context: CheckContext) => Promise<CheckResult>> = {
  sanitize: sanitizeCheck,
  analyze: analyzeCheck,
  fuzz: fuzzCheck,
};

async function verify(context: CheckContext): Promise<CheckResult> {
  const { options, workspace } = context;
  const names = options.checks ?? ["sanitize", "analyze", ...(options.solver === undefined ? [] : (["fuzz"] as const))];
  if (names.includes("fuzz") && options.solver === undefined)
    throw new UsageError("There is no solver to fuzz", "Add --solver CMD.");
  const results: CheckResult[] = [];
  for (const [index, name] of names.entries()) {
    // Each check may use its share of what is left, so that a slow one cannot starve those after it.
    const reserved = workspace.secondsLeft() * (1 - 1 / (names.length - index));
    const secondsLeft = (): number => workspace.secondsLeft() - (Number.isFinite(reserved) ? reserved : 0);
    results.push(await CHECKS[name]({ ...context, workspace: { ...workspace, secondsLeft } }));
  }
  return { ...mergeResults(results as [CheckResult]), job: "verify", title: "Verification" };
}

export function run(invocation: Invocation): Promise<CommandResult> {
  return withCheckContext(invocation, "verify", verify);
}

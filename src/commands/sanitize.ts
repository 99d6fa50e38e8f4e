import type { CheckContext } from "../builds/check-context.js";
import { runCheck, withCheckContext } from "../checks/job.js";
import { sanitize } from "../checks/sanitize/index.js";
import type { Invocation } from "../config/invocation.js";
import type { CheckResult } from "../findings/finding.js";
import type { CommandResult } from "../report/command-result.js";

const TEST_SECONDS = 300;

export function sanitizeCheck(context: CheckContext): Promise<CheckResult> {
  const { options, workspace, db, inputs, changed } = context;
  const { sanitizer = "asan", skipBuild = false, timeout = TEST_SECONDS, test, shard } = options;
  return runCheck(context, {
    family: "sanitize",
    job: `sanitize-${sanitizer}`,
    title: `Memory Safety: ${sanitizer === "both" ? "asan and ubsan" : sanitizer}`,
    perform: (scope) => sanitize(workspace, { sanitizer, skipBuild, timeout, inputs, test, shard, changed }, db, scope),
  });
}

export function run(invocation: Invocation): Promise<CommandResult> {
  return withCheckContext(invocation, "sanitize", sanitizeCheck);
}

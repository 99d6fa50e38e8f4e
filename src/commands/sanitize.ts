import { sanitize } from "../checks/sanitize/index.js";
import type { CheckResult } from "../findings/finding.js";
import { runCheck, withCheckContext, type CheckContext } from "./check.js";
import type { CommandResult, Invocation } from "./command.js";
import { requiredSource } from "./settings.js";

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
  return withCheckContext(invocation, "sanitize", requiredSource(invocation.options.source), sanitizeCheck);
}

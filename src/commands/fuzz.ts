import type { CheckContext } from "../builds/check-context.js";
import { runCheck, withCheckContext } from "../checks/job.js";
import type { Invocation } from "../config/invocation.js";
import type { CheckResult } from "../findings/finding.js";
import type { CheckRun } from "../findings/life-cycle.js";
import { fuzz } from "../fuzz/job.js";
import { setUpFuzzing } from "../fuzz/setup.js";
import type { CommandResult } from "../report/command-result.js";
import { UsageError } from "../support/errors.js";
import { whileInterruptible } from "../support/interrupt.js";
import { readThread } from "../threads/reading.js";
import { extractReproducers } from "../threads/reproducers/index.js";

export async function fuzzCheck(context: CheckContext): Promise<CheckResult> {
  const {
    options,
    workspace: { profile },
  } = context;
  const { solver } = options;
  if (solver === undefined) throw new UsageError("There is no solver to fuzz", "Add --solver CMD.");
  async function perform(scope: string, command: string): Promise<CheckRun> {
    const { threads } = await context.openIssues();
    const reported = threads.flatMap((thread) => extractReproducers(readThread(thread), { profile, attachments: [] }));
    const setup = await setUpFuzzing(
      context,
      command,
      reported.map(({ script }) => script),
    );
    return whileInterruptible((isInterrupted) => fuzz(context, setup, scope, isInterrupted));
  }
  return runCheck(context, {
    family: "fuzz",
    job: "fuzz",
    title: "Fuzzing",
    perform: (scope) => perform(scope, solver),
  });
}

export function run(invocation: Invocation): Promise<CommandResult> {
  return withCheckContext(invocation, "fuzz", fuzzCheck);
}

// The fuzzer as a check. The scripts of open issues are among its seeds.
import type { CheckContext } from "../builds/check-context.js";
import type { CheckResult } from "../findings/finding.js";
import { fuzz } from "../fuzz/job.js";
import { setUpFuzzing } from "../fuzz/setup.js";
import { UsageError } from "../support/errors.js";
import { whileInterruptible } from "../support/interrupt.js";
import { readThread } from "../threads/reading.js";
import { extractReproducers } from "../threads/reproducers/index.js";
import { checkCommand, runCheck } from "./job.js";

export function solverToFuzz({ options: { solver } }: CheckContext): string {
  if (solver === undefined) throw new UsageError("There is no solver to fuzz", "Add --solver CMD.");
  return solver;
}

export function fuzzCheck(context: CheckContext): Promise<CheckResult> {
  const command = solverToFuzz(context);
  return runCheck(context, { family: "fuzz", title: "Fuzzing" }, async (scope) => {
    const reported = (await context.openIssues()).threads
      .flatMap((thread) => extractReproducers(readThread(thread), { ...context.workspace, attachments: [] }))
      .map(({ script }) => script);
    const setup = await setUpFuzzing(context, command, reported);
    return whileInterruptible((isInterrupted) => fuzz(context, setup, scope, isInterrupted));
  });
}

export const runFuzz = checkCommand("fuzz", fuzzCheck);

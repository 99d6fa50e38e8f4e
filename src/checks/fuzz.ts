// The fuzzer as a check. The scripts of open issues are among its seeds.
import type { SolverBuild } from "../builds/build.js";
import type { CheckContext } from "../builds/check-context.js";
import { requireSolver } from "../builds/make-solver.js";
import type { CheckResult, SeenFinding } from "../findings/finding.js";
import { withDirections } from "../fuzz/directions.js";
import { fuzz } from "../fuzz/job.js";
import { retraceCase } from "../fuzz/retrace.js";
import { setUpFuzzing } from "../fuzz/setup.js";
import { kindsFor } from "../history/kinds.js";
import type { Reproducer } from "../repro/reproducer.js";
import { UsageError } from "../support/errors.js";
import { whileInterruptible } from "../support/interrupt.js";
import { readThread } from "../threads/reading.js";
import { extractReproducers } from "../threads/reproducers/index.js";
import type { Retrace } from "./blame.js";
import { checkCommand, runCheck } from "./job.js";

export function solverToFuzz({ options: { solver } }: CheckContext): string {
  if (solver === undefined) throw new UsageError("There is no solver to fuzz", "Add --solver CMD.");
  return solver;
}

export function fuzzCheck(context: CheckContext): Promise<CheckResult> {
  const { options, workspace } = context;
  const command = solverToFuzz(context);
  if (options.bisect) requireSolver(workspace.profile, workspace.source);
  return runCheck(context, { family: "fuzz", title: "Fuzzing" }, async (scope) => {
    const reported = (await context.openIssues()).threads
      .flatMap((thread) => extractReproducers(readThread(thread), { ...context.workspace, attachments: [] }))
      .map(({ script }) => script);
    const setup = await setUpFuzzing(context, command, reported);
    // Fuzzing takes all the time that it is given, so half is kept for bisection.
    const kept = options.bisect && options.seconds ? workspace.secondsLeft() / 2 : 0;
    const own = { ...context, workspace: { ...workspace, secondsLeft: () => workspace.secondsLeft() - kept } };
    const run = await whileInterruptible((isInterrupted) => fuzz(own, setup, scope, isInterrupted));
    const judge = (setup.reference ?? setup.arbiter ?? setup.target).solver;
    const reproducerOf = (finding: SeenFinding): Reproducer<SolverBuild> | undefined =>
      retraceCase(finding, judge, workspace.profile, context.config.reproducers.timeoutSeconds);
    const retrace: Retrace<SolverBuild> = (finding) => {
      const reproducer = reproducerOf(finding);
      return reproducer && { reproducer, kinds: kindsFor(reproducer) };
    };
    return { ...(await withDirections(run, reproducerOf, context)), retrace };
  });
}

export const runFuzz = checkCommand("fuzz", fuzzCheck);

// The fuzzer as a check. The scripts of issues are among its seeds.
import { identify, type SolverBuild } from "../builds/build.js";
import type { CheckContext } from "../builds/check-context.js";
import { requireSolver } from "../builds/make-solver.js";
import { annotate } from "../checking/annotate.js";
import type { Retrace } from "../checking/blame.js";
import { checkCommand, runCheck } from "../checking/job.js";
import type { CheckResult, Finding, SeenFinding } from "../findings/finding.js";
import { loadFindings } from "../findings/life-cycle.js";
import { forkPoint } from "../git/work-tree.js";
import type { Thread } from "../github/thread.js";
import { DEBUG, kindsFor } from "../history/kinds.js";
import { secondOpinionOn } from "../oracle/second-opinion.js";
import { check } from "../repro/check.js";
import { retraceCase } from "../repro/fuzz-finding.js";
import type { Reproducer } from "../repro/reproducer.js";
import { solverFromCommand } from "../solver/solver.js";
import { once } from "../support/collections.js";
import { JobError, UsageError } from "../support/errors.js";
import { whileInterruptible } from "../support/interrupt.js";
import { readThread } from "../threads/reading.js";
import { extractReproducers } from "../threads/reproducers/index.js";
import { fuzz } from "./job.js";
import { setUpFuzzing, type Setup } from "./prepare/index.js";
import { reportedCases } from "./prepare/seeds.js";
import { unwantedChoices } from "./prepare/unwanted.js";
import { withDirections } from "./report/directions.js";
import { groupedByCause } from "./report/grouping.js";

export function solverToFuzz({ options }: CheckContext): string {
  const solver = options.solver ?? options.coverageSolver;
  if (solver === undefined) throw new UsageError("There is no solver to fuzz", "Add --solver CMD.");
  return solver;
}

const reproducersIn = (thread: Thread, { workspace }: CheckContext): ReturnType<typeof extractReproducers> =>
  extractReproducers(readThread(thread), { ...workspace, attachments: [] });

/** Moves effort away from what was dismissed, and from what the `declined` issues are about. */
async function heedRefusals(
  context: CheckContext,
  setup: Setup,
  scope: string,
  declined: readonly Thread[],
): Promise<void> {
  const earlier = (await loadFindings(context.db, scope)).map(({ finding }) => finding);
  const turnedDown = annotate(earlier, declined, context.workspace.profile, context.config).filter(
    ({ dismissed, issues }) => dismissed !== undefined || issues.length > 0,
  );
  const reports = declined
    .flatMap((thread) => reproducersIn(thread, context))
    .flatMap(({ script, options }) => reportedCases(script, options, setup.target));
  const unwanted = unwantedChoices(turnedDown, reports, setup.menu);
  if (unwanted.length > 0) context.log.info(`Less effort goes to ${unwanted.join(", ")}, whose bugs were turned down.`);
  setup.effort.damp(unwanted);
}

/** Builds or finds the base of a pull request. Undefined if there is no way to. */
function baseOf({ options, workspace, env }: CheckContext): (() => Promise<SolverBuild>) | undefined {
  const { pullRequest, previousSolver, changedSince } = options;
  if (pullRequest === undefined) return undefined;
  if (previousSolver !== undefined) return () => identify(solverFromCommand(previousSolver, env));
  if (changedSince === undefined || !workspace.profile.build.solver) return undefined;
  return async () => DEBUG.of(workspace, await forkPoint(workspace.source, changedSince));
}

/** A fuzzer meets old bugs by chance. A pull request answers only for those that its base passes, or cannot read. */
async function notBroughtIn(
  seen: readonly SeenFinding[],
  reproducerOf: (finding: SeenFinding) => Reproducer<SolverBuild> | undefined,
  base: () => Promise<SolverBuild>,
): Promise<{ old: Set<string>; notes: string[] }> {
  const old = new Set(seen.map(({ fingerprint }) => fingerprint));
  try {
    for (const finding of seen) {
      const reproducer = reproducerOf(finding);
      const run = reproducer && (await check(reproducer, await base()));
      if (run?.result === "clean" || run?.reason === "rejected") old.delete(finding.fingerprint);
    }
    return { old, notes: [] };
  } catch (error) {
    if (!(error instanceof JobError)) throw error;
    return {
      old,
      notes: [`The fuzzer's findings may be older than this change: its base could not be run. ${error.message}`],
    };
  }
}

export function fuzzCheck(context: CheckContext): Promise<CheckResult> {
  const { options, workspace, config } = context;
  const command = solverToFuzz(context);
  if (options.bisect) requireSolver(workspace.profile, workspace.source);
  const base = baseOf(context);
  return runCheck(context, { family: "fuzz", title: "Fuzzing", runsBase: base !== undefined }, async (family) => {
    const { threads } = await context.allIssues();
    const reported = threads.flatMap((thread) => reproducersIn(thread, context)).map(({ script }) => script);
    const setup = await setUpFuzzing(context, command, reported);
    // Another solver's run says nothing about this one's findings.
    const scope = `${family}:${setup.target.solver.dialect.name}`;
    const declined = threads.filter(
      ({ isOpen, stateReason }) => !isOpen && stateReason?.toLowerCase() === "not_planned",
    );
    await heedRefusals(context, setup, scope, declined);
    // Fuzzing takes all the time that it is given, so half is kept for bisection.
    const kept = options.bisect && options.seconds ? workspace.secondsLeft() / 2 : 0;
    const own = { ...context, workspace: { ...workspace, secondsLeft: () => workspace.secondsLeft() - kept } };
    const run = await whileInterruptible((isInterrupted) => fuzz(own, setup, scope, isInterrupted));
    const judging = { profile: workspace.profile, seconds: config.reproducers.timeoutSeconds };
    const secondOpinion = secondOpinionOn(setup.build, setup.reference?.solver, context, judging);
    const reproducerOf = (finding: SeenFinding): Reproducer<SolverBuild> | undefined =>
      retraceCase(finding, secondOpinion, judging.profile, judging.seconds);
    const retrace: Retrace<SolverBuild> = (finding) => {
      const reproducer = reproducerOf(finding);
      return reproducer && { reproducer, kinds: kindsFor(reproducer) };
    };
    const directed = await withDirections(run, reproducerOf, context);
    const onBase = base && (await notBroughtIn(run.seen, reproducerOf, once(base)));
    const regroup = (findings: readonly Finding[]): Finding[] =>
      groupedByCause(
        annotate(findings, declined, workspace.profile, config).map((finding) =>
          onBase?.old.has(finding.fingerprint) ? { ...finding, state: "known" } : finding,
        ),
      );
    return { ...directed, notes: [...directed.notes, ...(onBase?.notes ?? [])], retrace, regroup };
  });
}

export const runFuzz = checkCommand("fuzz", fuzzCheck);

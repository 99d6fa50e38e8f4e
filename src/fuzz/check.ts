// The fuzzer as a check. The scripts of issues are among its seeds.
import { identify, type SolverBuild } from "../builds/build.js";
import type { CheckContext } from "../builds/check-context.js";
import { requireSolver } from "../builds/make-solver.js";
import { annotate } from "../checking/annotate.js";
import type { Retrace } from "../checking/blame.js";
import { checkCommand, runCheck } from "../checking/job.js";
import { compareSides, type Comparison, type Sides } from "../evidence/compare.js";
import { inputOf } from "../evidence/findings.js";
import { Evidence } from "../evidence/table.js";
import type { CheckResult, Finding, SeenFinding } from "../findings/finding.js";
import { loadFindings } from "../findings/life-cycle.js";
import { forkPoint } from "../git/work-tree.js";
import type { Thread } from "../github/thread.js";
import { fullestKindFor, kindsFor, type SolverKind } from "../history/kinds.js";
import { sidesBuilder, sidesOf } from "../history/sides.js";
import { secondOpinionOn } from "../oracle/second-opinion.js";
import { counted } from "../report/markdown.js";
import { retraceCase } from "../repro/fuzz-finding.js";
import type { Reproducer } from "../repro/reproducer.js";
import { confine, requireSandbox } from "../solver/sandbox.js";
import { solverFromCommand } from "../solver/solver.js";
import { memoised, once } from "../support/collections.js";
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

type SidesFor = (kind: SolverKind, fuzzed: SolverBuild) => Promise<Sides<SolverBuild>>;

/** Builds or finds the two sides of a pull request. Undefined if there is no way to. */
function sidesOfPullRequest(context: CheckContext): SidesFor | undefined {
  const { options, workspace, env } = context;
  const { pullRequest, previousSolver, changedSince } = options;
  if (pullRequest === undefined) return undefined;
  if (previousSolver !== undefined) {
    const given = memoised(async (fuzzed: SolverBuild) => {
      const base = await identify(solverFromCommand(previousSolver, env));
      const { solver } = fuzzed.solver.confine ? await confine(base.solver, context) : base;
      return sidesOf({ ...base, solver }, fuzzed, workspace);
    });
    return (_, fuzzed) => given(fuzzed);
  }
  if (changedSince === undefined || !workspace.profile.build.solver) return undefined;
  const builder = once(async () => sidesBuilder(workspace, await forkPoint(workspace.source, changedSince)));
  return async (kind) => (await builder())(kind);
}

/** A fuzzer meets old bugs by chance. A pull request answers only for those that its base passes, or cannot read. */
async function notBroughtIn(
  seen: readonly SeenFinding[],
  reproducerOf: (finding: SeenFinding) => Reproducer<SolverBuild> | undefined,
  sidesFor: (kind: SolverKind) => Promise<Sides<SolverBuild>>,
  { db, workspace: { profile }, about: { ranAt } }: CheckContext,
): Promise<{ old: Set<string>; notes: string[]; untold: number }> {
  const old = new Set(seen.map(({ fingerprint }) => fingerprint));
  const comparing = { evidence: await Evidence.of(db), profile, ranAt };
  let untold = 0;
  try {
    for (const finding of seen) {
      const reproducer = reproducerOf(finding);
      if (!reproducer) continue;
      const compareOn = async (kind: SolverKind): Promise<Comparison> =>
        compareSides({ input: inputOf(finding), reproducer }, await sidesFor(kind), comparing);
      const kind = fullestKindFor(reproducer);
      let sides = await compareOn(kind);
      if (sides.withChange.state !== "shows" && kind.optimised) sides = await compareOn(kind.optimised);
      const isUnread = sides.withChange.state === "shows" && sides.before.reason === "rejected";
      if (sides.isBroughtIn || isUnread) old.delete(finding.fingerprint);
      else if (sides.onBase.state !== "shows") untold++;
    }
    const note = `${counted(untold, "finding")} may be new or old: no two builds that were made alike tell it.`;
    return { old, untold, notes: untold > 0 ? [note] : [] };
  } catch (error) {
    if (!(error instanceof JobError)) throw error;
    return {
      old,
      untold: old.size,
      notes: [`The fuzzer's findings may be older than this change: its base could not be run. ${error.message}`],
    };
  }
}

export function fuzzCheck(context: CheckContext): Promise<CheckResult> {
  const { options, workspace, config } = context;
  const command = solverToFuzz(context);
  if (options.bisect) requireSolver(workspace.profile, workspace.source);
  const sidesFor = sidesOfPullRequest(context);
  return runCheck(context, { family: "fuzz", title: "Fuzzing", runsBase: sidesFor !== undefined }, async (family) => {
    await requireSandbox(context);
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
    const onBase =
      sidesFor &&
      (await notBroughtIn(
        run.seen,
        reproducerOf,
        (kind) => sidesFor(kind, { ...setup.build, solver: setup.target.solver }),
        context,
      ));
    const regroup = (findings: readonly Finding[]): Finding[] =>
      groupedByCause(
        annotate(findings, declined, workspace.profile, config).map((finding) =>
          onBase?.old.has(finding.fingerprint) ? { ...finding, state: "known" } : finding,
        ),
      );
    // The run is partial while it cannot say whose its findings are.
    const compared = onBase?.untold
      ? [{ unit: "comparison", done: run.seen.length - onBase.untold, total: run.seen.length, reused: 0 }]
      : [];
    return {
      ...directed,
      coverage: [...run.coverage, ...compared],
      notes: [...directed.notes, ...(onBase?.notes ?? [])],
      retrace,
      regroup,
      build: setup.build,
    };
  });
}

export const runFuzz = checkCommand("fuzz", fuzzCheck);

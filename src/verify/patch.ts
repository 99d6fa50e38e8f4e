// Tests a pull request against the reproducers of all known bugs, on its base and on the merge.
import { relative } from "node:path";
import type { RerunSettings } from "../backlog/rerun/script.js";
import { setUpReruns } from "../backlog/rerun/setup.js";
import type { SolverBuild } from "../builds/build.js";
import { BuildTimeout } from "../builds/builder.js";
import type { CheckContext } from "../builds/check-context.js";
import { requireSolver } from "../builds/make-solver.js";
import { BrokenRevision } from "../builds/revisions.js";
import { runCheck } from "../checks/job.js";
import type { CheckResult, Effect, SeenFinding } from "../findings/finding.js";
import type { CheckRun } from "../findings/life-cycle.js";
import { forkPoint } from "../git/work-tree.js";
import { DEBUG, fullestKindFor, type SolverKind } from "../history/kinds.js";
import { bearsOnSolver } from "../history/lines.js";
import { OutOfTime } from "../repro/reproducer.js";
import { memoised } from "../support/collections.js";
import { digest } from "../support/digest.js";
import { UsageError } from "../support/errors.js";
import { inParallel } from "../support/parallel.js";
import { joinWords } from "../support/words.js";
import { effectOn, worstOf, type Difference, type Sides } from "./effect.js";
import { bugsOfFindings, bugsOfIssues, type TrackedBug } from "./known-bugs.js";

interface Testing {
  settings: RerunSettings;
  notes: string[];
  sidesFor: (kind: SolverKind) => Promise<Sides>;
}

/** Both sides are built alike, since an optimiser can hide a crash. */
async function prepare(context: CheckContext, base: string | undefined): Promise<Testing> {
  const { options, workspace, config } = context;
  const start = async (command: string, previousSolver?: string): Promise<Omit<Testing, "sidesFor">> => {
    const invocation = { ...context, options: { ...options, previousSolver, coverageSolver: undefined } };
    const setup = await setUpReruns(command, workspace.profile, config, invocation);
    return { settings: setup.start(context.about.ranAt, workspace.secondsLeft), notes: setup.notes };
  };
  if (base === undefined || options.previousSolver !== undefined) {
    const given = await start(options.solver ?? "", options.previousSolver);
    const sides = { base: given.settings.previous as SolverBuild, merge: given.settings.current };
    return { ...given, sidesFor: () => Promise.resolve(sides) };
  }
  // One build at a time: each takes every core.
  let last: Promise<unknown> = Promise.resolve();
  const sidesFor = memoised((kind: SolverKind): Promise<Sides> => {
    const sides = last.then(async () => ({
      merge: await kind.ofWorkTree(workspace),
      base: await kind.of(workspace, base),
    }));
    last = sides.catch(() => undefined);
    return sides;
  });
  return { ...(await start(joinWords((await sidesFor(DEBUG)).merge.solver.argv))), sidesFor };
}

/** Only a claim is worth the builds that a sanitizer report or a slow input needs. */
async function testBug(bug: TrackedBug, { settings, sidesFor }: Testing): Promise<Effect | undefined> {
  const { issue, fingerprint, isClaimed, wasFixed } = bug;
  const reproducers = (await bug.reproducers(settings)).filter(({ symptom }) => isClaimed || symptom?.kind !== "slow");
  const differences: Difference[] = [];
  for (const reproducer of reproducers) {
    const sides = await sidesFor(isClaimed ? fullestKindFor(reproducer) : DEBUG);
    const difference = await effectOn(reproducer, sides, isClaimed || !wasFixed);
    if (difference) differences.push(difference);
  }
  const unseen: Difference = { effect: "untold", reason: "it does not show on the base" };
  const worst = worstOf(differences) ?? (reproducers.length > 0 ? unseen : undefined);
  const isNews = isClaimed || worst?.effect === "breaks" || (worst?.effect === "fixes" && !wasFixed);
  return worst && isNews ? { issue, fingerprint, isClaimed, wasFixed, ...worst } : undefined;
}

function asFinding({ issue, fingerprint = "", reason }: Effect, title: string): SeenFinding {
  return {
    fingerprint: digest(["regression", issue ?? fingerprint]),
    category: "regression",
    family: "regression",
    severity: "high",
    message: `${issue ? `Issue ${issue}` : `Finding ${fingerprint}`} (${title.slice(0, 80)}): ${reason}`,
    foundBy: ["reproducers"],
    witnesses: [],
    traces: [],
  };
}

export function changesSolver({ changed, workspace: { source, profile } }: CheckContext): boolean {
  return [...(changed ?? [])].some((path) => bearsOnSolver(relative(source, path), profile));
}

async function testPatch(context: CheckContext): Promise<CheckRun> {
  const { options, workspace } = context;
  const base = options.changedSince && (await forkPoint(workspace.source, options.changedSince));
  const run: CheckRun = { seen: [], errors: [], coverage: [], timeouts: [], notes: [], retest: () => "untestable" };
  if (options.previousSolver === undefined && !changesSolver(context)) return run;
  const rank = ({ isClaimed, wasFixed }: TrackedBug): number => (isClaimed ? 0 : wasFixed ? 2 : 1);
  const bugs = [...(await bugsOfFindings(context)), ...(await bugsOfIssues(context, base))].sort(
    (a, b) => rank(a) - rank(b),
  );
  if (bugs.length === 0) return run;

  const effects = new Map<TrackedBug, Effect | undefined>();
  try {
    const testing = await prepare(context, base);
    run.notes.push(...testing.notes);
    await inParallel(bugs, workspace.jobs, async (bug) => {
      if (workspace.secondsLeft() <= 0) throw new OutOfTime();
      effects.set(bug, await testBug(bug, testing));
    });
  } catch (error) {
    // The pull request may be what mends the build.
    if (error instanceof BrokenRevision && error.commit === base)
      return { ...run, notes: [`Known bugs were not tested, because the base ${error.message}`] };
    if (!(error instanceof OutOfTime || error instanceof BuildTimeout)) throw error;
  }
  const told = bugs.flatMap((bug) => effects.get(bug) ?? []);
  return {
    ...run,
    coverage: [{ unit: "known bug", done: effects.size, total: bugs.length, reused: 0 }],
    seen: [...effects].flatMap(([{ title }, one]) => (one?.effect === "breaks" ? asFinding(one, title) : [])),
    extras: { effects: told.sort((a, b) => (a.issue ?? Infinity) - (b.issue ?? Infinity) || 0) },
  };
}

export function requireSides({ options, workspace }: CheckContext): void {
  if (options.previousSolver !== undefined) {
    if (options.solver === undefined)
      throw new UsageError("--previous-solver needs a current one", "Add --solver CMD.");
    return;
  }
  if (options.changedSince === undefined)
    throw new UsageError(
      "Reproducers are tested against a base",
      "Add --changed-since REF, or --previous-solver with --solver.",
    );
  requireSolver(workspace.profile, workspace.source);
}

export function patchCheck(context: CheckContext): Promise<CheckResult> {
  return runCheck(context, { family: "reproducers", title: "Known bugs", runsBase: true }, () => testPatch(context));
}

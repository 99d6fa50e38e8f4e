// Tests a pull request against the reproducers of all known bugs, on its base and on the merge.
import { relative } from "node:path";
import type { SolverBuild } from "../builds/build.js";
import { BuildTimeout } from "../builds/builder.js";
import type { CheckContext } from "../builds/check-context.js";
import { SKIP_BUILD, UnknownLayout } from "../builds/layout.js";
import { requireSolver } from "../builds/make-solver.js";
import { BrokenRevision } from "../builds/revisions.js";
import { runCheck } from "../checking/job.js";
import type { Sides } from "../evidence/compare.js";
import { Evidence } from "../evidence/table.js";
import type { CheckResult, Effect, SeenFinding } from "../findings/finding.js";
import type { CheckRun } from "../findings/life-cycle.js";
import { forkPoint } from "../git/work-tree.js";
import { DEBUG, fullestKindFor, type SolverKind } from "../history/kinds.js";
import { bearsOnSolver } from "../history/lines.js";
import { sidesBuilder, sidesOf } from "../history/sides.js";
import { setUpReruns, type RerunSettings } from "../issues/rerun/setup.js";
import { counted } from "../report/markdown.js";
import { OutOfTime } from "../repro/reproducer.js";
import { requireSandbox } from "../solver/sandbox.js";
import { digest } from "../support/digest.js";
import { JobError, UsageError } from "../support/errors.js";
import { inParallel } from "../support/parallel.js";
import { joinWords } from "../support/words.js";
import { effectOn, heldAgainstBuild, worstOf, type Difference } from "./effect.js";
import { bugsOfFindings, bugsOfIssues, type TrackedBug } from "./known-bugs.js";

const UNTESTED_NAMED = 20;

interface Testing {
  settings: RerunSettings;
  notes: string[];
  jobs: number;
  /** The change as `--solver` has it, where the two sides are our own builds. */
  given?: SolverBuild;
  sidesFor: (kind: SolverKind) => Promise<Sides<SolverBuild>>;
}

async function prepare(context: CheckContext, base: string | undefined): Promise<Testing> {
  const { options, workspace, config } = context;
  const start = async (command: string, previousSolver?: string): Promise<Omit<Testing, "sidesFor">> => {
    const invocation = { ...context, options: { ...options, previousSolver, coverageSolver: undefined } };
    const setup = await setUpReruns(command, workspace.profile, config, invocation);
    return { settings: setup.start(context.about.ranAt, workspace.secondsLeft), notes: setup.notes, jobs: setup.jobs };
  };
  if (base === undefined || options.previousSolver !== undefined) {
    const given = await start(options.solver ?? "", options.previousSolver);
    const sides = await sidesOf(given.settings.previous as SolverBuild, given.settings.current, workspace);
    return { ...given, sidesFor: () => Promise.resolve(sides) };
  }
  const sidesFor = sidesBuilder(workspace, base);
  const given = options.solver === undefined ? undefined : (await start(options.solver)).settings.current;
  return { ...(await start(joinWords((await sidesFor(DEBUG)).changed.solver.argv))), given, sidesFor };
}

const isHarm = ({ effect }: Effect): boolean => effect === "breaks" || effect === "crashes";

/** `none`: it has no reproducer. Only a claim is worth the builds that a sanitizer report or a slow input needs. */
async function testBug(
  bug: TrackedBug,
  { settings, given, sidesFor }: Testing,
  evidence: Evidence,
): Promise<Effect | "clean" | "none"> {
  const { issue, fingerprint, isClaimed, wasFixed } = bug;
  const { inputs, unchecked } = await bug.reproducers(settings);
  const comparing = { evidence, profile: settings.profile, ranAt: settings.now, judge: settings.judge };
  const differences: Difference[] = [];
  for (const one of inputs) {
    if (typeof one === "string" || (one.reproducer.symptom?.kind === "slow" && !isClaimed)) {
      differences.push({ effect: "untold", reason: typeof one === "string" ? one : "it is about speed" });
      continue;
    }
    const kind = isClaimed ? fullestKindFor(one.reproducer) : DEBUG;
    const difference = await effectOn(one, await sidesFor(kind), comparing, isClaimed || !wasFixed);
    differences.push(given ? await heldAgainstBuild(difference, one, given, comparing) : difference);
  }
  const worst = worstOf(differences);
  if (!worst) return "none";
  const about = { issue, fingerprint, isClaimed, wasFixed };
  if (worst.effect === "unseen") return isClaimed ? { ...about, ...worst, effect: "untold" } : "clean";
  if (worst.effect === "fixes" && unchecked)
    return { ...about, ...worst, effect: "untold", reason: `${worst.reason}, but ${unchecked}` };
  return { ...about, ...worst, effect: worst.effect };
}

function untestedNote(untested: readonly Effect[]): string[] {
  if (untested.length === 0) return [];
  const names = untested.slice(0, UNTESTED_NAMED).map(({ issue, fingerprint }) => issue ?? fingerprint);
  return [
    `${counted(untested.length, "known bug")} could not be tested (${names.join(", ")}${untested.length > names.length ? ", …" : ""}): ` +
      "about speed, in need of a sanitizer, flaky, or with an input that does not run.",
  ];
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
  await requireSandbox(context);
  const base = options.changedSince && (await forkPoint(workspace.source, options.changedSince));
  const run: CheckRun = { seen: [], errors: [], coverage: [], timeouts: [], notes: [], retest: () => "untestable" };
  if (options.previousSolver === undefined && !changesSolver(context))
    return { ...run, notes: ["Only documents and unused files have changed, so no known bug was run."] };
  const rank = ({ isClaimed, wasFixed }: TrackedBug): number => (isClaimed ? 0 : wasFixed ? 2 : 1);
  const bugs = [...(await bugsOfFindings(context)), ...(await bugsOfIssues(context, base))].sort(
    (a, b) => rank(a) - rank(b),
  );
  if (bugs.length === 0) return run;

  const untested = {
    ...run,
    isExcused: true,
    coverage: [{ unit: "known bug", done: 0, total: bugs.length, reused: 0 }],
  };
  const results = new Map<TrackedBug, Effect | "clean" | "none">();
  try {
    const testing = await prepare(context, base);
    run.notes.push(...testing.notes);
    await inParallel(bugs, testing.jobs, async (bug) => {
      if (workspace.secondsLeft() <= 0) throw new OutOfTime();
      results.set(bug, await testBug(bug, testing, await Evidence.of(context.db)));
    });
  } catch (error) {
    const cause = error instanceof BrokenRevision ? error.failure.cause : error;
    if (cause instanceof UnknownLayout && !workspace.profile.build.solver) {
      const lack = new JobError("Known bugs were not tested, for want of a solver", `${cause.message} ${SKIP_BUILD}`);
      if (options.requireSolver || options.checks) throw lack;
      return { ...untested, notes: [lack.message] };
    }
    // The pull request may be what mends the build.
    if (error instanceof BrokenRevision && error.commit === base)
      return { ...untested, notes: [`Known bugs were not tested, because the base ${error.message}`] };
    if (!(error instanceof OutOfTime || error instanceof BuildTimeout)) throw error;
  }
  const effects = [...results].flatMap(([{ title }, one]) => (typeof one === "string" ? [] : { title, one }));
  const all = effects.map(({ one }) => one).sort((a, b) => (a.issue ?? Infinity) - (b.issue ?? Infinity) || 0);
  const isNews = ({ effect, isClaimed, wasFixed }: Effect): boolean =>
    isClaimed || (effect === "fixes" ? !wasFixed : effect !== "stays" && effect !== "untold");
  const untold = all.filter(({ effect }) => effect === "untold");
  const notRun = untold.length + [...results.values()].filter((one) => one === "none").length;
  // A run that could test none of them is not clean.
  const isIdle = untold.length > 0 && notRun === bugs.length;
  return {
    ...run,
    isExcused: isIdle,
    notes: [...run.notes, ...untestedNote(untold.filter((one) => !isNews(one)))],
    coverage: [
      {
        unit: "known bug",
        done: results.size - notRun,
        total: isIdle ? untold.length : bugs.length - notRun,
        reused: 0,
      },
    ],
    seen: effects.flatMap(({ title, one }) => (isHarm(one) ? asFinding(one, title) : [])),
    extras: { effects: all.filter(isNews) },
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

// Finds a script of an issue that fails on a build from before the fix, and passes on one from after it.
import type { SolverBuild } from "../builds/build.js";
import type { Invocation } from "../config/invocation.js";
import { compareSides } from "../evidence/compare.js";
import { measure } from "../evidence/measure.js";
import { openCheckout } from "../git/checkout.js";
import { answerOf } from "../history/answer.js";
import { fullestKindFor, type SolverKind } from "../history/kinds.js";
import type { Past } from "../history/past.js";
import { Search } from "../history/search.js";
import { sidesOf } from "../history/sides.js";
import type { ReportedBug } from "../issues/rerun/bugs.js";
import { nothingToRun } from "../issues/rerun/one-issue.js";
import type { RerunSettings } from "../issues/rerun/setup.js";
import { FLAKY } from "../repro/reproducer.js";
import { JobError } from "../support/errors.js";
import type { FixedScript } from "./make-test.js";

interface Finder extends Pick<Past, "workspace" | "evidence"> {
  invocation: Invocation;
  settings: RerunSettings;
  /** Undefined if both builds were given. */
  past: Past | undefined;
  /** The build with the fix. */
  buildAfter(kind: SolverKind): Promise<SolverBuild>;
}

/** The last commit with the bug, and the kind of build that shows it. A fix that is not committed yet spares the search. */
async function lastWithBug(
  bug: ReportedBug,
  past: Past,
  { options, log }: Invocation,
): Promise<{ commit: string | undefined; kind: SolverKind }> {
  const kind = fullestKindFor(bug.reproducer);
  if (options.bad !== undefined) return { commit: (await openCheckout(past.workspace.source, options.bad)).head, kind };
  // A bug that HEAD still has is not followed to its cause.
  const search = new Search([bug], past);
  await search.run({ isOwn: () => search.stateOf(bug).own.marks.get(past.lines.history.head) !== "bad" });
  for (const note of search.notes) log.warn(note);
  const { state, run, fix, seen } = await answerOf(bug, past);
  const commit = fix?.before ?? (state === "shows" ? run : seen)?.build.commit;
  return { commit, kind: search.stateOf(bug).kind as SolverKind };
}

/** The fix, or why this script shows none. */
async function fixShownBy(bug: ReportedBug, finder: Finder): Promise<FixedScript | string> {
  const { invocation, workspace, evidence, settings, past } = finder;
  const { previous, now: ranAt, judge, profile } = settings;
  const afterOn = async (kind: SolverKind): Promise<SolverBuild> =>
    invocation.options.solver === undefined ? finder.buildAfter(kind) : settings.current;
  const kind = fullestKindFor(bug.reproducer);
  // A program that we did not build counts as optimised.
  const first = await afterOn(previous && previous.optimisation !== "-O0" ? (kind.optimised ?? kind) : kind);
  if ((await measure(evidence, bug, first, { ranAt, judge })).result === "shows")
    return `it still shows on ${first.name}`;
  const last = previous || !past ? undefined : await lastWithBug(bug, past, invocation);
  const before = previous ?? (last?.commit && (await last.kind.of(workspace, last.commit)));
  if (!before) return "it does not show on any revision that was built";
  const after = last ? await afterOn(last.kind) : first;
  const sides = await sidesOf(before, after, workspace);
  const { onBase, withChange, isFixed } = await compareSides(bug, sides, { evidence, profile, ranAt, judge }, FLAKY);
  if (onBase.state !== "shows" || !onBase.run) return `it does not show on ${before.name}`;
  return isFixed
    ? { script: bug.script, before, after, bad: onBase.run }
    : `on ${after.name}, ${withChange.doubt ?? withChange.run?.detail ?? ""}`;
}

export async function findFix(issue: number, bugs: readonly ReportedBug[], finder: Finder): Promise<FixedScript> {
  let doubt: string | undefined;
  for (const bug of bugs.filter(({ script }) => script.name.endsWith(".smt2") && script.symptom?.kind !== "slow")) {
    const fix = await fixShownBy(bug, finder);
    if (typeof fix !== "string") return fix;
    doubt ??= fix;
  }
  if (!doubt) throw nothingToRun(issue);
  throw new JobError(
    `No fix of issue ${issue} can be seen: ${doubt}`,
    "Run this with the fix in the checkout; --bad names a revision with the bug.",
  );
}

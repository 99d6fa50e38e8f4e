// Finds a script of an issue that fails on a build from before the fix, and passes on one from after it.
import type { SolverBuild } from "../builds/build.js";
import type { Workspace } from "../builds/workspace.js";
import type { Invocation } from "../config/invocation.js";
import type { Config } from "../config/schema.js";
import { openCheckout } from "../git/checkout.js";
import { loadHistory } from "../git/load-history.js";
import { answerOf } from "../history/answer.js";
import type { Bug } from "../history/bug.js";
import { fullestKindFor, type SolverKind } from "../history/kinds.js";
import { openPast } from "../history/past.js";
import { Search } from "../history/search.js";
import { bugsOf } from "../issues/rerun/history.js";
import type { Reruns, Subject } from "../issues/rerun/index.js";
import { nothingToRun, rerunOneIssue } from "../issues/rerun/one-issue.js";
import type { RerunSettings } from "../issues/rerun/script.js";
import type { Rerun } from "../issues/rerun/verdict.js";
import { check } from "../repro/check.js";
import { FLAKY } from "../repro/reproducer.js";
import type { Database } from "../store/database.js";
import { JobError } from "../support/errors.js";
import type { FixedScript } from "./make-test.js";

interface RanIssue {
  subjects: Subject[];
  reruns: Reruns;
}

interface Finder {
  invocation: Invocation;
  config: Config;
  settings: RerunSettings;
  /** The build with the fix. */
  buildAfter(kind: SolverKind): Promise<SolverBuild>;
  workspace: Workspace;
  db: Database;
}

/** The last commit with the bug. A fix that is not committed yet spares the search. */
async function commitBeforeFix(
  rerun: Rerun,
  issue: RanIssue,
  { invocation, workspace, db }: Finder,
): Promise<string | undefined> {
  const { options, log } = invocation;
  const { source } = workspace;
  if (options.bad !== undefined) return (await openCheckout(source, options.bad)).head;
  const past = await openPast(workspace, await loadHistory(await openCheckout(source, options.rev ?? "HEAD"), db), db);
  const bug = bugsOf(issue.subjects, issue.reruns, past).get(rerun) as Bug<SolverBuild>;
  // A bug that HEAD still has is not followed to its cause.
  const search = new Search([bug], past);
  const isOpen = (): boolean =>
    search.stateOf(bug).records.get(past.lines.pointOf(past.lines.history.head).sha)?.mark !== "bad";
  await search.run({ isOwn: isOpen });
  for (const note of search.notes) log.warn(note);
  const { fixedBy, seen } = await answerOf(search.stateOf(bug), past.lines, source);
  return fixedBy?.range[0] ?? seen?.commit;
}

/** The fix, or why this script shows none. */
async function fixShownBy(rerun: Rerun, issue: RanIssue, finder: Finder): Promise<FixedScript | string> {
  const { invocation, workspace, settings } = finder;
  const { script, reproducer } = rerun as Required<Rerun>;
  const kind = fullestKindFor(reproducer);
  const after = invocation.options.solver === undefined ? await finder.buildAfter(kind) : settings.current;
  const now = await check(reproducer, after);
  if (now.result === "shows") return `it still shows on ${after.name}`;
  const commit = settings.previous ? undefined : await commitBeforeFix(rerun, issue, finder);
  const before = settings.previous ?? (commit ? await kind.of(workspace, commit) : undefined);
  const bad = before && (await check({ ...reproducer, bad: FLAKY }, before));
  if (!before || bad?.result !== "shows") return `it does not show on ${before?.name ?? "any revision that was built"}`;
  const good = await check({ ...reproducer, bad }, after, { known: now });
  return good.result === "clean"
    ? { script, before, after, bad }
    : `on ${after.name}, ${good.blindSpot ?? good.detail}`;
}

export async function findFix(issue: number, finder: Finder): Promise<FixedScript> {
  const { invocation, config, workspace, db, settings } = finder;
  const ran = await rerunOneIssue(issue, settings, { invocation, config, db, source: workspace.source });
  const reproduction = ran.reruns.get(issue);
  const reruns = (typeof reproduction === "object" ? reproduction.reruns : []).filter(
    ({ script }) => script?.symptom && script.name.endsWith(".smt2") && script.symptom.kind !== "slow",
  );
  let doubt: string | undefined;
  for (const rerun of reruns) {
    const fix = await fixShownBy(rerun, ran, finder);
    if (typeof fix !== "string") return fix;
    doubt ??= fix;
  }
  if (!doubt) throw nothingToRun(issue);
  throw new JobError(
    `No fix of issue ${issue} can be seen: ${doubt}`,
    "Run this with the fix in the checkout; --bad names a revision with the bug.",
  );
}

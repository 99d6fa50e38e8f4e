// Follows the backlog's reproducers through the history, and judges them again by what old builds showed.
import type { SolverBuild } from "../../builds/build.js";
import { recipeOf } from "../../builds/workspace.js";
import type { Bug } from "../../history/bug.js";
import { DEBUG } from "../../history/kinds.js";
import type { Lines } from "../../history/lines.js";
import type { Past } from "../../history/past.js";
import { Search, type SearchSettings } from "../../history/search.js";
import { counted } from "../../report/markdown.js";
import { compareText } from "../../support/collections.js";
import { JobError } from "../../support/errors.js";
import type { ReportedBug } from "./bugs.js";
import { mayShow } from "./index.js";
import { judged, type Running } from "./script.js";
import { reproductionOf, type Reproduction, type Rerun, type Reruns } from "./verdict.js";

/** How to go about new builds. Without it, no old revision is built. */
export type Bisecting = Pick<SearchSettings<SolverBuild>, "releases"> & { shard?: { index: number; count: number } };

export interface Followed {
  reruns: Reruns;
  notes: string[];
  /** Why the search had to stop. */
  error?: JobError;
}

/** Reports of about the same age fall to one shard, since they share builds. */
function inShard(
  bugs: readonly ReportedBug[],
  { ancestry }: Lines,
  { index, count } = { index: 1, count: 1 },
): Set<Bug<SolverBuild>> {
  const heightOf = ({ starts: [start] }: ReportedBug): number => (start ? ancestry.heightOf(start.commit) : 0);
  const byAge = bugs.toSorted((a, b) => heightOf(a) - heightOf(b) || compareText(a.input, b.input));
  return new Set(byAge.filter((_, rank) => Math.floor((rank * count) / bugs.length) === index - 1));
}

/** Two issues may hold the same script. Each keeps its own bug, unless both were seen in the same place. */
function bugsIn(reruns: readonly Rerun[]): ReportedBug[] {
  const bugs = reruns.flatMap(({ bug }) => (bug?.reproducer.symptom ? bug : []));
  return [...new Map(bugs.map((bug) => [JSON.stringify([bug.input, bug.starts, bug.fixedAt]), bug])).values()];
}

async function bisectAll(
  all: readonly Rerun[],
  ready: SolverBuild,
  past: Past,
  { shard, releases }: Bisecting,
): Promise<string[]> {
  const bugs = bugsIn(all);
  const search = new Search(bugs, past);
  const own = inShard(bugs, past.lines, shard);
  const isDone = await search.run({ isOwn: (bug) => own.has(bug), releases, ready });
  const open = bugs.filter((bug) => search.stateOf(bug).bisection.phase !== "done").length;
  const late = `The time budget ended after ${counted(search.builds, "old build")}, with ${counted(open, "reproducer")} still to bisect. The next run goes on with them.`;
  return [...(!isDone && open > 0 ? [late] : []), ...search.notes];
}

/** What bisection saw on unoptimised builds can be called fixed only on such a build, and the newest commit may have none. */
async function buildHead(all: readonly Rerun[], past: Past): Promise<string[]> {
  const isWaiting = ({ verdict, earlier }: Rerun): boolean =>
    verdict === "not-reproduced" &&
    earlier?.build.kind === DEBUG.name &&
    earlier.build.recipe === recipeOf(past.workspace);
  const bugs = bugsIn(all.filter(isWaiting)).map((bug) => ({ ...bug, kinds: [{ ...DEBUG, optimised: undefined }] }));
  try {
    if (bugs.length > 0) await new Search(bugs, past).run({ first: [past.lines.history.head], isOwn: () => false });
    return [];
  } catch (error) {
    if (!(error instanceof JobError)) throw error;
    return [`${counted(bugs.length, "reproducer")} could not be held against an unoptimised build. ${error.message}`];
  }
}

export async function followHistory(
  reruns: Reruns,
  running: Running,
  past: Past,
  bisecting: Bisecting | undefined,
): Promise<Followed> {
  const all = [...reruns.values()]
    .flatMap((one) => (one === "pending" ? [] : one.reruns))
    // A closed issue that stays fixed is not worth a build, unless somebody has asked.
    .filter((rerun) => !rerun.bug?.fixedAt || rerun.bug.isQueued === true || mayShow(rerun));
  const followed: Followed = { reruns, notes: [] };
  try {
    followed.notes = await (bisecting
      ? bisectAll(all, running.settings.current, past, bisecting)
      : buildHead(all, past));
  } catch (error) {
    if (!(error instanceof JobError)) throw error;
    followed.error = error;
  }

  const results = new Map(reruns);
  for (const [number, reproduction] of reruns) {
    if (reproduction === "pending") continue;
    const again: Rerun[] = [];
    for (const rerun of reproduction.reruns) {
      const { bug, today, footprint } = rerun;
      // The search may have added attempts to today's run.
      const stored = bug && today?.attempts ? past.evidence.runOn(bug.input, today.build, today.tracker) : undefined;
      const latest = stored?.build.id === today?.build.id ? stored : today;
      again.push(bug && latest ? { ...(await judged(bug, latest, running)), footprint } : rerun);
    }
    results.set(number, reproductionOf(again, reproduction.hasProgram) as Reproduction);
  }
  return { ...followed, reruns: results };
}

// Where one bug's search stands: the kind of build that it is followed on, and what is to be built next.
import { basename } from "node:path";
import type { Build } from "../builds/build.js";
import { recipeOf } from "../builds/workspace.js";
import { bracketOf, isExact } from "../evidence/bracket.js";
import { wasHindered } from "../evidence/measure.js";
import { lacksReleaseRun, mayBeAdopted, readRuns, type Readings, type Series } from "../evidence/readings.js";
import type { Commit } from "../git/history.js";
import { bisect, only, type Bisection } from "./bisect.js";
import { borrowedMarks, factsOf, ownSeries, type Bug, type BuildKind } from "./bug.js";
import type { Past } from "./past.js";

export interface State<B extends Build = Build> {
  bug: Bug<B>;
  readings: Readings;
  kind: BuildKind<B>;
  /** The runs on that kind. */
  own: Series;
  bisection: Bisection;
}

/** A run that was hindered is made again, unless it `isFresh`, from this job. */
export function stateOf<B extends Build>(
  bug: Bug<B>,
  { lines, evidence, workspace }: Past,
  brokenOf: (kind: string) => ReadonlySet<string>,
  isFresh: (run: object) => boolean,
): State<B> {
  const { head } = lines.history;
  const facts = factsOf(bug);
  const runs = evidence.runsOf(bug.input).filter((run) => isFresh(run) || !wasHindered(run, bug.secondsAllowed));
  const readings = readRuns(facts, runs, lines.ancestry, workspace.profile);
  const seriesOn = ({ name }: BuildKind<B>): Series => ownSeries(readings, name, recipeOf(workspace));
  const start = bug.starts[0]?.commit;

  function stateOn(kind: BuildKind<B>): State<B> {
    const own = seriesOn(kind);
    const broken = brokenOf(kind.name);
    const sites = new Set(own.anchor?.failures?.[0]?.frames.slice(0, 3).map(({ file }) => basename(file)));
    const borrowed = borrowedMarks(readings, own);
    const isOpen = (commit: string | undefined): commit is string =>
      commit !== undefined && !own.marks.get(commit) && !broken.has(commit);
    const atHead = own.runs.get(head);
    // Only the reported revision can say whether what stops today's build is the reported bug.
    const toAdopt = atHead && mayBeAdopted(atHead, facts) ? start : undefined;
    // Before other builds' runs guide ours, ours must show the bug at all.
    const toSee = readings.sightings.findLast(({ build }) => borrowed.has(build.commit ?? ""));
    const next = [toAdopt, own.marks.get(head) === "good" && !own.anchor ? toSee?.build.commit : undefined].find(
      isOpen,
    );
    const subject = {
      ...{ starts: bug.starts, fixedAt: bug.fixedAt, marks: own.marks, borrowed, broken },
      isSuspect: ({ sha }: Commit) => bug.suspects?.has(sha) ?? false,
      touchesSite: ({ changed }: Commit) => sites.size > 0 && changed.some((path) => sites.has(basename(path))),
    };
    return { bug, readings, kind, own, bisection: next ? only(next, "confirm") : bisect(subject, lines) };
  }

  function needsOptimising({ runs, marks, anchor }: Series): boolean {
    const now = marks.get(head);
    if (now !== "good" && now !== "bad") return runs.get(head)?.reason === "timeout";
    if (now === "good" && readings.sightings.some(({ build }) => build.commit === head)) return true;
    const bracket = bracketOf(marks, now, head, lines.ancestry);
    if (bracket && isExact(bracket)) return false;
    // Users run optimised builds, and a failure may need one.
    const mayNeedIt = !anchor && (facts.symptom?.kind === "failure" || readings.sightings.length > 0);
    return mayNeedIt || [...runs.values()].some(({ reason }) => reason === "timeout");
  }

  const state = stateOn(bug.kinds.find((kind) => seriesOn(kind).anchor) ?? (bug.kinds.at(-1) as BuildKind<B>));
  const { optimised, asReleased } = state.kind;
  const isEscalated = optimised && state.bisection.phase === "done" && needsOptimising(state.own);
  const chosen = isEscalated ? stateOn(optimised) : state;
  const seemsFixed = chosen.own.anchor && chosen.own.marks.get(head) === "good";
  if (!asReleased || !seemsFixed || seriesOn(asReleased).runs.has(head) || brokenOf(asReleased.name).has(head))
    return chosen;
  return lacksReleaseRun(readings, head, lines.ancestry)
    ? { ...chosen, kind: asReleased, own: seriesOn(asReleased), bisection: only(head, "confirm") }
    : chosen;
}

// What each stored run says of one bug, by all that is known of the bug now.
import type { Build } from "../builds/build.js";
import type { Profile } from "../config/profile.js";
import type { Failure } from "../findings/failure.js";
import type { Ancestry } from "../git/ancestry.js";
import { MOST_ATTEMPTS, attemptsForClean, detectorOf, withBlindSpot, type Sought } from "../repro/blind-spot.js";
import { isFlaky, type BadRun, type Run } from "../repro/reproducer.js";
import { isSameFailure } from "../repro/symptom.js";
import { groupBy } from "../support/collections.js";

export interface StoredRun extends Run {
  ranAt: string;
  /** Its build was given as today's solver, or was of the newest commit. */
  wasHead?: boolean;
  /** The other solver that its results were held against. */
  judge?: string;
  /** Whose issue it was run for, and the checkout's commit then. Nothing else places a build that has no commit. */
  tracker?: string;
  rev?: string;
  /** Of its commit. `merge` has no clone, and orders runs by this. */
  height?: number;
}

/** Where a report's bug was seen. */
export interface Start {
  commit: string;
  /** The hash or release that the report names. Absent if we only go by its date. */
  named?: string;
  /** We are told that it was seen there. */
  isCertain?: boolean;
  /** It goes by a date, and the clocks around it were wrong. */
  isVague?: boolean;
}

/** What is known of a bug beside its runs. */
export interface BugFacts extends Omit<Sought, "bad"> {
  /** The likeliest first. */
  starts?: readonly Start[];
  /** The commit at which its issue was closed as fixed. */
  fixedAt?: string;
}

/** Undefined: not tried, or not often enough. */
export type Mark = "good" | "bad" | "skip" | undefined;

/** The runs of builds that were made alike. Only these differ by nothing but their commits. */
export interface Series {
  /** Undefined if it is not known how they were made. */
  recipe: string | undefined;
  runs: ReadonlyMap<string, StoredRun>;
  marks: ReadonlyMap<string, Mark>;
  /** The sighting that the others are held against: the nearest to the report. */
  anchor: StoredRun | undefined;
}

export interface Readings {
  /** In the order in which they were first made. */
  runs: StoredRun[];
  /** Those that show the bug. */
  sightings: StoredRun[];
  /** What a detector says of the input where it was reported, which counts as the reported bug. */
  adopted: Failure | undefined;
  series: ReadonlyMap<string, Series>;
  /** A sighting, with the odds that all sightings give. */
  withOdds: (sighting: StoredRun) => BadRun;
  /** `run` as `clean` only if it could have shown what `sighting` did. */
  heldAgainst: (run: StoredRun, sighting: StoredRun | undefined) => StoredRun;
}

/** The commit that a build was made from, if it was made from nothing else. */
export const commitOfBuild = ({ commit, changes }: Build): string | undefined => (changes ? undefined : commit);

export function seriesOf({ kind, optimisation, recipe, settings }: Partial<Build>): string {
  return [kind ?? optimisation, recipe, settings].join(" ");
}

/** Users run release builds, where the fault that one of our detectors catches goes on to a crash or a wrong result. */
export function mayBeAdopted({ reason, failures: [failure] = [] }: Run, { symptom, starts }: BugFacts): boolean {
  const detector = reason === "other-failure" && failure && detectorOf(failure);
  if (!detector || !symptom || ["slow", "gives-up", "error"].includes(symptom.kind)) return false;
  // A date is only a guess at the revision, and nothing ties a wrong result to what fires there.
  const [start] = starts ?? [];
  if (!start?.isCertain && (symptom.kind !== "failure" || start?.isVague)) return false;
  // A build that printed an assertion would have stopped at ours, had ours come first.
  const reported = symptom.kind === "failure" && symptom.failure ? detectorOf(symptom.failure) : undefined;
  return detector !== reported;
}

/** The kind of build that stands in for a user's. */
export const AS_RELEASED = "as-released";

/** Deleting an assertion silences it too. So where one stands for the reported bug, a build without any must be clean. */
export function lacksReleaseRun({ adopted, runs, sightings }: Readings, tip: string, ancestry: Ancestry): boolean {
  if (!adopted) return false;
  const wasThere = ancestry.upTo(sightings.flatMap(({ build }) => build.commit ?? []));
  const isAsReleased = ({ kind, detectors, optimisation }: Build): boolean =>
    kind === AS_RELEASED || (detectors.length === 0 && optimisation !== "-O0");
  return !runs.some(({ build, result, reason, rev }) => {
    const commit = build.commit ?? rev ?? "";
    return (
      (result === "clean" || reason === "blind") &&
      isAsReleased(build) &&
      !wasThere(commit) &&
      ancestry.holds(tip, commit)
    );
  });
}

export function readRuns(bug: BugFacts, stored: readonly StoredRun[], ancestry: Ancestry, profile: Profile): Readings {
  const start = bug.starts?.[0]?.commit;
  const atStart = stored.find((run) => start && commitOfBuild(run.build) === start && mayBeAdopted(run, bug));
  const adopted = atStart?.failures?.[0];
  const hasFailure = (failure: Failure | undefined, { failures = [] }: Run): boolean =>
    failure !== undefined && failures.some((other) => isSameFailure(failure, other, profile));
  const runs = stored.map((run): StoredRun => {
    if (run.reason !== "other-failure" || !hasFailure(adopted, run)) return run;
    return { ...run, result: "shows", reason: undefined, shown: run.failed ?? 1 };
  });
  const sightings = runs.filter(({ result }) => result === "shows");

  // If any run was flaky, the steady ones were luck.
  const flaky = sightings.filter(isFlaky);
  const total = (field: "attempts" | "shown"): number => flaky.reduce((sum, run) => sum + run[field], 0);
  const odds = flaky.length > 0 ? { attempts: total("attempts"), shown: total("shown") } : {};
  const withOdds = (sighting: StoredRun): BadRun => ({ ...sighting, ...odds });
  const heldAgainst: Readings["heldAgainst"] = (run, sighting) =>
    withBlindSpot(run, { ...bug, bad: sighting && withOdds(sighting) });

  function markOf(run: StoredRun, anchor: StoredRun | undefined): Mark {
    if (run.result === "shows") {
      // A report may say no more than "it crashes", and another failure on the way is not this bug.
      const failure = anchor?.failures?.[0];
      return !failure || hasFailure(failure, run) || [run, anchor].some((one) => hasFailure(adopted, one))
        ? "bad"
        : "skip";
    }
    if (!anchor) return run.result === "clean" || run.reason === "blind" ? "good" : "skip";
    if (heldAgainst(run, anchor).result === "clean") return "good";
    const attempts = attemptsForClean(withOdds(anchor));
    return attempts <= MOST_ATTEMPTS && heldAgainst({ ...run, attempts }, anchor).result === "clean"
      ? undefined
      : "skip";
  }

  function asSeries(alike: readonly StoredRun[]): Series {
    const heightOf = ({ build }: StoredRun): number => ancestry.heightOf(build.commit ?? "");
    const newest = alike.reduce((last, run) => (heightOf(run) > heightOf(last) ? run : last));
    const aim = start && newest.result !== "shows" ? ancestry.heightOf(start) : heightOf(newest);
    const distance = (run: StoredRun | undefined): number => (run ? Math.abs(heightOf(run) - aim) : Infinity);
    let anchor: StoredRun | undefined;
    for (const run of alike) if (run.result === "shows" && distance(run) < distance(anchor)) anchor = run;
    const byCommit = new Map(alike.map((run) => [run.build.commit ?? "", run]));
    const marks = new Map([...byCommit].map(([commit, run]) => [commit, markOf(run, anchor)]));
    return { recipe: newest.build.recipe, runs: byCommit, marks, anchor };
  }

  const placed = runs.filter(({ build }) => ancestry.has(commitOfBuild(build) ?? ""));
  const series = new Map(
    [...groupBy(placed, ({ build }) => seriesOf(build))].map(([name, alike]) => [name, asSeries(alike)]),
  );
  return { runs, sightings, adopted, series, withOdds, heldAgainst };
}

const isTelling = (mark: Mark): mark is "good" | "bad" => mark === "good" || mark === "bad";

/** The other series that have shown the bug, and have never told otherwise than `own` of one commit. */
export function agreeingWith(own: Series, { series }: Readings): Series[] {
  const agrees = ([commit, mark]: [string, Mark]): boolean =>
    !isTelling(mark) || !isTelling(own.marks.get(commit)) || own.marks.get(commit) === mark;
  return [...series.values()].filter((other) => other !== own && other.anchor && [...other.marks].every(agrees));
}

/** The commits on which a build that could have shown the bug did not, if only in too few attempts to prove it. */
export function clearedBeside(own: Series, readings: Readings): string[] {
  const unproven = [...readings.series.values()].filter(({ anchor }) => !anchor);
  const shownAt = new Set(readings.sightings.map(({ build }) => build.commit));
  // A sighting on another branch proves as well that such a build can show it.
  const seenOn = new Map(readings.sightings.map((run) => [seriesOf(run.build), run]));
  return [own, ...agreeingWith(own, readings), ...unproven].flatMap(({ runs, anchor: inSeries }) =>
    [...runs].flatMap(([commit, run]) => {
      const anchor = inSeries ?? seenOn.get(seriesOf(run.build)) ?? own.anchor;
      const isClean = anchor && readings.heldAgainst({ ...run, attempts: Infinity }, anchor).result === "clean";
      return isClean && !shownAt.has(commit) ? commit : [];
    }),
  );
}

export function commitsMarked(marks: ReadonlyMap<string, Mark>, wanted: Mark): string[] {
  return [...marks].flatMap(([commit, mark]) => (mark === wanted ? commit : []));
}

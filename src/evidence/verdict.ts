// The one step from runs to claims. It is pure, and no job words a claim about a bug from anything else.
import type { Build } from "../builds/build.js";
import type { Profile } from "../config/profile.js";
import type { Failure } from "../findings/failure.js";
import type { Ancestry } from "../git/ancestry.js";
import { isSameCode } from "../repro/blind-spot.js";
import { goesWrongOtherwise } from "../repro/reproducer.js";
import { compareVersions } from "../support/collections.js";
import { bracketOf, narrowest, openRevertOf, type Bracket } from "./bracket.js";
import {
  clearedBeside,
  commitOfBuild,
  lacksReleaseRun,
  readRuns,
  seriesOf,
  type BugFacts,
  type Readings,
  type StoredRun,
} from "./readings.js";

export interface Question extends BugFacts {
  /** The run on the build that is asked about. Without it, the question is about `head`. */
  today?: StoredRun;
  /** The newest commit. Runs on it speak for today too, unless today's build is of another branch. */
  head?: string;
  /** Today's build settings. Once a build has been made with them, no other names a commit. */
  recipe?: string;
  /** Whether we are told that a build is an earlier one. It counts only where ancestry cannot tell. */
  isGivenAsEarlier?: (build: Build) => boolean;
}

export interface Verdict {
  state: "shows" | "fixed" | "unknown";
  /** The run on today's code that decides it. */
  run?: StoredRun;
  /** Why a run without the symptom proves no fix. */
  doubt?: string;
  /** The run that showed it on earlier code, with the odds of all such runs. */
  seen?: StoredRun;
  /** The failure that counts as the reported one. */
  adopted?: Failure;
  /** If it shows: a run on earlier code that could have shown it, and did not. */
  lastClean?: StoredRun;
  /** That run came after the bug had been seen or reported. */
  cameBack?: boolean;
  fix?: Bracket;
  cause?: Bracket;
  /** Today's build is older than one that had mended it. */
  isOutdated?: boolean;
  /** Whether it has shown on a commit of today's history; and whether on that commit or one that descends from it. */
  showedAt: (commit: string) => boolean;
  showedSince: (commit: string) => boolean;
}

/** The runs, sorted for one question. */
interface Hearing extends Readings {
  question: Question;
  ancestry: Ancestry;
  /** The newest commit of today's history, if that is known. */
  tip: string | undefined;
  /** The runs on today's code, the one that was asked about first. */
  todays: StoredRun[];
  /** The sightings on commits of that history, and those commits. */
  placed: StoredRun[];
  shownAt: ReadonlySet<string>;
  isEarlier: (then: StoredRun, now: StoredRun) => boolean;
  lacksReleaseRun: boolean;
}

const commitOf = ({ build }: StoredRun): string => build.commit ?? "";

function isOlder(now: Build, then: Build): boolean {
  if (now.committedAt && then.committedAt) return now.committedAt < then.committedAt;
  return Boolean(now.version && then.version && compareVersions(now.version, then.version) < 0);
}

function hear(question: Question, stored: readonly StoredRun[], ancestry: Ancestry, profile: Profile): Hearing {
  const { today, head, symptom, isGivenAsEarlier = () => false } = question;
  const all = today && !stored.includes(today) ? [...stored, today] : stored;
  const readings = readRuns(question, all, ancestry, profile);
  const asked = today && readings.runs[all.indexOf(today)];
  const own = asked?.build;
  const speaksForHead = head && (!own?.commit || (!own.changes && ancestry.holds(head, own.commit)));
  const tip = speaksForHead ? head : own?.commit;

  // A run under other arguments is about another solver. What we build for ourselves is given none.
  const isAlike = ({ build: { settings = "", kind } }: StoredRun): boolean =>
    settings === (own?.settings ?? "") || (settings === "" && kind !== undefined);
  const isTodays = ({ build }: StoredRun): boolean =>
    (own !== undefined && isSameCode(build, own)) || Boolean(speaksForHead && commitOfBuild(build) === head);
  // A slower build finds any input slow.
  const others = symptom?.kind === "slow" && asked?.attempts ? [] : readings.runs.filter(isAlike).filter(isTodays);
  const placed = readings.sightings.filter(
    (run) => isAlike(run) && !run.build.changes && tip && ancestry.holds(tip, commitOf(run)),
  );
  const order = new Map(readings.runs.map((run, index) => [run, index]));

  function isEarlier(then: StoredRun, now: StoredRun): boolean {
    const isGiven = isGivenAsEarlier(then.build);
    if (then.build.changes && then.build.changes !== now.build.changes && !isGiven) return false;
    if (commitOf(then) && commitOf(now))
      return ancestry.holds(commitOf(now), commitOf(then)) ?? (isGiven && !isOlder(now.build, then.build));
    if (!commitOf(then) && then.rev && tip && !isGiven && ancestry.holds(tip, then.rev) === false) return false;
    // Going back to a solver that we had before mends nothing.
    const isReturn = !isGiven && then.wasHead && now.wasHead && (order.get(now) ?? 0) < (order.get(then) ?? 0);
    return !isReturn && !isOlder(now.build, then.build);
  }

  return {
    ...readings,
    question,
    ancestry,
    tip,
    todays: [...(asked ? [asked] : []), ...others.filter((run) => run !== asked).reverse()],
    placed,
    shownAt: new Set(placed.map(commitOf)),
    isEarlier,
    lacksReleaseRun: lacksReleaseRun(readings, tip ?? "", ancestry),
  };
}

/** Of a program that we did not build, no flag is known. It is held against one of ours only on the user's word. */
function isComparable(sighting: StoredRun, clean: StoredRun, { isGivenAsEarlier }: Question): boolean {
  const isMixed = !sighting.build.optimisation && clean.build.optimisation !== undefined;
  return !isMixed || [sighting, clean].some(({ build }) => isGivenAsEarlier?.(build));
}

/** Why a run on today's code does not prove that what `sighting` showed is gone. Undefined if it does. */
function whyNotFixed(sighting: StoredRun, run: StoredRun, hearing: Hearing): string | undefined {
  const { result, blindSpot, detail } = hearing.heldAgainst(run, sighting);
  if (result !== "clean") return blindSpot ?? detail;
  if (!isComparable(sighting, run, hearing.question))
    return "we do not know how that build was made; give it as --previous-solver if it is comparable";
  if (!hearing.isEarlier(sighting, run) && sighting.build.changes) return "that build had uncommitted changes";
  if (!hearing.isEarlier(sighting, run))
    return isOlder(run.build, sighting.build) ? "this build is older" : "this build is not known to descend from that";
  const { marks } = hearing.series.get(seriesOf(run.build)) ?? {};
  if (marks?.get(commitOfBuild(sighting.build) ?? "") === "good") return "builds like this one do not show it there";
  if (hearing.lacksReleaseRun)
    return "an assertion or a sanitizer stands for the reported bug, and no build without them has been clean since";
  const { commit, isCertain } = hearing.question.starts?.[0] ?? {};
  const isMissed = commit && isCertain && marks?.get(commit) === "good";
  return isMissed && hearing.ancestry.holds(commit, commitOf(sighting))
    ? "builds like this one do not show it where it was reported"
    : undefined;
}

/** Fixed, if today's code is clean of the latest sightings. An older one says nothing of a bug that has come back. */
function withoutSymptom(first: StoredRun, hearing: Hearing): Pick<Verdict, "state" | "run" | "seen" | "doubt"> {
  const { question, ancestry, todays, placed, sightings } = hearing;
  const proofOf = (sighting: StoredRun): StoredRun | undefined =>
    todays.find((run) => whyNotFixed(sighting, run, hearing) === undefined);
  const byHeight = placed.toSorted((a, b) => ancestry.heightOf(commitOf(b)) - ancestry.heightOf(commitOf(a)));
  const last = sightings.findLast((sighting) => hearing.isEarlier(sighting, first)) ?? sightings.at(-1);
  const sought = placed.length > 0 ? byHeight : last ? [last] : [];
  const gone = sought.filter(proofOf);
  const isCovered = ancestry.upTo(gone.map(commitOf));
  const open = sought.find((sighting) => !isCovered(commitOf(sighting)) && !proofOf(sighting));
  const isReported = (run: StoredRun): boolean =>
    question.starts?.some(({ commit }) => commit === commitOf(run)) ?? false;
  const seen = open ?? gone.find(isReported) ?? gone[0];
  const proof = seen && proofOf(seen);
  if (seen && proof) return { state: "fixed", run: hearing.heldAgainst(proof, seen), seen };

  const ranWell = todays.find(({ result, reason }) => result === "clean" || reason === "blind");
  const run = hearing.heldAgainst(ranWell ?? first, seen);
  const doubt = seen ? whyNotFixed(seen, ranWell ?? first, hearing) : (run.blindSpot ?? "we never saw the symptom");
  return { state: "unknown", run, seen, doubt: ranWell && doubt };
}

function withSymptom(run: StoredRun, hearing: Hearing): Pick<Verdict, "lastClean" | "cameBack" | "isOutdated"> {
  const { question, ancestry, runs, sightings, shownAt, isEarlier } = hearing;
  const able = runs.filter(
    (one) => hearing.heldAgainst(one, run).result === "clean" && isComparable(run, one, question),
  );
  const cleans = able.filter((one) => isEarlier(one, run) && !shownAt.has(commitOf(one)));
  const start = question.starts?.[0]?.commit;
  const isReportBorneOut = start !== undefined && !cleans.some((one) => commitOf(one) === start);
  const isAfterSighting = ancestry.from(shownAt);
  const isAfterReport = ancestry.from(isReportBorneOut ? [start] : []);
  const isAfterClosing = ancestry.from([question.fixedAt ?? start ?? ""]);
  // A build with no commit has no date, so only its turn as today's solver can place it after a sighting.
  const firstSeen = sightings.find(({ wasHead, build }) => wasHead && !build.commit);
  const later = new Set(firstSeen ? runs.slice(runs.indexOf(firstSeen)) : []);
  const mended = cleans.findLast((one) =>
    commitOf(one)
      ? isAfterSighting(commitOf(one)) || (isAfterReport(commitOf(one)) && isAfterClosing(commitOf(one)))
      : one.wasHead && later.has(one) && firstSeen && !isOlder(one.build, firstSeen.build),
  );
  const isAfterToday = ancestry.from([commitOf(run)]);
  const isLater = ({ build }: StoredRun): boolean =>
    ancestry.has(build.commit ?? "") ? isAfterToday(build.commit ?? "") : isOlder(run.build, build);
  return { lastClean: mended ?? cleans.at(-1), cameBack: mended !== undefined, isOutdated: able.some(isLater) };
}

/** Both ends come from one series, and no run of any other may speak against them. */
function changeTo(now: "good" | "bad", hearing: Hearing): Bracket | undefined {
  const { question, ancestry, tip, series, shownAt } = hearing;
  if (!tip || !question.recipe || tip !== question.head) return undefined;
  const [start] = question.starts ?? [];
  // A job that builds nothing need not have the compiler's variables of the one that bisected.
  const isBuilding = [question.today?.build, ...series.values()].some((one) => one?.recipe === question.recipe);
  const isUsable = (recipe?: string): boolean =>
    recipe !== undefined && (recipe === question.recipe || (!isBuilding && !question.today?.build.recipe));
  const brackets = [...series.values()].flatMap((own) => {
    const { recipe, marks, runs } = own;
    const bracket = isUsable(recipe) && bracketOf(marks, now, tip, ancestry);
    if (!bracket || openRevertOf(bracket, marks, tip, ancestry)) return [];
    const inOldWay = now === "good" ? shownAt : clearedBeside(own, hearing);
    if (ancestry.upTo(inOldWay)(bracket.after)) return [];
    const [before, after] = [runs.get(bracket.before), runs.get(bracket.after)] as [StoredRun, StoredRun];
    if (
      hearing.heldAgainst(...(now === "good" ? ([after, before] as const) : ([before, after] as const))).result !==
      "clean"
    )
      return [];
    // Of a closed issue, the cause that is asked for is the one since it was closed.
    const isSinceClosing = ancestry.holds(bracket.before, question.fixedAt ?? bracket.before);
    if (now === "bad") return isSinceClosing && !shownAt.has(bracket.before) ? bracket : [];
    // A symptom can come and go, so what ended before the report was not its fix.
    const isBeforeReport = start && ancestry.holds(start.commit, bracket.after);
    return isBeforeReport && (start.isCertain || marks.get(start.commit) !== "good") ? [] : bracket;
  });
  return narrowest(brackets);
}

/** `runs` are all that one input has, in the order in which they were first made. */
export function verdictOf(
  question: Question,
  runs: readonly StoredRun[],
  ancestry: Ancestry,
  profile: Profile,
): Verdict {
  const hearing = hear(question, runs, ancestry, profile);
  const { todays, shownAt, sightings, adopted } = hearing;
  const known = { adopted, showedAt: (commit: string) => shownAt.has(commit), showedSince: ancestry.upTo(shownAt) };
  const showing = todays.find(({ result }) => result === "shows");
  if (showing) {
    const seen = sightings.findLast((run) => !todays.includes(run));
    const cause = changeTo("bad", hearing);
    return { ...known, state: "shows", run: showing, seen, cause, ...withSymptom(showing, hearing) };
  }
  const [first] = todays;
  // Another build of today's code can stand in for one that is blind or unoptimised, but not for one that goes wrong.
  const failing = todays.find(goesWrongOtherwise);
  const isTooSlow = first?.reason === "timeout" && first.build.optimisation === "-O0";
  const isStopped = first && first.attempts > 0 && first.reason && first.reason !== "blind" && !isTooSlow;
  if (!first || failing || isStopped)
    return { ...known, state: "unknown", run: failing ?? first, seen: sightings.at(-1) };
  const { seen, ...rest } = withoutSymptom(first, hearing);
  const fix = rest.state === "fixed" ? changeTo("good", hearing) : undefined;
  return { ...known, ...rest, seen: seen && { ...seen, ...hearing.withOdds(seen) }, fix };
}

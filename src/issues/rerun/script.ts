// Runs one of a thread's scripts on the builds at hand, and asks for the verdict.
import type { SolverBuild } from "../../builds/build.js";
import { measure } from "../../evidence/measure.js";
import { readRuns, type StoredRun } from "../../evidence/readings.js";
import type { Evidence } from "../../evidence/table.js";
import { verdictOf } from "../../evidence/verdict.js";
import type { Ancestry } from "../../git/ancestry.js";
import { answerOf, type Answer } from "../../history/answer.js";
import { factsOf } from "../../history/bug.js";
import type { Past } from "../../history/past.js";
import { OutOfTime, STEADY, skip } from "../../repro/reproducer.js";
import type { ReportedBug } from "./bugs.js";
import type { RerunSettings } from "./setup.js";
import { rerunOf, type Rerun } from "./verdict.js";

export interface Running {
  settings: RerunSettings;
  evidence: Evidence;
  tracker: string;
  past: Past | undefined;
  /** The history of the current build. It is the past's, unless that lacks the build's commit. */
  ancestry: Ancestry;
}

const UNTIMED = "an unoptimised build tells nothing about speed";

function runsOf({ input }: ReportedBug, { evidence, tracker }: Running): StoredRun[] {
  return evidence.runsOf(input).filter((run) => run.build.commit ?? run.tracker === tracker);
}

/** By the table as it stands. `today` is the run on the current build. */
export async function judged(bug: ReportedBug, today: StoredRun, running: Running): Promise<Rerun> {
  const { settings, past, ancestry } = running;
  const asked = { today, isGivenAsEarlier: ({ id }: { id: string }) => id === settings.previous?.id };
  const runs = runsOf(bug, running);
  const answer: Answer =
    past?.lines.ancestry === ancestry
      ? await answerOf(bug, past, asked, runs)
      : verdictOf({ ...factsOf(bug), ...asked }, runs, ancestry, settings.profile);
  return rerunOf(bug, today, answer);
}

export async function rerunBug(bug: ReportedBug, running: Running, isClosed: boolean): Promise<Rerun> {
  const { settings, evidence, tracker, ancestry } = running;
  const { current, previous, coverage, profile, now: ranAt, judge } = settings;
  const { input, reproducer } = bug;
  await evidence.load([input]);
  if (reproducer.symptom?.kind === "slow" && !settings.isTimed) {
    const build = { ...current, solver: undefined };
    return judged(bug, { ...skip("unclear", UNTIMED), build, attempts: 0, shown: 0, ranAt }, running);
  }

  function runOn(build: SolverBuild): Promise<StoredRun> {
    const { sightings, withOdds } = readRuns(factsOf(bug), runsOf(bug, running), ancestry, profile);
    const last = sightings.at(-1);
    // A closed issue's clean run may later have to prove that its bug had gone.
    const bad = last ? withOdds(last) : isClosed ? STEADY : undefined;
    const about = {
      ranAt,
      judge,
      tracker,
      height: ancestry.heightOf(build.commit ?? "") || undefined,
      rev: build.commit ? undefined : running.past?.lines.history.head,
      wasHead: build !== previous || undefined,
      isInHurry: settings.isOutOfTime(),
    };
    return measure(evidence, { input, reproducer: { ...reproducer, bad } }, build, about);
  }

  let today = await runOn(current);
  let rerun = await judged(bug, today, running);
  if (previous && (rerun.verdict === "not-reproduced" || (isClosed && rerun.verdict === "reproduces"))) {
    if ((await runOn(previous)).result === "shows" && rerun.verdict !== "reproduces") today = await runOn(current);
    rerun = await judged(bug, today, running);
  }
  // The coverage build is as unoptimised as the old ones.
  if (!coverage || coverage === current || rerun.verdict !== "not-reproduced" || !rerun.earlier) return rerun;
  await runOn(coverage).catch((error: unknown) => {
    if (!(error instanceof OutOfTime)) throw error;
  });
  return judged(bug, today, running);
}

// One input on two builds, of which the second has a change that the first lacks.
import type { Build } from "../builds/build.js";
import type { Profile } from "../config/profile.js";
import type { Ancestry } from "../git/ancestry.js";
import { isSameCode } from "../repro/blind-spot.js";
import { STEADY, type BadRun, type Reproducer } from "../repro/reproducer.js";
import { measure, type Measuring } from "./measure.js";
import { readRuns, type BugFacts, type StoredRun } from "./readings.js";
import type { Evidence } from "./table.js";
import { verdictOf, type Verdict } from "./verdict.js";

export interface Sides<B extends Build> {
  base: B;
  changed: B;
  /** The history of the changed side. */
  ancestry: Ancestry;
}

export interface Comparison {
  /** The run on each side. */
  before: StoredRun;
  after: StoredRun;
  onBase: Verdict;
  withChange: Verdict;
  /** It shows on the base, and is fixed with the change. */
  isFixed: boolean;
  /** It shows with the change, and the base could have shown it and did not. */
  isBroughtIn: boolean;
}

export interface Comparing extends Measuring {
  evidence: Evidence;
  profile: Profile;
}

/** `expected` says how hard to look for the bug on the base, while nothing has shown it. */
export async function compareSides<B extends Build>(
  { input, reproducer, starts }: Pick<BugFacts, "starts"> & { input: string; reproducer: Reproducer<B> },
  { base, changed, ancestry }: Sides<B>,
  { evidence, profile, ...about }: Comparing,
  expected: BadRun = STEADY,
): Promise<Comparison> {
  const facts = { ...reproducer, starts };
  await evidence.load([input]);
  const runOn = (build: B, otherwise?: BadRun): Promise<StoredRun> => {
    const { sightings, withOdds } = readRuns(facts, evidence.runsOf(input), ancestry, profile);
    const last = sightings.at(-1);
    return measure(
      evidence,
      { input, reproducer: { ...reproducer, bad: last ? withOdds(last) : otherwise } },
      build,
      about,
    );
  };
  const first = await runOn(changed);
  const before = await runOn(base, expected);
  // What the base shows may call for more attempts.
  const after = first.isTimeout ? first : await runOn(changed);

  const bears = ({ build }: StoredRun): boolean =>
    isSameCode(build, base) ||
    isSameCode(build, changed) ||
    (starts?.some(({ commit }) => commit === build.commit) ?? false);
  const others = evidence.runsOf(input).filter((run) => run !== before && run !== after && bears(run));
  const asking = (today: StoredRun): Verdict =>
    verdictOf(
      { ...facts, today, isGivenAsEarlier: ({ id }) => id === base.id },
      [...others, before, after],
      ancestry,
      profile,
    );
  const [onBase, withChange] = [asking(before), asking(after)];
  const isFixed = onBase.state === "shows" && withChange.state === "fixed";
  return { before, after, onBase, withChange, isFixed, isBroughtIn: withChange.lastClean === before };
}

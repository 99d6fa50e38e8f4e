// What a change does to one reproducer, and to an issue or finding that has several.
import type { SolverBuild } from "../builds/build.js";
import { compareSides, type Comparing, type Comparison, type Sides } from "../evidence/compare.js";
import { measure } from "../evidence/measure.js";
import { verdictOf } from "../evidence/verdict.js";
import type { Effect } from "../findings/finding.js";
import type { Bug } from "../history/bug.js";
import { check } from "../repro/check.js";
import { goesWrongOtherwise, type Run } from "../repro/reproducer.js";

// A run that took more of its time on the base may as well have been stopped by chance.
const QUICK_SHARE = 0.2;
const REPEATS = 3;

export type TestedInput = Pick<Bug<SolverBuild>, "input" | "reproducer" | "starts">;

/** `unseen`: it shows on neither side. */
export type Difference = Pick<Effect, "reason" | "before" | "after"> & { effect: Effect["effect"] | "unseen" };

const UNSEEN: Difference = { effect: "unseen", reason: "it does not show on the base" };

/** The base is clean, and the change ends in something else than the symptom. Both must do so every time. */
async function endsOtherwise(
  { reproducer }: TestedInput,
  { changed, ancestry }: Sides<SolverBuild>,
  { before, after }: Comparison,
  { profile }: Comparing,
): Promise<boolean> {
  // The new ending is a bug of its own, of which the base must be clean.
  const today = { ...after, result: "shows", reason: undefined, attempts: 1 + REPEATS, shown: 1 + REPEATS } as const;
  const { lastClean } = verdictOf({ symptom: null, today, isGivenAsEarlier: () => true }, [before], ancestry, profile);
  let isSteady =
    lastClean !== undefined && (!after.isTimeout || (before.seconds ?? 0) < (after.seconds ?? 0) * QUICK_SHARE);
  for (let left = after.isTimeout ? 1 : REPEATS; isSteady && left > 0; left--)
    isSteady = (await check(reproducer, changed, { most: 1 })).reason === after.reason;
  return isSteady;
}

/** Unless it `mayShowOnBase`, a clean run with the change settles it. */
export async function effectOn(
  tested: TestedInput,
  sides: Sides<SolverBuild>,
  comparing: Comparing,
  mayShowOnBase: boolean,
): Promise<Difference> {
  const { evidence, ranAt, judge } = comparing;
  if (!mayShowOnBase && (await measure(evidence, tested, sides.changed, { ranAt, judge })).result === "clean")
    return UNSEEN;
  const comparison = await compareSides(tested, sides, comparing);
  const { onBase, withChange, isFixed, isBroughtIn } = comparison;
  const [before, after] = [onBase.run ?? comparison.before, withChange.run ?? comparison.after];
  const told = ({ detail }: Run, doubt?: string): string => (doubt ? `${detail}, but ${doubt}` : detail);
  const doubt = onBase.state === "shows" ? withChange.doubt : after.blindSpot;
  const reason = `on the base, ${told(before, before.blindSpot)}; with the change, ${told(after, doubt)}`;
  const as = (effect: Effect["effect"]): Difference => ({
    effect,
    reason,
    before: before.transcript,
    after: after.transcript,
  });

  const fails = withChange.state === "shows" || goesWrongOtherwise(after);
  if (onBase.state === "shows") return as(isFixed ? "fixes" : fails ? "stays" : "untold");
  if (withChange.state === "shows") return as(isBroughtIn ? "breaks" : "untold");
  if (after.result === "clean") return before.result === "clean" ? UNSEEN : { ...as("untold"), effect: "unseen" };
  const isUnanswered = ["timeout", "gave-up", "limit", "rejected"].includes(after.reason ?? "");
  const isNew = (fails || isUnanswered) && (await endsOtherwise(tested, sides, comparison, comparing));
  return as(!isNew ? "untold" : fails ? "crashes" : "stops");
}

/** `build` is one more of the change. No fix is claimed while the input fails there. */
export async function heldAgainstBuild(
  difference: Difference,
  tested: TestedInput,
  build: SolverBuild,
  { evidence, ranAt, judge }: Comparing,
): Promise<Difference> {
  if (difference.effect !== "fixes") return difference;
  const run = await measure(evidence, tested, build, { ranAt, judge });
  if (run.result !== "shows" && !goesWrongOtherwise(run)) return difference;
  return {
    ...difference,
    effect: "stays",
    reason: `${difference.reason}; but on ${build.name}, ${run.detail}`,
    after: run.transcript,
  };
}

const WORST_FIRST: Difference["effect"][] = ["breaks", "crashes", "stops", "stays", "untold", "unseen", "fixes"];

/** A bug is fixed only if each of its reproducers failed on the base, and is fixed. */
export function worstOf(differences: readonly Difference[]): Difference | undefined {
  return WORST_FIRST.flatMap((worst) => differences.find(({ effect }) => effect === worst) ?? [])[0];
}

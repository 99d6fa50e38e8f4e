// What a change does to one reproducer, and to an issue or finding that has several.
import type { SolverBuild } from "../builds/build.js";
import type { Effect } from "../findings/finding.js";
import { check } from "../repro/check.js";
import { STEADY, type Reproducer, type Run } from "../repro/reproducer.js";

// A run that took more of its time on the base may as well have been stopped by chance.
const QUICK_SHARE = 0.2;
const REPEATS = 3;

export interface Sides {
  base: SolverBuild;
  merge: SolverBuild;
}

export type Difference = Pick<Effect, "effect" | "reason" | "before" | "after">;

function differenceOf(effect: Effect["effect"], before: Run, after: Run): Difference {
  const told = ({ detail, blindSpot }: Run): string => (blindSpot ? `${detail}, but ${blindSpot}` : detail);
  const reason = `on the base, ${told(before)}; with the change, ${told(after)}`;
  return { effect, reason, before: before.transcript, after: after.transcript };
}

/** The base is clean, and the change ends in something else than the symptom. Both must do so every time. */
async function otherEnding(
  reproducer: Reproducer<SolverBuild>,
  { base, merge }: Sides,
  once: Run,
  after: Run,
): Promise<Difference> {
  const before = await check({ ...reproducer, bad: STEADY }, base, { known: once });
  const isQuick = !after.isTimeout || (before.seconds ?? 0) < (after.seconds ?? 0) * QUICK_SHARE;
  let isSteady = before.result === "clean" && isQuick;
  for (let left = after.isTimeout ? 1 : REPEATS; isSteady && left > 0; left--)
    isSteady = (await check(reproducer, merge, { most: 1 })).reason === after.reason;
  return differenceOf(!isSteady ? "untold" : after.reason === "other-failure" ? "crashes" : "stops", before, after);
}

/** Null if it is clean on both sides. Unless `mayShowOnBase`, a clean run with the change settles it. */
export async function effectOn(
  reproducer: Reproducer<SolverBuild>,
  sides: Sides,
  mayShowOnBase: boolean,
): Promise<Difference | null> {
  const first = await check(reproducer, sides.merge);
  if (first.result === "clean" && !mayShowOnBase) return null;
  const before = await check(first.result === "shows" ? { ...reproducer, bad: first } : reproducer, sides.base);
  if (before.result === "shows") {
    const after = await check({ ...reproducer, bad: before }, sides.merge, { known: first });
    const stays = after.result === "shows" || after.reason === "other-failure";
    return differenceOf(stays ? "stays" : after.result === "clean" ? "fixes" : "untold", before, after);
  }
  if (first.result === "clean") return null;
  if (before.result !== "clean" || first.reason === "blind") return differenceOf("untold", before, first);
  return first.result === "shows"
    ? differenceOf("breaks", before, first)
    : otherEnding(reproducer, sides, before, first);
}

const WORST_FIRST: Effect["effect"][] = ["breaks", "crashes", "stops", "stays", "untold", "fixes"];

/** A bug is fixed only if all its reproducers are. */
export function worstOf(differences: readonly Difference[]): Difference | undefined {
  return WORST_FIRST.flatMap((worst) => differences.find(({ effect }) => effect === worst) ?? [])[0];
}

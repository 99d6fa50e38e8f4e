// What a change does to one reproducer, and to an issue or finding that has several.
import type { SolverBuild } from "../builds/build.js";
import type { Effect } from "../findings/finding.js";
import { check } from "../repro/check.js";
import type { Reproducer, Run } from "../repro/reproducer.js";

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

/** Null if it shows on neither side. Unless `mayShowOnBase`, a run that finds nothing wrong settles it. */
export async function effectOn(
  reproducer: Reproducer<SolverBuild>,
  { base, merge }: Sides,
  mayShowOnBase: boolean,
): Promise<Difference | null> {
  const first = await check(reproducer, merge);
  const fails = first.result === "shows" || first.reason === "other-failure";
  if (!fails && !mayShowOnBase) return null;
  const before = await check(first.result === "shows" ? { ...reproducer, bad: first } : reproducer, base);
  if (before.result !== "shows") {
    if (fails) return differenceOf(before.result === "clean" ? "breaks" : "untold", before, first);
    return null;
  }
  const after = await check({ ...reproducer, bad: before }, merge, { known: first });
  if (after.result === "shows" || after.reason === "other-failure") return differenceOf("stays", before, after);
  return differenceOf(after.result === "clean" ? "fixes" : "untold", before, after);
}

const WORST_FIRST: Effect["effect"][] = ["breaks", "stays", "untold", "fixes"];

/** A bug is fixed only if all its reproducers are. */
export function worstOf(differences: readonly Difference[]): Difference | undefined {
  return WORST_FIRST.flatMap((worst) => differences.find(({ effect }) => effect === worst) ?? [])[0];
}

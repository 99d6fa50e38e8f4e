// An objective's value as the solver reports it, and what is left of that after a second look.
import type { Optimum } from "../oracle/claims/optimum.js";
import { isList, symbolsIn, type SExpr } from "../smtlib/sexpr.js";
import { valueText, type Definition } from "../smtlib/values.js";
import type { Asker } from "./ask.js";
import { betterValue, boundOf, type Bound } from "./better-value.js";

const UNBOUNDED = "unbounded";
const NEVER_REACHED = "approached but never reached";

export interface Objective {
  /** The term, or the group of soft constraints whose broken weight is the value. */
  name: string;
  goal: "minimize" | "maximize" | "soft";
  /** A number, a range in words, or `unbounded`. */
  value: string;
  note?: string;
  /** Set if `value` is not optimal after all: this one is possible too. */
  better?: string;
}

export interface Goal extends Pick<Objective, "name" | "goal"> {
  term?: SExpr;
}

/** `3 - epsilon` is 3. */
function withoutEpsilon(value: SExpr): SExpr {
  if (!symbolsIn(value).has("epsilon")) return value;
  return (isList(value) && (value[0] === "+" || value[0] === "-") && value.length === 3 ? value[1] : undefined) ?? "0";
}

function magnitudeOf(end: SExpr): number {
  if (symbolsIn(end).has("oo")) return /-/.test(String(end)) ? -Infinity : Infinity;
  const [numerator = NaN, denominator = 1] = valueText(withoutEpsilon(end)).split("/").map(Number);
  return numerator / denominator;
}

/** The ends may come in either order, and either may be infinite. */
function rangeText(ends: readonly SExpr[]): string {
  const [low, high] = ends
    .toSorted((a, b) => magnitudeOf(a) - magnitudeOf(b) || 0)
    .map((end) => (symbolsIn(end).has("oo") ? null : valueText(withoutEpsilon(end))));
  if (low && high) return `between ${low} and ${high}`;
  return low ? `at least ${low}` : high ? `at most ${high}` : "unknown";
}

export function objectiveOf({ name, goal }: Goal, value: SExpr): Objective {
  if (isList(value) && value[0] === "interval")
    return { name, goal, value: rangeText(value.slice(1)), note: "the search did not finish" };
  const symbols = symbolsIn(value);
  if (symbols.has("oo")) return { name, goal, value: UNBOUNDED };
  return {
    name,
    goal,
    value: valueText(withoutEpsilon(value)),
    note: symbols.has("epsilon") ? NEVER_REACHED : undefined,
  };
}

function boundText({ limit, passed, optimum }: Bound, isMaximum: boolean): string {
  if (optimum) return String(limit);
  const open = isMaximum ? ["-", "oo"] : "oo";
  return rangeText([String(limit), passed === undefined ? open : String(passed)]);
}

export interface Reviewed {
  objectives: Objective[];
  /** Replaces the solver's, where that misses an optimum that we found. */
  model?: Definition[];
}

/** Challenges each value. `isRanked`: each objective is optimised among the optima of those before it. */
export async function reviewed(
  asker: Asker,
  commands: readonly SExpr[],
  reported: readonly (Goal & { value: SExpr })[],
  isRanked: boolean,
): Promise<Reviewed> {
  const result: Reviewed = { objectives: [] };
  const held: Optimum[] = [];
  const challenge = { asker, commands, held };
  let [canHold, isAfterWrong] = [true, false];
  for (const [index, { term, value, ...goal }] of reported.entries()) {
    const objective = objectiveOf(goal, value);
    result.objectives.push(objective);
    if (isAfterWrong) objective.note = "not to be trusted: the solver was wrong about an objective that ranks higher";
    const claim = term !== undefined && { term, isMaximum: goal.goal === "maximize", value: withoutEpsilon(value) };
    const isReached = objective.note === undefined && objective.value !== UNBOUNDED;
    let isWrong = false;

    if (claim && canHold && objective.value === UNBOUNDED) {
      const bound = await boundOf(challenge, claim);
      if (bound === "unknown") objective.note = "the solver's word alone; we could not confirm it";
      if (typeof bound === "object") {
        isWrong = true;
        if (reported.length === 1 || (isRanked && index === reported.length - 1)) result.model = bound.optimum?.model;
        objective.value = boundText(bound, claim.isMaximum);
        objective.note = `the solver says unbounded, but no value is ${claim.isMaximum ? "above" : "below"} ${bound.limit}`;
        if (!result.model) objective.note += "; the model is not optimal";
      }
    } else if (claim && canHold && (isReached || objective.note === NEVER_REACHED)) {
      const better = await betterValue(challenge, claim, isReached);
      isWrong = better !== undefined;
      const cause = "a strict or nonlinear bound may keep the optimum out of the solver's reach";
      if (better) Object.assign(objective, { better, note: `not optimal: ${better} is possible too; ${cause}` });
    }

    if (!isRanked) continue;
    if (claim && isReached && !isWrong) held.push(claim);
    else canHold = false;
    isAfterWrong ||= isWrong;
  }
  return result;
}

// What `minimize` and `maximize` ask for.
import type { SExpr } from "./sexpr.js";
import { numeralsIn, type Sort } from "./theories/theory.js";
import { sitesOf } from "./typing.js";

/** `script` declares what the term uses. */
export function sortOfObjective(script: readonly SExpr[], term: SExpr): Sort | undefined {
  return sitesOf([...script, ["minimize", term]]).find(({ path }) => path[0] === script.length)?.sort;
}

/** The condition that the term is better than the value. Bit-vectors count as unsigned. */
export function beating(term: SExpr, value: SExpr, isMaximum: boolean, sort: Sort | undefined): SExpr {
  const [above, below] = sort?.startsWith("(_ BitVec") ? ["bvugt", "bvult"] : [">", "<"];
  return [isMaximum ? above : below, term, value];
}

/** A number written as `-1/2`, as a term of the sort. Null for any other text. */
export function numberOf(text: string, sort: Sort | undefined): SExpr | null {
  const [, sign, numerator, denominator] = /^(-?)(\d+)(?:\/(\d+))?$/.exec(text) ?? [];
  if (!numerator) return null;
  if (sort?.startsWith("(_ BitVec")) return ["_", `bv${numerator}`, String(numeralsIn(sort)[0])];
  const size = denominator
    ? ["/", `${numerator}.0`, `${denominator}.0`]
    : sort === "Real"
      ? `${numerator}.0`
      : numerator;
  return sign ? ["-", size] : size;
}

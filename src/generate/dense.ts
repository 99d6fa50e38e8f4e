// Many shallow constraints over few unknowns. A random deep term is mostly settled by rewriting; these need search.
import type { SExpr } from "../smtlib/sexpr.js";
import { numeral } from "../smtlib/values.js";
import type { Random } from "./random.js";
import type { Materials } from "./terms.js";

const RELATIONS = ["<=", "<=", ">=", ">=", "<", ">", "="];

/** Makes differences, linear sums or polynomials, one kind a problem. Undefined if it has no numbers. */
function inequalityMaker(random: Random, { constants, theories }: Materials): (() => SExpr) | undefined {
  const numbers = constants.filter(({ sort }) => sort === "Int" || sort === "Real");
  if (numbers.length === 0) return undefined;
  const { sort } = random.pick(numbers);
  const names = numbers.filter((constant) => constant.sort === sort).map(({ name }) => name);
  const degree = theories.some((name) => name.startsWith("N")) ? random.pick([2, 2, 3]) : 1;
  const isDifference = degree === 1 && random.chance(0.2);
  const range = random.pick([2, 5, 20]);
  const monomial = (): SExpr => [
    "*",
    numeral(random.between(1, range) * random.pick([1, -1]), sort),
    ...random.times(1, degree, () => random.pick(names)),
  ];
  return () => [
    random.pick(RELATIONS),
    isDifference ? ["-", random.pick(names), random.pick(names)] : ["+", ...random.times(2, 4, monomial)],
    numeral(random.between(-2 * range, 2 * range), sort),
  ];
}

/** Clauses over a pool of atoms, near the count at which they turn unsatisfiable. */
export function denseAssertions(random: Random, problem: Materials): SExpr[] {
  const { terms, constants } = problem;
  const inequality = random.chance(0.8) ? inequalityMaker(random, problem) : undefined;
  if (inequality && random.chance(0.5)) return random.times(2, 7, () => ["assert", inequality()]);
  const atoms = [
    ...constants.flatMap(({ name, sort }) => (sort === "Bool" ? name : [])),
    ...random.times(4, random.pick([6, 12]), () =>
      inequality && random.chance(0.8) ? inequality() : terms.atom(random.between(1, 2)),
    ),
  ];
  const literal = (): SExpr => (random.chance(0.5) ? random.pick(atoms) : ["not", random.pick(atoms)]);
  const weighted = (): SExpr => {
    const weights = random.times(3, 8, () => random.between(1, 5));
    const bound = Math.round(weights.reduce((sum, weight) => sum + weight) * (0.3 + 0.4 * random.next()));
    return [["_", random.pick(["pble", "pbge", "pbeq"]), ...[bound, ...weights].map(String)], ...weights.map(literal)];
  };
  const weightedShare = terms.weightOf("pble") > 1 ? 0.2 : 0;
  const clause = (): SExpr =>
    random.chance(weightedShare)
      ? weighted()
      : [random.chance(0.1) ? "xor" : "or", ...random.times(random.pick([2, 3, 3]), 3, literal)];
  return random.times(atoms.length, (problem.sorts.length === 1 ? 4 : 2) * atoms.length, () => ["assert", clause()]);
}

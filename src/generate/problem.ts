// Makes a well-sorted problem in some theories.
import { declaredBy } from "../smtlib/declarations.js";
import { sortExpr } from "../smtlib/operators.js";
import { headOf, isList, type SExpr } from "../smtlib/sexpr.js";
import type { Sort } from "../smtlib/theories/theory.js";
import { unique } from "../support/collections.js";
import { denseAssertions } from "./dense.js";
import type { Random } from "./random.js";
import { TermMaker, type Freedom, type Materials } from "./terms.js";
import { FUZZ_THEORIES, logicOf } from "./theories.js";

export interface GeneratedProblem extends Materials {
  logic: string;
  /** The logic and the declarations. */
  preamble: SExpr[];
}

const NOT_STRICTLY_LINEAR = ["div", "mod", "abs", "/"];
// The rest can be put to any reference.
const EXTENDED_SHARE = 0.3;
const NOT_ELEMENTS = ["RegLan", "RoundingMode"];

export function newProblem(
  random: Random,
  theories: readonly string[],
  weightOf: (operator: string) => number,
  { freedom: given, mayHaveLogic = true }: { freedom?: Freedom; mayHaveLogic?: boolean } = {},
): GeneratedProblem {
  let sorts: Sort[] = ["Bool"];
  const commands: SExpr[] = [];
  for (const theory of FUZZ_THEORIES.filter(({ name }) => theories.includes(name))) {
    const elements = sorts.filter((sort) => !NOT_ELEMENTS.includes(sort) && (sort !== "Bool" || random.chance(0.3)));
    const usable = elements.length > 0 ? elements : ["Int"];
    const added = theory.extend(random, usable);
    const mentions = JSON.stringify(added).includes("Int") ? ["Int"] : [];
    sorts = unique([...sorts, ...mentions, ...added.sorts]);
    commands.push(...(added.commands ?? []));
  }

  // With many constants, most are used once or twice, and solvers eliminate them and must then make up their values.
  const plenty = random.pick(sorts.length === 1 ? [4, 10, 30, 60] : [2, 4, 4, 6, 10]);
  const countOf = (sort: Sort): [number, number] =>
    sort === "RegLan"
      ? [0, 0]
      : sort === "RoundingMode"
        ? [0, 1]
        : sort === "Bool" && sorts.length > 1
          ? [0, plenty / 2]
          : [Math.max(2, plenty / 2), plenty];
  const constants = sorts
    .flatMap((sort) => random.times(...countOf(sort), () => sort))
    .map((sort, index) => ({ name: `v${index}`, sort }));
  commands.push(...constants.map(({ name, sort }) => ["declare-const", name, sortExpr(sort)]));

  const declared = commands.flatMap(declaredBy);
  const constructors = commands.find((command) => command[0] === "declare-datatypes")?.[2]?.[0];
  const constructorNames = new Set(isList(constructors) ? constructors.map(headOf) : []);
  const freedom = given ?? (theories.includes("SET") || random.chance(EXTENDED_SHARE) ? "extended" : "standard");
  const logic = mayHaveLogic && freedom === "standard" && random.chance(0.35) ? logicOf(theories) : undefined;
  const isOutside = (name: string): boolean =>
    ["is_int", "const"].includes(name) || (/L[IR]A/.test(logic ?? "") && NOT_STRICTLY_LINEAR.includes(name));
  const terms = new TermMaker(random, {
    sorts,
    declared,
    constructors: declared.flatMap(([name]) => (constructorNames.has(name) ? [[name, "D"] as const] : [])),
    isLinear: !theories.includes("NIA") && !theories.includes("NRA"),
    hasQuantifiers: theories.includes("Q"),
    freedom,
    weightOf: (name) => (logic && isOutside(name) ? 0 : weightOf(name)),
  });
  return {
    theories,
    logic: logic ?? "ALL",
    preamble: [["set-logic", logic ?? "ALL"], ...commands],
    constants,
    sorts,
    terms,
  };
}

export function newAssertion(random: Random, { constants, terms }: GeneratedProblem): SExpr {
  const depth = random.pick([1, 2, 2, 2, 3, 3, 4]);
  const constant = constants.length > 0 ? random.pick(constants) : undefined;
  const style = random.next();
  // A definition makes a term's value show in the model, and a pinned value makes the solver compute with it.
  if (constant && style < 0.2)
    return ["assert", ["=", constant.name, terms.term(constant.sort, Math.max(1, depth - 1))]];
  if (constant && style < 0.25)
    return ["assert", ["=", constant.name, terms.literal(constant.sort) ?? terms.leaf(constant.sort)]];
  const [least, most] =
    constant && ["Int", "Real"].includes(constant.sort)
      ? random.pick([
          ["0", "1"],
          ["0", "3"],
          ["1", "7"],
        ] as const)
      : [];
  if (constant && least && style < 0.37) {
    const point = constant.sort === "Real" ? ".0" : "";
    return ["assert", ["and", ["<=", least + point, constant.name], ["<=", constant.name, most + point]]];
  }
  return ["assert", terms.formula(depth)];
}

/** Few assertions are mostly satisfiable and many mostly not, so the number varies widely. */
export function newAssertions(random: Random, problem: GeneratedProblem): SExpr[] {
  const few = random.times(1, random.pick([2, 3, 5, 8]), () => newAssertion(random, problem));
  return random.chance(problem.sorts.length === 1 ? 0.7 : 0.25)
    ? [...denseAssertions(random, problem), ...few.slice(0, random.between(0, 1))]
    : few;
}

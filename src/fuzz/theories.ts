// The theories by the names that users give them, each with the sorts and declarations that it brings to a script.
import { sortExpr } from "../smtlib/operators.js";
import type { SExpr } from "../smtlib/sexpr.js";
import { bitVec, float, type Sort } from "../smtlib/theories/theory.js";
import type { Random } from "./random.js";

export interface FuzzTheory {
  name: string;
  /** Its key in a solver's menu of options. */
  feature: string;
  /** Those that build on other sorts come after those that do not. */
  extend(random: Random, elements: readonly Sort[]): { sorts: Sort[]; commands?: SExpr[] };
}

const WIDTHS = [[1, 2], [4], [3], [2, 4], [1, 3, 4], [4, 8], [8], [1, 5], [32], [1, 64]];
const FORMATS = [
  [float(3, 5)],
  [float(2, 3)],
  [float(3, 3)],
  [float(2, 6), float(4, 4)],
  [float(5, 11)],
  [float(8, 24)],
];

function numeric(name: string, sort: Sort): FuzzTheory {
  return { name, feature: "arithmetic", extend: () => ({ sorts: [sort] }) };
}

function datatype(random: Random, elements: readonly Sort[]): SExpr {
  const field = (name: string): SExpr => [name, sortExpr(random.pick(elements))];
  const constructors = random.pick([
    (): SExpr[] => [["red"], ["green"], ["blue"]],
    (): SExpr[] => [["pair", field("first"), field("second")]],
    (): SExpr[] => [["none"], ["some", field("value")]],
    (): SExpr[] => [["leaf"], ["link", field("item"), ["rest", "D"]]],
    (): SExpr[] => [
      ["tip", field("label")],
      ["fork", ["left", "D"], ["right", "D"]],
    ],
  ])();
  return ["declare-datatypes", [["D", "0"]], [constructors]];
}

export const FUZZ_THEORIES: readonly FuzzTheory[] = [
  { name: "BOOL", feature: "any", extend: () => ({ sorts: [] }) },
  numeric("LIA", "Int"),
  numeric("NIA", "Int"),
  numeric("LRA", "Real"),
  numeric("NRA", "Real"),
  {
    name: "BV",
    feature: "bit-vectors",
    extend: (random) => ({
      sorts: random.weighted(WIDTHS, (widths) => (widths.some((width) => width > 8) ? 0.3 : 1)).map(bitVec),
    }),
  },
  {
    name: "FP",
    feature: "floating-point",
    extend: (random) => ({
      sorts: [...random.weighted(FORMATS, (formats) => (FORMATS.indexOf(formats) < 4 ? 1 : 0.2)), "RoundingMode"],
    }),
  },
  { name: "S", feature: "strings", extend: () => ({ sorts: ["String", "RegLan", "Int"] }) },
  {
    name: "DT",
    feature: "datatypes",
    extend: (random, elements) => ({ sorts: ["D"], commands: [datatype(random, elements)] }),
  },
  {
    name: "SEQ",
    feature: "sequences",
    extend: (random, elements) => ({ sorts: [`(Seq ${random.pick(elements)})`, "Int"] }),
  },
  {
    name: "A",
    feature: "arrays",
    extend: (random, elements) => ({ sorts: [`(Array ${random.pick(elements)} ${random.pick(elements)})`] }),
  },
  {
    name: "UF",
    feature: "functions",
    extend(random, elements) {
      const sort = (): SExpr => sortExpr(random.pick(elements));
      return {
        sorts: [],
        commands: random.times(1, 2, (index) => ["declare-fun", `f${index}`, random.times(1, 2, sort), sort()]),
      };
    },
  },
  { name: "Q", feature: "quantifiers", extend: () => ({ sorts: [] }) },
];

/** The theories that bring no sort of their own to compute with. */
export const ADD_ONS = ["DT", "SEQ", "A", "UF", "Q"];

/** The standard logic of exactly these theories, if there is one that solvers treat specially. */
export function logicOf(names: readonly string[]): string | undefined {
  const [only, ...others] = names.filter((name) => name !== "Q");
  if (!only || others.length > 0 || !/^(?:[LN][IR]A|BV)$/.test(only)) return undefined;
  return names.includes("Q") ? only : `QF_${only}`;
}

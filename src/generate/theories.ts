// The theories by the names that users give them, each with the sorts and declarations that it brings to a script.
import { words } from "../config/dialect.js";
import { sortExpr } from "../smtlib/operators.js";
import type { SExpr } from "../smtlib/sexpr.js";
import { bitVec, float, type Sort } from "../smtlib/theories/theory.js";
import { unique } from "../support/collections.js";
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
  { name: "BOOL", feature: "clauses", extend: () => ({ sorts: [] }) },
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
  { name: "U", feature: "functions", extend: () => ({ sorts: ["U"], commands: [["declare-sort", "U", "0"]] }) },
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
    name: "SET",
    feature: "sets",
    extend: (random, elements) => ({ sorts: [`(FiniteSet ${random.pick(elements)})`, "Int"] }),
  },
  {
    name: "A",
    feature: "arrays",
    extend(random, elements) {
      const array = `(Array ${random.pick(elements)} ${random.chance(0.15) ? "Bool" : random.pick(elements)})`;
      return { sorts: [array, ...(random.chance(0.15) ? [`(Array ${random.pick(elements)} ${array})`] : [])] };
    },
  },
  {
    name: "UF",
    feature: "functions",
    extend(random, elements) {
      const sort = (): SExpr => sortExpr(random.pick(elements));
      return {
        sorts: [],
        commands: random.times(1, 3, (index) => [
          "declare-fun",
          `f${index}`,
          random.times(1, 2, sort),
          random.chance(0.2) ? "Bool" : sort(),
        ]),
      };
    },
  },
  { name: "Q", feature: "quantifiers", extend: () => ({ sorts: [] }) },
];

/** The theories that bring no sort of their own to compute with. */
export const ADD_ONS = ["DT", "SEQ", "SET", "A", "UF", "Q"];

const LOGICS = words(`
  QF_LIA QF_NIA QF_LRA QF_NRA QF_BV LIA NIA LRA NRA BV QF_UF UF QF_UFLIA QF_UFNIA QF_UFLRA QF_UFNRA QF_UFBV UFLIA UFNIA
  UFLRA UFBV QF_ABV QF_AUFBV QF_ALIA QF_AUFLIA AUFLIA QF_FP QF_BVFP QF_SLIA QF_DT`);
const NAME_ORDER = ["A", "U", "UF", "DT", "BV", "FP", "S", "LIA", "NIA", "LRA", "NRA"];

/** The standard logic of exactly these theories, if there is one that solvers treat specially. */
export function logicOf(names: readonly string[]): string | undefined {
  if (names.some((name) => name !== "Q" && !NAME_ORDER.includes(name))) return undefined;
  const parts = unique(NAME_ORDER.filter((name) => names.includes(name)).map((name) => (name === "U" ? "UF" : name)));
  const logic = `${names.includes("Q") ? "" : "QF_"}${parts.join("")}`.replace(/_S$/, "_SLIA");
  return LOGICS.includes(logic) ? logic : undefined;
}

export function featuresOf(theories: readonly string[]): string[] {
  return unique(theories.map((theory) => FUZZ_THEORIES.find(({ name }) => name === theory)?.feature ?? theory));
}

// The operators that can be applied within a small set of sorts, found by filling in the table's signatures.
import { OPERATORS, filledIn, matchSort, resultOf, sortExpr, type Operator } from "../smtlib/operators.js";
import type { SExpr } from "../smtlib/sexpr.js";
import { numeralsIn, type Bindings, type Sort } from "../smtlib/theories/theory.js";
import { groupBy, memoised, unique } from "../support/collections.js";

/** An operator at particular sorts and indices. */
export interface Instance {
  name: string;
  head: SExpr;
  parameters: Sort[];
  result: Sort;
  isVariadic?: boolean;
  linearIn?: number;
}

/** By result, then by name, so that an operator with many instances is not chosen more often than one with few. */
export type Vocabulary = ReadonlyMap<Sort, readonly (readonly Instance[])[]>;

const SMALL_INDICES = [0, 1, 2, 3, 4];
const CACHED = 500;

function instancesOf(operator: Operator, sorts: readonly Sort[], numerals: readonly string[]): Instance[] {
  const { name, parameters, indices = [], isVariadic, linearIn } = operator;
  const bind = (all: Bindings[], pattern: SExpr, values: readonly SExpr[]): Bindings[] =>
    all
      .flatMap((bindings) => values.map((value) => matchSort(pattern, value, bindings)))
      .filter((bindings) => bindings !== null);
  const ofSorts = parameters.reduce<Bindings[]>((all, pattern) => bind(all, pattern, sorts.map(sortExpr)), [{}]);
  return indices
    .reduce((all, index) => bind(all, index, numerals), ofSorts)
    .flatMap((bindings) => {
      const result = resultOf(operator, bindings);
      // Solvers neither compare regular languages nor choose between them.
      if (!result || !sorts.includes(result) || bindings.T === "RegLan") return [];
      const head = indices.length > 0 ? ["_", name, ...indices.map((index) => filledIn(index, bindings))] : name;
      return {
        name,
        head,
        parameters: parameters.map((pattern) => filledIn(pattern, bindings)),
        result,
        isVariadic,
        linearIn,
      };
    });
}

export function grouped(instances: readonly Instance[]): Vocabulary {
  const byResult = groupBy(instances, ({ result }) => result);
  return new Map([...byResult].map(([sort, same]) => [sort, [...groupBy(same, ({ name }) => name).values()]]));
}

const fits = memoised((operator: Operator) =>
  memoised((sort: Sort) =>
    [...operator.parameters, operator.result].some((pattern) => matchSort(pattern, sortExpr(sort), {})),
  ),
);

// An operator bears on few of a script's sorts, so its instances serve many scripts.
const instancesFor = memoised((operator: Operator) =>
  memoised((key: string) => {
    const sorts = key.split("\n").filter(Boolean);
    const widths = sorts.flatMap(numeralsIn);
    return instancesOf(
      operator,
      sorts,
      unique([...SMALL_INDICES, ...widths, ...widths.map((width) => width - 1)]).map(String),
    );
  }, CACHED),
);

const vocabularyFor = memoised((key: string) => {
  const sorts = key.split("\n");
  return grouped(OPERATORS.flatMap((operator) => instancesFor(operator)(sorts.filter(fits(operator)).join("\n"))));
}, CACHED);

export function vocabularyOf(sorts: readonly Sort[]): Vocabulary {
  return vocabularyFor(sorts.join("\n"));
}

// The table of theories, made ready for matching against sorts.
import { print } from "./printer.js";
import { readScript } from "./reader.js";
import { isList, type SExpr } from "./sexpr.js";
import { THEORIES } from "./theories/index.js";
import type { Bindings, Rank, Sort } from "./theories/theory.js";

export interface Operator extends Omit<Rank, "names" | "shape"> {
  name: string;
  theory: string;
  parameters: SExpr[];
  result: SExpr;
  isVariadic: boolean;
  isExtension?: boolean;
}

export const OPERATORS: readonly Operator[] = THEORIES.flatMap(({ name: theory, signatures, isExtension }) =>
  signatures.flatMap(({ names, shape, ...rest }) => {
    const words = readScript(shape);
    const parameters = words.slice(0, -2).filter((word) => word !== "...");
    return names.split(" ").map((name) => ({
      ...rest,
      name,
      theory,
      isExtension,
      parameters,
      result: words.at(-1) ?? "",
      isVariadic: words.includes("..."),
    }));
  }),
);

const BY_NAME = new Map<string, Operator[]>();
for (const operator of OPERATORS) BY_NAME.set(operator.name, [...(BY_NAME.get(operator.name) ?? []), operator]);

export function operatorsNamed(name: string): readonly Operator[] {
  return BY_NAME.get(name) ?? [];
}

/** Of an operator, a binder or a sort: only some solvers have it. */
export function isExtension(name: string): boolean {
  return (
    /^(?:FiniteSet|lambda|pb(?:le|ge|eq))$/.test(name) || operatorsNamed(name).some((operator) => operator.isExtension)
  );
}

const parsedSorts = new Map<Sort, SExpr>();

export function sortExpr(sort: Sort): SExpr {
  const expr = parsedSorts.get(sort) ?? readScript(sort)[0] ?? sort;
  parsedSorts.set(sort, expr);
  return expr;
}

/** Extends the bindings so that the pattern becomes the sort, or returns null. */
export function matchSort(pattern: SExpr, sort: SExpr, bindings: Bindings): Bindings | null {
  if (typeof pattern === "string") {
    if (!pattern.startsWith("?")) return pattern === sort ? bindings : null;
    const [name, value] = [pattern.slice(1), print(sort)];
    return (bindings[name] ?? value) === value ? { ...bindings, [name]: value } : null;
  }
  if (!isList(sort) || sort.length !== pattern.length) return null;
  return pattern.reduce<Bindings | null>(
    (known, part, index) => known && matchSort(part, sort[index] ?? "", known),
    bindings,
  );
}

export function filledIn(pattern: SExpr, bindings: Bindings): Sort {
  return print(pattern).replace(/\?(\w+)/g, (_, name: string) => bindings[name] ?? "?");
}

/** The result, once the parameters and indices are bound. Null if they do not fit. */
export function resultOf(operator: Operator, bindings: Bindings): Sort | null {
  if (!operator.derive) return filledIn(operator.result, bindings);
  const derived = operator.derive(
    Object.fromEntries(Object.entries(bindings).map(([name, value]) => [name, Number(value)])),
  );
  return (
    derived &&
    filledIn(operator.result, {
      ...bindings,
      ...Object.fromEntries(Object.entries(derived).map(([name, value]) => [name, String(value)])),
    })
  );
}

const MOST_APPLICATIONS = 20_000;
// Matching is slow, and a fuzzer asks about the same few applications again and again.
const applications = new Map<string, Sort | undefined>();

/** The sort of an application of a theory's operator, or undefined if the table does not have it. */
export function applicationSort(name: string, indices: readonly SExpr[], args: readonly Sort[]): Sort | undefined {
  const key = `${name}\n${indices.join()}\n${args.join("\n")}`;
  if (applications.size >= MOST_APPLICATIONS) applications.clear();
  if (!applications.has(key)) applications.set(key, matchedSort(name, indices, args));
  return applications.get(key);
}

function matchedSort(name: string, indices: readonly SExpr[], args: readonly Sort[]): Sort | undefined {
  for (const operator of operatorsNamed(name)) {
    const { parameters, isVariadic } = operator;
    if (isVariadic ? args.length === 0 : args.length !== parameters.length) continue;
    let bindings = matchSort(operator.indices ?? [], indices, {});
    for (const [index, sort] of args.entries()) {
      bindings &&= matchSort(parameters[Math.min(index, parameters.length - 1)] ?? "", sortExpr(sort), bindings);
    }
    const result = bindings && resultOf(operator, bindings);
    if (result) return result;
  }
  return undefined;
}

const literalsBySort = new Map<Sort, SExpr[]>();

/** Values at the edges of the sort, the simplest first. Empty for a sort that has none. */
export function literalsOf(sort: Sort): readonly SExpr[] {
  let literals = literalsBySort.get(sort);
  if (!literals) {
    const texts = THEORIES.map((theory) => theory.literals?.(sort)).find(Boolean) ?? [];
    literalsBySort.set(sort, (literals = readScript(texts.join(" "))));
  }
  return literals;
}

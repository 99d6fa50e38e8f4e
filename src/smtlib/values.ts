// The values in a model, as people write them.
import { sortOf } from "./declarations.js";
import { print } from "./printer.js";
import { headOf, isList, mapAtoms, symbolName, symbolsIn, type SExpr } from "./sexpr.js";

type Fraction = [numerator: bigint, denominator: bigint];

function fractionOf(value: SExpr | undefined): Fraction | null {
  if (!isList(value)) {
    const [, whole, decimals = ""] = /^(-?\d+)(?:\.(\d*))?$/.exec(value ?? "") ?? [];
    return whole ? [BigInt(whole + decimals), 10n ** BigInt(decimals.length)] : null;
  }
  const [operator, ...operands] = value;
  if (operator !== "-" && operator !== "/") return null;
  const [a, b] = operands.map(fractionOf);
  if (operator === "-") return a && operands.length === 1 ? [-a[0], a[1]] : null;
  return a && b && b[0] !== 0n && operands.length === 2 ? [a[0] * b[1], a[1] * b[0]] : null;
}

function fractionText([numerator, denominator]: Fraction): string {
  let [divisor, rest] = [denominator, numerator];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  if (divisor < 0n !== denominator < 0n) divisor = -divisor;
  return denominator === divisor ? String(numerator / divisor) : `${numerator / divisor}/${denominator / divisor}`;
}

export function bitsOf(value: SExpr | undefined): { number: bigint; width: number } | null {
  if (isList(value)) {
    const digits = value[0] === "_" && value.length === 3 ? /^bv(\d+)$/.exec(String(value[1]))?.[1] : undefined;
    return digits ? { number: BigInt(digits), width: Number(value[2]) } : null;
  }
  if (!value || !/^#(?:b[01]+|x[0-9a-f]+)$/i.test(value)) return null;
  return { number: BigInt(`0${value.slice(1)}`), width: (value.length - 2) * (value[1] === "x" ? 4 : 1) };
}

/** Integers and rationals as `-4` and `1/3`, bit-vectors alike for every solver, and the rest as SMT-LIB. */
export function valueText(value: SExpr): string {
  const fraction = fractionOf(value);
  if (fraction) return fractionText(fraction);
  const bits = bitsOf(value);
  if (!bits) return print(value);
  const { number, width } = bits;
  return width % 4 === 0
    ? `#x${number.toString(16).padStart(width / 4, "0")}`
    : `#b${number.toString(2).padStart(width, "0")}`;
}

/** One spelling for each value, whoever wrote it: `#x0f` is `15`, and an infinity of either sign is `oo`. */
export function plainValue(value: SExpr): string {
  if (symbolsIn(value).has("oo") || /^[-+]?(?:oo|inf(?:inity)?|unbounded)$/i.test(String(value))) return "oo";
  const quotient = typeof value === "string" ? /^(-?\d+)\/(\d+)$/.exec(value) : null;
  if (quotient) return valueText(["/", ...quotient.slice(1)]);
  const bits = bitsOf(typeof value === "string" ? value.replace(/^0(?=[xb])/, "#") : value);
  return bits ? String(bits.number) : valueText(value === "True" || value === "False" ? value.toLowerCase() : value);
}

export interface Definition {
  name: string;
  /** As `(name Sort)` pairs. */
  parameters: readonly SExpr[];
  sort: string;
  body: SExpr;
}

function definitionOf(entry: SExpr): Definition[] {
  const [, name, parameters, sort, body] = isList(entry) && headOf(entry) === "define-fun" ? entry : [];
  return typeof name === "string" && isList(parameters) && body !== undefined
    ? [{ name: symbolName(name), parameters, sort: sortOf(sort), body }]
    : [];
}

/** A model's definitions. An array that refers to a helper function gets that function's body. */
export function definitionsIn(model: readonly SExpr[]): Definition[] {
  const definitions = model.flatMap(definitionOf);
  const byName = new Map(definitions.map((definition) => [definition.name, definition]));
  return definitions.map((definition) => {
    const { body } = definition;
    const helper = isList(body) && body[1] === "as-array" ? byName.get(symbolName(String(body[2]))) : undefined;
    return helper ? { ...definition, body: ["lambda", helper.parameters, helper.body] } : definition;
  });
}

export function definitionText({ parameters, body }: Definition): string {
  return parameters.length > 0 ? print(["lambda", parameters, body]) : valueText(body);
}

/** The term with the `let` at its top, and each that follows it, written out. */
export function withoutLets(term: SExpr): SExpr {
  const bound = new Map<string, SExpr>();
  const expanded = (expr: SExpr): SExpr => mapAtoms(expr, (atom) => bound.get(atom) ?? atom);
  let body = term;
  while (isList(body) && body[0] === "let" && isList(body[1])) {
    for (const [name, value] of body[1].map((binding) => [String(binding[0]), expanded(binding[1] ?? "")] as const))
      bound.set(name, value);
    body = body[2] ?? "";
  }
  return expanded(body);
}

export function numeral(value: number, sort = "Int"): SExpr {
  const digits = `${Math.abs(value)}${sort === "Real" ? ".0" : ""}`;
  return value < 0 ? ["-", digits] : digits;
}

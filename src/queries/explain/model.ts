import { textTable } from "../../report/text-table.js";
import { print } from "../../smtlib/printer.js";
import { headOf, isList, mapAtoms, type SExpr } from "../../smtlib/sexpr.js";
import { bitsOf, definitionText, definitionsIn, valueText, withoutLets, type Definition } from "../../smtlib/values.js";
import { signatureText } from "../present.js";
import type { Explanation } from "./explanation.js";

type Branch = [at: string, value: string];

function floatText([, sign, exponent, fraction]: readonly SExpr[]): string | undefined {
  const [s, e, f] = [sign, exponent, fraction].map(bitsOf);
  if (!s || !e || !f || e.width > 11 || f.width > 52) return undefined;
  const [power, part] = [Number(e.number), Number(f.number) / 2 ** f.width];
  if (power === 2 ** e.width - 1) return part > 0 ? "NaN" : s.number ? "-infinity" : "infinity";
  const size = (power === 0 ? part : 1 + part) * 2 ** (Math.max(1, power) - 2 ** (e.width - 1) + 1);
  return `${s.number ? "-" : ""}${size}`;
}

function spelledOut(value: SExpr): string {
  const bits = bitsOf(value);
  if (!bits) return (isList(value) && value[0] === "fp" ? floatText(value) : undefined) ?? valueText(value);
  const signed = BigInt.asIntN(bits.width, bits.number);
  return `${bits.number} (0x${bits.number.toString(16)}${signed < 0n ? `, signed ${signed}` : ""})`;
}

/** The arguments that a condition fixes, if it is only that. */
function pointIn(condition: SExpr, names: readonly string[]): string | undefined {
  const equalities = isList(condition) && condition[0] === "and" ? condition.slice(1) : [condition];
  const values = names.map((name) => {
    const sides = equalities.find((equality) => isList(equality) && equality[0] === "=" && equality.includes(name));
    return isList(sides)
      ? sides.slice(1).find((side) => side !== name)
      : equalities.includes(name)
        ? "true"
        : undefined;
  });
  return equalities.length === names.length && values.every((value) => value !== undefined)
    ? values.map(spelledOut).join(", ")
    : undefined;
}

function functionCases(parameters: readonly SExpr[], body: SExpr): Branch[] {
  const names = parameters.map((_, index) => `arg${index + 1}`);
  const renamed = new Map(parameters.map((parameter, index) => [String(parameter[0]), names[index] ?? ""]));
  const cases: Branch[] = [];
  let rest = mapAtoms(withoutLets(body), (atom) => renamed.get(atom) ?? atom);
  for (; headOf(rest) === "ite"; rest = rest[3] ?? "") {
    cases.push([pointIn(rest[1] ?? "", names) ?? `if ${print(rest[1] ?? "")}`, spelledOut(rest[2] ?? "")]);
  }
  return [...cases, ["otherwise", spelledOut(rest)]];
}

function arrayCases(array: SExpr): Branch[] {
  // The outermost store is the one that counts.
  const stored = new Map<string, string>();
  let rest = withoutLets(array);
  for (; headOf(rest) === "store"; rest = rest[1] ?? "") {
    const index = spelledOut(rest[2] ?? "");
    if (!stored.has(index)) stored.set(index, spelledOut(rest[3] ?? ""));
  }
  const parameters = headOf(rest) === "lambda" ? rest[1] : undefined;
  const beneath: Branch[] = isList(parameters)
    ? functionCases(parameters, rest[2] ?? "")
    : [["otherwise", spelledOut(headOf(rest[0]) === "as" ? (rest[1] ?? "") : rest)]];
  return [...[...stored].reverse(), ...beneath.filter(([at]) => !stored.has(at))];
}

function casesOf({ parameters, sort, body }: Definition): Branch[] {
  if (parameters.length > 0) return functionCases(parameters, body);
  return sort.startsWith("(Array") ? arrayCases(body) : [["", spelledOut(body)]];
}

export function explainModel(model: readonly SExpr[]): Explanation {
  const definitions = definitionsIn(model);
  const rows = definitions.flatMap((definition) =>
    casesOf(definition).map(([at, value], index) => [
      ...(index === 0 ? [definition.name, signatureText(definition)] : ["", ""]),
      at,
      value,
    ]),
  );
  return {
    type: "model",
    text: `These values satisfy the assertions:\n\n${textTable(["Name", "Sort", "At", "Value"], rows)}`,
    fields: {
      model: Object.fromEntries(definitions.map((definition) => [definition.name, definitionText(definition)])),
      expanded: Object.fromEntries(
        definitions.map((definition) => [definition.name, casesOf(definition).map(([at, value]) => ({ at, value }))]),
      ),
    },
  };
}

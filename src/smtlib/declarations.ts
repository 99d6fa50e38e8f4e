// The names and sorts that a script's commands declare.
import { print } from "./printer.js";
import { headOf, isList, symbolName, type SExpr } from "./sexpr.js";
import { float, type Sort } from "./theories/theory.js";

export interface Declared {
  parameters: Sort[];
  result: Sort;
}

const FLOAT_NAMES: Record<string, Sort> = {
  Float16: float(5, 11),
  Float32: float(8, 24),
  Float64: float(11, 53),
  Float128: float(15, 113),
};

export const listOf = (expr: SExpr | undefined): readonly SExpr[] => (isList(expr) ? expr : []);
export const nameOf = (expr: SExpr | undefined): string => (typeof expr === "string" ? symbolName(expr) : "");

export function sortOf(expr: SExpr | undefined): Sort {
  return print(expr ?? "").replace(/\bFloat(?:16|32|64|128)\b/g, (name) => FLOAT_NAMES[name] ?? name);
}

function datatypeFunctions(sort: Sort, constructors: readonly SExpr[]): [string, Declared][] {
  return constructors.flatMap((constructor): [string, Declared][] => {
    const [name, ...fields] = isList(constructor) ? constructor : [constructor];
    return [
      [nameOf(name), { parameters: fields.map((field) => sortOf(field[1])), result: sort }],
      ...fields.map((field): [string, Declared] => [
        nameOf(field[0]),
        { parameters: [sort], result: sortOf(field[1]) },
      ]),
    ];
  });
}

/** The constants and functions that a command declares or defines. */
export function declaredBy(command: SExpr): [string, Declared][] {
  const [, name, second, third] = listOf(command);
  switch (headOf(command)) {
    case "declare-const":
    case "define-const":
      return [[nameOf(name), { parameters: [], result: sortOf(second) }]];
    case "declare-fun":
      return [[nameOf(name), { parameters: listOf(second).map(sortOf), result: sortOf(third) }]];
    case "define-fun":
    case "define-fun-rec":
      return [
        [nameOf(name), { parameters: listOf(second).map((parameter) => sortOf(parameter[1])), result: sortOf(third) }],
      ];
    case "declare-datatype":
      return datatypeFunctions(nameOf(name), listOf(second));
    case "declare-datatypes":
      return listOf(name).flatMap((sort, index) =>
        datatypeFunctions(nameOf(listOf(sort)[0]), listOf(listOf(second)[index])),
      );
    default:
      return [];
  }
}

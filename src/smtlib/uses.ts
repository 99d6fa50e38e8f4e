// Edits to a script's names that need no solver to be well formed.
import { isDeclaration } from "./commands.js";
import { declaredBy } from "./declarations.js";
import { headOf, isList, mapAtoms, subexpressions, symbolName, symbolsIn, type SExpr } from "./sexpr.js";

function namesOf(command: SExpr): string[] {
  const [, subject = ""] = isList(command) ? command : [];
  return [
    ...declaredBy(command).map(([name]) => name),
    ...(isList(subject) ? subject.map((entry) => headOf(entry) ?? "") : [symbolName(subject)]),
  ];
}

export function withoutUnused(script: readonly SExpr[]): SExpr[] {
  const used = new Set<string>();
  const kept: SExpr[] = [];
  for (const command of script.toReversed()) {
    if (isDeclaration(command) && !namesOf(command).some((name) => used.has(name))) continue;
    for (const name of symbolsIn(command)) used.add(name);
    kept.push(command);
  }
  return kept.reverse();
}

function* unusedNames(taken: ReadonlySet<string>): Generator<string, never> {
  for (let index = 0; ; index++) {
    const name = "abcdxyzuvwpqrst".charAt(index % 15) + (index < 15 ? "" : String(Math.floor(index / 15)));
    if (!taken.has(name)) yield name;
  }
}

export function unusedName(script: readonly SExpr[]): string {
  return unusedNames(symbolsIn(script)).next().value;
}

export function boundBy(term: SExpr): string[] {
  const variables = ["forall", "exists", "let", "lambda"].includes(headOf(term) ?? "") ? term[1] : undefined;
  return isList(variables) ? variables.map((variable) => headOf(variable) ?? "") : [];
}

export function withShortNames(script: readonly SExpr[]): SExpr[] {
  const declared = script
    .filter((command) => /^(?:declare|define)-(?:const|fun)$/.test(headOf(command) ?? ""))
    .flatMap((command) => declaredBy(command).map(([name]) => name));
  const own = new Set([...declared, ...[...subexpressions(script)].flatMap(boundBy)]);
  const names = unusedNames(new Set([...symbolsIn(script)].filter((name) => !own.has(name))));
  const renamed = new Map([...own].map((name) => [name, names.next().value]));
  return script.map((command) => mapAtoms(command, (atom) => renamed.get(symbolName(atom)) ?? atom));
}

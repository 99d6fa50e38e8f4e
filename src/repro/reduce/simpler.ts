// Simpler scripts that differ at one term and are still well sorted, the boldest first.
import { declaredBy } from "../../smtlib/declarations.js";
import { literalsOf, operatorsNamed, sortExpr } from "../../smtlib/operators.js";
import { print } from "../../smtlib/printer.js";
import { headOf, isList, mapAtoms, symbol, symbolName, symbolsIn, type SExpr } from "../../smtlib/sexpr.js";
import { isWithin, replacedAt, type Site } from "../../smtlib/typing.js";
import { boundBy, unusedName } from "../../smtlib/uses.js";

const DESCENDANTS_TRIED = 4;

/** The nearest terms inside it that could stand in its place. */
function descendants(site: Site, sites: readonly Site[]): SExpr[] {
  const inside = sites.filter((inner) => isWithin(inner, site));
  const bound = new Set([site, ...inside].flatMap(({ term }) => boundBy(term)));
  return inside
    .filter(({ sort, path }) =>
      site.sort === undefined || sort === undefined ? path.length === site.path.length + 1 : sort === site.sort,
    )
    .filter(({ term }) => bound.size === 0 || ![...symbolsIn(term)].some((name) => bound.has(name)))
    .sort((a, b) => a.path.length - b.path.length)
    .slice(0, DESCENDANTS_TRIED)
    .map(({ term }) => term);
}

function withFewerParts(term: SExpr): SExpr[] {
  if (!isList(term)) return [];
  const [head = "", variables, body = ""] = term;
  if (boundBy(term).length === 0 || !isList(variables)) {
    const isVariadic =
      /^(?:and|or|xor|=>|=|distinct|[-+*]|[<>]=?|bv(?:and|or|xor|add|mul)|(?:str|seq|re)\.\+\+|re\.(?:union|inter))$/.test(
        headOf(term) ?? "",
      );
    return isVariadic && term.length > 3 ? term.slice(1, 12).map((_, index) => term.toSpliced(index + 1, 1)) : [];
  }
  return variables.slice(0, 12).flatMap((variable, index) => {
    const name = headOf(variable);
    if (head !== "let" && symbolsIn(body).has(name ?? "")) return [];
    const inlined = mapAtoms(body, (atom) => (symbolName(atom) === name ? (variable[1] ?? atom) : atom));
    return [variables.length > 1 ? [head, variables.toSpliced(index, 1), inlined] : inlined];
  });
}

/** An unusual predicate may only be what holds its argument, and would be taken for part of the bug. */
function asEquation(site: Site, sites: readonly Site[]): SExpr[] {
  if (site.sort !== "Bool" || operatorsNamed(headOf(site.term) ?? "").every(({ isCommon }) => isCommon)) return [];
  return sites
    .filter((inner) => inner.path.length === site.path.length + 1 && isWithin(inner, site) && isList(inner.term))
    .flatMap(({ term, sort = "" }) =>
      literalsOf(sort)
        .slice(0, 1)
        .map((literal) => ["=", term, literal]),
    );
}

export function* simplerAt(script: readonly SExpr[], site: Site, sites: readonly Site[]): Generator<SExpr[]> {
  const { term, sort, path } = site;
  const [commandIndex = 0] = path;
  const text = print(term);
  const literals = sort === undefined ? [] : literalsOf(sort).slice(0, 2);
  if (literals.some((literal) => print(literal) === text)) return;

  // A term that stands twice may matter because it does, so all its places are changed at once first.
  const twins = sites.filter(
    (other) =>
      other.sort === sort &&
      isList(other.term) === isList(term) &&
      other.term.length === term.length &&
      print(other.term) === text,
  );
  const everywhere = (replacement: SExpr): SExpr[] =>
    twins.reduce((result, twin) => replacedAt(result, twin.path, replacement), [...script]);
  const isWholeAssertion = path.length === 2 && headOf(script[commandIndex]) === "assert";
  const constants = script
    .slice(0, commandIndex)
    .flatMap(declaredBy)
    .filter(([, { parameters, result }]) => parameters.length === 0 && result === sort);
  const leaves = isWholeAssertion
    ? []
    : [...(isList(term) ? constants.slice(0, 1).map(([name]) => symbol(name)) : []), ...literals];

  for (const leaf of leaves) yield everywhere(leaf);
  if (isList(term) && sort !== undefined && sort !== "RegLan" && !isWholeAssertion) {
    const name = unusedName(script);
    yield everywhere(name).toSpliced(Math.min(...twins.map((twin) => twin.path[0] ?? 0)), 0, [
      "declare-const",
      name,
      sortExpr(sort),
    ]);
  }
  const inner = [...descendants(site, sites), ...withFewerParts(term), ...asEquation(site, sites)];
  for (const replacement of inner) yield everywhere(replacement);
  if (twins.length > 1) for (const replacement of [...leaves, ...inner]) yield replacedAt(script, path, replacement);
}

/** Scripts without the assertion that defines a constant, with the definition put in its place. */
export function* withDefinitionsInlined(script: readonly SExpr[]): Generator<SExpr[]> {
  for (const [index, command] of script.entries()) {
    const [, name, value] =
      headOf(command) === "assert" && headOf(command[1]) === "=" && command[1]?.length === 3 ? command[1] : [];
    if (
      typeof name !== "string" ||
      value === undefined ||
      !script.flatMap(declaredBy).some(([declared]) => declared === name)
    )
      continue;
    const inlined = (other: SExpr): SExpr =>
      headOf(other) === "assert" ? mapAtoms(other, (atom) => (atom === name ? value : atom)) : other;
    if (!symbolsIn(value).has(name)) yield script.toSpliced(index, 1).map(inlined);
  }
}

function* simplerTactics(tactic: SExpr): Generator<SExpr> {
  if (!isList(tactic)) return;
  if (!["then", "and-then", "or-else"].includes(headOf(tactic) ?? "")) return yield* tactic.slice(1, 2);
  for (let step = 1; step < tactic.length; step++) {
    const rest = tactic.toSpliced(step, 1);
    yield rest.length === 2 ? (rest[1] ?? "") : rest;
  }
  for (const [step, inner] of tactic.entries())
    for (const simpler of simplerTactics(inner)) yield tactic.with(step, simpler);
}

/** Scripts with a plainer last check, or with one step or combinator fewer in the last tactic of each kind. */
export function* withSimplerCheck(script: readonly SExpr[]): Generator<SExpr[]> {
  for (const head of ["check-sat-using", "set-simplifier", "apply"]) {
    const index = script.findLastIndex((command) => headOf(command) === head);
    const tactic = script[index]?.[1];
    if (tactic === undefined) continue;
    if (head === "check-sat-using") yield script.with(index, ["check-sat"]);
    for (const simpler of simplerTactics(tactic)) yield script.with(index, [head, simpler]);
  }
}

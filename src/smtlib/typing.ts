// Works out the sort of each term of a script, as far as the table of theories and the declarations tell.
import { declaredBy, listOf, nameOf, sortOf, type Declared } from "./declarations.js";
import { applicationSort, literalsOf } from "./operators.js";
import { headOf, isList, symbolName, type SExpr } from "./sexpr.js";
import { bitVec, float, type Sort } from "./theories/theory.js";

/** A term and where it stands: the index of its command, then the indices down to it. */
export interface Site {
  term: SExpr;
  path: readonly number[];
  /** Undefined where it uses something that the table lacks. */
  sort: Sort | undefined;
  /** The variables that are bound around it. */
  scope: BoundSorts;
}

// Terms nested deeper are left untyped, so that the recursion below is safe.
const MAX_DEPTH = 500;

function literalSort(atom: string): Sort | undefined {
  if (/^\d+$/.test(atom)) return "Int";
  if (/^\d+\.\d*$/.test(atom)) return "Real";
  if (atom.startsWith('"')) return "String";
  if (/^#[bx]/.test(atom)) return bitVec((atom.length - 2) * (atom[1] === "x" ? 4 : 1));
  return ["Bool", "RoundingMode", "RegLan"].find((sort) => literalsOf(sort).includes(atom));
}

type BoundSorts = ReadonlyMap<string, Sort | undefined>;

class Typer {
  readonly sites: Site[] = [];
  readonly declared = new Map<string, Declared>();

  visit(term: SExpr | undefined, path: readonly number[], scope: BoundSorts): Sort | undefined {
    if (term === undefined) return undefined;
    const site: Site = { term, path, sort: undefined, scope };
    this.sites.push(site);
    if (typeof term === "string") {
      const name = symbolName(term);
      return (site.sort = scope.has(name) ? scope.get(name) : (this.declared.get(name)?.result ?? literalSort(term)));
    }
    return (site.sort = path.length > MAX_DEPTH ? undefined : this.compound(term, path, scope));
  }

  private compound(term: readonly SExpr[], path: readonly number[], scope: BoundSorts): Sort | undefined {
    const [head, first, second] = term;
    switch (head) {
      case "_":
        return nameOf(first).startsWith("bv")
          ? bitVec(nameOf(second))
          : term.length === 4
            ? float(nameOf(second), nameOf(term[3]))
            : undefined;
      case "as":
        return sortOf(second);
      case "!":
        return this.visit(first, [...path, 1], scope);
      case "forall":
      case "exists":
        this.visit(second, [...path, 2], withBound(scope, first));
        return "Bool";
      case "let": {
        const bound = listOf(first).map(
          (binding, index) => [nameOf(binding[0]), this.visit(binding[1], [...path, 1, index, 1], scope)] as const,
        );
        return this.visit(second, [...path, 2], new Map([...scope, ...bound]));
      }
      case "lambda": {
        const result = this.visit(second, [...path, 2], withBound(scope, first));
        return result && `(Array ${[...listOf(first).map((variable) => sortOf(variable[1])), result].join(" ")})`;
      }
      case "match":
        return undefined;
    }
    const args = term.slice(1).map((argument, index) => this.visit(argument, [...path, index + 1], scope));
    if (isList(head) && head[0] === "as") return sortOf(head[2]);
    const [name, ...indices] = isList(head) ? head.slice(1) : [head ?? ""];
    if (isList(head) && /^(?:is|pb(?:le|ge|eq))$/.test(nameOf(name))) return "Bool";
    if (name === "re.range") return "RegLan";
    const declared = this.declared.get(nameOf(name));
    if (declared || args.includes(undefined)) return declared?.result;
    // Solvers take a numeral for a real.
    const asReals = (args as Sort[]).map((sort) => (sort === "Int" ? "Real" : sort));
    return applicationSort(nameOf(name), indices, args as Sort[]) ?? applicationSort(nameOf(name), indices, asReals);
  }
}

function withBound(scope: BoundSorts, variables: SExpr | undefined): BoundSorts {
  return new Map([
    ...scope,
    ...listOf(variables).map((variable) => [nameOf(variable[0]), sortOf(variable[1])] as const),
  ]);
}

/** Every term of the script, each before the terms inside it. */
export function sitesOf(script: readonly SExpr[]): Site[] {
  const typer = new Typer();
  const none: BoundSorts = new Map();
  for (const [index, command] of script.entries()) {
    for (const [name, declared] of declaredBy(command)) typer.declared.set(name, declared);
    const parts = listOf(command);
    const head = headOf(command) ?? "";
    if (["assert", "assert-soft", "minimize", "maximize", "simplify", "eval"].includes(head))
      typer.visit(parts[1], [index, 1], none);
    else if (head === "get-value")
      for (const [at, term] of listOf(parts[1]).entries()) typer.visit(term, [index, 1, at], none);
    else if (head === "define-const") typer.visit(parts[3], [index, 3], none);
    else if (head === "define-fun" || head === "define-fun-rec")
      typer.visit(parts[4], [index, 4], withBound(none, parts[2]));
  }
  return typer.sites;
}

/** A copy of `root` with the expression at `path` replaced. */
export function replacedAt(root: readonly SExpr[], path: readonly number[], replacement: SExpr): SExpr[] {
  const [index = 0, ...rest] = path;
  return root.with(index, rest.length === 0 ? replacement : replacedAt(listOf(root[index]), rest, replacement));
}

export function isWithin(inner: Site, outer: Site): boolean {
  return inner.path.length > outer.path.length && outer.path.every((step, depth) => inner.path[depth] === step);
}

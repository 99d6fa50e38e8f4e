/** An atom is kept exactly as written, bars and quotes included, so that printing loses nothing. */
export type SExpr = string | readonly SExpr[];

const SIMPLE_SYMBOL = /^[a-zA-Z~!@$%^&*_+=<>.?/-][\w~!@$%^&*+=<>.?/-]*$/;

export function isList(expr: SExpr | undefined): expr is readonly SExpr[] {
  return typeof expr === "object";
}

/** `|x|` and `x` are one symbol. */
export function symbolName(atom: string): string {
  return atom.startsWith("|") ? atom.slice(1, -1) : atom;
}

export function symbol(name: string): string {
  return SIMPLE_SYMBOL.test(name) ? name : `|${name}|`;
}

/** The name that a list starts with. */
export function headOf(expr: SExpr | undefined): string | undefined {
  const first = isList(expr) ? expr[0] : undefined;
  return typeof first === "string" ? symbolName(first) : undefined;
}

export function stringValue(atom: string): string {
  return atom.startsWith('"') ? atom.slice(1, -1).replaceAll('""', '"') : atom;
}

/** Every expression inside `root`, itself first, in the order of the text. Safe at any depth. */
export function* subexpressions(root: SExpr): Generator<SExpr> {
  const pending: SExpr[] = [root];
  for (let expr = pending.pop(); expr !== undefined; expr = pending.pop()) {
    yield expr;
    if (isList(expr)) for (let index = expr.length - 1; index >= 0; index--) pending.push(expr[index] ?? "");
  }
}

/** A copy with each atom passed through `change`. Safe at any depth. */
export function mapAtoms(root: SExpr, change: (atom: string) => SExpr): SExpr {
  const top: SExpr[] = [root];
  const pending = [top];
  for (let list = pending.pop(); list; list = pending.pop()) {
    for (const [index, item] of list.entries()) {
      const copy = isList(item) ? [...item] : null;
      list[index] = copy ?? change(item as string);
      if (copy) pending.push(copy);
    }
  }
  return top[0] ?? root;
}

/** The names of the symbols that stand anywhere in it. */
export function symbolsIn(root: SExpr): Set<string> {
  const names = new Set<string>();
  for (const expr of subexpressions(root)) if (typeof expr === "string") names.add(symbolName(expr));
  return names;
}

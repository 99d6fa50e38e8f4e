// Changes to a script that keep its answer.
import type { Random } from "../../generate/random.js";
import { isDeclaration } from "../../smtlib/commands.js";
import { declaredBy } from "../../smtlib/declarations.js";
import { headOf, isList, mapAtoms, symbol, symbolName, type SExpr } from "../../smtlib/sexpr.js";
import { replacedAt, sitesOf, type Site } from "../../smtlib/typing.js";

const MIRRORED: Record<string, string> = {
  "<": ">",
  "<=": ">=",
  bvult: "bvugt",
  bvule: "bvuge",
  bvslt: "bvsgt",
  bvsle: "bvsge",
  "fp.lt": "fp.gt",
  "fp.leq": "fp.geq",
};
const COMMUTATIVE = [
  "and",
  "or",
  "xor",
  "=",
  "distinct",
  "+",
  "*",
  "bvand",
  "bvor",
  "bvxor",
  "bvadd",
  "bvmul",
  "re.union",
  "re.inter",
];

/** Terms that equal the site's. */
function equivalents({ term, sort = "" }: Site): SExpr[] {
  const head = headOf(term) ?? "";
  const args = isList(term) ? term.slice(1) : [];
  const mirrored = MIRRORED[head];
  const byHead: SExpr[] = [
    ...(mirrored ? [[mirrored, ...args.toReversed()]] : []),
    ...(COMMUTATIVE.includes(head) ? [[head, ...args.toReversed()]] : []),
    ...(head === "and" || head === "or"
      ? [["not", [head === "and" ? "or" : "and", ...args.map((argument) => ["not", argument])]]]
      : []),
    ...(head === "distinct" && args.length === 2 ? [["not", ["=", ...args]]] : []),
  ];
  if (sort === "Bool")
    return [
      ...byHead,
      ["not", ["not", term]],
      ["and", term, term],
      ["xor", term, "false"],
      ["ite", term, "true", "false"],
    ];
  if (sort === "Int" || sort === "Real") return [...byHead, ["-", ["-", term]], ["-", ["+", term, term], term]];
  if (sort.startsWith("(_ BitVec"))
    return [...byHead, ["bvnot", ["bvnot", term]], ["bvneg", ["bvneg", term]], ["bvor", term, term]];
  if (sort === "String")
    return [
      ["str.++", term, '""'],
      ["str.substr", term, "0", ["str.len", term]],
    ];
  return sort === "RegLan" ? [...byHead, ["re.comp", ["re.comp", term]]] : byHead;
}

type Rewrite = (commands: readonly SExpr[], random: Random) => SExpr[];

const isAssertion = (command: SExpr): boolean => headOf(command) === "assert";

function withAssertion(make: (term: SExpr) => SExpr): Rewrite {
  return (commands, random) => {
    // A name may be given only once.
    const assertions = commands.filter((command) => isAssertion(command) && headOf(command[1]) !== "!");
    return assertions.length === 0
      ? [...commands]
      : [...commands, ["assert", make(random.pick(assertions)[1] ?? "true")]];
  };
}

const rewriteTerm: Rewrite = (commands, random) => {
  // Literals are left alone, since some places take nothing else.
  const sites = sitesOf(commands)
    .filter((site) => site.sort === "Bool" || (isList(site.term) && /\b[vq]\d/.test(String(site.term))))
    .filter((site) => equivalents(site).length > 0);
  if (sites.length === 0) return [...commands];
  const site = random.pick(sites);
  return replacedAt(commands, site.path, random.pick(equivalents(site)));
};

const reorder: Rewrite = (commands, random) => [
  ...commands.filter((command) => !isAssertion(command)),
  ...random.shuffled(commands.filter(isAssertion)),
];

const rename: Rewrite = (commands) => {
  const names = new Set(
    commands
      .filter(isDeclaration)
      .flatMap(declaredBy)
      .map(([name]) => name),
  );
  return commands.map((command) =>
    mapAtoms(command, (atom) => (names.has(symbolName(atom)) ? symbol(`${symbolName(atom)}_r`) : atom)),
  );
};

const REWRITES: Rewrite[] = [
  rewriteTerm,
  rewriteTerm,
  rewriteTerm,
  reorder,
  rename,
  withAssertion((term) => term),
  withAssertion((term) => ["or", term, ["not", term]]),
];

/** `commands` are a logic, declarations and assertions, with no `push`. */
export function equivalentScript(commands: readonly SExpr[], random: Random): SExpr[] {
  return random
    .times(1, 4, () => random.pick(REWRITES))
    .reduce((script, rewrite) => rewrite(script, random), [...commands]);
}

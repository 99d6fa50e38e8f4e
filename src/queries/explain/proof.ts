// A sketch of a proof: what it starts from, and which kinds of step it takes.
import { textTable } from "../../report/text-table.js";
import { print } from "../../smtlib/printer.js";
import { headOf, isList, subexpressions, type SExpr } from "../../smtlib/sexpr.js";
import { groupBy } from "../../support/collections.js";
import type { Explanation } from "./explanation.js";

const PREMISES_SHOWN = 20;
// A proof shares its terms, and written out they can be exponentially large.
const NAMES_EXPANDED = 200;

const STEPS: [string, RegExp][] = [
  [
    "case analysis",
    /^(?:unit-resolution|lemma|hypothesis|def-axiom|(?:chain_)?resolution|factoring|reordering|cnf_\w+|scope|contra)$/i,
  ],
  ["modus ponens", /^(?:mp~?|and-elim|not-or-elim|eq_resolve|modus_ponens|\w+_elim\d?)$/i],
  ["equality", /^(?:trans\*?|symm|refl|monotonicity|commutativity|cong|nary_cong)$/i],
  [
    "rewriting",
    /^(?:rewrite\*?|iff-(?:true|false)|nnf-(?:pos|neg)|evaluate|theory_rewrite|macro_(?:sr|rewrite)\w*|trust\w*)$/i,
  ],
  ["theory reasoning", /^(?:th-lemma|arith_\w+|macro_arith\w+|bv_\w+|arrays_\w+|string_\w+|theory_\w+)$/i],
  ["quantifiers", /^(?:quant-in(?:st|tro)|sk|der|instantiate|skolemize)$/i],
];

/** The rule that a node applies: its head, the name of an indexed head, or what follows `:rule`. */
function ruleOf(node: readonly SExpr[]): string {
  const [head] = node;
  return print(
    node.includes(":rule")
      ? (node[node.indexOf(":rule") + 1] ?? "")
      : isList(head)
        ? head[0] === "_"
          ? (head[1] ?? "")
          : ""
        : (head ?? ""),
  );
}

const isPremise = (node: readonly SExpr[]): boolean => /^(?:asserted|assume)$/i.test(headOf(node) ?? "");

export function isProof(expr: SExpr): boolean {
  return [...subexpressions(expr)].some((node) => isList(node) && isPremise(node));
}

export function explainProof(proof: SExpr): Explanation {
  const nodes = [...subexpressions(proof)].filter(isList);
  const bindings = nodes.flatMap((node) =>
    node[0] === "let" && isList(node[1])
      ? node[1].filter(isList)
      : node[0] === "define"
        ? [[node[1] ?? "", node.at(-1) ?? ""]]
        : [],
  );
  const bound = new Map(bindings.map(([name, value]) => [name, value]));
  const writtenOut = (term: SExpr): string => {
    let text = print(term);
    for (let round = 0; round < NAMES_EXPANDED && text.length < 300; round++) {
      const next = text.replace(/[^\s()]+/g, (atom) => print(bound.get(atom) ?? atom));
      if (next === text) break;
      text = next;
    }
    return text.slice(0, 300);
  };
  const premises = [
    ...new Set(
      nodes
        .filter(isPremise)
        .map((node) => writtenOut((node.includes(":args") ? node.at(-1)?.[0] : node.at(-1)) ?? "")),
    ),
  ];
  const kindOf = (rule: string): string | undefined => STEPS.find(([, pattern]) => pattern.test(rule))?.[0];
  const steps = [...groupBy(nodes.map(ruleOf), kindOf)].flatMap(([kind, rules]) =>
    kind ? { kind, count: rules.length, rules: [...new Set(rules)] } : [],
  );
  const listed = premises
    .slice(0, PREMISES_SHOWN)
    .map((premise) => `  ${premise}`)
    .join("\n");
  return {
    type: "proof",
    text: `It derives false from ${premises.length} of the assertions:\n${listed}\n\n${textTable(
      ["By", "Steps", "Rules"],
      steps.map(({ kind, count, rules }) => [kind, String(count), rules.join(", ")]),
    )}`,
    fields: { premises, steps },
  };
}

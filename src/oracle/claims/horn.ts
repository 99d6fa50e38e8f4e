import { lastQuestion } from "../../smtlib/commands.js";
import { declaredBy, listOf, type Declared } from "../../smtlib/declarations.js";
import { sortExpr } from "../../smtlib/operators.js";
import { print } from "../../smtlib/printer.js";
import { opposite } from "../../smtlib/responses.js";
import { headOf, symbol, symbolsIn, type SExpr } from "../../smtlib/sexpr.js";
import { isExact } from "../meaning.js";
import type { ClaimReader } from "./claim.js";

const DEPTH = 4;

interface Clause {
  variables: readonly SExpr[];
  premises: SExpr[];
  constraints: SExpr[];
  head: SExpr;
}

const conjuncts = (term: SExpr): SExpr[] =>
  headOf(term) === "and" ? listOf(term).slice(1).flatMap(conjuncts) : [term];

/** Null unless it is an implication from relations and exact constraints to one relation or to `false`. */
function clauseOf(formula: SExpr, relations: ReadonlyMap<string, Declared>): Clause | null {
  const [variables, matrix = ""] = headOf(formula) === "forall" ? [listOf(formula[1]), formula[2]] : [[], formula];
  const [body = "", head = ""] =
    headOf(matrix) === "=>" && matrix.length === 3 ? listOf(matrix).slice(1) : ["true", matrix];
  const isRelation = (term: SExpr): boolean => relations.has(headOf(term) ?? "");
  const premises = conjuncts(body).filter(isRelation);
  const constraints = conjuncts(body).filter((term) => !isRelation(term));
  const terms = [...constraints, ...[...premises, head].flatMap((atom) => listOf(atom).slice(1))];
  const isPlain = isExact(terms) && ![...symbolsIn(terms)].some((name) => relations.has(name));
  return isPlain && (head === "false" || isRelation(head)) ? { variables, premises, constraints, head } : null;
}

/** Whether every derivation of these atoms has at most `depth` steps. */
function isShallow(atoms: readonly SExpr[], clauses: readonly Clause[], depth: number): boolean {
  const before = clauses.filter(({ head }) => atoms.some((atom) => headOf(atom) === headOf(head)));
  return (
    atoms.length === 0 ||
    (depth > 0 &&
      isShallow(
        before.flatMap(({ premises }) => premises),
        clauses,
        depth - 1,
      ))
  );
}

/** `sat` says that no few steps derive `false`. Where there are no longer derivations, `unsat` says that some do. */
export const hornClaims: ClaimReader = (script, answer) => {
  const [logic, ...commands] = lastQuestion(script).slice(0, -1);
  if (print(logic ?? "") !== "(set-logic HORN)") return [];
  const relations = new Map(commands.flatMap(declaredBy));
  const isRelation = (command: SExpr): boolean =>
    headOf(command) === "declare-fun" && command[2]?.length !== 0 && command[3] === "Bool";
  const read = commands
    .filter((command) => !isRelation(command))
    .map((command) => (headOf(command) === "assert" ? clauseOf(command[1] ?? "", relations) : null));
  const clauses = read.filter((clause) => clause !== null);
  const queries = clauses.filter(({ head }) => head === "false");
  if (
    clauses.length < read.length ||
    (answer === "unsat" &&
      !isShallow(
        queries.flatMap(({ premises }) => premises),
        clauses,
        DEPTH,
      ))
  )
    return [];

  const at = (name: string, level: number): string => symbol(`${name}!${level}`);
  const fires = ({ variables, premises, constraints, head }: Clause, level: number): SExpr => {
    const derived = premises.map((atom) =>
      level === 0 ? "false" : [at(headOf(atom) ?? "", level - 1), ...listOf(atom).slice(1)],
    );
    const all = [
      "and",
      "true",
      "true",
      ...derived,
      ...constraints,
      ...listOf(head)
        .slice(1)
        .map((term, index) => ["=", `a!${index}`, term]),
    ];
    return variables.length > 0 ? ["exists", variables, all] : all;
  };
  const anyOf = (some: readonly Clause[], level: number): SExpr => [
    "or",
    "false",
    "false",
    ...some.map((clause) => fires(clause, level)),
  ];
  const levels = Array.from({ length: DEPTH }, (_, level) =>
    [...relations].map(([name, { parameters }]) => [
      "define-fun",
      at(name, level),
      parameters.map((sort, index) => [`a!${index}`, sortExpr(sort)]),
      "Bool",
      anyOf(
        clauses.filter(({ head }) => headOf(head) === name),
        level,
      ),
    ]),
  );
  const question = [...levels.flat(), ["assert", anyOf(queries, DEPTH)], ["check-sat"]];
  return [
    {
      question,
      answer: opposite(answer),
      otherwise: `${answer === "sat" ? "a" : "no"} derivation of false takes at most ${DEPTH} steps`,
      expected: opposite(answer),
      actual: answer,
    },
  ];
};

import { inForce, isCheck } from "../../smtlib/commands.js";
import { listOf, nameOf } from "../../smtlib/declarations.js";
import { print } from "../../smtlib/printer.js";
import { headOf, type SExpr } from "../../smtlib/sexpr.js";
import type { ClaimReader } from "./claim.js";

const nameGiven = (term: SExpr | undefined): string | undefined =>
  headOf(term) === "!" && term?.[2] === ":named" ? nameOf(term[3]) : undefined;

/** The assertions without a name, and the core, must be unsatisfiable. */
export const coreClaims: ClaimReader = (script, answer, { responses }) => {
  const [check, request] = script.slice(-2);
  const last = responses.findLastIndex(({ kind }) => kind === "answer");
  const reply = responses[last + 1];
  if (answer !== "unsat" || !isCheck(check ?? "") || reply?.kind !== "data") return [];
  const core = listOf(reply.expr);
  const given = inForce(script);
  let kept: SExpr[];
  if (headOf(request) === "get-unsat-assumptions" && !given.some((command) => nameGiven(command[1])))
    kept = [...given, ...core.map((literal) => ["assert", literal])];
  else if (headOf(request) === "get-unsat-core" && print(check ?? "") === "(check-sat)")
    kept = given.filter((command) => [undefined, ...core.map(nameOf)].includes(nameGiven(command[1])));
  else return [];
  return [
    {
      question: [...kept, ["check-sat"]],
      answer: "unsat",
      otherwise: "the core alone is satisfiable",
      expected: "a core that is unsatisfiable",
      actual: "an unsat core that is satisfiable",
    },
  ];
};

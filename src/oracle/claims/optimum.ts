// An optimum is right if nothing beats it while those that rank higher hold, and something attains them all.
import { inForce, isObjective, supposing } from "../../smtlib/commands.js";
import { listOf } from "../../smtlib/declarations.js";
import { print } from "../../smtlib/printer.js";
import { headOf, type SExpr } from "../../smtlib/sexpr.js";
import { numeralsIn, type Sort } from "../../smtlib/theories/theory.js";
import { sitesOf } from "../../smtlib/typing.js";
import { plainValue } from "../../smtlib/values.js";
import { isExact } from "../meaning.js";
import type { Claim, ClaimReader } from "./claim.js";

const FAR = String(2 ** 40);

interface Objective {
  term: SExpr;
  isMaximum: boolean;
}

export interface Optimum extends Objective {
  value: SExpr;
}

function sortOf(script: readonly SExpr[], term: SExpr): Sort {
  return sitesOf([...script, ["minimize", term]]).find(({ path }) => path[0] === script.length)?.sort ?? "";
}

/** A number written as `-1/2`, as a term of the sort. Null for any other text, such as a bound that is only approached. */
function numberOf(text: string, sort: Sort): SExpr | null {
  const [, sign, numerator, denominator] = /^(-?)(\d+)(?:\/(\d+))?$/.exec(text) ?? [];
  if (!numerator) return null;
  if (sort.startsWith("(_ BitVec")) return ["_", `bv${numerator}`, String(numeralsIn(sort)[0])];
  const whole = sort === "Real" ? `${numerator}.0` : numerator;
  const size = denominator ? ["/", `${numerator}.0`, `${denominator}.0`] : whole;
  return sign ? ["-", size] : size;
}

/** Asks whether the `held` optima can be attained together. */
export function attaining(script: readonly SExpr[], held: readonly Optimum[], ...conditions: SExpr[]): SExpr[] {
  return supposing(script, ...held.map(({ term, value }) => ["=", term, value]), ...conditions);
}

/** Asks for a better value than the optimum's, beside the `held` ones. Bit-vectors count as unsigned. */
export function beating(
  script: readonly SExpr[],
  held: readonly Optimum[],
  { term, isMaximum, value }: Optimum,
  orEqual = false,
): SExpr[] {
  const isBits = sortOf(inForce(script), term).startsWith("(_ BitVec");
  const [above, below] = isBits ? ["bvugt", "bvult"] : [">", "<"];
  return attaining(
    script,
    held,
    orEqual ? ["not", [isMaximum ? below : above, term, value]] : [isMaximum ? above : below, term, value],
  );
}

/** In the order of their priority. Soft constraints count only if they are all there is, in one group. */
function objectivesOf(script: readonly SExpr[]): Objective[] {
  const commands = inForce(script, isObjective).filter(isObjective);
  if (commands.every((command) => headOf(command) !== "assert-soft"))
    return commands.map((command) => ({ term: command[1] ?? "", isMaximum: headOf(command) === "maximize" }));
  const isWeighted = (command: SExpr): boolean =>
    command.length === 4 && command[2] === ":weight" && /^[1-9]\d*$/.test(print(command[3] ?? ""));
  const costs = commands.map((command) => ["ite", command[1] ?? "", "0", command[3] ?? ""]);
  return commands.every(isWeighted) ? [{ term: ["+", "0", ...costs], isMaximum: false }] : [];
}

/**
 * What follows from the `values` that were printed for the script's objectives. `isWhole`: nothing else does.
 * No question shows that a term is unbounded, but one shows whether it passes `bound`, or else a far one.
 */
export function claimsOfOptima(
  script: readonly SExpr[],
  values: readonly SExpr[],
  { options = [], bound }: { options?: readonly string[]; bound?: string | null } = {},
): { claims: Claim[]; isWhole: boolean } {
  const objectives = objectivesOf(script);
  const settings = [...options, ...script.filter((command) => headOf(command) === "set-option").map(print)].join(" ");
  const claims: Claim[] = [];
  if (objectives.length !== values.length || (values.length > 1 && /\bpareto\b/.test(settings)))
    return { claims, isWhole: false };
  const held: Optimum[] = [];
  const claim = (question: SExpr[], answer: Claim["answer"], otherwise: string, actual: string): void =>
    void claims.push({ question, answer, otherwise, expected: "the optimum", actual });
  for (const [index, objective] of objectives.entries()) {
    const printed = values[index] ?? "";
    const sort = sortOf(inForce(script), objective.term);
    const isUnbounded = print(printed) === (objective.isMaximum ? "oo" : "(* (- 1) oo)");
    const stated = values.length === 1 && bound && numberOf(bound, sort) ? bound : undefined;
    const text = isUnbounded ? (stated ?? (objective.isMaximum ? FAR : `-${FAR}`)) : plainValue(printed);
    const value = numberOf(text, sort);
    if (!value) return { claims, isWhole: false };
    const optimum = { ...objective, value };
    const better = beating(script, held, optimum);
    if (isUnbounded) {
      claim(better, "sat", `nothing beats \`${text}\``, "no bound where there is one");
      return { claims, isWhole: stated !== undefined };
    }
    claim(better, "unsat", `a better value than \`${text}\` is possible`, "an optimum that can be beaten");
    const reached = attaining(script, [...held, optimum]);
    claim(reached, "sat", `\`${text}\` is not reached`, "an optimum that cannot be attained");
    if (!/\bbox\b/.test(settings)) held.push(optimum);
  }
  return { claims, isWhole: true };
}

export const optimumClaims: ClaimReader = (script, answer, { responses }, options) => {
  const [reply, ...more] = responses.flatMap((response) =>
    response.kind === "data" && headOf(response.expr) === "objectives" ? [listOf(response.expr).slice(1)] : [],
  );
  const isAsked = script.slice(-2).map(print).join("") === "(check-sat)(get-objectives)";
  // On nonlinear and quantified problems a solver may stop short.
  if (answer !== "sat" || !reply || more.length > 0 || !isAsked || !isExact(inForce(script, isObjective))) return [];
  const values = reply.map((entry) => listOf(entry).at(-1) ?? "");
  return claimsOfOptima(script, values, { options }).claims;
};

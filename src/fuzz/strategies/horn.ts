import { newProblem, type GeneratedProblem } from "../../generate/problem.js";
import type { Random } from "../../generate/random.js";
import { sortedVariables, type Variable } from "../../generate/terms.js";
import { sortExpr } from "../../smtlib/operators.js";
import { headOf, symbolsIn, type SExpr } from "../../smtlib/sexpr.js";
import { numeral } from "../../smtlib/values.js";
import { caseOf, chooseSetting } from "../inputs/settings.js";
import { chooseAmong, chooseTheories, type Strategy } from "./strategy.js";

const MIXES = "LIA LIA LIA LRA LRA BV BV BV LIA+LRA LIA+A LIA+A LIA+DT BOOL";

interface Rule {
  body: SExpr[];
  head: SExpr;
}

/** Facts, steps between relations, loops that count, and one rule that derives `goal`. */
function rulesOf(
  random: Random,
  { terms, constants }: GeneratedProblem,
  relations: readonly (readonly Variable[])[],
  goal: string,
): Rule[] {
  const applied = (index: number, argument: (parameter: Variable) => SExpr): SExpr => [
    `P${index}`,
    ...(relations[index] ?? []).map(argument),
  ];
  const same = ({ name }: Variable): SExpr => name;
  const any = ({ sort }: Variable): SExpr => random.pick(constants.filter((constant) => constant.sort === sort)).name;
  const isFlat = random.chance(0.3);
  const next = ({ name, sort }: Variable): SExpr =>
    random.chance(0.3)
      ? name
      : /^(?:Int|Real)$/.test(sort) && random.chance(0.7)
        ? ["+", name, numeral(random.between(-2, 3), sort)]
        : terms.term(sort, isFlat ? 0 : 1);
  // The variables of a relation are the likeliest in what is said about it.
  const guard = (index: number): SExpr =>
    terms.within(relations[index] ?? [], () => terms.formula(random.pick([1, 1, 2])));
  const hasLoops = random.chance(0.7);
  const last = relations.length - 1;
  return [
    ...random.times(1, 2, () => ({
      body: random.times(0, 1, () => guard(0)),
      head: applied(
        0,
        (parameter) => (random.chance(0.7) ? terms.literal(parameter.sort) : undefined) ?? parameter.name,
      ),
    })),
    ...relations.flatMap((_, to) =>
      random
        .times(1, 2, (round): Rule[] => {
          const from = round === 0 && to > 0 ? to - 1 : random.between(0, hasLoops ? last : to - 1);
          if (!hasLoops && to === 0) return [];
          const second = random.chance(0.2) ? [applied(random.between(0, from), any)] : [];
          return [
            {
              body: [applied(from, same), ...second, ...random.times(0, 1, () => guard(from))],
              head: applied(to, next),
            },
          ];
        })
        .flat(),
    ),
    { body: [applied(last, same), ...random.times(1, 2, () => guard(last))], head: goal },
  ];
}

/** Horn clauses, held against their unrolling; or the same as rules and a query, where only a crash counts. */
export const horn: Strategy = {
  name: "horn",
  share: 10,
  needs: "declare-rel",
  make(kit) {
    const { random } = kit;
    const theories = chooseAmong(kit, MIXES) ?? chooseTheories(kit);
    const problem = newProblem(random, theories, kit.weightOf, { freedom: "standard" });
    const { constants } = problem;
    const relations = random.times(1, 3, () => random.shuffled(constants).slice(0, random.between(1, 3)));
    const sortsOf = (parameters: readonly Variable[]): SExpr => parameters.map(({ sort }) => sortExpr(sort));
    const implication = ({ body, head }: Rule): SExpr =>
      body.length === 0 ? head : ["=>", body.length > 1 ? ["and", ...body] : (body[0] ?? ""), head];
    const types = problem.preamble.filter((command) => !["set-logic", "declare-const"].includes(headOf(command) ?? ""));
    const setting = chooseSetting(kit, { theories: ["horn"] }, { takesTactics: false });
    if (random.chance(0.3)) {
      const commands = [
        ...types,
        ...constants.map(({ name, sort }) => ["declare-var", name, sortExpr(sort)]),
        ...relations.map((parameters, index) => ["declare-rel", `P${index}`, sortsOf(parameters)]),
        ["declare-rel", "goal", []],
        ...rulesOf(random, problem, relations, "goal").map((rule) => ["rule", implication(rule)]),
      ];
      const check = [
        "query",
        random.pick(["goal", "goal", `P${relations.length - 1}`]),
        ...(random.chance(0.3) ? [":print-certificate", "true"] : []),
      ];
      return { theories, subject: { ...caseOf(commands, { ...setting, check }), isCrashOnly: true } };
    }
    const closed = (formula: SExpr): SExpr => {
      const variables = constants.filter(({ name }) => symbolsIn(formula).has(name));
      return variables.length > 0 ? ["forall", sortedVariables(variables), formula] : formula;
    };
    const commands = [
      ["set-logic", "HORN"],
      ...types,
      ...relations.map((parameters, index) => ["declare-fun", `P${index}`, sortsOf(parameters), "Bool"]),
      ...rulesOf(random, problem, relations, "false").map((rule) => ["assert", closed(implication(rule))]),
    ];
    return { theories, subject: caseOf(commands, setting) };
  },
};

import { newAssertions, type GeneratedProblem } from "../../generate/problem.js";
import type { Random } from "../../generate/random.js";
import type { SExpr } from "../../smtlib/sexpr.js";
import { caseOf, chooseSetting } from "../inputs/settings.js";
import { chooseProblem, chooseTheories, type Strategy } from "./strategy.js";

/** Ties a constant to a term that converts from another sort, or failing that, to a choice made by another theory. */
function bridge(random: Random, { constants, terms }: GeneratedProblem): SExpr[] {
  const candidates = constants.filter(({ sort }) => sort !== "Bool" && sort !== "RoundingMode");
  if (candidates.length === 0) return [];
  const { name, sort } = random.pick(candidates);
  const converted = terms.application(sort, 2, ({ parameters }) =>
    parameters.some((other) => ![sort, "Bool", "RoundingMode"].includes(other)),
  );
  return [
    [
      "assert",
      [
        "=",
        name,
        typeof converted === "string" ? ["ite", terms.atom(2), terms.term(sort, 1), terms.leaf(sort)] : converted,
      ],
    ],
  ];
}

export const crossTheory: Strategy = {
  name: "cross-theory",
  share: 15,
  make(kit) {
    const { random } = kit;
    const problem = chooseProblem(kit, kit.allowed ? [...kit.allowed] : chooseTheories(kit, 2));
    const { theories, preamble } = problem;
    const assertions = [...random.times(1, 2, () => bridge(random, problem)).flat(), ...newAssertions(random, problem)];
    return {
      theories,
      subject: caseOf([...preamble, ...assertions], chooseSetting(kit, problem)),
      asksReference: true,
    };
  },
};

import { newAssertion, newProblem } from "../../generate/problem.js";
import { sortedVariables } from "../../generate/terms.js";
import { countdown, unrolled } from "../../oracle/recursion.js";
import { sortExpr } from "../../smtlib/operators.js";
import type { SExpr } from "../../smtlib/sexpr.js";
import { unique } from "../../support/collections.js";
import { PLAIN_CHECK, caseOf, chooseSetting, neededOptions } from "../inputs/settings.js";
import { chooseTheories, type Strategy } from "./strategy.js";

/** A recursive function, against the same function written out. */
export const recursion: Strategy = {
  name: "recursion",
  share: 5,
  needs: "define-fun-rec",
  make(kit) {
    const { random } = kit;
    const theories = unique([...chooseTheories(kit), "LIA"]);
    const problem = newProblem(random, theories, kit.weightOf, { mayHaveLogic: false });
    const { terms, constants } = problem;
    const [{ sort: carried }, { name, sort }] = [random.pick(constants), random.pick(constants)];
    const parameters = [
      { name: "n", sort: "Int" },
      { name: "p", sort: carried },
    ];
    const body = terms.within(parameters, () => {
      const call = ["r", ["-", "n", "1"], terms.term(carried, 1)];
      const step = [
        "ite",
        terms.atom(1),
        terms.around(call, sort, sort) ?? call,
        random.chance(0.5) ? call : terms.term(sort, 1),
      ];
      return countdown("n", random.between(1, 4), step, terms.term(sort, 1));
    });
    const use = (): SExpr => {
      const call = ["r", terms.leaf("Int"), terms.term(carried, 1)];
      return ["assert", (random.chance(0.5) ? terms.around(call, sort, "Bool") : undefined) ?? ["=", name, call]];
    };
    const commands = [
      ...problem.preamble,
      ["define-fun-rec", "r", sortedVariables(parameters), sortExpr(sort), body],
      ...random.times(1, 3, use),
      ...random.times(0, 3, () => newAssertion(random, problem)),
    ];
    const twin = caseOf(unrolled(commands) ?? commands, { options: neededOptions(kit, theories), check: PLAIN_CHECK });
    const subject = caseOf(commands, chooseSetting(kit, problem, { takesTactics: false }));
    return { theories, subject, twins: [{ input: twin, check: 0 }] };
  },
};

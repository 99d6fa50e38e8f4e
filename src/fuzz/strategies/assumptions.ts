import { newAssertions } from "../../generate/problem.js";
import type { SExpr } from "../../smtlib/sexpr.js";
import { caseOf, chooseSetting } from "../inputs/settings.js";
import { chooseProblem, type Strategy } from "./strategy.js";

/** Named assertions, or checks under assumptions. The core that is given for `unsat` must be unsatisfiable. */
export const assumptions: Strategy = {
  name: "assumptions",
  share: 8,
  needs: "check-sat-assuming",
  make(kit) {
    const { random } = kit;
    const problem = chooseProblem(kit);
    const { theories, preamble } = problem;
    const formulas = [...newAssertions(random, problem), ...newAssertions(random, problem)]
      .map(([, formula = ""]) => formula)
      .slice(0, 30);
    const setting = chooseSetting(kit, problem, { takesTactics: false });
    const opening = [["set-option", ":produce-unsat-cores", "true"], ...preamble];
    if (random.chance(0.5)) {
      const named = formulas.map((formula, at) => [
        "assert",
        random.chance(0.8) ? ["!", formula, ":named", `n${at}`] : formula,
      ]);
      return { theories, subject: caseOf([...opening, ...named], setting, [["get-unsat-core"]]), asksReference: true };
    }
    const guarded = formulas.flatMap((formula, at) => [
      ["declare-const", `g${at}`, "Bool"],
      ["assert", [random.pick(["=>", "="]), `g${at}`, formula]],
    ]);
    const check = (): SExpr => [
      "check-sat-assuming",
      formulas.flatMap((_, at): SExpr[] =>
        at > 0 && random.chance(0.2) ? [] : [random.chance(0.85) ? `g${at}` : ["not", `g${at}`]],
      ),
    ];
    const commands = [
      ["set-option", ":produce-unsat-assumptions", "true"],
      ...opening,
      ...guarded,
      ...random.times(0, 2, check),
    ];
    return {
      theories,
      subject: caseOf(commands, { ...setting, check: check() }, [["get-unsat-assumptions"]]),
      asksReference: true,
    };
  },
};

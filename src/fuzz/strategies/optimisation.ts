import { newAssertions, newProblem } from "../../generate/problem.js";
import { numeral } from "../../smtlib/values.js";
import { caseOf, chooseSetting } from "../inputs/settings.js";
import { chooseAmong, chooseTheories, type Strategy } from "./strategy.js";

const MIXES = "LIA LIA LRA LRA BV BOOL LIA+LRA LIA+UF LIA+A BV+LIA NIA NRA LIA+Q LIA+S";

/** Objectives or soft constraints. Nothing may beat the optimum, and something must attain it. */
export const optimisation: Strategy = {
  name: "optimisation",
  share: 10,
  needs: "minimize",
  make(kit) {
    const { random } = kit;
    const theories = chooseAmong(kit, MIXES) ?? chooseTheories(kit);
    const problem = newProblem(random, theories, kit.weightOf, { mayHaveLogic: false });
    const { terms, constants } = problem;
    const ordered = constants.filter(({ sort }) => /^(?:Int|Real|\(_ BitVec)/.test(sort));
    const bounds = ordered
      .filter(({ sort }) => !sort.includes("BitVec") && random.chance(0.8))
      .map(({ name, sort }) => [
        "assert",
        ["<=", numeral(random.between(-9, 0), sort), name, numeral(random.between(1, 9), sort)],
      ]);
    const objectives =
      ordered.length > 0 && random.chance(0.6)
        ? random.times(1, 3, () => [
            random.pick(["minimize", "maximize"]),
            terms.term(random.pick(ordered).sort, random.between(0, 2)),
          ])
        : random.times(2, 12, () => [
            "assert-soft",
            terms.formula(random.between(1, 2)),
            ":weight",
            String(random.pick([1, 1, 2, 3, 7])),
          ]);
    const assertions = newAssertions(random, problem);
    // Most should be satisfiable, or there is no optimum.
    const commands = [
      ...problem.preamble,
      ...bounds,
      ...assertions.slice(0, Math.ceil(assertions.length / 2)),
      ...objectives,
    ];
    const setting = chooseSetting(kit, { theories: [...theories, "optimisation"] }, { takesTactics: false });
    return { theories, subject: caseOf(commands, setting, [["get-objectives"]]), asksReference: true };
  },
};

import type { SExpr } from "../../smtlib/sexpr.js";
import { numeral } from "../../smtlib/values.js";
import { caseOf, chooseSetting } from "../inputs/settings.js";
import { differential } from "./differential.js";
import { chooseAmong, type Strategy } from "./strategy.js";

/** Difference logic, for which solvers have engines of their own that nothing else reaches. */
export const differences: Strategy = {
  name: "differences",
  share: 6,
  make(kit) {
    const { random, allowed, weightOf } = kit;
    const theories = chooseAmong(kit, "LIA LRA");
    if (!theories) return differential.make(kit);
    const [sort, logic] = theories.includes("LIA") ? ["Int", "QF_IDL"] : ["Real", "QF_RDL"];
    const names = random.times(3, random.pick([4, 8, 20]), (index) => `v${index}`);
    const atom = (): SExpr => [
      random.pick(["<=", "<=", "<", ">=", "=", "distinct"]),
      ["-", ...random.shuffled(names).slice(0, 2)],
      numeral(random.between(-4, 6), sort),
    ];
    const clause = (): SExpr => (random.chance(0.3) ? atom() : ["or", ...random.times(2, 3, atom)]);
    const hasObjective = !allowed && weightOf("minimize") > 0 && random.chance(0.25);
    const commands = [
      ["set-logic", logic],
      ...names.map((name) => ["declare-const", name, sort]),
      ...random.times(names.length, 4 * names.length, () => ["assert", clause()]),
      ...(hasObjective ? [[random.pick(["minimize", "maximize"]), ["-", "v0", "v1"]]] : []),
    ];
    const setting = chooseSetting(
      kit,
      { theories: [...theories, "differences"], logic },
      { takesTactics: !hasObjective },
    );
    return {
      theories,
      subject: caseOf(commands, setting, hasObjective ? [["get-objectives"]] : []),
      asksReference: true,
    };
  },
};

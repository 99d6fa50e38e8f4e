import { newAssertion } from "../../generate/problem.js";
import { isCheck, lastQuestion, upToCheck } from "../../smtlib/commands.js";
import type { SExpr } from "../../smtlib/sexpr.js";
import { chooseSetting, neededOptions } from "../inputs/settings.js";
import { chooseProblem, type Strategy } from "./strategy.js";

/** Pushes, pops and checks, each check against a fresh solve of what is then asserted. */
export const incremental: Strategy = {
  name: "incremental",
  share: 10,
  make(kit) {
    const { random } = kit;
    const problem = chooseProblem(kit);
    const { theories } = problem;
    const script: SExpr[] = [...problem.preamble];
    let depth = 0;
    for (let round = random.between(2, 4); round > 0; round--) {
      const move =
        depth > 0 && random.chance(0.6)
          ? "pop"
          : random.chance(0.7) || script.length === problem.preamble.length
            ? "push"
            : null;
      if (move) script.push([move, "1"]);
      depth += move === "push" ? 1 : move === "pop" ? -1 : 0;
      script.push(...random.times(move === "pop" ? 0 : 1, 2, () => newAssertion(random, problem)), ["check-sat"]);
    }
    const options = neededOptions(kit, theories);
    const twins = script
      .filter(isCheck)
      .map((_, check) => ({ input: { script: lastQuestion(upToCheck(script, check)), options }, check }));
    // Many options are not offered in incremental mode.
    const setting = random.chance(0.4) ? chooseSetting(kit, { theories }, { takesTactics: false }) : undefined;
    return {
      theories,
      subject: { script, options: setting?.options ?? options, isCrashOnly: setting?.isUnvetted },
      twins,
    };
  },
};

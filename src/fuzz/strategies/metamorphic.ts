import { lastQuestion } from "../../smtlib/commands.js";
import { newAssertions } from "../generate.js";
import { equivalentScript } from "../rewrites.js";
import { describeSeed } from "./seeds.js";
import { caseOf, chooseProblem, chooseSetting, type Strategy } from "./strategy.js";

/** A script against a twin that must have the same answer. */
export const metamorphic: Strategy = {
  name: "metamorphic",
  share: 10,
  make(kit) {
    const { random, corpus } = kit;
    const seed =
      corpus.length > 0 && (kit.isSoleStrategy || random.chance(0.5))
        ? lastQuestion(random.pick(corpus)).slice(0, -1)
        : null;
    const problem = seed ? null : chooseProblem(kit);
    const commands = problem ? [...problem.preamble, ...newAssertions(random, problem)] : (seed ?? []);
    const { theories, isUnderstood } = problem ? { ...problem, isUnderstood: true } : describeSeed(commands);
    const setting = chooseSetting(kit, problem ?? { theories });
    return {
      theories,
      subject: { ...caseOf(commands, setting), isCrashOnly: !isUnderstood },
      twins: [{ input: caseOf(equivalentScript(commands, random), setting), check: 0 }],
    };
  },
};

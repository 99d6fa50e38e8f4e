import { newAssertions } from "../generate.js";
import { caseOf, chooseProblem, chooseSetting, chooseUnvetted, type Strategy } from "./strategy.js";

/** One run, watched for crashes and invalid models. */
export const random: Strategy = {
  name: "random",
  share: 50,
  make(kit) {
    const problem = chooseProblem(kit);
    const { theories, preamble } = problem;
    const commands = [...preamble, ...newAssertions(kit.random, problem)];
    const unvetted = kit.random.chance(0.4) ? chooseUnvetted(kit, problem) : null;
    return {
      theories,
      subject: unvetted
        ? { ...caseOf(commands, unvetted), isCrashOnly: true }
        : caseOf(commands, chooseSetting(kit, problem)),
    };
  },
};

import { newAssertions } from "../generate.js";
import { caseOf, chooseProblem, chooseSetting, type Strategy } from "./strategy.js";

/** One run, watched for crashes and invalid models. */
export const random: Strategy = {
  name: "random",
  share: 25,
  make(kit) {
    const problem = chooseProblem(kit);
    const { flavours, preamble } = problem;
    return {
      flavours,
      subject: caseOf([...preamble, ...newAssertions(kit.random, problem)], chooseSetting(kit, problem)),
    };
  },
};

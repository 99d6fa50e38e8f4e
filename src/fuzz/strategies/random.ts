import { newAssertions, newProblem } from "../../generate/problem.js";
import { isUnderstood } from "../../oracle/meaning.js";
import { caseOf, chooseSetting } from "../inputs/settings.js";
import { chooseTheories, type Strategy } from "./strategy.js";

/** One run, watched for crashes and invalid models. */
export const random: Strategy = {
  name: "random",
  share: 40,
  make(kit) {
    const mayBeOpen = kit.random.chance(0.25);
    // Its answer is put to no reference, so it need not be standard.
    const problem = newProblem(kit.random, chooseTheories(kit), kit.weightOf, {
      freedom: mayBeOpen ? "open" : kit.random.chance(0.5) ? "extended" : undefined,
    });
    const subject = caseOf([...problem.preamble, ...newAssertions(kit.random, problem)], chooseSetting(kit, problem));
    const isCrashOnly = subject.isCrashOnly ?? (mayBeOpen && !isUnderstood(subject.script));
    return { theories: problem.theories, subject: { ...subject, isCrashOnly } };
  },
};

import { newAssertions } from "../../generate/problem.js";
import { caseOf, chooseSetting, neededOptions } from "../inputs/settings.js";
import { chooseProblem, type Strategy } from "./strategy.js";

/** Against the reference solver if there is one, else against the same solver under its default options. */
export const differential: Strategy = {
  name: "differential",
  share: 20,
  make(kit) {
    const problem = chooseProblem(kit);
    const { theories, preamble } = problem;
    const commands = [...preamble, ...newAssertions(kit.random, problem)];
    const subject = caseOf(
      commands,
      chooseSetting(kit, problem, { mayBeDefault: kit.hasReference, mayBeUnvetted: false }),
    );
    const byDefault = caseOf(commands, { options: neededOptions(kit, theories), check: ["check-sat"] });
    return {
      theories,
      subject,
      ...(kit.hasReference ? { asksReference: true } : { twins: [{ input: byDefault, check: 0 }] }),
    };
  },
};

import { newAssertions } from "../../generate/problem.js";
import { isUnderstood, theoriesIn } from "../../oracle/meaning.js";
import { lastQuestion } from "../../smtlib/commands.js";
import { equivalentScript } from "../inputs/rewrites.js";
import { caseOf, chooseSetting } from "../inputs/settings.js";
import { chooseProblem, type Strategy } from "./strategy.js";

/** A script against a twin that must have the same answer. */
export const metamorphic: Strategy = {
  name: "metamorphic",
  share: 8,
  make(kit) {
    const { random } = kit;
    const parent = kit.isSoleStrategy || random.chance(0.5) ? kit.parent() : undefined;
    const problem = parent ? null : chooseProblem(kit);
    const commands = problem
      ? [...problem.preamble, ...newAssertions(random, problem)]
      : lastQuestion(parent?.script ?? []).slice(0, -1);
    const theories = problem?.theories ?? theoriesIn(commands);
    const setting = chooseSetting(kit, problem ?? { theories }, {
      mayBeUnvetted: false,
      takesTactics: !theories.includes("horn"),
    });
    return {
      theories,
      subject: { ...caseOf(commands, setting), isCrashOnly: !problem && !isUnderstood(commands) },
      twins: [{ input: caseOf(equivalentScript(commands, random), setting), check: 0 }],
    };
  },
};

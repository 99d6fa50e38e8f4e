import { isUnderstood, theoriesIn } from "../../oracle/meaning.js";
import { isCheck, lastQuestion } from "../../smtlib/commands.js";
import { print } from "../../smtlib/printer.js";
import { headOf, type SExpr } from "../../smtlib/sexpr.js";
import { mutated } from "../inputs/mutate.js";
import { chooseSetting, isVetted, reachOf, settingsOf } from "../inputs/settings.js";
import type { Strategy } from "./strategy.js";

const isReplaceable = (command: SExpr): boolean =>
  headOf(command) === "check-sat-using" || print(command) === "(check-sat)";

/** Changes the terms of a script from the corpus or the seeds, or how it is solved. */
export const mutation: Strategy = {
  name: "mutation",
  share: 90,
  needsCorpus: true,
  make(kit) {
    const { random, menu, weightOf } = kit;
    const parent = kit.parent() ?? { script: [], options: [] };
    const theories = theoriesIn(parent.script);
    const isSpecial = theories.includes("horn") || theories.includes("optimisation");
    // Its other commands are what reach much of the solver, but only a plain question has an answer to judge.
    const isCut = !isSpecial && !isUnderstood(parent.script) && parent.script.some(isCheck) && random.chance(0.3);
    let script: readonly SExpr[] = isCut ? lastQuestion(parent.script) : parent.script;
    // A mutant may leave its parent's logic.
    if (!theories.includes("horn") && random.chance(0.8)) {
      const isOption = (command: SExpr): boolean => headOf(command) === "set-option";
      script = [
        ...script.filter(isOption),
        ["set-logic", "ALL"],
        ...script.filter((command) => !isOption(command) && headOf(command) !== "set-logic"),
      ];
    }
    const chanceToKeep =
      Math.min(1, ...settingsOf(parent).map(weightOf)) * (reachOf(parent, menu) === "default" ? 0.7 : 0.5);
    const keepsSettings = menu.unvetted !== undefined && random.chance(chanceToKeep);
    for (let round = random.pick([keepsSettings || !menu.unvetted ? 1 : 0, 1, 2, 2, 3, 5]); round > 0; round--)
      script = mutated(script, kit);

    const setting = keepsSettings ? undefined : chooseSetting(kit, { theories }, { takesTactics: !isSpecial });
    if (setting) script = script.map((command) => (isReplaceable(command) ? setting.check : command));
    const subject = { script, options: setting?.options ?? parent.options };
    return {
      theories,
      subject: { ...subject, isCrashOnly: !isVetted(subject, menu) || !isUnderstood(script) },
      asksReference: true,
    };
  },
};

import { newAssertions, newProblem } from "../../generate/problem.js";
import { featuresOf } from "../../generate/theories.js";
import { readScript } from "../../smtlib/reader.js";
import { headOf, mapAtoms, symbolsIn, type SExpr } from "../../smtlib/sexpr.js";
import { caseOf, chooseSetting, unvettedTactic } from "../inputs/settings.js";
import { chooseTheories, type Strategy } from "./strategy.js";

const STANDARD = {
  before: "(set-option :produce-models true)",
  after: "(get-model) (get-value (?term ?term)) (check-sat-assuming (?atom ?atom))",
};

/** The solver's other commands, such as those that simplify, evaluate or interpolate. Only a crash counts. */
export const commands: Strategy = {
  name: "commands",
  share: 12,
  make(kit) {
    const { random, menu, unvetted, weightOf } = kit;
    const problem = newProblem(random, chooseTheories(kit), weightOf, { freedom: "open" });
    const { terms, constants, theories } = problem;
    const holes: Record<string, () => SExpr | undefined> = {
      "?term": () => terms.term(random.pick(constants).sort, random.between(1, 4)),
      "?formula": () => terms.formula(random.between(2, 4)),
      "?atom": () => terms.atom(1),
      "?constant": () => random.pick(constants).name,
      "?tactic": () => unvettedTactic(kit, featuresOf(theories)),
      "?simplifier": () => random.weighted(unvetted.simplifiers, weightOf),
    };
    const some = (templates: string, least: number, most: number): SExpr[] => {
      const usable = readScript(templates).filter((command) => weightOf(headOf(command) ?? "") > 0);
      return random
        .times(least, most, () =>
          mapAtoms(
            random.weighted(usable, (command) => weightOf(headOf(command) ?? "")),
            (atom) => (atom.startsWith("?") ? (holes[atom]?.() ?? "?") : atom),
          ),
        )
        .filter((command) => !symbolsIn(command).has("?"));
    };
    const { before, after } = menu.commands ?? STANDARD;
    const opening = random.chance(0.4) ? some(before, 1, 1) : [];
    const isOption = (command: SExpr): boolean => headOf(command) === "set-option";
    const script = [
      ...opening.filter(isOption),
      ...problem.preamble,
      ...opening.filter((command) => !isOption(command)),
      ...newAssertions(random, problem),
    ];
    return {
      theories,
      subject: { ...caseOf(script, chooseSetting(kit, problem), some(after, 2, 5)), isCrashOnly: true },
    };
  },
};

// A strategy makes one experiment. To add one, write a file beside this and list it in index.ts.
import { words, type FuzzMenu } from "../../config/dialect.js";
import { nameAndValue, type Case, type WellFormed } from "../../repro/case.js";
import type { SExpr } from "../../smtlib/sexpr.js";
import { unique } from "../../support/collections.js";
import { newProblem, type Problem } from "../generate.js";
import type { Random } from "../random.js";
import { ADD_ONS, FUZZ_THEORIES, logicOf } from "../theories.js";

/** The choice of a check without tactics, which costs a reset of the solver. */
export const PLAIN_CHECK = "check-sat";

export interface Kit {
  random: Random;
  menu: FuzzMenu;
  weightOf: (choice: string) => number;
  /** The theories that the user asked for. */
  allowed: readonly string[] | undefined;
  /** Scripts to start from. */
  corpus: readonly (readonly SExpr[])[];
  hasReference: boolean;
  isSoleStrategy: boolean;
  /** The unvetted options that this build has, each flipped from its default. */
  switches: readonly string[];
}

export interface Experiment {
  subject: Case;
  /** Cases for the same solver whose answer must equal the subject's at the check with this index. */
  twins?: { input: WellFormed; check: number }[];
  asksReference?: boolean;
  /** The theories that were chosen. */
  theories: readonly string[];
}

export interface Strategy {
  name: string;
  /** Its part in the default mix. */
  share: number;
  needsCorpus?: boolean;
  make(kit: Kit): Experiment;
}

export function chooseTheories({ random, allowed: asked, weightOf }: Kit, least = 1): string[] {
  const allowed = asked ?? FUZZ_THEORIES.map(({ name }) => name);
  const bases = allowed.filter((name) => !ADD_ONS.includes(name));
  const chosen = new Set(
    bases.length > 0 ? [random.weighted(bases, (name) => weightOf(name) * (name === "BOOL" ? 0.2 : 1))] : [],
  );
  const count = Math.min(allowed.length, Math.max(least, random.pick([1, 1, 2, 2, 2, 3])));
  while (chosen.size < count) {
    chosen.add(
      random.weighted(
        allowed.filter((name) => !chosen.has(name)),
        (name) => weightOf(name) * (ADD_ONS.includes(name) ? 2.5 : 1),
      ),
    );
  }
  return [...chosen];
}

export function chooseProblem(kit: Kit, theories = chooseTheories(kit)): Problem {
  return newProblem(kit.random, theories, kit.weightOf);
}

function featuresOf(theories: readonly string[]): string[] {
  return unique(FUZZ_THEORIES.filter(({ name }) => theories.includes(name)).map(({ feature }) => feature));
}

function choose(
  { random, weightOf }: Kit,
  lists: Record<string, string>,
  keys: readonly string[],
  most: number,
): string[] {
  const offered = unique(keys)
    .flatMap((feature) => words(lists[feature] ?? ""))
    .filter((word) => weightOf(word) > 0);
  return offered.length === 0 ? [] : unique(random.times(1, most, () => random.weighted(offered, weightOf)));
}

export function neededOptions(
  { menu, weightOf }: Pick<Kit, "menu" | "weightOf">,
  theories: readonly string[],
): string[] {
  return unique(featuresOf(theories).flatMap((feature) => words(menu.needs?.[feature] ?? ""))).filter(
    (option) => weightOf(option) > 0,
  );
}

export interface Setting {
  options: string[];
  check: SExpr;
}

/** How to solve it: by default, under some options, or through a chain of tactics. */
export function chooseSetting(
  kit: Kit,
  { theories, logic = "ALL" }: { theories: readonly string[]; logic?: string },
  { mayBeDefault = true } = {},
): Setting {
  const { random, menu, weightOf } = kit;
  const way = random.weighted(
    ["default", "options", "tactics"],
    (name) =>
      ({ default: mayBeDefault ? 2 * weightOf(PLAIN_CHECK) : 0, options: 4, tactics: menu.tactics ? 6 : 0 })[name] ?? 0,
  );
  const features = ["any", ...featuresOf(theories)];
  const isVaried = way === "options" || (way === "tactics" && random.chance(0.15));
  const varied = !isVaried
    ? []
    : random.chance(0.06)
      ? choose(kit, menu.options, ["alone"], 1)
      : choose(kit, menu.options, [...features, logic], random.pick([2, 6, 12]));
  const options = [
    ...new Map(
      [...neededOptions(kit, theories), ...varied].map((option) => [nameAndValue(option)[0], option]),
    ).values(),
  ];
  if (!menu.tactics) return { options, check: ["check-sat"] };
  // The general tactic alone is the solver's core without its preprocessing, and much the quickest to start.
  if (way !== "tactics")
    return {
      options,
      check: !random.chance(0.35 * weightOf(PLAIN_CHECK)) ? ["check-sat-using", menu.tactics.finisher] : ["check-sat"],
    };

  const special = words(menu.tactics.finishers[logicOf(theories) ?? ""] ?? "").filter((name) => weightOf(name) > 0);
  // A step may take a goal out of the logic that a special finisher is meant for.
  if (special.length > 0 && random.chance(0.3))
    return { options, check: ["check-sat-using", random.weighted(special, weightOf)] };
  const steps = choose(kit, menu.tactics.steps, features, random.pick([2, 4, 6]));
  return {
    options,
    check: ["check-sat-using", ["then", ...(random.chance(0.4) ? ["simplify"] : []), ...steps, menu.tactics.finisher]],
  };
}

/** Options or tactics that nobody has vetted. Null if the solver has none. */
export function chooseUnvetted(kit: Kit, { theories }: Problem): Setting | null {
  const { random, menu, switches, weightOf } = kit;
  const options = neededOptions(kit, theories);
  const tactics = words(menu.unvetted?.tactics ?? "").filter((name) => weightOf(name) > 0);
  if (menu.tactics && tactics.length > 0 && random.chance(0.4)) {
    // It may well refuse the goal, which is no bug.
    const attempt = ["or-else", random.weighted(tactics, weightOf), "skip"];
    const steps = choose(kit, menu.tactics.steps, ["any", ...featuresOf(theories)], 2);
    return { options, check: ["check-sat-using", ["then", ...steps, attempt, menu.tactics.finisher]] };
  }
  if (switches.length === 0) return null;
  const flipped = random.times(1, 10, () => random.pick(switches)).filter((option) => random.chance(weightOf(option)));
  const check =
    menu.tactics && !random.chance(0.3 * weightOf(PLAIN_CHECK))
      ? ["check-sat-using", ["then", "simplify", menu.tactics.finisher]]
      : ["check-sat"];
  return { options: unique([...options, ...flipped]), check };
}

export function caseOf(commands: readonly SExpr[], { options, check }: Setting): WellFormed {
  return { script: [...commands, check], options };
}

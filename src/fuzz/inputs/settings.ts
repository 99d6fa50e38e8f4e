// How a problem is to be solved: under which options, and through which tactics.
import { words, type FuzzMenu } from "../../config/dialect.js";
import type { Random } from "../../generate/random.js";
import { featuresOf, logicOf } from "../../generate/theories.js";
import { isWellFormed, nameAndValue, type Case, type WellFormed } from "../../oracle/case.js";
import { print } from "../../smtlib/printer.js";
import { headOf, isList, type SExpr } from "../../smtlib/sexpr.js";
import { memoised, unique } from "../../support/collections.js";

/** Whom a bug under these settings would reach: everyone, many or few. */
export type Reach = "default" | "common" | "rare";

export interface Setting {
  options: string[];
  check: SExpr;
  /** It is not known to keep the right answer. */
  isUnvetted?: boolean;
}

/** What a build lists beyond the menu. */
export interface Unvetted {
  /** Options with other values than their defaults, by the feature that they bear on. */
  switches: ReadonlyMap<string, readonly string[]>;
  tactics: readonly string[];
  simplifiers: readonly string[];
}

export interface Chooser {
  random: Random;
  menu: FuzzMenu;
  unvetted: Unvetted;
  weightOf: (choice: string) => number;
}

/** The theories may include a feature, such as `horn`. */
interface Subject {
  theories: readonly string[];
  logic?: string;
}

export const PLAIN_CHECK = ["check-sat"];
// By what a bug there is worth. They are fixed, or guidance would drift to the many corners that nobody uses.
const SHARES = { default: 35, common: 17, options: 8, tactics: 10, unvetted: 30 };
const COMBINATORS = words("then and-then or-else using-params with ! skip");

const isLogic = (key: string): boolean => /^[A-Z_]+$/.test(key);

/** The options and tactics of a case. */
export function settingsOf(input: Case): string[] {
  const namesIn = (tactic: SExpr): string[] =>
    !isList(tactic)
      ? [tactic]
      : (/^(?:using-params|with|!|try-for)$/.test(headOf(tactic) ?? "") ? tactic.slice(1, 2) : tactic).flatMap(namesIn);
  const tactics = (isWellFormed(input) ? input.script : []).flatMap((command) =>
    /^(?:check-sat-using|apply|set-simplifier)$/.test(headOf(command) ?? "")
      ? namesIn(command[1] ?? [])
      : headOf(command) === "set-option" && command[1] !== ":produce-models"
        ? `${print(command[1] ?? "").slice(1)}=${print(command[2] ?? "")}`
        : [],
  );
  return unique([...input.options, ...tactics.filter((name) => !COMBINATORS.includes(name))]).sort();
}

const listsOf = memoised((menu: FuzzMenu) => {
  const { options, needs = {}, tactics, common = "" } = menu;
  const anywhere = Object.entries({ ...options }).flatMap(([key, list]) => (isLogic(key) ? [] : list));
  const needed = Object.values(needs).flatMap(words);
  const vetted = [...anywhere, ...Object.values(tactics?.steps ?? {}), tactics?.finisher ?? ""].flatMap(words);
  return {
    needed: new Set(needed),
    common: new Set([...needed, ...words(common)]),
    vetted: new Set([...needed, ...vetted]),
  };
}, 8);

export function reachOf(input: Case, menu: FuzzMenu): Reach {
  const { needed, common } = listsOf(menu);
  const settings = settingsOf(input);
  if (settings.every((setting) => needed.has(setting))) return "default";
  return settings.every((setting) => common.has(setting) || setting.startsWith("produce-")) ? "common" : "rare";
}

/** Whether its settings keep the right answer of any script. */
export function isVetted(input: Case, menu: FuzzMenu): boolean {
  return settingsOf(input).every((setting) => listsOf(menu).vetted.has(setting) || setting.startsWith("produce-"));
}

function someOf({ random, weightOf }: Chooser, offered: readonly string[], most: number): string[] {
  const usable = offered.filter((word) => weightOf(word) > 0);
  return usable.length === 0 ? [] : unique(random.times(1, most, () => random.weighted(usable, weightOf)));
}

const under = (lists: Record<string, string> | undefined, keys: readonly string[]): string[] =>
  unique(keys).flatMap((key) => words(lists?.[key] ?? ""));

export function neededOptions({ menu, weightOf }: Chooser, theories: readonly string[]): string[] {
  return unique(under(menu.needs, featuresOf(theories))).filter((option) => weightOf(option) > 0);
}

/** An unvetted tactic as it is written in a check. Mostly it is one that is meant for these features. */
export function unvettedTactic(chooser: Chooser, features: readonly string[]): SExpr | undefined {
  const { random, menu, unvetted } = chooser;
  const meant = unvetted.tactics.filter((name) =>
    features.some((feature) => menu.unvetted?.bearsOn?.[feature]?.test(name)),
  );
  const [name] = someOf(chooser, meant.length > 0 && random.chance(0.5) ? meant : unvetted.tactics, 1);
  const parameters = name && menu.unvetted?.parameters?.[name];
  return parameters ? ["using-params", name, ...words(random.pick(parameters))] : name;
}

function vettedTactic(
  chooser: Chooser,
  { theories }: Subject,
  { steps, finishers, finisher }: NonNullable<FuzzMenu["tactics"]>,
): SExpr {
  const { random } = chooser;
  // A step may take a goal out of the logic that a special finisher is meant for.
  const [special] = random.chance(0.3) ? someOf(chooser, under(finishers, [logicOf(theories) ?? ""]), 1) : [];
  const chain = someOf(chooser, under(steps, ["any", ...featuresOf(theories)]), random.pick([2, 4, 6]));
  return special ?? ["then", ...(random.chance(0.4) ? ["simplify"] : []), ...chain, finisher];
}

function unvettedSetting(chooser: Chooser, features: readonly string[], takesTactics: boolean, check: SExpr): Setting {
  const { random, menu, unvetted } = chooser;
  const tactic = takesTactics && random.chance(0.4) ? unvettedTactic(chooser, features) : undefined;
  if (tactic && menu.tactics) {
    const steps = random.chance(0.5) ? ["simplify"] : someOf(chooser, under(menu.tactics.steps, features), 2);
    // It may well refuse the goal, which is no bug.
    return {
      options: [],
      check: ["check-sat-using", ["then", ...steps, ["or-else", tactic, "skip"], menu.tactics.finisher]],
    };
  }
  // The last feature is the most particular.
  const feature = (): string => (random.chance(0.4) ? (features.at(-1) ?? "any") : random.pick(features));
  const modes = under(menu.unvetted?.modes, random.chance(0.5) ? features : [feature()]);
  const weightOf = (mode: string): number => Math.min(...mode.split("+").map(chooser.weightOf));
  const mode = random.chance(0.7) ? someOf({ ...chooser, weightOf }, modes, 1) : [];
  const switches = [feature(), feature()].flatMap((key) => someOf(chooser, unvetted.switches.get(key) ?? [], 6));
  return { options: [...switches, ...mode.flatMap((options) => options.split("+"))], check };
}

/** A script with objectives or Horn clauses `takesTactics` not, since a tactic would pass them by. */
export function chooseSetting(
  chooser: Chooser,
  subject: Subject,
  { mayBeDefault = true, mayBeUnvetted = true, takesTactics = true } = {},
): Setting {
  const { random, menu } = chooser;
  const tactics = takesTactics ? menu.tactics : undefined;
  const offered = {
    default: mayBeDefault,
    common: true,
    options: true,
    tactics,
    unvetted: mayBeUnvetted && menu.unvetted,
  };
  const way = random.weighted(Object.keys(SHARES) as (keyof typeof SHARES)[], (name) =>
    offered[name] ? SHARES[name] : 0,
  );
  const features = ["any", ...featuresOf(subject.theories)];
  const options = under(menu.options, [...features, subject.logic ?? "ALL"]);
  const isCommon = (option: string): boolean => listsOf(menu).common.has(option);
  const alone = under(menu.options, ["alone"]);
  // The general tactic alone is the solver's core without its preprocessing, and much the quickest to start.
  const check = tactics && random.chance(0.5) ? ["check-sat-using", tactics.finisher] : PLAIN_CHECK;
  const ways: Record<typeof way, () => Setting> = {
    default: () => ({ options: [], check: PLAIN_CHECK }),
    common: () => ({
      options: random.chance(0.2)
        ? someOf(chooser, alone.filter(isCommon), 1)
        : someOf(chooser, options.filter(isCommon), 3),
      check,
    }),
    options: () => ({
      options: random.chance(0.06) ? someOf(chooser, alone, 1) : someOf(chooser, options, random.pick([2, 6, 12])),
      check,
    }),
    tactics: () => ({
      options: random.chance(0.15) ? someOf(chooser, options, 4) : [],
      check: tactics ? ["check-sat-using", vettedTactic(chooser, subject, tactics)] : PLAIN_CHECK,
    }),
    unvetted: () => ({ ...unvettedSetting(chooser, features, takesTactics, check), isUnvetted: true }),
  };
  const setting = ways[way]();
  return { ...setting, options: lastOfEach([...neededOptions(chooser, subject.theories), ...setting.options]) };
}

/** One value an option. */
export function lastOfEach(options: readonly string[]): string[] {
  return [...new Map(options.map((option) => [nameAndValue(option)[0], option])).values()];
}

export function caseOf(
  commands: readonly SExpr[],
  { options, check, isUnvetted }: Setting,
  after: readonly SExpr[] = [],
): WellFormed {
  return { script: [...commands, check, ...after], options, isCrashOnly: isUnvetted };
}

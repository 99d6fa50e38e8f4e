// Chooses what to try next: a seed as it is, or an experiment by one of the strategies.
import type { FuzzMenu } from "../../config/dialect.js";
import { Random } from "../../generate/random.js";
import type { Target } from "../../oracle/engine.js";
import { isUnderstood } from "../../oracle/meaning.js";
import type { Guide, Origin } from "../guidance/index.js";
import type { Experiment, Strategy } from "../strategies/strategy.js";
import { operatorsOf } from "../triage/cause.js";
import type { Effort } from "./effort.js";
import { isVetted, settingsOf, type Unvetted } from "./settings.js";

// How much more is mutated once an input has reached changed code.
const AIMED_FACTOR = 4;

export interface TrialSettings {
  seed: number;
  strategies: readonly Strategy[];
  theories: readonly string[] | undefined;
  guide: Guide;
  menu: FuzzMenu;
  unvetted: Unvetted;
  effort: Effort;
  reference: Target | null;
}

export interface Trial extends Experiment {
  strategy: string;
  origin: Origin;
}

export const choicesIn = ({ subject, theories, strategy }: Trial): string[] => [
  strategy,
  ...theories,
  ...settingsOf(subject),
  ...operatorsOf(subject),
];

export function trialAt(index: number, settings: TrialSettings): Trial {
  const { seed, strategies, menu, unvetted, effort, theories, guide, reference } = settings;
  const random = new Random(seed, index);
  const given = guide.nextSeed(random);
  if (given) {
    const isCrashOnly = !isVetted(given, menu) || !isUnderstood(given.script);
    return { subject: { ...given, isCrashOnly }, theories: [], strategy: "seed", origin: {} };
  }
  const ofCorpus = !guide.hasScripts ? 0 : guide.corpus.hasAimed ? AIMED_FACTOR : 1;
  const strategy = random.weighted(
    strategies,
    ({ name, share, needsCorpus }) => share * effort.weightOf(name) * (needsCorpus ? ofCorpus : 1),
  );
  const origin: Origin = {};
  const experiment = strategy.make({
    random,
    menu,
    unvetted,
    weightOf: effort.weightOf,
    allowed: theories,
    parent: () => guide.parent(random, origin),
    donor: () => guide.donor(random),
    hasReference: reference !== null,
    isSoleStrategy: strategies.length === 1,
  });
  return { ...experiment, strategy: strategy.name, origin };
}

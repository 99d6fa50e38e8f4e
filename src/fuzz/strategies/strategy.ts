// A strategy makes one experiment. To add one, write a file beside this and list it in index.ts.
import { words } from "../../config/dialect.js";
import { newProblem, type GeneratedProblem } from "../../generate/problem.js";
import { ADD_ONS, FUZZ_THEORIES } from "../../generate/theories.js";
import type { Case, WellFormed } from "../../oracle/case.js";
import type { Chooser } from "../inputs/settings.js";

export interface Kit extends Chooser {
  /** The theories that the user asked for. */
  allowed: readonly string[] | undefined;
  /** A script to start from, out of the corpus or the seeds, if there is any. */
  parent(): WellFormed | undefined;
  /** Another, to take terms from. */
  donor(): WellFormed | undefined;
  hasReference: boolean;
  isSoleStrategy: boolean;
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
  /** A command or construct without which it cannot work. */
  needs?: string;
  make(kit: Kit): Experiment;
}

export function chooseTheories({ random, allowed: asked, weightOf }: Kit, least = 1): string[] {
  const allowed = asked ?? FUZZ_THEORIES.map(({ name }) => name).filter((name) => weightOf(name) > 0);
  const bases = allowed.filter((name) => !ADD_ONS.includes(name));
  const chosen = new Set(
    bases.length > 0 ? [random.weighted(bases, (name) => weightOf(name) * (name === "BOOL" ? 0.6 : 1))] : [],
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

export function chooseProblem(kit: Kit, theories = chooseTheories(kit)): GeneratedProblem {
  return newProblem(kit.random, theories, kit.weightOf);
}

/** One of these mixes, as far as the user's choice of theories allows. */
export function chooseAmong({ random, allowed, weightOf }: Kit, mixes: string): string[] | undefined {
  const usable = words(mixes)
    .map((mix) => mix.split("+"))
    .filter((mix) => mix.every((name) => (allowed?.includes(name) ?? true) && weightOf(name) > 0));
  return usable.length > 0 ? random.pick(usable) : undefined;
}

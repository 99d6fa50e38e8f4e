// Tells this repository's solver from the others, and its older builds from the current one.
import type { Outcome } from "./outcome.js";
import { SOLVER_NAMES } from "./solver-names.js";

/** A run that a post shows, or tells of in words. */
export interface Run {
  /** Empty if the post does not say: then it is this repository's solver. It may end in a version. */
  program: string;
  file: string | null;
  /** Null if the post does not say. */
  options: string[] | null;
  outcome: Outcome;
}

const BY_NUMBER = new Intl.Collator("en", { numeric: true });
const VERSION = /\d{1,4}(?:\.\d{1,4}){1,3}/;

function indexIn(programs: readonly string[], name: string): number {
  return programs.findIndex((program) => name.toLowerCase().includes(program.toLowerCase()));
}

/** Build and version may be part of the name, as in `solver-debug`. */
export function isOwn(name: string, programs: readonly string[]): boolean {
  return !/[a-z]/i.test(name) || indexIn(programs, name) >= 0;
}

export function namesSolver(word: string, programs: readonly string[]): boolean {
  return indexIn([...programs, ...SOLVER_NAMES], word) >= 0;
}

/** Negative if `a` is the older build. A name without a version is the current one, and former names come later in `programs`. */
export function compareAge(a: Run, b: Run, programs: readonly string[]): number {
  const generation = ({ program }: Run): number => Math.max(0, indexIn(programs, program));
  const version = ({ program }: Run): string =>
    VERSION.exec(program)?.[0] ?? (/old|prev/.test(program) ? "0" : "99999");
  return generation(b) - generation(a) || BY_NUMBER.compare(version(a), version(b));
}

/** The newest build, and of its runs the one that says most about its options. */
export function mostSuspect(runs: readonly Run[], programs: readonly string[]): Run | undefined {
  return runs.toSorted(
    (a, b) => compareAge(b, a, programs) || Number(a.options === null) - Number(b.options === null),
  )[0];
}

/** For a profile that names no program: the one that the repository or the title names, or else the one that fails. */
export function guessPrograms(runs: readonly Run[], repository: string, title: string): string[] {
  const stem = ({ program }: Run): string => /^[a-z]*\d?/.exec(program)?.[0] ?? "";
  const stemsOf = (some: readonly Run[]): string[] => [...new Set(some.map(stem))].filter(Boolean);
  const stems = stemsOf(runs);
  const candidates = [
    stems.filter((name) => repository.toLowerCase().includes(name)),
    stemsOf(runs.filter(({ outcome }) => outcome.failure !== null || outcome.hasInvalidModel)),
    stems.filter((name) => title.toLowerCase().includes(name)),
    stems,
  ];
  return candidates.find((names) => names.length === 1) ?? [];
}

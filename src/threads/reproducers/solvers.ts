// Tells this repository's solver from the others, and its older builds from the current one.
import { unique } from "../../support/collections.js";
import type { Reading } from "../reading.js";
import type { ReportedOutcome } from "./outcome.js";
import { SOLVER_NAMES } from "../../config/profiles/solver-names.js";

/** A run that a post shows, or tells of in words. */
export interface ReportedRun {
  /** Empty if the post does not say: then it is this repository's solver. It may end in a version. */
  program: string;
  file: string | null;
  /** Null if the post does not say. */
  options: string[] | null;
  outcome: ReportedOutcome;
  isPiped?: boolean;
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
export function compareAge(a: ReportedRun, b: ReportedRun, programs: readonly string[]): number {
  const generation = ({ program }: ReportedRun): number => Math.max(0, indexIn(programs, program));
  const version = ({ program }: ReportedRun): string =>
    VERSION.exec(program)?.[0] ?? (/old|prev/.test(program) ? "0" : "99999");
  return generation(b) - generation(a) || BY_NUMBER.compare(version(a), version(b));
}

/** The newest build, and of its runs the one that says most about its options. */
export function mostSuspect(runs: readonly ReportedRun[], programs: readonly string[]): ReportedRun | undefined {
  return runs.toSorted(
    (a, b) => compareAge(b, a, programs) || Number(a.options === null) - Number(b.options === null),
  )[0];
}

/** We run a script as a file. Where a post shows both ways, what only standard input brings out is beyond us. */
export function withoutPipedTwins(runs: readonly ReportedRun[]): ReportedRun[] {
  const key = ({ program, options }: ReportedRun): string => [program, options?.filter((one) => one !== "-in")].join();
  const onFiles = new Set(runs.filter(({ file, isPiped }) => file !== null && !isPiped).map(key));
  return runs.filter((run) => !(run.isPiped && onFiles.has(key(run))));
}

/** What the names of a solver's builds and generations share. */
function family(program: string): string {
  return /^(?:[a-z]{3,20}|[a-z]{1,2}\d)/.exec(program)?.[0] ?? "";
}

/** For a profile that names no program: the one that the repository names, that fails, or that the title names. */
export function guessPrograms(runs: readonly ReportedRun[], { thread, opening }: Reading): string[] {
  const families = (programs: readonly string[]): string[] => unique(programs.map(family)).filter(Boolean);
  const namedIn = (text: string, names: readonly string[]): string[] =>
    names.filter((name) => text.toLowerCase().includes(name));
  const failing = runs.filter(({ outcome }) => outcome.failure !== null || outcome.hasInvalidModel);
  const all = families([
    ...runs.map(({ program }) => program),
    ...namedIn(`${thread.title} ${opening.prose}`, SOLVER_NAMES),
  ]);
  const candidates = [
    namedIn(thread.url.split("/")[4] ?? "", all),
    families(failing.map(({ program }) => program)),
    namedIn(thread.title, all),
    all,
  ];
  // `solverdebug` is a build of `solver`.
  const shortest = (names: string[]): string | undefined => names.toSorted((a, b) => a.length - b.length)[0];
  const one = candidates.find(
    (names) => names.length > 0 && names.every((name) => name.startsWith(shortest(names) ?? "")),
  );
  return one ? [shortest(one) ?? ""] : [];
}

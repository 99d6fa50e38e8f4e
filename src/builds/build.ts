// What exactly a build is: a result holds only for the build that gave it.
import { existsSync, readFileSync } from "node:fs";
import { abbreviated } from "../git/hash.js";
import type { Origin } from "../git/work-tree.js";
import { headOf, isList, stringValue } from "../smtlib/sexpr.js";
import { bindingsBeside } from "../solver/bindings.js";
import type { Outcome } from "../solver/outcome.js";
import { PROBE_LIMITS, filesOf, probe } from "../solver/probe.js";
import { runProcess } from "../solver/process.js";
import { dialectNamed, type Solver } from "../solver/solver.js";
import { digest } from "../support/digest.js";
import { JobError } from "../support/errors.js";
import { scanPrograms, type Detector } from "./detectors.js";
import { isScript, programsStartedBy } from "./wrappers.js";

/** It is stored, so fields may be added but not changed. What is not known is left out. */
export interface Build extends Partial<Omit<Origin, "repository">> {
  /** Changes with the program, its own libraries and its arguments. */
  id: string;
  /** As in "Z3 4.8.12". */
  name: string;
  detectors: Detector[];
  /** A digest of its files alone. */
  program?: string;
  /** A digest of the Python package that was built beside it. */
  bindings?: string;
  /** What bears on a run beside the program, such as its arguments. */
  settings?: string;
  /** The compiler's flag, as in "-O1". Known only of a build that we made. */
  optimisation?: string;
  /** The variant that we made, as in "debug", and a digest of the build settings that it was made with. */
  kind?: string;
  recipe?: string;
  /** The clone that it was made from. It is not stored. */
  source?: string;
  /** It starts another program, which can change while it stays the same. */
  isWrapper?: boolean;
  /** It may have more detectors than are listed. */
  hidesDetectors?: boolean;
  /** Whether it calls `abort` anywhere, as a solver's own assertions do. */
  canAbort?: boolean;
  /** Its source has assertions that were compiled out, although our flags keep them. */
  isMuted?: boolean;
  dialect?: string;
  version?: string;
  /** What a trivial script costs. */
  startSeconds?: number;
}

export interface SolverBuild extends Build {
  solver: Solver;
}

/** What the maker of a program knows, and the program does not say. It lies beside the program. */
export type Label = Pick<
  Build,
  "program" | "commit" | "committedAt" | "changes" | "optimisation" | "kind" | "recipe" | "source" | "isMuted"
> & {
  hasAssertions: boolean;
};

export const labelPath = (program: string): string => `${program}.solverbot.json`;

function labelOf(path: string, program: string): Label | undefined {
  const label = existsSync(labelPath(path)) ? (JSON.parse(readFileSync(labelPath(path), "utf8")) as Label) : undefined;
  return label?.program === program ? label : undefined;
}

function infoIn({ responses }: Outcome, keyword: string): string {
  const [, value] = responses.flatMap((response) =>
    response.kind === "data" && headOf(response.expr) === keyword && isList(response.expr) ? response.expr : [],
  );
  return typeof value === "string" ? stringValue(value) : "";
}

async function checksAssertions({ argv, dialect, isEmbedded }: Solver, isMeantTo = false): Promise<boolean> {
  const { assertionProbe } = dialect;
  if (isEmbedded) return false;
  if (!assertionProbe) return isMeantTo || readFileSync(argv[0] ?? "").includes("__assert_fail");
  const { stdout } = await runProcess({ argv: [...argv, ...assertionProbe.arguments], env: {} }, PROBE_LIMITS);
  return assertionProbe.pattern.test(stdout);
}

/** Proves that the solver works, and settles its dialect by the name that it gives. */
async function interview(given: Solver, filesIn: (solver: Solver) => Promise<string[]>): Promise<SolverBuild> {
  const outcome = await probe(given);
  if (outcome.answers.length === 0) {
    throw new JobError(
      `The solver \`${given.label}\` did not answer a trivial script (${outcome.errors[0] ?? (outcome.kind === "answer" ? "it printed neither sat nor unsat" : outcome.kind)})`,
      "Check that the command runs with an empty environment when an SMT-LIB or DIMACS file is appended to it.",
    );
  }
  const name = infoIn(outcome, ":name");
  const version = infoIn(outcome, ":version");
  const solver = { ...given, dialect: dialectNamed(name) ?? given.dialect };
  const { program, detectors, canAbort, startsPrograms } = await scanPrograms(await filesIn(solver));
  const beside = bindingsBeside(solver);
  const bindings = beside ? (await scanPrograms(beside.files)).program : undefined;
  return {
    solver,
    program,
    version,
    bindings,
    id: digest([solver.label, version, program + (bindings ?? "")]),
    name: `${solver.isEmbedded ? "embedded " : ""}${name || solver.label} ${version}`.trim(),
    detectors,
    isWrapper: startsPrograms && !solver.isEmbedded,
    canAbort,
    settings: solver.argv.filter((word) => !word.startsWith("/")).join(" "),
    dialect: solver.dialect.name,
    startSeconds: outcome.seconds,
  };
}

/** Two wrappers with one text can start different programs, so its place and what it names are part of it. */
async function asWrapper({ solver, id, isWrapper }: SolverBuild): Promise<Partial<Build>> {
  const started = solver.isEmbedded ? [] : programsStartedBy(solver.argv);
  if (!isWrapper && started.length === 0 && !solver.argv.some(isScript)) return {};
  const behind = [solver.argv.filter((word) => word.startsWith("/")), (await scanPrograms(started)).program];
  const hidesDetectors = !solver.dialect.assertionProbe;
  return {
    id: digest([id, behind]),
    isWrapper: true,
    canAbort: undefined,
    hidesDetectors,
  };
}

export async function identify(given: Solver): Promise<SolverBuild> {
  const build = await interview(given, filesOf);
  const { solver, name, detectors, program = "" } = build;
  const { hasAssertions, ...made } = labelOf(solver.argv[0] ?? "", program) ?? {};
  const at = "commit" in made ? made.commit : undefined;
  return {
    ...made,
    ...build,
    // What we built is the whole of the commit's program.
    ...(at ? { isWrapper: false } : await asWrapper(build)),
    name: name + (at ? ` at ${abbreviated(at)}` : ""),
    detectors: (await checksAssertions(solver, hasAssertions)) ? ["assertions", ...detectors] : detectors,
  };
}

/** Runs the solver only as it is confined. It is taken to have no assertions, so its silence clears none. */
export function identifyDownloaded(confined: Solver, files: string[]): Promise<SolverBuild> {
  return interview(confined, () => Promise.resolve(files));
}

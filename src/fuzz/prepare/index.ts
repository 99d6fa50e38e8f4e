// From the options of `fuzz` to its solvers, strategies and inputs.
import { identify, type SolverBuild } from "../../builds/build.js";
import type { CheckContext } from "../../builds/check-context.js";
import { chosenReference, chosenSolver } from "../../builds/choice.js";
import type { FuzzMenu } from "../../config/dialect.js";
import { BUILT_IN_PROFILES } from "../../config/profiles/index.js";
import { FUZZ_THEORIES } from "../../generate/theories.js";
import type { WellFormed } from "../../oracle/case.js";
import type { Target } from "../../oracle/engine.js";
import { otherSolversFor } from "../../oracle/judges.js";
import { modulesOf } from "../../repro/coverage/edges.js";
import { confine } from "../../solver/sandbox.js";
import { Screen } from "../../solver/screen.js";
import { solverFromCommand, type Solver } from "../../solver/solver.js";
import { JobError, UsageError } from "../../support/errors.js";
import type { CampaignSettings } from "../campaign.js";
import { edgeSignal, statisticsSignal, type Signal } from "../guidance/signal.js";
import { Effort } from "../inputs/effort.js";
import { STRATEGIES } from "../strategies/index.js";
import type { Strategy } from "../strategies/strategy.js";
import { calibrate } from "./calibrate.js";
import { loadSeeds, withKnownOptions } from "./seeds.js";

const THEORY_ALIASES: Record<string, string> = {
  ARRAYS: "A",
  ARRAY: "A",
  AX: "A",
  STRINGS: "S",
  STRING: "S",
  QUANTIFIERS: "Q",
  DATATYPES: "DT",
  INT: "LIA",
  REAL: "LRA",
  SETS: "SET",
};

export type Setup = Pick<
  CampaignSettings,
  "profile" | "target" | "reference" | "others" | "menu" | "unvetted" | "effort" | "strategies" | "theories"
> & {
  build: SolverBuild;
  seeds: WellFormed[];
  signal: Signal | undefined;
  /** Set if it counts edges. */
  coverageSolver: Solver | undefined;
  notes: string[];
};

function named<T extends { name: string }>(given: readonly string[], known: readonly T[], what: string): T[] {
  return given.map((name) => {
    const found = known.find((entry) => entry.name === name);
    if (found) return found;
    throw new UsageError(
      `There is no ${what} "${name}"`,
      `Give some of: ${known.map((entry) => entry.name).join(", ")}.`,
    );
  });
}

function supported(asked: readonly Strategy[] | undefined, effort: Effort): Strategy[] {
  const isSupported = ({ needs }: Strategy): boolean => needs === undefined || effort.weightOf(needs) > 0;
  const lacking = asked?.find((strategy) => !isSupported(strategy));
  if (lacking)
    throw new UsageError(
      `The strategy ${lacking.name} needs \`${lacking.needs ?? ""}\`, which the solver refuses or fuzz.avoid lists`,
      "Leave it out.",
    );
  return (asked ?? STRATEGIES).filter(isSupported);
}

/** A build that counts no edges costs the guidance, and not the run. */
async function coverageOf(
  { options, env }: CheckContext,
  target: Target,
  guarded: (solver: Solver) => Promise<Solver>,
  notes: Set<string>,
): Promise<{ solver: Solver; signal: Signal } | undefined> {
  if (options.coverageSolver === undefined) return undefined;
  try {
    const given = solverFromCommand(options.coverageSolver, env);
    const isTarget = given.argv.join() === target.solver.argv.join();
    const solver = isTarget ? target.solver : await guarded({ ...given, dialect: target.solver.dialect });
    const size = (await modulesOf(solver)).reduce((sum, { edges }) => sum + edges, 0);
    const counting = isTarget
      ? target
      : { ...(await calibrate(solver, { options: {} })).target, defaults: target.defaults };
    return { solver, signal: edgeSignal(target, counting, size) };
  } catch (error) {
    if (!(error instanceof JobError)) throw error;
    notes.add(`The fuzzer ran without coverage. ${error.message}`);
    return undefined;
  }
}

/** `reported`: the scripts of issues. */
export async function setUpFuzzing(
  context: CheckContext,
  command: string,
  reported: readonly string[],
): Promise<Setup> {
  const { options, config, env, workspace } = context;
  const adapts = options.seconds !== undefined && options.count === undefined;
  const theoryNames = options.theories
    ?.map((name) => name.toUpperCase().replace(/^QF_/, ""))
    .map((name) => THEORY_ALIASES[name] ?? name);
  const theories = theoryNames && named(theoryNames, FUZZ_THEORIES, "theory").map(({ name }) => name);
  const asked =
    options.strategy &&
    named(
      options.strategy.map((name) => name.toLowerCase()),
      STRATEGIES,
      "strategy",
    );

  const build = await identify(chosenSolver(command, workspace.profile, context));
  const { solver } = build;
  const screen = new Screen(solver.dialect.safety);
  const given = loadSeeds(context, screen, reported);
  if (given.length === 0 && asked?.every(({ needsCorpus }) => needsCorpus))
    throw new UsageError(
      "There is no script to mutate",
      "Give --inputs DIR or --seed-file FILE, or the issues with --repo.",
    );

  const notes = new Set<string>();
  const isGuarded = options.requireSandbox || given.length > 0 || options.corpus !== undefined;
  const guarded = async (plain: Solver): Promise<Solver> => {
    if (!isGuarded) return plain;
    const confined = await confine(plain, context);
    if (confined.unconfinedBecause)
      notes.add(`Mutated scripts ran without a sandbox, because ${confined.unconfinedBecause}.`);
    return confined.solver;
  };
  const offered = solver.dialect.fuzzing;
  const menu: FuzzMenu = options.defaultOptions
    ? { options: {}, needs: offered.needs, extensions: offered.extensions }
    : {
        ...offered,
        options: { ...offered.options, any: [offered.options.any ?? "", ...config.fuzz.options].join(" ") },
        common: [offered.common ?? "", ...config.fuzz.options].join(" "),
      };
  const { target, refused, unvetted } = await calibrate(await guarded(solver), menu, { probesOperators: true });
  const effort = new Effort(new Set([...refused, ...config.fuzz.avoid]), adapts);

  const coverage = await coverageOf(context, target, guarded, notes);
  // The statistics depend on what a process has run before, so they would keep a counted run from repeating.
  const signal = coverage?.signal ?? (adapts ? await statisticsSignal(target) : undefined);

  const other = options.reference === undefined ? undefined : chosenReference(options.reference, solver, env);
  const reference = other ? await identify(other) : null;
  const others: Target[] = [];
  for (const judge of otherSolversFor(build, reference, env)) {
    const isReference = judge.solver === reference?.solver;
    // The embedded solver runs in WebAssembly with no files, and is started only when a verdict needs it.
    const isSpared = judge.solver.isEmbedded && !isReference && !options.requireSandbox;
    const program = isSpared ? judge.solver : await guarded(judge.solver);
    others.push({ ...judge, solver: program, ...(isReference && (await calibrate(program, { options: {} })).target) });
  }
  return {
    build,
    // Outside a checkout, the solver's name tells its profile.
    profile:
      BUILT_IN_PROFILES.find(({ name }) => name === solver.dialect.name && workspace.profile.programs.length === 0) ??
      workspace.profile,
    target,
    reference: reference && (others[0] ?? null),
    others,
    menu,
    unvetted,
    effort,
    strategies: supported(asked, effort),
    theories,
    seeds: given.map((seed) => withKnownOptions(seed, target, menu)),
    signal,
    coverageSolver: coverage?.solver,
    notes: [
      ...notes,
      ...(solver.isEmbedded ? [`The solver is the ${build.name}, not a build of this repository.`] : []),
    ],
  };
}

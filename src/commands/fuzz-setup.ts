// From the options of `fuzz` to its solvers, strategies and inputs.
import { words, type FuzzMenu } from "../config/dialect.js";
import { DIALECTS } from "../config/profiles/dialects.js";
import { calibrate } from "../fuzz/calibrate.js";
import type { Plan } from "../fuzz/campaign.js";
import { Effort } from "../fuzz/effort.js";
import type { Target } from "../fuzz/engine.js";
import { FLAVOURS } from "../fuzz/flavours.js";
import { STRATEGIES } from "../fuzz/strategies/index.js";
import { identify, type Build } from "../builds/identify.js";
import { confine } from "../solver/sandbox.js";
import { Screen } from "../solver/screen.js";
import { discoverSolver, embeddedSolver, solverFromCommand, type Solver } from "../solver/solver.js";
import { UsageError } from "../support/errors.js";
import type { CheckContext } from "./check.js";
import { loadCorpus } from "./fuzz-corpus.js";
import { chosenSolver } from "./solver-choice.js";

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
};

export type Setup = Pick<
  Plan,
  "target" | "reference" | "arbiter" | "menu" | "switches" | "effort" | "strategies" | "theories" | "corpus"
> & { build: Build; notes: string[] };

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

/** `auto` is an installed solver of another family, if there is one. */
function referenceFor(solver: Solver, { options, env }: CheckContext): Solver | undefined {
  if (options.reference?.toLowerCase() !== "auto")
    return options.reference === undefined ? undefined : solverFromCommand(options.reference, env);
  return discoverSolver(
    DIALECTS.filter((dialect) => dialect !== solver.dialect).map(({ name }) => name),
    undefined,
    env,
  );
}

export async function setUpFuzzing(context: CheckContext, command: string, adapts: boolean): Promise<Setup> {
  const { options, config, env, workspace } = context;
  const theoryNames = options.theories
    ?.map((name) => name.toUpperCase().replace(/^QF_/, ""))
    .map((name) => THEORY_ALIASES[name] ?? name);
  const theories = theoryNames && named(theoryNames, FLAVOURS, "theory").map(({ name }) => name);
  const asked =
    options.strategy &&
    named(
      options.strategy.map((name) => name.toLowerCase()),
      STRATEGIES,
      "strategy",
    );

  const { solver, build } = await identify(chosenSolver(command, workspace.profile, context));
  const corpus = await loadCorpus(context, new Screen(solver.dialect.safety));
  if (corpus.length === 0 && asked?.some(({ needsCorpus }) => needsCorpus)) {
    throw new UsageError(
      "There is no script to mutate",
      "Give --inputs DIR or --seed-file FILE, or the issues with --repo.",
    );
  }

  const notes = new Set<string>();
  const guarded = async (plain: Solver): Promise<Solver> => {
    if (corpus.length === 0) return plain;
    const confined = await confine(plain, env);
    if (confined.unconfinedBecause)
      notes.add(`Mutated scripts ran without a sandbox, because ${confined.unconfinedBecause}.`);
    return confined.solver;
  };
  const offered = solver.dialect.fuzzing;
  const menu: FuzzMenu = options.defaultOptions
    ? { options: {}, needs: offered.needs }
    : {
        ...offered,
        options: { ...offered.options, any: [offered.options.any ?? "", ...config.fuzz.options].join(" ") },
      };
  const { target, refused, switches } = await calibrate(await guarded(solver), menu, { probesOperators: true });
  const avoided = [...Object.values(menu.options).flatMap(words), ...switches].filter((option) =>
    config.fuzz.avoid.includes(option.replace(/=.*/, "")),
  );

  const other = referenceFor(solver, context);
  const reference = other && (await calibrate(await guarded((await identify(other)).solver), { options: {} })).target;
  // It runs in WebAssembly with no files, and is started only when a verdict needs it.
  const arbiter: Target = { solver: embeddedSolver(), hasSessions: true, defaults: new Map(), trivialSeconds: 0 };
  return {
    build,
    target,
    reference: reference ?? null,
    arbiter: solver.isEmbedded || other?.isEmbedded ? null : arbiter,
    menu,
    switches,
    effort: new Effort(new Set([...refused, ...avoided, ...config.fuzz.avoid]), adapts),
    strategies: asked ?? STRATEGIES.filter(({ needsCorpus }) => !needsCorpus || corpus.length > 0),
    theories,
    corpus,
    notes: [
      ...notes,
      ...(solver.isEmbedded ? [`The solver is the ${build.name}, not a build of this repository.`] : []),
    ],
  };
}

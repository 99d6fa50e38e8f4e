// From the options of `fuzz` to its solvers, strategies and inputs.
import { identify } from "../builds/build.js";
import type { CheckContext } from "../builds/check-context.js";
import { chosenReference, chosenSolver } from "../builds/choice.js";
import { words, type FuzzMenu } from "../config/dialect.js";
import { confine } from "../solver/sandbox.js";
import { Screen } from "../solver/screen.js";
import { embeddedSolver, type Solver } from "../solver/solver.js";
import { UsageError } from "../support/errors.js";
import { calibrate } from "./calibrate.js";
import type { CampaignSettings } from "./campaign.js";
import { loadCorpus } from "./corpus.js";
import { Effort } from "./effort.js";
import { uncalibrated } from "./engine.js";
import { STRATEGIES } from "./strategies/index.js";
import { FUZZ_THEORIES } from "./theories.js";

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
  CampaignSettings,
  "build" | "target" | "reference" | "arbiter" | "menu" | "switches" | "effort" | "strategies" | "theories" | "corpus"
> & { notes: string[] };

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

/** `reported`: the scripts of open issues. */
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
  const corpus = loadCorpus(context, new Screen(solver.dialect.safety), reported);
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

  const other = options.reference === undefined ? undefined : chosenReference(options.reference, solver, env);
  const reference = other && (await calibrate(await guarded((await identify(other)).solver), { options: {} })).target;
  // It runs in WebAssembly with no files, and is started only when a verdict needs it.
  const arbiter = uncalibrated(embeddedSolver(), true);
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

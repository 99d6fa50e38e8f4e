// Guidance from a run's start to its end: its signal, its aim, the corpus that it finds and the one that it leaves.
import { existsSync } from "node:fs";
import type { CheckContext } from "../../builds/check-context.js";
import type { CheckResult } from "../../findings/finding.js";
import { changedSince } from "../../git/work-tree.js";
import { argumentsFor, nameAndValue, type Case } from "../../oracle/case.js";
import { counted } from "../../report/markdown.js";
import { recordTrend } from "../../report/trend.js";
import { EdgeMap } from "../../repro/coverage/edges.js";
import { SmtLimitError, SmtSyntaxError } from "../../smtlib/reader.js";
import { Screen } from "../../solver/screen.js";
import { Progress } from "../../store/progress.js";
import { withState } from "../../store/state-file.js";
import { once } from "../../support/collections.js";
import { ExpectedError } from "../../support/errors.js";
import { readJsonFile } from "../../support/text-file.js";
import type { Effort } from "../inputs/effort.js";
import { settingsOf } from "../inputs/settings.js";
import type { Setup } from "../prepare/index.js";
import { operatorsOf } from "../triage/cause.js";
import { changedFunctions, edgesOf, functionsOf } from "./functions.js";
import { Guide, storedCase } from "./index.js";
import { reachedChanges, reachedParts } from "./reach.js";
import { corpusFrom, joined, loadCorpus, saveCorpus, writeCorpus, type StoredInput } from "./stored.js";

const LAST_REVISION = "last-revision";

export interface Guidance {
  guide: Guide;
  notes: string[];
  /** Stores the corpus. A long run does so now and then, in case it is killed. */
  save(): Promise<void>;
  /** Undefined without a coverage build. */
  conclude(): Promise<CheckResult["reached"]>;
}

/** By default, what changed since the last run. */
async function changeOf(
  { options, changed, about, workspace: { source } }: CheckContext,
  progress: Progress,
): Promise<{ since: string; changed: ReadonlySet<string> } | undefined> {
  if (options.changedSince !== undefined && changed) return { since: options.changedSince, changed };
  const since = options.count === undefined ? await progress.get<string | null>(LAST_REVISION, null) : null;
  return since && about.revision && since !== about.revision
    ? { since, changed: await changedSince(source, since) }
    : undefined;
}

/** It may come from another machine, and the config may have changed since it was stored. */
function isAllowed(stored: StoredInput, { target: { solver }, effort }: Setup, screen: Screen): boolean {
  try {
    const input = storedCase(stored);
    const screened = screen.check(input.script, argumentsFor(input, solver.dialect));
    return "commands" in screened && screened.commands.length === input.script.length && isWanted(input, effort);
  } catch (error) {
    if (error instanceof SmtSyntaxError || error instanceof SmtLimitError) return false;
    throw error;
  }
}

const isWanted = (input: Case, effort: Effort): boolean =>
  [...settingsOf(input), ...operatorsOf(input)].every((choice) => effort.weightOf(choice) > 0);

export async function startGuidance(
  context: CheckContext,
  setup: Setup,
  scope: string,
  seed: number,
): Promise<Guidance> {
  const { options, workspace, db, env, about, log } = context;
  const { signal, coverageSolver, menu, effort } = setup;
  const progress = new Progress(db, scope);
  const notes: string[] = [];
  /** What is missing costs the aim or the report, and not the run. */
  async function attempt<T>(loss: string, work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof ExpectedError)) throw error;
      notes.push(`${loss} ${error.message}`);
      return undefined;
    }
  }
  const located = once(async () => {
    const map = coverageSolver && (await EdgeMap.of(coverageSolver, env));
    return map && { map, functions: await functionsOf(map, workspace.source) };
  });
  if (options.changedSince !== undefined && !coverageSolver)
    log.info("Only with --coverage-solver can the fuzzer aim at what changed.");
  const aim =
    coverageSolver &&
    (await attempt("The fuzzer did not aim at what changed.", async () => {
      const change = await changeOf(context, progress);
      const build = change && (await located());
      return (
        build && {
          since: change.since,
          functions: await changedFunctions(build.functions, build.map, { ...change, source: workspace.source }),
        }
      );
    }));

  // A run that is narrowed to some theories or strategies neither takes the corpus nor changes it.
  const isNarrow =
    [options.theories, options.strategy, options.seedFile].some((given) => given !== undefined) ||
    options.defaultOptions === true;
  const shelf = signal && !isNarrow ? { scope, signal: signal.name } : undefined;
  const isRepeatable = options.count !== undefined || options.seconds === undefined;
  const given =
    options.corpus === undefined ? [] : corpusFrom(readJsonFile(options.corpus, "the corpus"), options.corpus).inputs;
  const { fuzzDb } = options;
  const nightly =
    shelf && fuzzDb !== undefined && existsSync(fuzzDb)
      ? await withState(fuzzDb, log, (state) => loadCorpus(state, shelf))
      : [];
  const before = shelf ? joined([await loadCorpus(db, shelf), nightly, given]) : [];
  const screen = new Screen(
    setup.target.solver.dialect.safety,
    context.config.fuzz.options.map((option) => nameAndValue(option)[0]),
  ).sealed();
  // A counted run leaves out what its own seed added, and only adds, so that it can be repeated.
  const stored = before.filter((input) => !(isRepeatable && input.seed === seed) && isAllowed(input, setup, screen));
  if (stored.length > 0) log.info(`Starting from a corpus of ${counted(stored.length, "input")}.`);
  const guide = new Guide({
    signal,
    seeds: setup.seeds.filter((input) => isWanted({ ...input, script: [] }, effort)),
    stored,
    aimed: aim?.functions.flatMap(edgesOf) ?? [],
    seed,
    menu,
    runsAsItIs: (input) => !isNarrow && isWanted(input, effort),
    isRepeatable,
  });

  const kept = (): StoredInput[] =>
    isRepeatable ? joined([[...before, ...guide.toStore().filter((input) => input.seed === seed)]]) : guide.toStore();
  const save = async (): Promise<void> => {
    if (shelf && options.pullRequest === undefined) await saveCorpus(db, shelf, kept());
  };
  async function conclude(): Promise<CheckResult["reached"]> {
    await save();
    // One that missed may crash this build, which can be a secret.
    if (shelf) writeCorpus(context.out, { ...shelf, inputs: kept().filter(({ misses }) => !misses) });
    const build = await attempt("The report has no coverage.", located);
    if (!build) return undefined;
    const { hits } = guide.corpus;
    const reached = reachedParts(build.functions, hits, setup.profile);
    const changed = aim && (await reachedChanges(aim.functions, hits, build.map, aim.since));
    if (isNarrow || options.pullRequest !== undefined) return { ...reached, changed };
    if (!isRepeatable && about.revision) await progress.set(LAST_REVISION, about.revision);
    const trend = await recordTrend(new Progress(db, `${scope}:edges`), about.ranAt, {
      "edges reached": reached.reached,
    });
    return { ...reached, changed, trend };
  }
  return { guide, notes, save, conclude };
}

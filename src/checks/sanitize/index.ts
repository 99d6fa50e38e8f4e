import { existsSync, readFileSync, realpathSync } from "node:fs";
import { join, relative } from "node:path";
import type { Build, Label } from "../../builds/build.js";
import { BuildFailure, Builder } from "../../builds/builder.js";
import type { CheckContext } from "../../builds/check-context.js";
import { scanPrograms } from "../../builds/detectors.js";
import { isProduct, programsUnder } from "../../builds/products.js";
import { isCopy, sourceTree } from "../../builds/source-tree.js";
import { COMPILE_DATABASE } from "../../builds/systems/system.js";
import { isFile, recipeOf, type Workspace } from "../../builds/workspace.js";
import type { Retrace } from "../../checking/blame.js";
import { checkCommand, runCheck } from "../../checking/job.js";
import type { CheckResult } from "../../findings/finding.js";
import { loadFindings, type CheckRun } from "../../findings/life-cycle.js";
import { originOf } from "../../git/work-tree.js";
import type { BuildKind } from "../../history/bug.js";
import { counted } from "../../report/markdown.js";
import { MemoryPool, usableMemoryMb } from "../../solver/memory.js";
import { Progress } from "../../store/progress.js";
import { unique } from "../../support/collections.js";
import { digest } from "../../support/digest.js";
import { JobError, UsageError } from "../../support/errors.js";
import { traceableChanges } from "../changes.js";
import { readCompileDatabase } from "../compile-database.js";
import { UnitStore, checkRunOf, isInShard, runUnits, type Unit } from "../units.js";
import { affectedTests } from "./affected.js";
import { checkTest, couldSee } from "./check-test.js";
import { listTests } from "./list-tests.js";
import { retraceTest, type TestBuild } from "./retrace.js";
import { runTest, secondsFor, type TestSettings } from "./run-test.js";
import {
  checkMsanCanWork,
  detectorsOf,
  findSymbolizer,
  silencers,
  variantOf,
  type SanitizerChoice,
} from "./sanitizers.js";
import type { Test } from "./test.js";
import { Turns } from "./turns.js";

function* cxxSources(folder: string, { source }: Workspace): Generator<{ file: string; text: string }> {
  const database = join(folder, COMPILE_DATABASE);
  for (const { file, isCxx } of existsSync(database) ? readCompileDatabase(database) : []) {
    if (isCxx && isFile(file)) yield { file: relative(source, file), text: readFileSync(file, "latin1") };
  }
}

/** Gives the build's folder, and what its flags came to unless the build is the user's own. */
async function compile(
  { workspace, options, inputs }: CheckContext,
  sanitizer: SanitizerChoice,
  variant = variantOf(sanitizer, workspace),
): Promise<{ folder: string; made?: Label }> {
  const { buildRoot } = workspace;
  const { skipBuild } = options;
  if (skipBuild && existsSync(buildRoot) && !existsSync(join(buildRoot, sanitizer)))
    return { folder: realpathSync(buildRoot) };
  const builder = new Builder(workspace, variant);
  if (!skipBuild) {
    const checkLibrary = (): void => {
      if (sanitizer === "msan") checkMsanCanWork(workspace, cxxSources(builder.folder, workspace));
    };
    await builder.configure();
    // Before the build if the files are known by then, which a Makefile's are not.
    checkLibrary();
    await builder.build("tests");
    checkLibrary();
    if (inputs && workspace.profile.build.testTargets?.length) await builder.build("solver");
  }
  return { folder: builder.folder, made: builder.effect() };
}

/** Throws if no program has the sanitizer in it, for then every test would pass unchecked. */
async function identifyTests(
  workspace: Workspace,
  folder: string,
  sanitizer: SanitizerChoice,
  made?: Label,
): Promise<Build> {
  const { source, buildRoot, profile } = workspace;
  // A Makefile may link its tests only when it runs them, so its objects count too.
  const built = isCopy(folder) ? programsUnder(folder, undefined, isProduct) : programsUnder(folder);
  const paths = [...built, ...(profile.build.commands?.length ? programsUnder(source, buildRoot) : [])];
  const { program, detectors } = await scanPrograms(unique(paths).sort());
  const wanted = detectorsOf(sanitizer);
  const absent = wanted.find((detector) => !detectors.includes(detector));
  if (absent) {
    const remedy = "Run without --skip-build, and have the build use CC and CXX.";
    throw new JobError(`No program in ${folder} was built with ${absent}`, remedy);
  }
  return {
    ...(await originOf(source)),
    id: program,
    name: `the ${sanitizer} build`,
    kind: sanitizer,
    recipe: recipeOf(workspace),
    program,
    detectors: made?.hasAssertions ? ["assertions", ...wanted] : wanted,
    settings: silencers(workspace),
  };
}

async function choose(tests: readonly Test[], context: CheckContext, folder: string): Promise<Test[]> {
  const { test, shard } = context.options;
  const named = tests.filter(({ name }) => test === undefined || name === test);
  if (named.length === 0) throw new UsageError(`There is no test ${test ?? ""}`, "Give --test a name from the report.");
  const own = named.filter(({ name }) => isInShard(name, shard));
  const traceable = traceableChanges(context.changed, context.workspace);
  return traceable ? affectedTests(own, traceable, context.workspace, folder) : own;
}

/** The tests of an old revision, built as today's are. */
function testsKind(context: CheckContext, today: TestSettings): BuildKind<TestBuild> {
  const { sanitizer } = today;
  const name = `tests-${sanitizer}`;
  async function make(workspace: Workspace): Promise<TestBuild> {
    const old = { ...context, workspace, options: { ...context.options, skipBuild: false } };
    const { folder, made } = await compile(old, sanitizer, { ...variantOf(sanitizer, workspace), name });
    const settings = { ...today, workspace, folder, tree: sourceTree(workspace, folder) };
    try {
      const tests = await listTests(workspace, folder, context.inputs);
      return {
        ...(await identifyTests(workspace, folder, sanitizer, made)),
        settings: undefined,
        runTest(wanted) {
          // An input is named by its path from the source, and lies outside an old revision's tree.
          const test = tests.find((one) => one.name === wanted || one.name.endsWith(`/${wanted}`));
          return test && runTest(test, settings);
        },
      };
    } catch (error) {
      throw error instanceof JobError ? new BuildFailure("Testing", error.message, workspace.logs) : error;
    }
  }
  return { name, cost: 1, make };
}

async function sanitize(
  context: CheckContext,
  sanitizer: SanitizerChoice,
  scope: string,
): Promise<CheckRun & { retrace: Retrace<TestBuild>; build: Build }> {
  const { workspace, options, db, inputs } = context;
  const { timeout = workspace.profile.tests.timeoutSeconds } = options;
  const symbolizer = await findSymbolizer(workspace);
  const { folder, made } = await compile(context, sanitizer);
  const tests = await listTests(workspace, folder, inputs);
  if (tests.length === 0) {
    throw new JobError(
      "The project has no test to run",
      "Give a folder of .smt2 or .cnf files with --inputs, or set extend.tests in the config.",
    );
  }
  const build = await identifyTests(workspace, folder, sanitizer, made);
  const open = (await loadFindings(db, scope)).flatMap(({ finding }) => (finding.state === "fixed" ? [] : finding));

  // Results are reused only to finish a pass over one build. The next pass runs every test again.
  const progress = new Progress(db, `${scope}:${sanitizer}`);
  const pass = await progress.get("pass", 1);
  const isNarrowed = options.test !== undefined || context.changed !== undefined;
  const tree = sourceTree(workspace, folder);
  const memory = new MemoryPool(usableMemoryMb());
  const running = { workspace, profile: workspace.profile, folder, sanitizer, symbolizer, timeout, tree, memory };
  const turns = new Turns();
  const chosen = (await choose(tests, context, folder)).map((test): Unit => {
    const lastArgument = test.argv.at(-1) ?? "";
    const input = test.argv.length > 1 && isFile(lastArgument) ? digest(readFileSync(lastArgument, "latin1")) : "";
    const key = isNarrowed ? "" : digest([build.id, build.settings, pass, secondsFor(test, running), test.argv, input]);
    return {
      name: test.name,
      isCurrent: (stored) => !isNarrowed && stored.key === key,
      async run() {
        const earlier = open.filter(({ witnesses }) => witnesses.includes(test.name));
        const result = await turns.take(test, () => checkTest(test, running, build, earlier, context));
        return result && { ...result, key };
      },
    };
  });
  const all = tests.map(({ name }) => name);
  const done = await runUnits(chosen, "test", await UnitStore.open(db, `${scope}:${sanitizer}`, all), workspace);
  if (done.results.size === chosen.length && !isNarrowed) await progress.set("pass", pass + 1);

  const run = checkRunOf(done, { all, chosen, build }, ({ fingerprint }, { fixed = [] }) =>
    fixed.includes(fingerprint),
  );
  const skipped = [...done.results.values()].filter(({ ending }) => ending === "skipped").length;
  if (skipped === all.length && run.seen.length === 0)
    run.errors.push("Every test was skipped, or its input rejected.");
  else if (skipped > 0) run.notes.push(`Skipped, or with an input that was rejected: ${counted(skipped, "test")}.`);
  const kinds = [testsKind(context, running)];
  return {
    ...run,
    build,
    retest: (finding) => (couldSee(finding, build) ? run.retest(finding) : "outside"),
    retrace: (finding) => ({ reproducer: retraceTest(finding), kinds }),
  };
}

export function sanitizeCheck(context: CheckContext): Promise<CheckResult> {
  const { sanitizer = "asan" } = context.options;
  const title = `Memory Safety: ${sanitizer === "both" ? "asan and ubsan" : sanitizer}`;
  const names = { family: "sanitize", job: `sanitize-${sanitizer}`, title };
  return runCheck(context, names, (scope) => sanitize(context, sanitizer, scope));
}

export const runSanitize = checkCommand("sanitize", sanitizeCheck);

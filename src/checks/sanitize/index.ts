import { existsSync, readFileSync, realpathSync } from "node:fs";
import { join, relative } from "node:path";
import type { Database } from "../../store/database.js";
import { Progress } from "../../store/progress.js";
import { digest } from "../../support/digest.js";
import { JobError, UsageError } from "../../support/errors.js";
import { Builder } from "../../builds/builder.js";
import { traceableChanges } from "../changes.js";
import { COMPILE_DATABASE, readCompileDatabase } from "../compile-database.js";
import { UnitStore, checkRunOf, isInShard, runUnits, type CheckRun, type Shard, type Unit } from "../units.js";
import { isFile, sourceTree, type Workspace } from "../../builds/workspace.js";
import { affectedTests } from "./affected.js";
import { listTests } from "./list-tests.js";
import { checkInstrumented } from "./programs.js";
import { runTest, type Rig } from "./run-test.js";
import { checkMsanCanWork, detectorsOf, findSymbolizer, variantOf, type Sanitizer } from "./sanitizers.js";
import type { Test } from "./test.js";
import { Turns } from "./turns.js";

export interface SanitizeSettings {
  sanitizer: Sanitizer;
  skipBuild: boolean;
  timeout: number;
  /** Absolute. */
  inputs: string | undefined;
  test: string | undefined;
  shard: Shard | undefined;
  changed: ReadonlySet<string> | undefined;
}

function* cxxSources(folder: string, { source }: Workspace): Generator<{ file: string; text: string }> {
  const database = join(folder, COMPILE_DATABASE);
  for (const { file, isCxx } of existsSync(database) ? readCompileDatabase(database) : []) {
    if (isCxx && isFile(file)) yield { file: relative(source, file), text: readFileSync(file, "latin1") };
  }
}

async function build(workspace: Workspace, { sanitizer, skipBuild, inputs }: SanitizeSettings): Promise<string> {
  const { buildRoot, profile } = workspace;
  const isUsersOwnBuild = skipBuild && existsSync(buildRoot) && !existsSync(join(buildRoot, sanitizer));
  if (isUsersOwnBuild) return realpathSync(buildRoot);
  const builder = new Builder(workspace, variantOf(sanitizer, workspace));
  if (skipBuild) return builder.folder;
  await builder.configure();
  if (sanitizer === "msan") checkMsanCanWork(workspace, cxxSources(builder.folder, workspace));
  const { testTargets = [], solverTargets = [] } = profile.build;
  await builder.build(testTargets.length > 0 && inputs ? [...testTargets, ...solverTargets] : testTargets);
  return builder.folder;
}

async function choose(
  tests: readonly Test[],
  { test, shard, changed }: SanitizeSettings,
  workspace: Workspace,
  folder: string,
): Promise<Test[]> {
  const named = tests.filter(({ name }) => test === undefined || name === test);
  if (named.length === 0) throw new UsageError(`There is no test ${test ?? ""}`, "Give --test a name from the report.");
  const own = named.filter(({ name }) => isInShard(name, shard));
  const traceable = traceableChanges(changed, workspace);
  return traceable ? affectedTests(own, traceable, workspace, folder) : own;
}

export async function sanitize(
  workspace: Workspace,
  settings: SanitizeSettings,
  db: Database,
  scope: string,
): Promise<CheckRun> {
  const { sanitizer, timeout, inputs } = settings;
  const { profile, source } = workspace;
  const detectors = detectorsOf(sanitizer);
  const symbolizer = await findSymbolizer(workspace);
  const folder = await build(workspace, settings);
  const tests = await listTests(workspace, folder, inputs);
  if (tests.length === 0) {
    throw new JobError(
      "The project has no test to run",
      "Register tests with CTest, or set extend.tests in the config, or give --inputs.",
    );
  }
  const programs = await checkInstrumented(profile.build.commands?.length ? [folder, source] : [folder], detectors);

  // Results are reused only to finish a pass over one build. The next pass runs every test again.
  const progress = new Progress(db, `${scope}:${sanitizer}`);
  const pass = await progress.get("pass", 1);
  const isNarrowed = settings.test !== undefined || settings.changed !== undefined;
  const rig: Rig = { workspace, profile, folder, sanitizer, symbolizer, timeout, tree: sourceTree(workspace, folder) };
  const turns = new Turns();
  const chosen = (await choose(tests, settings, workspace, folder)).map((test): Unit => {
    const lastArgument = test.argv.at(-1) ?? "";
    const input = test.argv.length > 1 && isFile(lastArgument) ? digest(readFileSync(lastArgument, "latin1")) : "";
    const key = isNarrowed ? "" : digest([programs, pass, timeout, test.argv, input]);
    return {
      name: test.name,
      isCurrent: (stored) => !isNarrowed && stored.key === key,
      run: () => turns.take(test, () => runTest(test, rig, key)),
    };
  });
  const all = tests.map(({ name }) => name);
  const done = await runUnits(chosen, "test", await UnitStore.open(db, `${scope}:${sanitizer}`, all), workspace);
  if (done.results.size === chosen.length && !isNarrowed) await progress.set("pass", pass + 1);

  const run = checkRunOf(done, { all, chosen });
  const couldSee = (foundBy: readonly string[]): boolean =>
    foundBy.some((tool) => tool === "test" || detectors.some((detector) => detector === tool));
  return { ...run, reachOf: (finding, known) => (couldSee(finding.foundBy) ? run.reachOf(finding, known) : "outside") };
}

import { randomUUID } from "node:crypto";
import { existsSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { Builder } from "../../builds/builder.js";
import type { CheckContext } from "../../builds/check-context.js";
import { systemOf } from "../../builds/layout.js";
import { sourceTree, type SourceTree } from "../../builds/source-tree.js";
import { COMPILE_DATABASE } from "../../builds/systems/system.js";
import { requireTool } from "../../builds/tools.js";
import { isInside, runTool, type Workspace } from "../../builds/workspace.js";
import { checkCommand, runCheck } from "../../checking/job.js";
import { isFixed } from "../../evidence/findings.js";
import type { CheckResult, Finding } from "../../findings/finding.js";
import type { CheckRun } from "../../findings/life-cycle.js";
import { originOf } from "../../git/work-tree.js";
import { alreadyRun } from "../../repro/findings.js";
import { groupBy, memoised } from "../../support/collections.js";
import { digest } from "../../support/digest.js";
import { JobError, UsageError } from "../../support/errors.js";
import { inParallel } from "../../support/parallel.js";
import { traceableChanges } from "../changes.js";
import { readCompileDatabase } from "../compile-database.js";
import { UnitStore, checkRunOf, isInShard, runUnits, type Unit, type UnitResult } from "../units.js";
import { Analyzer, type SourceUnit } from "./analyze-unit.js";

const UNIT_SECONDS = 900;

function located(path: string, source: string): string {
  const found = (isInside(source, realpathSync(".")) ? [".", source] : [source, "."])
    .map((base) => resolve(base, path))
    .find(existsSync);
  if (found) return realpathSync(found);
  throw new UsageError(`There is no ${path} in ${source}`, "Give paths from the source's root.");
}

/** The folder of a compilation database whose generated headers exist. One that the user made is taken as it is. */
async function prepare(workspace: Workspace): Promise<string> {
  const { buildRoot, source, profile } = workspace;
  const hasDatabase = (folder: string): boolean => existsSync(join(folder, COMPILE_DATABASE));
  if (hasDatabase(buildRoot)) return realpathSync(buildRoot);
  const system = systemOf(source, profile.build);
  if (system !== "cmake" && system !== "commands" && hasDatabase(source)) return source;
  const builder = new Builder(workspace, { name: "analyze", flags: [] });
  await builder.configure();
  await builder.build("sources");
  return hasDatabase(builder.folder) || !hasDatabase(source) ? builder.folder : source;
}

function sourceUnits(folder: string, tree: SourceTree): SourceUnit[] {
  const byFile = groupBy(readCompileDatabase(join(folder, COMPILE_DATABASE)), ({ file }) => tree.pathOf(file));
  return [...byFile].flatMap(([name, all]) => {
    const compilations = [...new Map(all.map((compilation) => [compilation.flags.join("\0"), compilation])).values()];
    return name ? { name, compilations } : [];
  });
}

async function toolVersions(workspace: Workspace, usesTidy: boolean): Promise<string> {
  const tools = ["clang", ...(usesTidy ? ["clang-tidy"] : [])].map((name) => requireTool(name, workspace.env));
  const runs = await Promise.all(tools.map((tool) => runTool(workspace, [tool, "--version"], { seconds: 60 })));
  return runs.map(({ stdout }) => /.*version.*/.exec(stdout)?.[0]).join();
}

async function analyze(context: CheckContext, scope: string): Promise<CheckRun> {
  const { workspace, options, config, db } = context;
  const { shard, timeout = UNIT_SECONDS, tidy: usesTidy = config.analyze.tidy } = options;
  const { checkers } = config.analyze;
  const paths = context.operands.map((path) => located(path, workspace.source));
  const versions = await toolVersions(workspace, usesTidy);
  const folder = await prepare(workspace);
  const tree = sourceTree(workspace, folder);
  const units = sourceUnits(folder, tree);
  if (units.length === 0)
    throw new JobError(
      "The compilation database holds no C or C++ file of the source",
      "Check --source and --build-dir.",
    );
  const named = units.filter(
    ({ name }) => paths.length === 0 || paths.some((path) => isInside(path, join(workspace.source, name))),
  );
  if (named.length === 0)
    throw new UsageError(`The build compiles no file in ${paths.join(", ")}`, "Give source files or their folders.");

  const rawFolder = resolve(options.outputDir ?? workspace.logs);
  const analyzer = new Analyzer(workspace, tree, { versions, checkers, usesTidy, timeout, rawFolder });
  const all = units.map(({ name }) => name);
  const store = await UnitStore.open(db, scope, all);
  const asUnit = (unit: SourceUnit): Unit => ({
    name: unit.name,
    isCurrent: ({ key, ending, inputs = [] }) =>
      key === `${analyzer.keyOf(unit, inputs)}${ending === "timeout" ? ` ${timeout}` : ""}`,
    run: () => analyzer.analyze(unit),
  });

  const wanted = new Set(named.filter(({ name }) => isInShard(name, shard)));
  const changed = traceableChanges(context.changed, workspace);
  const isChanged = memoised((path: string) => changed?.has(join(workspace.source, tree.pathOf(path) ?? "")));
  await inParallel(changed ? [...wanted] : [], workspace.jobs, async (unit) => {
    const stored = store.resultOf(unit.name);
    const inputs =
      changed?.size === 0
        ? []
        : stored && asUnit(unit).isCurrent(stored)
          ? stored.inputs
          : await analyzer.inputsOf(unit);
    if (inputs && !inputs.some((path) => isChanged(path))) wanted.delete(unit);
  });
  const chosen = [...wanted].map(asUnit);
  const build = {
    ...(await originOf(workspace.source)),
    // Outside a repository, nothing tells one state of the source from another.
    id: randomUUID(),
    kind: "analysis",
    name: "the source",
    detectors: [],
    settings: digest([versions, checkers]),
  };
  const isFixedIn = (finding: Finding, { ending }: UnitResult): Promise<boolean> =>
    isFixed(finding, alreadyRun(ending === "whole" ? undefined : ending), build, context);
  const done = await runUnits(chosen, "source file", store, workspace);
  const run = checkRunOf(done, { all, chosen, build }, isFixedIn);
  return {
    ...run,
    seen: run.seen.map((finding) => ({ ...finding, run: { build, attempts: 1, shown: 1 } })),
    async retest(finding) {
      if (!usesTidy && !finding.foundBy.includes("analyzer")) return "outside";
      // Deleting the code is a fix; dropping it from the build is not, nor is moving it where this run did not look.
      const isDeleted = done.coverage.done === all.length && !existsSync(join(workspace.source, finding.file ?? ""));
      return isDeleted && (await isFixed(finding, alreadyRun(undefined), build, context))
        ? "fixed"
        : run.retest(finding);
    },
  };
}

export function analyzeCheck(context: CheckContext): Promise<CheckResult> {
  return runCheck(context, { family: "analyze", title: "Static Analysis" }, (scope) => analyze(context, scope));
}

export const runAnalyze = checkCommand("analyze", analyzeCheck);

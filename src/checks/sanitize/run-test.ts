// Runs one test under the sanitizers, and reads what it reports.
import { readFileSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { isCopy } from "../../builds/source-tree.js";
import { runTool, wasCutOff, type Workspace } from "../../builds/workspace.js";
import { portable } from "../../checking/paths.js";
import { familyOf } from "../../findings/families.js";
import { fingerprinted } from "../../findings/fingerprint.js";
import type { MemoryPool } from "../../solver/memory.js";
import type { Finished } from "../../solver/process.js";
import { makeWorkFolder, removeWorkFolder } from "../../solver/run.js";
import { joinWords } from "../../support/words.js";
import type { UnitResult } from "../units.js";
import { RUNTIME_FAILURE, readDeath, readSanitizerReports, type Reader, type TestFinding } from "./read-reports.js";
import { runtimeOptions, type SanitizerChoice } from "./sanitizers.js";
import type { Test } from "./test.js";

const TEST_SECONDS = 300;
const TEST_MEMORY_MB = 8192;
// GoogleTest exits with 0 if its tests skip themselves or its filter matches none.
const NOTHING_TESTED = /^\[ {2}PASSED {2}\] 0 tests/m;

export interface TestSettings extends Reader {
  workspace: Workspace;
  folder: string;
  sanitizer: SanitizerChoice;
  symbolizer: string | undefined;
  /** For each test, if the user or the profile gives one. */
  timeout: number | undefined;
  memory: MemoryPool;
}

export type TestRun = Omit<UnitResult, "key"> & { output: string; exitCode: number | null };

export const secondsFor = (test: Test, { timeout }: TestSettings): number => timeout ?? test.seconds ?? TEST_SECONDS;

interface Execution {
  run: Finished;
  logged: string;
}

async function execute(
  test: Test,
  { workspace, symbolizer }: TestSettings,
  seconds: number,
  memoryMb: number,
): Promise<Execution> {
  const logFolder = makeWorkFolder();
  try {
    const ours = Object.entries(runtimeOptions(workspace, join(logFolder, "report"), symbolizer));
    // The project's own settings, such as its suppressions, come after ours and so win.
    const options = ours.map(([name, value]): [string, string] => [
      name,
      [value, workspace.env[name], test.env[name]].filter(Boolean).join(":"),
    ]);
    const run = await runTool(workspace, test.argv, {
      cwd: test.cwd,
      env: { ...test.env, ...Object.fromEntries(options) },
      seconds,
      memoryMb,
      isLong: true,
    });
    return {
      run,
      logged: readdirSync(logFolder)
        .map((name) => readFileSync(join(logFolder, name), "utf8"))
        .join("\n"),
    };
  } finally {
    removeWorkFolder(logFolder);
  }
}

/**
 * Few tests need their whole limit, and only one or two such fit a runner. So each starts with an equal share, and is
 * run again with the whole if it passes that. Null if the job's budget ended first.
 */
async function executeWithinMemory(test: Test, settings: TestSettings): Promise<Execution | null> {
  const { workspace, memory } = settings;
  const within = (memoryMb: number): Promise<Execution | null> =>
    memory.hold(memoryMb, async () => {
      const seconds = Math.min(secondsFor(test, settings), workspace.secondsLeft());
      if (seconds <= 0) return null;
      const execution = await execute(test, settings, seconds, memoryMb);
      return wasCutOff(execution.run, seconds, secondsFor(test, settings), workspace) ? null : execution;
    });
  const whole = Math.min(TEST_MEMORY_MB, memory.sizeMb);
  const share = Math.min(whole, Math.floor(memory.sizeMb / workspace.jobs));
  const first = await within(share);
  return first?.run.stoppedFor === "memory" && share < whole ? within(whole) : first;
}

function plainReport(category: string, message: string, test: Test): TestFinding {
  return { category, ...familyOf(category), message, foundBy: ["test"], traces: [], identity: test.name };
}

function reportsOf(test: Test, run: Finished, printed: string, logged: string, settings: TestSettings): TestFinding[] {
  const reports = [logged, printed].flatMap((text) => readSanitizerReports(text, settings));
  const abort = reports.find(({ message }) => message === "SIGABRT");
  const hasFailed = run.signal !== null || (run.exitCode !== 0 && run.exitCode !== null);
  // A test that passes expected its children to abort: that is how a death test works.
  if (test.mayDie || run.exitCode === 0) return reports.filter(({ message }) => message !== "SIGABRT");
  // A test may print a banner on purpose, so one counts only if the test then failed.
  const death = hasFailed && !run.stoppedFor ? readDeath(printed, abort, settings) : undefined;
  if (death) return [...reports.filter((report) => report !== abort), death];
  if (reports.length > 0 || run.stoppedFor) return reports;
  if (run.signal) return [plainReport("crash", `\`${test.name}\` was killed by ${run.signal}`, test)];
  return test.failsOn(run.exitCode ?? 0) && !test.wasSkipped?.(run)
    ? [plainReport("test-failure", `\`${test.name}\` exits with status ${run.exitCode ?? 0}`, test)]
    : [];
}

/** Null if the job's budget ended first. */
export async function runTest(test: Test, settings: TestSettings): Promise<TestRun | null> {
  const { workspace, folder, tree } = settings;
  const execution = await executeWithinMemory(test, settings);
  if (!execution) return null;
  const { run, logged } = execution;

  // Under ccache, a source file may be named by its way from the build folder.
  const relativeText = (text: string): string =>
    text
      .replaceAll(`${folder}/${relative(folder, workspace.source)}/`, "")
      .replaceAll(`${folder}/`, isCopy(folder) ? "" : "BUILD_DIR/")
      .replaceAll(`${workspace.source}/`, "");
  const printed = relativeText(`${run.stdout}\n${run.stderr}`);
  const output = `${printed}\n${relativeText(logged)}`;
  const reports = reportsOf(test, run, printed, relativeText(logged), settings);
  const reproduce = `solverbot sanitize --source . --sanitizer ${settings.sanitizer} --test ${joinWords([test.name])}\n# which runs: ${portable(joinWords(test.argv), workspace, folder).replaceAll("\n", " ")}`;
  const findings = fingerprinted(
    reports.map((report) => ({ ...report, witnesses: [test.name], reproduce })),
    tree.lineOf.bind(tree),
  );

  const wasNotStarted = (run.exitCode === 126 || run.exitCode === 127) && run.stderr.trim().split("\n").at(-1);
  const unreadable =
    reports.length === 0 &&
    readSanitizerReports(relativeText(logged), settings).length === 0 &&
    /ERROR: \w+Sanitizer.*/.exec(logged)?.[0];
  const error =
    RUNTIME_FAILURE.exec(output)?.[0] ?? (wasNotStarted || (unreadable && `a report could not be read: ${unreadable}`));
  const ran = { findings, output, exitCode: run.exitCode };
  if (error) return { ...ran, ending: "error", error, findings: [] };
  if (run.stoppedFor) return { ...ran, ending: "timeout" };
  if (reports.some(({ foundBy }) => foundBy.includes("test")) || logged.includes("ABORTING"))
    return { ...ran, ending: "died" };
  return { ...ran, ending: test.wasSkipped?.(run) || NOTHING_TESTED.test(run.stdout) ? "skipped" : "whole" };
}

// Runs one test under the sanitizers, and again if it is flagged.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { familyOf } from "../../findings/families.js";
import type { Sighted } from "../../findings/finding.js";
import { fingerprinted } from "../../findings/fingerprint.js";
import type { Finished } from "../../solver/process.js";
import { makeWorkFolder, removeWorkFolder } from "../../solver/run.js";
import { writeTextFile } from "../../support/text-file.js";
import { joinWords } from "../../support/words.js";
import { logName, portable } from "../paths.js";
import type { UnitResult } from "../units.js";
import { runTool, type Workspace } from "../../builds/workspace.js";
import { RUNTIME_TROUBLE, readDeath, readSanitizerReports, type Reader, type Report } from "./read-reports.js";
import { runtimeOptions, type Sanitizer } from "./sanitizers.js";
import type { Test } from "./test.js";

const RERUNS = 3;
const TEST_MEMORY_MB = 8192;

export interface Rig extends Reader {
  workspace: Workspace;
  folder: string;
  sanitizer: Sanitizer;
  symbolizer: string | undefined;
  timeout: number;
}

type Attempt = Omit<UnitResult, "key"> & { output: string };

async function execute(
  test: Test,
  { workspace, symbolizer }: Rig,
  seconds: number,
): Promise<{ run: Finished; logged: string }> {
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
      memoryMb: TEST_MEMORY_MB,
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

function plainReport(category: string, message: string, test: Test): Report {
  return { category, ...familyOf(category), message, foundBy: ["test"], traces: [], identity: test.name };
}

function reportsOf(test: Test, run: Finished, printed: string, logged: string, rig: Rig): Report[] {
  const reports = [logged, printed].flatMap((text) => readSanitizerReports(text, rig));
  const abort = reports.find(({ message }) => message === "SIGABRT");
  const hasFailed = run.signal !== null || (run.exitCode !== 0 && run.exitCode !== null);
  if (test.mayDie) return reports.filter((report) => report !== abort);
  // A test may print a banner on purpose, so one counts only if the test then failed.
  const death = hasFailed && !run.stoppedFor ? readDeath(printed, abort, rig) : undefined;
  if (death) return [...reports.filter((report) => report !== abort), death];
  if (reports.length > 0 || run.stoppedFor) return reports;
  if (run.signal) return [plainReport("crash", `\`${test.name}\` was killed by ${run.signal}`, test)];
  return test.failsOn(run.exitCode ?? 0)
    ? [plainReport("test-failure", `\`${test.name}\` exits with status ${run.exitCode ?? 0}`, test)]
    : [];
}

/** Null if the job's budget ended first. */
async function attempt(test: Test, rig: Rig): Promise<Attempt | null> {
  const { workspace, folder, tree } = rig;
  const seconds = Math.min(rig.timeout, workspace.secondsLeft());
  if (seconds <= 0) return null;
  const { run, logged } = await execute(test, rig, seconds);
  if (run.stoppedFor === "time" && seconds < rig.timeout) return null;

  const relativeText = (text: string): string =>
    text.replaceAll(`${folder}/`, "BUILD_DIR/").replaceAll(`${workspace.source}/`, "");
  const printed = relativeText(`${run.stdout}\n${run.stderr}`);
  const output = `${printed}\n${relativeText(logged)}`;
  const reports = reportsOf(test, run, printed, relativeText(logged), rig);
  const reproduce = `solverbot sanitize --source . --sanitizer ${rig.sanitizer} --test ${joinWords([test.name])}\n# which runs: ${portable(joinWords(test.argv), workspace, folder).replaceAll("\n", " ")}`;
  const findings = fingerprinted(
    reports.map((report) => ({ ...report, witnesses: [test.name], reproduce })),
    tree.lineOf.bind(tree),
  );

  const wasNotStarted = (run.exitCode === 126 || run.exitCode === 127) && run.stderr.trim().split("\n").at(-1);
  const unreadable = reports.length === 0 && /ERROR: \w+Sanitizer.*/.exec(logged)?.[0];
  const error =
    RUNTIME_TROUBLE.exec(output)?.[0] ?? (wasNotStarted || (unreadable && `a report could not be read: ${unreadable}`));
  if (error) return { ending: "error", error, findings: [], output };
  const hasDied = reports.some(({ foundBy }) => foundBy.includes("test")) || logged.includes("ABORTING");
  return { ending: run.stoppedFor ? "timeout" : hasDied ? "died" : "whole", findings, output };
}

export async function runTest(test: Test, rig: Rig, key: string): Promise<UnitResult | null> {
  const first = await attempt(test, rig);
  if (!first) return null;
  const { output, ...result } = first;
  if (first.findings.length > 0 || first.ending !== "whole") {
    writeTextFile(join(rig.workspace.logs, `${rig.sanitizer}-${logName(test.name)}.log`), output);
  }

  const attempts = [first];
  // A test that hung would cost its whole time limit again on each re-run.
  while (first.findings.length > 0 && first.ending !== "timeout" && attempts.length <= RERUNS) {
    const again = await attempt(test, rig);
    if (!again) break;
    attempts.push(again);
  }
  const all = new Map(
    attempts
      .toReversed()
      .flatMap(({ findings }) => findings.map((finding): [string, Sighted] => [finding.fingerprint, finding])),
  );
  const recurs = (fingerprint: string): boolean =>
    attempts.every(({ findings }) => findings.some((finding) => finding.fingerprint === fingerprint));
  return {
    ...result,
    key,
    findings: [...all.values()].map((finding) => ({ ...finding, intermittent: !recurs(finding.fingerprint) })),
  };
}

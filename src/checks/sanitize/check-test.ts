// A test is a reproducer of each finding that it shows, or once showed.
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import type { Build } from "../../builds/build.js";
import type { CheckContext } from "../../builds/check-context.js";
import type { Detector } from "../../builds/detectors.js";
import { logName } from "../../checking/paths.js";
import { isFixed } from "../../evidence/findings.js";
import type { Finding, SeenFinding } from "../../findings/finding.js";
import { check } from "../../repro/check.js";
import { badRunOf, recordOf } from "../../repro/findings.js";
import { isFlaky, skip, type Attempt, type Reproducer } from "../../repro/reproducer.js";
import { memoised } from "../../support/collections.js";
import { writeTextFile } from "../../support/text-file.js";
import type { UnitResult } from "../units.js";
import { runTest, type TestRun, type TestSettings } from "./run-test.js";
import type { Test } from "./test.js";

/** Whether the build has a sanitizer that found it. A crash or a failing test is found by any. */
export function couldSee({ foundBy }: SeenFinding, { detectors }: Build): boolean {
  return foundBy.some((tool) => tool === "test" || detectors.includes(tool as Detector));
}

function needsOf(finding: SeenFinding): Detector[] {
  if (finding.category === "assertion") return ["assertions"];
  // A crash under one sanitizer need not happen under another.
  return finding.foundBy.includes("test") ? (badRunOf(finding).build?.detectors ?? []) : [];
}

export function attemptOf(
  { fingerprint, family }: SeenFinding,
  run: TestRun | null,
  earlier: readonly Finding[],
): Attempt {
  if (run?.findings.some((seen) => seen.fingerprint === fingerprint)) return { result: "shows", detail: "it fails" };
  if (!run || run.ending === "timeout") return skip("timeout", "the test did not end in time");
  // A test that dies of something new may never get as far as the old finding.
  const isKnown = (seen: SeenFinding): boolean => earlier.some((old) => old.fingerprint === seen.fingerprint);
  if (run.ending === "died" && (family === "leak" || !run.findings.every(isKnown)))
    return skip("other-failure", "the test dies of something else");
  if (run.ending === "skipped" || run.ending === "error" || (family === "test-failure" && run.exitCode !== 0))
    return skip("rejected", "the test did not run through");
  return { result: "clean", detail: "the test passes" };
}

/** `earlier`: the open findings that this test showed. Null if the job's budget ended first. */
export async function checkTest(
  test: Test,
  settings: TestSettings,
  build: Build,
  earlier: readonly Finding[],
  context: CheckContext,
): Promise<Omit<UnitResult, "key"> | null> {
  const seen = new Map<string, SeenFinding>();
  let ended = 0;
  // All of its findings share the runs.
  const runNumber = memoised<number, Promise<TestRun | null>>(async () => {
    const run = await runTest(test, settings);
    if (run) ended++;
    for (const finding of run?.findings ?? [])
      if (!seen.has(finding.fingerprint)) seen.set(finding.fingerprint, finding);
    return run;
  });
  const reproducerOf = (finding: SeenFinding): Reproducer => ({
    symptom: null,
    needs: needsOf(finding),
    attempt: async (_, round) => attemptOf(finding, await runNumber(round), earlier),
  });
  // Mending a test's data or script changes no program.
  const buildFor = ({ family }: SeenFinding): Build =>
    family === "test-failure" || family === "uncaught-exception"
      ? { ...build, id: randomUUID(), program: undefined }
      : build;

  const first = await runNumber(0);
  if (!first) return null;
  if (seen.size > 0 || first.ending !== "whole")
    writeTextFile(join(settings.workspace.logs, `${settings.sanitizer}-${logName(test.name)}.log`), first.output);
  const fixed: string[] = [];
  for (const old of earlier) {
    const isCandidate = !seen.has(old.fingerprint) && couldSee(old, build);
    const here = { ...old, witnesses: [test.name] };
    if (isCandidate && (await isFixed(here, reproducerOf(old), buildFor(old), context))) fixed.push(old.fingerprint);
  }
  const findings: SeenFinding[] = [];
  // A test that hung would cost its whole time limit again.
  const most = first.ending === "timeout" ? 1 : Infinity;
  for (const finding of seen.values()) {
    const run = await check(reproducerOf(finding), buildFor(finding), { most });
    // A run that the job cut off does not make it intermittent.
    const record = recordOf({ ...run, attempts: Math.min(run.attempts, ended), shown: Math.max(1, run.shown) });
    findings.push({ ...finding, intermittent: isFlaky(record), run: record });
  }
  return { ending: first.ending, error: first.error, findings, fixed };
}

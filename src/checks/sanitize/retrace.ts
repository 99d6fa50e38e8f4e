// A sanitizer's finding as a reproducer for the tests of any revision.
import type { Build } from "../../builds/build.js";
import type { Finding, SeenFinding } from "../../findings/finding.js";
import { OutOfTime, skip, type Reproducer } from "../../repro/reproducer.js";
import { attemptOf } from "./check-test.js";
import type { TestRun } from "./run-test.js";

export interface TestBuild extends Build {
  /** Undefined if this revision has no such test; null if the budget ended first. */
  runTest(name: string): Promise<TestRun | null> | undefined;
}

/** Its fingerprint holds the text of its line, which an old revision may have otherwise. */
function isSame(finding: Finding, seen: SeenFinding): boolean {
  if (seen.fingerprint === finding.fingerprint) return true;
  return Boolean(seen.function) && seen.family === finding.family && seen.function === finding.function;
}

export function retraceTest(finding: Finding): Reproducer<TestBuild> {
  const [witness = ""] = finding.witnesses;
  return {
    symptom: null,
    async attempt(build) {
      const run = await build.runTest(witness);
      if (run === undefined) return skip("rejected", "this revision has no such test");
      if (!run) throw new OutOfTime();
      return run.findings.some((seen) => isSame(finding, seen))
        ? { result: "shows", detail: finding.message }
        : attemptOf(finding, run, []);
    },
  };
}

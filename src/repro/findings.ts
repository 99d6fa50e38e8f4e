// A finding remembers the run that showed it, and is tested again like any reproducer.
import type { Build } from "../builds/build.js";
import type { SeenFinding } from "../findings/finding.js";
import type { Failure } from "../findings/formats/format.js";
import { check } from "./check.js";
import { whyNotFixed } from "./fixed.js";
import { skip, type Attempt, type BadRun, type Reproducer } from "./reproducer.js";

/** A finding from a state file of format 5 has no record of its run. */
export function badRunOf({ run, intermittent, actual = "" }: SeenFinding): BadRun {
  const condition = /^sanitizer `(.*?)`/.exec(actual)?.[1];
  const failures: Failure[] = condition ? [{ kind: "sanitizer", condition, frames: [] }] : [];
  return (run as BadRun | undefined) ?? { attempts: 4, shown: intermittent ? 2 : 4, failures };
}

export function recordOf({ build, attempts, shown, failures }: BadRun): BadRun {
  return { build, attempts, shown, failures: failures?.slice(0, 1) };
}

export async function isFixed<B extends Build>(finding: SeenFinding, how: Reproducer<B>, build: B): Promise<boolean> {
  const reproducer = { ...how, bad: badRunOf(finding) };
  return whyNotFixed(reproducer, await check(reproducer, build)) === null;
}

/** For a check that has a result in hand, which a repeat would not change. `lacks`: why it says nothing. */
export function alreadyRun(lacks: string | undefined): Reproducer {
  const attempt: Attempt = lacks ? skip("unclear", lacks) : { result: "clean", detail: "" };
  return { symptom: null, isDeterministic: true, attempt: () => Promise.resolve(attempt) };
}

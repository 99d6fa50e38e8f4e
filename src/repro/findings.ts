// The copy that a finding carries of the run that showed it.
import type { SeenFinding } from "../findings/finding.js";
import type { Failure } from "../findings/formats/format.js";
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

/** For a check that has a result in hand, which a repeat would not change. `lacks`: why it says nothing. */
export function alreadyRun(lacks: string | undefined): Reproducer {
  const attempt: Attempt = lacks ? skip("unclear", lacks) : { result: "clean", detail: "" };
  return { symptom: null, isDeterministic: true, attempt: () => Promise.resolve(attempt) };
}

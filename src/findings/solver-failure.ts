import { isFailure, type Outcome } from "../solver/outcome.js";
import { readFailures, type Failure } from "./failure.js";

/** What a solver's run died of. Empty if it did not. */
export function failuresIn(outcome: Outcome): Failure[] {
  if (!isFailure(outcome)) return [];
  const failures = readFailures(`${outcome.stdout.slice(-20_000)}\n${outcome.stderr.slice(0, 200_000)}`);
  return failures.length > 0 ? failures : [{ kind: "crash", condition: outcome.signal ?? "", frames: [] }];
}

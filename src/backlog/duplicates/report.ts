import type { Profile } from "../../config/profile.js";
import type { Failure } from "../../findings/failure.js";
import { signatureOf, type Signature } from "../../findings/signature.js";
import type { Reading } from "../reading/reading.js";
import { inputOf, type Input } from "./input.js";

/** An issue, with what it is compared by. */
export interface Report {
  reading: Reading;
  number: number;
  /** Its place among all issues, oldest first. */
  position: number;
  openedMs: number;
  signatures: (Signature & Pick<Failure, "kind">)[];
  input: Input;
}

/** Oldest first. */
export function reportsOf(
  readings: Iterable<Reading>,
  failuresOf: (reading: Reading) => Failure[],
  profile: Profile,
): Report[] {
  return [...readings]
    .map((reading) => ({ reading, number: reading.thread.number, openedMs: Date.parse(reading.thread.createdAt) }))
    .sort((a, b) => a.openedMs - b.openedMs || a.number - b.number)
    .map(({ reading, number, openedMs }, position) => ({
      reading,
      number,
      position,
      openedMs,
      signatures: failuresOf(reading).map((failure) => ({ ...signatureOf(failure, profile), kind: failure.kind })),
      input: inputOf(reading.opening.text),
    }));
}

/** Whether `earlier` was closed as done before `later` was opened. */
export function wasFixedBefore({ reading: { thread } }: Report, later: Report): boolean {
  const isDone = !thread.isOpen && (thread.stateReason ?? "completed") === "completed";
  return isDone && thread.closedAt !== null && thread.closedAt < later.reading.thread.createdAt;
}

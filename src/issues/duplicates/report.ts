import type { Profile } from "../../config/profile.js";
import type { Failure } from "../../findings/failure.js";
import { signatureOf, type Signature } from "../../findings/signature.js";
import { DAY_MS } from "../../support/time.js";
import type { Reading } from "../../threads/reading.js";
import { inputOf, type ReportedInput } from "./input.js";

const MOST_FAILURES = 30;

/** An issue, with what it is compared by. */
export interface Report {
  reading: Reading;
  number: number;
  /** Its place among all issues, oldest first. */
  position: number;
  openedMs: number;
  signatures: (Signature & Pick<Failure, "kind">)[];
  input: ReportedInput;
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
      signatures: failuresOf(reading)
        .slice(0, MOST_FAILURES)
        .map((failure) => ({ ...signatureOf(failure, profile), kind: failure.kind })),
      input: inputOf(reading.opening.text),
    }));
}

export function tellingKeysOf({ signatures }: Report): string[] {
  return signatures.filter(({ isTelling }) => isTelling).map(({ key }) => key);
}

export function daysApart(a: Report, b: Report): number {
  return Math.abs(a.openedMs - b.openedMs) / DAY_MS;
}

/** Whether the first was closed as done before `later` was opened. */
export function wasFixedBefore({ reading: { thread } }: Report, later: Report): boolean {
  const isDone = !thread.isOpen && (thread.stateReason ?? "completed") === "completed";
  return isDone && thread.closedAt !== null && thread.closedAt < later.reading.thread.createdAt;
}

/** Shared wording counts in full on the same day, and falls towards `floor`, half way after `days`. */
const RECENCY = { days: 60, floor: 0.5 };
/** The canonical issue is usually the older one. */
const NEWER = 0.6;

/** How much shared wording says for `other` being what `report` repeats, going by their dates alone. */
export function priorOf(report: Report, other: Report): number {
  const nearness = RECENCY.days / (RECENCY.days + daysApart(report, other));
  return (RECENCY.floor + (1 - RECENCY.floor) * nearness) * (other.position > report.position ? NEWER : 1);
}

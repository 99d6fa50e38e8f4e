import { daysApart, type Report } from "./report.js";

/** Shared wording counts in full on the same day, and falls towards `floor`, half way after `days`. */
const RECENCY = { days: 60, floor: 0.5 };
/** The canonical issue is usually the older one. */
const NEWER = 0.6;

/** How much shared wording says for `other` being what `report` repeats, going by their dates alone. */
export function priorOf(report: Report, other: Report): number {
  const nearness = RECENCY.days / (RECENCY.days + daysApart(report, other));
  return (RECENCY.floor + (1 - RECENCY.floor) * nearness) * (other.position > report.position ? NEWER : 1);
}

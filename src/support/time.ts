export const DAY_MS = 24 * 60 * 60 * 1000;

/** UTC to the second, as GitHub writes it. Timestamps in this form compare correctly as strings. */
export function timestamp(moment: Date | number | string): string {
  return `${new Date(moment).toISOString().slice(0, 19)}Z`;
}

export function daysBetween(earlier: string, later: string): number {
  return (Date.parse(later) - Date.parse(earlier)) / DAY_MS;
}

/** Roughly, as in "3 min". */
export function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 90 * 60 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

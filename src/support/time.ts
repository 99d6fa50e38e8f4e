export const DAY_MS = 24 * 60 * 60 * 1000;

/** UTC to the second, as GitHub writes it. Timestamps in this form compare correctly as strings. */
export function timestamp(moment: Date | number | string): string {
  return `${new Date(moment).toISOString().slice(0, 19)}Z`;
}

export function daysBetween(earlier: string, later: string): number {
  return (Date.parse(later) - Date.parse(earlier)) / DAY_MS;
}

// How far long work has come: a line that renews itself on a terminal, and a line a minute in a log.
import type { Log } from "./log.js";
import { duration } from "./time.js";

const TICK_MS = 500;
const MINUTE_MS = 60_000;
// What the compiler's cache served at the start says little about the rest, so the pace is that of late.
const PACE_MS = 5 * MINUTE_MS;
const LEAST_PACE_MS = 3000;

export interface Count {
  done: number;
  total: number;
  /** In the plural. */
  unit: string;
  /** The total is a guess. */
  isRough?: boolean;
}

/** A `status` for where a line cannot be replaced. */
export function onceAMinute(tell: (line: string) => void): NonNullable<Log["status"]> {
  let toldAt = Date.now();
  return (line) => {
    if (Date.now() - toldAt < MINUTE_MS) return;
    toldAt = Date.now();
    tell(line());
  };
}

/** Shows `activity` while `work` runs, with what `count` knows by then. */
export async function withProgress<T>(
  log: Log,
  activity: string,
  count: () => Count | undefined,
  work: () => Promise<T>,
): Promise<T> {
  const startedAt = Date.now();
  let samples: { at: number; done: number }[] = [];
  const timer = setInterval(() => {
    const [now, counted] = [Date.now(), count()];
    const parts = [`${duration((now - startedAt) / 1000)} so far`];
    if (counted) {
      const { done, total, unit, isRough } = counted;
      samples = [...samples.filter((old) => now - old.at <= PACE_MS && old.done <= done), { at: now, done }];
      const [first = { at: now, done }] = samples;
      parts.unshift(`${done} of ${isRough ? "about " : ""}${total} ${unit}`);
      if (done > first.done && done < total && now - first.at >= LEAST_PACE_MS)
        parts.push(`about ${duration((((now - first.at) / 1000) * (total - done)) / (done - first.done))} to go`);
    }
    log.status?.(() => `${activity}: ${parts.join(", ")}`);
  }, TICK_MS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}

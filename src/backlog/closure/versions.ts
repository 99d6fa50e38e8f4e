// "It works with 2.3" tells of a fix if the report is about 2.2, and of a regression if it is about 2.4.
import type { Reading } from "../../threads/reading.js";

const VERSION = /(?<![\d.])\d{1,3}(?:\.\d{1,3}){1,2}(?!\d| ?(?:s|ms|sec\w*|[gm]i?b)\b)/gi;

function versionsIn(text: string): number[][] {
  return (text.match(VERSION) ?? []).map((version) => version.split(".").map(Number));
}

/** Zero also when one only adds to the other, as 2.3.1 does to 2.3. */
function compare(a: readonly number[], b: readonly number[]): number {
  return a.map((part, index) => part - (b[index] ?? part)).find((difference) => difference !== 0) ?? 0;
}

const reportedIn = new WeakMap<Reading, number[][]>();

/** How the one version that the words name stands to all those of the report. Null if that is not plain. */
export function ageOfVersion(words: string, reading: Reading): "newer" | "older" | null {
  const [named, ...others] = versionsIn(words);
  if (!named || others.length > 0) return null;
  const reported = reportedIn.get(reading) ?? versionsIn(`${reading.thread.title}\n${reading.opening.prose}`);
  reportedIn.set(reading, reported);
  // Another major number is more often a compiler's or a system's.
  const order = reported.filter(([major]) => major === named[0]).map((version) => compare(named, version));
  if (order.length === 0) return null;
  if (order.every((difference) => difference > 0)) return "newer";
  return order.every((difference) => difference < 0) ? "older" : null;
}

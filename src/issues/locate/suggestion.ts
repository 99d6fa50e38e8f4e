// The kind of fix that a failure calls for. It says no more than the failure itself shows.
import type { FailureSite } from "./trace.js";

/** By what a sanitizer or the system said. The first match decides. */
const ADVICE: [RegExp, (place: string) => string][] = [
  [/use-after|double-free/i, (place) => `Check the lifetime of what ${place} uses: it has been released already.`],
  [/stack-overflow|RecursionError|StackOverflowError/, (place) => `Bound the recursion through ${place}.`],
  [/buffer-(?:over|under)flow|out of (?:bounds|range)/i, (place) => `Check the index or size that ${place} uses.`],
  [/leak/i, (place) => `Release what ${place} allocates, on every path.`],
  [/uninitiali[sz]ed/i, (place) => `Initialise the value that ${place} reads.`],
  [/data.race/i, (place) => `Synchronise the data that ${place} shares between threads.`],
  [/null.?pointer|'NoneType'/i, (place) => `Handle the absent value in ${place}, or find why it is absent.`],
  [/division by zero|SIGFPE/i, (place) => `Guard the division in ${place}.`],
  [/integer overflow|shift exponent/i, (place) => `Check the range of the operands in ${place}, or widen their type.`],
];

export function suggestionFor(site: FailureSite): string | null {
  const { kind, condition } = site.failure;
  const place = `\`${site.function || site.file.path.slice(site.file.path.lastIndexOf("/") + 1)}\``;
  if (kind === "assertion" || kind === "unreachable")
    return site.noticedIn && `The check fails in ${site.noticedIn.name}, so look at what ${place} passes to it.`;
  return ADVICE.find(([pattern]) => pattern.test(condition))?.[1](place) ?? null;
}

// What a title or a label announces.
import { memoised } from "../support/collections.js";
import { LABELS, TITLES } from "./lexicon/reports.js";
import { finderOf } from "./phrases.js";
import { wordsIn } from "./words.js";

type TitleSign = keyof typeof TITLES;

const LONGEST = 300;
const REMEMBERED = 10_000;
const AT_START: readonly TitleSign[] = ["proposal", "question", "inquiry"];

const findInTitle = finderOf(TITLES);
const findInLabel = finderOf(LABELS);

export const signsInTitle = memoised((title: string): ReadonlySet<TitleSign> => {
  const matches = findInTitle(wordsIn(title.slice(0, LONGEST)));
  return new Set(matches.filter(({ key, start }) => start === 0 || !AT_START.includes(key)).map(({ key }) => key));
}, REMEMBERED);

/** The first label that says so. */
export function labelFor(sign: keyof typeof LABELS, labels: readonly string[]): string | undefined {
  return labels.find((label) => findInLabel(wordsIn(label.replace(/[-_]/g, " "))).some(({ key }) => key === sign));
}

// What a title or a label announces.
import { LABELS, TITLES } from "./lexicon/reports.js";
import { finderOf } from "./phrases.js";
import { wordsIn } from "./words.js";

type TitleSign = keyof typeof TITLES;

const LONGEST = 300;
const AT_START: readonly TitleSign[] = ["proposal", "question", "inquiry"];

const findInTitle = finderOf(TITLES);
const findInLabel = finderOf(LABELS);

export function signsInTitle(title: string): Set<TitleSign> {
  const matches = findInTitle(wordsIn(title.slice(0, LONGEST)));
  return new Set(matches.filter(({ key, start }) => start === 0 || !AT_START.includes(key)).map(({ key }) => key));
}

/** The first label that says so. */
export function labelFor(sign: keyof typeof LABELS, labels: readonly string[]): string | undefined {
  return labels.find((label) => findInLabel(wordsIn(label.replace(/[-_]/g, " "))).some(({ key }) => key === sign));
}

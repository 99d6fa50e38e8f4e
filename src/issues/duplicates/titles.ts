// Whether two titles name one thing, or two things of a kind.
import { groupBy } from "../../support/collections.js";
import { termsOf } from "../../support/terms.js";
import { GENERIC_TITLE_WORDS } from "../../threads/lexicon/reports.js";

const GENERIC = new Set(termsOf(GENERIC_TITLE_WORDS));
const LOGIC = /\b(?:QF_[A-Z]{1,10}|(?:A?UF)?[LN]I?R?A)\b/g;
const FIGURE = /\d+(?:\.\d+)*/g;
const LEAST_SPECIFIC_TERMS = 2;
/** A title that more issues bear comes from a template, a bot or a routine. */
const MOST_BEARERS = 3;

function termsIn(title: string): Set<string> {
  return new Set(termsOf(title).filter((term) => !term.includes("_")));
}

function without<T>(items: Iterable<T>, others: ReadonlySet<T>): T[] {
  return [...items].filter((item) => !others.has(item));
}

export type TitleTest = (title: string) => boolean;

/** Tells which of a tracker's titles would fit many issues. The solver's names, `programs`, say nothing there. */
export function createGenericTitleTest(titles: readonly string[], programs: readonly string[]): TitleTest {
  const plain = (title: string): string => title.trim().toLowerCase();
  const bearers = groupBy(titles, plain);
  return (title) => {
    if ((bearers.get(plain(title))?.length ?? 0) > MOST_BEARERS) return true;
    const specific = without(termsIn(title.replace(LOGIC, "")), GENERIC).filter((term) => !programs.includes(term));
    return specific.length < LEAST_SPECIFIC_TERMS;
  };
}

/** Siblings are alike but for a name or a number, as the tasks of a series are. */
export function relateTitles(a: string, b: string): "equal" | "siblings" | "other" {
  const [figuresA, figuresB] = [new Set(a.match(FIGURE)), new Set(b.match(FIGURE))];
  const [termsA, termsB] = [termsIn(a), termsIn(b)];
  const [onlyA, onlyB] = [without(termsA, termsB).length, without(termsB, termsA).length];
  const shared = termsA.size - onlyA;
  if (shared <= Math.max(onlyA, onlyB)) return "other";
  if (without(figuresA, figuresB).length > 0 && without(figuresB, figuresA).length > 0) return "siblings";
  if (onlyA > 0 && onlyB > 0) return "siblings";
  return onlyA + onlyB === 0 ? "equal" : "other";
}

// Turns prose and code into comparable terms: "parseModels", "parse_model" and "parsing a model" give the same two.
import { memoised } from "./collections.js";

const LONGEST_WORD = 80;
const WORD = /[\p{L}\p{N}_]+/gu;
const PART = /\p{Lu}+\d*(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+\d*/gu;
const PLAIN_WORD = /^[A-Za-z][a-z]+$/;
const HASH_OR_ADDRESS = /^(?:0x[0-9a-f]+|(?=[a-f]*\d)[0-9a-f]{7,})$/i;
const MEMO_SIZE = 50_000;

const STOP_WORDS = new Set(
  `about after all also am an and any are as at be because been before being but by can could did do does doesn don for
  from had has have he her here hi his how however if in into is isn it its just ll may me might more my no not of on only
  or other our please re she should so some such than thank thanks that the their them then there these they this those
  to too us ve very was we were what when where whether which while who why will with would you your`.split(/\s+/),
);

function singular(word: string): string {
  if (word.length > 4 && word.endsWith("ies")) return `${word.slice(0, -3)}y`;
  return word.length > 3 && word.endsWith("s") && !/[sui]s$/.test(word) ? word.slice(0, -1) : word;
}

/** Removes inflections only. A stem need not be a word. */
function stem(word: string): string {
  const base = singular(word).replace(/ied$/, "y");
  const root = base.replace(/(?:ing|(?<!e)ed|e)$/, "");
  if (root.length < 3 || !/[aeiouy]/.test(root)) return base;
  return root.length > 3 ? root.replace(/([bdgmnprt])\1$/, "$1") : root;
}

/** The words and identifiers of a text, as written. */
export function wordsOf(text: string): string[] {
  return (text.match(WORD) ?? []).filter((word) => word.length <= LONGEST_WORD);
}

function splitWord(word: string): string[] {
  // Most words have one part, and need none of the costly patterns.
  if (PLAIN_WORD.test(word)) {
    const part = word.toLowerCase();
    return STOP_WORDS.has(part) ? [] : [stem(part)];
  }
  if (HASH_OR_ADDRESS.test(word)) return [];
  const parts = (word.match(PART) ?? []).map((part) => part.toLowerCase());
  const terms = parts.filter((part) => part.length > 1 && !STOP_WORDS.has(part)).map(stem);
  return parts.length > 1 ? [...terms, parts.join("_")] : terms;
}

/** The stems of a word's parts. A compound also gives itself in snake_case, last; only such terms hold a "_". */
export const termsOfWord = memoised<string, readonly string[]>(splitWord, MEMO_SIZE);

/** Lower-case terms in order, with repeats. Stop words, single letters, numbers and hashes are left out. */
export function termsOf(text: string): string[] {
  const terms: string[] = [];
  for (const word of wordsOf(text)) for (const term of termsOfWord(word)) terms.push(term);
  return terms;
}

export function countTerms(text: string): Map<string, number> {
  const counts = new Map<string, number>();
  for (const term of termsOf(text)) counts.set(term, (counts.get(term) ?? 0) + 1);
  return counts;
}

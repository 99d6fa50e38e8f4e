// Finds the lexicon's phrases among a clause's words. A phrase is one line of steps, with a space between them:
//   a|b      either word                 x?    may be absent         ^^  where the clause begins
//   crash~   any regular form of it      !x    does not come next    ^   where it or a part of it begins
//   <class>  any line of that class      ..    up to four words      $   where it or a part of it ends
//   @        what is spoken of comes next, and not before
// #ref, #version, #number, #code, #option, #link, #solver, #mention, #compound, #ing and #ly are any word of that kind,
// and #word, which cannot come first, is any word at all. Adverbs and negations may stand between any two steps.
import { CLASSES } from "./lexicon/grammar.js";
import type { Reference } from "./references.js";

export interface Word {
  /** In lower case and in the lexicon's spelling. */
  text: string;
  /** Such as `#version`; empty for a plain word. */
  kind: string;
  reference?: Reference;
}

export interface Match<Key> {
  key: Key;
  start: number;
  end: number;
  /** A negation stands inside it, and is not the phrase's own. */
  isNegated: boolean;
  /** What it speaks of follows it. */
  hasObject: boolean;
}

interface Step {
  sign: string;
  isOptional: boolean;
  words: Set<string>;
  /** The lines of its classes that are longer than a word. */
  longer: Step[][];
}

const LONGEST_GAP = 4;
const MOST_ADVERBS = 3;
const PUNCTUATION = new Set(",:()");

function formsOf(word: string): string[] {
  const root = word.endsWith("e") ? word.slice(0, -1) : word;
  const roots = [root, root + root.slice(-1)];
  return [word, `${word}s`, `${root}es`, ...roots.flatMap((one) => [`${one}ed`, `${one}ing`])];
}

function linesOf(block: string): string[] {
  return block.split("\n").flatMap((line) => line.trim() || []);
}

const classes = new Map<string, Step>();

function classNamed(name: string): Step {
  const known = classes.get(name);
  if (known) return known;
  if (!(name in CLASSES)) throw new Error(`The lexicon has no class <${name}>`);
  const step: Step = { sign: "", isOptional: false, words: new Set(), longer: [] };
  for (const steps of linesOf(CLASSES[name as keyof typeof CLASSES]).map(compile)) {
    if (steps.length > 1) step.longer.push(steps);
    else if (steps[0]) absorb(step, steps[0]);
  }
  classes.set(name, step);
  return step;
}

function absorb(step: Step, { words, longer }: Step): void {
  for (const word of words) step.words.add(word);
  step.longer.push(...longer);
}

function compile(line: string): Step[] {
  return line.split(" ").map((written) => {
    const step: Step = { sign: "", isOptional: written.endsWith("?"), words: new Set(), longer: [] };
    if (["^^", "^", "$", "..", "@"].includes(written)) return { ...step, sign: written };
    if (written.startsWith("!")) step.sign = "!";
    for (const choice of written.slice(step.sign.length, step.isOptional ? -1 : undefined).split("|")) {
      if (choice.startsWith("<")) absorb(step, classNamed(choice.slice(1, -1)));
      else for (const form of choice.endsWith("~") ? formsOf(choice.slice(0, -1)) : [choice]) step.words.add(form);
    }
    return step;
  });
}

const isContent = (word: Word): boolean => !PUNCTUATION.has(word.text) && !isA("negator", word);

function fits({ words }: Step, word: Word | undefined): boolean {
  return (
    word !== undefined && (words.has(word.text) || words.has(word.kind) || (words.has("#word") && isContent(word)))
  );
}

/** Whether the word alone is one of the class. */
export function isA(name: keyof typeof CLASSES, word: Word | undefined): boolean {
  return fits(classNamed(name), word);
}

function opensAt(words: readonly Word[], at: number): boolean {
  let before = at - 1;
  while (before >= 0 && !isA("boundary", words[before])) {
    const word = words[before--];
    if (!isA("adverb", word) && !isA("interjection", word) && word?.kind !== "#mention") return false;
  }
  const text = words[before]?.text ?? ",";
  return PUNCTUATION.has(text) || ["and", "but", "so"].includes(text);
}

function opensClause(words: readonly Word[], at: number): boolean {
  return words.slice(0, at).every((word) => isA("adverb", word) || isA("interjection", word) || word.text === ",");
}

function endsAt(words: readonly Word[], at: number): boolean {
  let after = at;
  while (isA("adverb", words[after])) after++;
  return PUNCTUATION.has(words[after]?.text ?? ",");
}

interface Search {
  words: readonly Word[];
  /** Adverbs may not stand before this word. */
  exactUntil: number;
}

type Found = (end: number, isNegated: boolean) => void;

/** Reports every way in which the steps from `index` on fit the words from `at` on. All loops are bounded. */
function walk(search: Search, steps: Step[], index: number, at: number, isNegated: boolean, found: Found): void {
  const { words } = search;
  const step = steps[index];
  const next: Found = (end, negated) => {
    walk(search, steps, index + 1, end, negated, found);
  };
  if (!step) found(at, isNegated);
  else if (step.sign === "..") {
    for (let end = at, negated = isNegated; end <= at + LONGEST_GAP && end <= words.length; end++) {
      next(end, negated);
      if (PUNCTUATION.has(words[end]?.text ?? ",")) break;
      negated ||= isA("negator", words[end]);
    }
  } else if (step.sign) {
    const holds = { "^^": opensClause, "^": opensAt, $: endsAt, "@": () => isA("object", words[at]) }[step.sign];
    if (holds ? holds(words, at) : !fits(step, words[at])) next(at, isNegated);
  } else {
    if (step.isOptional) next(at, isNegated);
    for (let from = at, negated = isNegated; from <= at + MOST_ADVERBS && from < words.length; from++) {
      if (fits(step, words[from])) next(from + 1, negated);
      for (const longer of step.longer) walk({ words, exactUntil: from + 1 }, longer, 0, from, negated, next);
      const isNegator = isA("negator", words[from]);
      if (from < search.exactUntil || !(isNegator || isA("adverb", words[from]))) break;
      negated ||= isNegator;
    }
  }
}

function firstWordsOf(steps: readonly Step[]): string[] {
  const required = steps.findIndex(({ sign, isOptional }) => !sign && !isOptional);
  return steps
    .slice(0, required + 1)
    .flatMap(({ sign, words, longer }) => (sign ? [] : [...words, ...longer.flatMap(firstWordsOf)]));
}

export type Finder<Key> = (words: readonly Word[]) => Match<Key>[];

/**
 * The finder gives, in order, the longest match of each key at each word, unless it lies inside an earlier one of that
 * key. `isExact`: nothing may stand between a phrase's words.
 */
export function finderOf<Key extends string>(entries: Partial<Record<Key, string>>, isExact = false): Finder<Key> {
  const byFirstWord = new Map<string, { key: Key; steps: Step[] }[]>();
  const prepare = (): void => {
    for (const [key, block] of Object.entries(entries) as [Key, string][]) {
      for (const steps of linesOf(block).map(compile)) {
        for (const word of new Set(firstWordsOf(steps))) {
          byFirstWord.set(word, [...(byFirstWord.get(word) ?? []), { key, steps }]);
        }
      }
    }
  };
  return (words) => {
    if (byFirstWord.size === 0) prepare();
    const matches: Match<Key>[] = [];
    const latest = new Map<Key, Match<Key>>();
    words.forEach(({ text, kind }, start) => {
      for (const phrases of [byFirstWord.get(text), byFirstWord.get(kind)]) {
        for (const { key, steps } of phrases ?? []) {
          walk({ words, exactUntil: isExact ? Infinity : start + 1 }, steps, 0, start, false, (end, isNegated) => {
            const last = latest.get(key);
            if (last && last.end >= end) return;
            const match = { key, start, end, isNegated, hasObject: steps.at(-1)?.sign === "@" };
            if (last?.start === start) Object.assign(last, match);
            else {
              matches.push(match);
              latest.set(key, match);
            }
          });
        }
      }
    });
    return matches;
  };
}

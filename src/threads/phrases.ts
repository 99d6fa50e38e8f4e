// Finds the lexicon's phrases among a clause's words. A phrase is one line of steps, with a space between them:
//   a|b      either word                 x?    may be absent         ^^  where the clause begins
//   crash~   any regular form of it      !x    does not come next    ^   where it or a part of it begins
//   <class>  any line of that class      ..    up to four words      $   where it or a part of it ends
//   @        what is spoken of comes next, and not before
// #ref, #version, #number, #code, #option, #link, #solver, #mention, #compound, #ing and #ly are any word of that kind,
// and #word, which cannot come first, is any word at all. Adverbs and negations may stand between any two steps.
import { memoised } from "../support/collections.js";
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
  isAny: boolean;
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
  const step: Step = { sign: "", isOptional: false, isAny: false, words: new Set(), longer: [] };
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

const stepOf = memoised((written: string): Step => {
  const step: Step = { sign: "", isOptional: written.endsWith("?"), isAny: false, words: new Set(), longer: [] };
  if (["^^", "^", "$", "..", "@"].includes(written)) return Object.assign(step, { sign: written });
  if (written.startsWith("!")) step.sign = "!";
  for (const choice of written.slice(step.sign.length, step.isOptional ? -1 : undefined).split("|")) {
    if (choice.startsWith("<")) absorb(step, classNamed(choice.slice(1, -1)));
    else for (const form of choice.endsWith("~") ? formsOf(choice.slice(0, -1)) : [choice]) step.words.add(form);
  }
  return Object.assign(step, { isAny: step.words.has("#word") });
});

function compile(line: string): Step[] {
  return line.split(" ").map(stepOf);
}

const isContent = (word: Word): boolean => !PUNCTUATION.has(word.text) && !isA("negator", word);

function fits({ words, isAny }: Step, word: Word | undefined): boolean {
  if (word === undefined) return false;
  return words.has(word.text) || (word.kind !== "" && words.has(word.kind)) || (isAny && isContent(word));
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

function commonness(words: readonly string[]): number {
  const common = classNamed("common").words;
  const costOf = (text: string): number =>
    text === "#word" ? Infinity : text[0] === "#" || common.has(text) ? 100 : 1;
  return words.reduce((sum, text) => sum + costOf(text), 0);
}

/** The rarest words of which a match must hold one. Most clauses hold none, and are spared the phrase. */
const anchorsOf: (steps: readonly Step[]) => string[] = memoised((steps: readonly Step[]) => {
  const choices = steps
    .filter(({ sign, isOptional }) => !sign && !isOptional)
    .map(({ words, longer }) => [...words, ...longer.flatMap(anchorsOf)]);
  const costs = choices.map(commonness);
  return choices[costs.indexOf(Math.min(...costs))] ?? [];
});

/** Whether a text may hold a phrase of the block, by a test far cheaper than reading it. For phrases of plain words. */
export const mayHold = memoised((block: string) => {
  const anchors = linesOf(block).map(compile).flatMap(anchorsOf);
  return (text: string): boolean => anchors.some((anchor) => text.includes(anchor));
});

interface Phrase<Key> {
  key: Key;
  place: number;
  steps: Step[];
  first: Step;
}

function indexByAnchor<Key extends string>(entries: Partial<Record<Key, string>>): Map<string, Phrase<Key>[]> {
  const index = new Map<string, Phrase<Key>[]>();
  let place = 0;
  for (const [key, block] of Object.entries(entries) as [Key, string][]) {
    for (const steps of linesOf(block).map(compile)) {
      const first = { sign: "", isOptional: false, isAny: false, words: new Set(firstWordsOf(steps)), longer: [] };
      const phrase = { key, place: place++, steps, first };
      for (const word of new Set(anchorsOf(steps))) {
        if (!index.get(word)?.push(phrase)) index.set(word, [phrase]);
      }
    }
  }
  return index;
}

/**
 * The finder gives, in order, the longest match of each key at each word, unless it lies inside an earlier one of that
 * key. `isExact`: nothing may stand between a phrase's words.
 */
export function finderOf<Key extends string>(
  entries: Partial<Record<Key, string>>,
  isExact = false,
): (words: readonly Word[]) => Match<Key>[] {
  let index: Map<string, Phrase<Key>[]> | undefined;
  return (words) => {
    index ??= indexByAnchor(entries);
    const anchored = new Set<Phrase<Key>>();
    for (const { text, kind } of words) {
      for (const phrase of index.get(text) ?? []) anchored.add(phrase);
      if (kind) for (const phrase of index.get(kind) ?? []) anchored.add(phrase);
    }
    const phrases = [...anchored].sort((a, b) => a.place - b.place);
    const matches: Match<Key>[] = [];
    for (let start = 0; start < words.length && phrases.length > 0; start++) {
      for (const { key, steps, first } of phrases) {
        if (!fits(first, words[start])) continue;
        walk({ words, exactUntil: isExact ? Infinity : start + 1 }, steps, 0, start, false, (end, isNegated) => {
          const last = matches.findLast((match) => match.key === key);
          if (last && last.end >= end) return;
          const match = { key, start, end, isNegated, hasObject: steps.at(-1)?.sign === "@" };
          if (last?.start === start) Object.assign(last, match);
          else matches.push(match);
        });
      }
    }
    return matches;
  };
}

import { termsOf, termsOfWord } from "../support/terms.js";

const LITERAL = /"([^"\n]{8,400})"|'([^'\n]{8,400})'|<string[^>\n]{0,80}>([^<]{8,400})</g;

function pairsOf(terms: readonly string[]): string[] {
  const simple = terms.filter((term) => !term.includes("_"));
  return simple.slice(1).map((term, index) => `${simple[index] ?? ""}+${term}`);
}

/** Pairs of neighbouring terms. They tie "the proof checker" to `ProofChecker`, and a message to its source. */
export function phrasesOf(text: string): string[] {
  return pairsOf(termsOf(text));
}

/** The phrases inside a file's identifiers and strings. Neighbours elsewhere in code mean little. */
export function phrasesInSource(text: string, words: Iterable<string>): Set<string> {
  const phrases = new Set<string>();
  for (const word of words) for (const phrase of pairsOf(termsOfWord(word))) phrases.add(phrase);
  for (const [, double, single, element] of text.matchAll(LITERAL)) {
    for (const phrase of phrasesOf(double ?? single ?? element ?? "")) phrases.add(phrase);
  }
  return phrases;
}

// Cuts prose into sentences and clauses.
import { CUTS } from "./lexicon/grammar.js";

export interface Clause {
  text: string;
  isQuestion: boolean;
}

export interface Sentence {
  /** As written, on one line. */
  text: string;
  clauses: Clause[];
}

// Longer than this is pasted output, not a sentence.
const MAX_SENTENCE = 1000;

const any = (words: readonly string[]): string => `(?:${words.join("|").replaceAll(".", "\\.")})`;
const INVERSION = String.raw`${any(CUTS.auxiliaries)}(?:n't)? ${any(CUTS.subjects)}\b(?! (?:in|with|by)\b)`;

// A line that starts in lower case after one that breaks off is a wrapped line; any other line starts anew.
const WRAP = /\n(?=[a-z])(?<=[^\n]{50}[\w,]\n)/g;
const SENTENCE_END = new RegExp(String.raw`\n| (?<=[.!?][)"'*_]{0,2} )(?<!\b${any(CUTS.abbreviations)}\. )`, "i");
const CLAUSE_END = new RegExp(
  String.raw`; | [-–—]{1,2} |—|,? (?=${any(CUTS.conjunctions)} (?<!\bso (?=${any(CUTS.degrees)}\b)))` +
    String.raw`|, (?=${any(CUTS.afterComma)}\b|${INVERSION})`,
  "i",
);
const ASKS = new RegExp(String.raw`^\W{0,3}(?:@[\w-]{1,39}\W{1,3})?${INVERSION}`, "i");
const STRUCK_OUT = /~~[^~\n]{1,2000}~~|<(?:s|del|strike)>[^<]{1,500}<\/(?:s|del|strike)>/g;

function readSentence(text: string): Sentence {
  const parts = text.split(CLAUSE_END).filter(Boolean);
  const endsAsking = /\?[!.)"'*_ ]{0,4}$/.test(text);
  // In "It is fixed, so can we close?" only the end asks.
  const isQuestion = (part: string, index: number): boolean =>
    (endsAsking && index === parts.length - 1) || ASKS.test(part);
  return { text, clauses: parts.map((part, index) => ({ text: part, isQuestion: isQuestion(part, index) })) };
}

/** `prose` is a post without its code and quotations. */
export function sentencesOf(prose: string): Sentence[] {
  return prose
    .replace(STRUCK_OUT, "")
    .replace(/[‘’]/g, "'")
    .replace(/[^\S\n]{2,}|[^\S\n ]/g, " ")
    .replaceAll(" \n", "\n")
    .replace(WRAP, " ")
    .split(SENTENCE_END)
    .map((text) => text.trim())
    .filter((text) => text !== "" && text.length <= MAX_SENTENCE)
    .map(readSentence);
}

// Negation, hedging and tense, settled alike for every phrase of the lexicon.
import { CUES } from "./lexicon/grammar.js";
import { finderOf, isA, type Match, type Word } from "./phrases.js";

/** `supposed` is under a condition, wished for, or somebody else's claim. `mentioned` is only named: "the crash". */
export type Stance = "asserted" | "denied" | "doubted" | "asked" | "future" | "supposed" | "mentioned";

export interface Mood {
  stance: Stance;
  /** True where `denied`, and also in "probably not" or "will not". */
  isNegated: boolean;
  /** `now` tells of a change: "works now", "no longer". `still` tells of none. */
  when: "past" | "still" | "now" | null;
}

type Cue = keyof typeof CUES;
type Span = Pick<Match<string>, "start" | "end" | "isNegated">;

export interface ReadClause {
  words: readonly Word[];
  isQuestion: boolean;
  cues: readonly Match<Cue>[];
}

/** How a kind of phrase behaves. */
export interface Manner {
  /** A condition tells when it happens, and takes nothing from it: "it crashes if I push". */
  isSymptom?: boolean;
  /** "Should" is a confident forecast here, as in "should be fixed in 2.1", and no demand. */
  isForecast?: boolean;
  /** It would be acted on, so whatever leads up to it must be understood. */
  isClaim?: boolean;
}

// A negation reaches over this many words that mean something: "I do not think [the second crash] is fixed".
const NEGATION_REACH = 2;

const findCues = finderOf(CUES);

export function readClause(words: readonly Word[], isQuestion: boolean): ReadClause {
  return { words, isQuestion, cues: findCues(words) };
}

export function hasCue({ cues }: ReadClause, cue: Cue, from = 0, to = Infinity): boolean {
  return cues.some(({ key, start }) => key === cue && start >= from && start < to);
}

/** Where the part of the clause begins that has the word at `at`. */
export function partStart(words: readonly Word[], at: number): number {
  let start = at;
  while (start > 0 && !isA("boundary", words[start - 1])) start--;
  return start;
}

export function partEnd(words: readonly Word[], at: number): number {
  let end = at;
  while (end < words.length && !isA("boundary", words[end])) end++;
  return end;
}

function negationOf(words: readonly Word[], { start, isNegated }: Span): "near" | "far" | null {
  const lead = words.slice(partStart(words, start), start);
  const at = lead.findLastIndex((word) => isA("negator", word));
  if (at < 0) return isNegated ? "near" : null;
  const isEmpty = (word: Word): boolean =>
    (["filler", "pronoun", "determiner", "person", "problem"] as const).some((name) => isA(name, word));
  // Two negations leave a guess at most.
  return !isNegated && lead.slice(at).filter((word) => !isEmpty(word)).length <= NEGATION_REACH ? "near" : "far";
}

function isDoubted({ words, cues }: ReadClause, { start, end }: Span): boolean {
  const last = partEnd(words, end);
  // In "fixed, probably by the new core" the doubt is about the cause; in "fixed, I guess" it is about the fix.
  return cues.some(
    (cue) =>
      cue.key === "doubt" &&
      (cue.end <= start || cue.start >= end || (cue.start > start && isA("adverb", words[cue.start]))) &&
      (cue.start < last || partEnd(words, cue.end) === cue.end),
  );
}

/** In "there is little reason to say that it is fixed", words that we do not know carry the claim, and may undo it. */
function isEmbedded(words: readonly Word[], { start }: Span): boolean {
  const lead = words.slice(partStart(words, start), start);
  const opensClaim = (word: Word, at: number): boolean =>
    isA("pronoun", word) && (word.text !== "that" || isA("object", words[start - lead.length + at + 1]));
  const carrier = lead.slice(0, Math.max(0, lead.findLastIndex(opensClaim)));
  const isKnown = (word: Word): boolean =>
    word.kind === "#mention" || (["filler", "pronoun", "person", "vouching"] as const).some((name) => isA(name, word));
  // "With the nightly it works", "after I upgraded it works", "the commit that fixed this".
  const isCircumstance =
    lead.some((word) => isA("preposition", word) && word.text !== "to") ||
    carrier[0]?.kind === "#ing" ||
    isA("preposition", words[start - lead.length - 1]);
  const verb =
    lead[carrier.length]?.text === "that" ? carrier.at(-1) : carrier.at(-1)?.text === "that" && carrier.at(-2);
  return verb && !isKnown(verb) && !isA("input", verb) ? true : !isCircumstance && !carrier.every(isKnown);
}

function isSupposed(clause: ReadClause, { start, end }: Span, { isSymptom }: Manner): boolean {
  const { words } = clause;
  const from = partStart(words, start);
  if (hasCue(clause, "hearsay", 0, start) && !isSymptom) return true;
  // "If I build main it aborts" is a report; "if it aborts" is none.
  if (isSymptom) return hasCue(clause, "condition", from - 1, start) && words[from]?.text !== "i";
  if (hasCue(clause, "condition", 0, start) || hasCue(clause, "occasion", from - 1, start)) return true;
  const proviso = clause.cues.find((cue) => cue.key === "condition" && cue.start >= end);
  return proviso !== undefined && !hasCue(clause, "invitation", 0, proviso.start);
}

function reserveOf(clause: ReadClause, span: Span, manner: Manner): Stance | null {
  const { words } = clause;
  const [from, to] = [partStart(words, span.start), partEnd(words, span.end)];
  const leads = (cue: Cue): boolean => hasCue(clause, cue, from, span.start);
  if (clause.isQuestion || hasCue(clause, "question", 0, span.start)) return "asked";
  if (isSupposed(clause, span, manner)) return "supposed";
  if (leads("future") || (!manner.isSymptom && hasCue(clause, "later", from, to))) return "future";
  if (leads("expectation") && hasCue(clause, "unreleased")) return "future";
  if (isDoubted(clause, span) || (manner.isClaim && isEmbedded(words, span))) return "doubted";
  // "Seems to be" wishes nothing.
  const isWished = clause.cues.some(
    ({ key, start, end }) =>
      key === "wish" && start >= from && end <= span.start && !(words[start]?.text === "to" && isSeeming(words, start)),
  );
  return isWished || (leads("expectation") && !manner.isForecast) ? "supposed" : null;
}

function isSeeming(words: readonly Word[], to: number): boolean {
  const verb = words.slice(0, to).findLast((word) => !isA("adverb", word) && !isA("negator", word));
  return isA("seeming", verb);
}

function tenseOf(clause: ReadClause, span: Span, isSymptom: boolean): Mood["when"] {
  const [from, to] = [partStart(clause.words, span.start), partEnd(clause.words, span.end)];
  const near = (cue: Cue): boolean => hasCue(clause, cue, from, to + 1);
  if (near("still") || (isSymptom && near("again"))) return "still";
  if (near("now") || near("again")) return "now";
  if (hasCue(clause, "past", from, to + 1)) return "past";
  return hasCue(clause, "now", 0, from) ? "now" : null;
}

export function moodOf(clause: ReadClause, span: Span, manner: Manner = {}): Mood {
  const negation = negationOf(clause.words, span);
  const isNegated = negation === "near";
  const plain = negation === "far" ? "doubted" : isNegated ? "denied" : "asserted";
  return {
    stance: reserveOf(clause, span, manner) ?? plain,
    isNegated,
    when: tenseOf(clause, span, manner.isSymptom === true),
  };
}

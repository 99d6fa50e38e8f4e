// Turns a clause into the words that the lexicon is written in.
import { SOLVER_NAMES } from "../config/profiles/solver-names.js";
import { memoised } from "../support/collections.js";
import { CONTRACTIONS, NOT_ADVERBS, SPELLINGS } from "./lexicon/grammar.js";
import { finderOf, type Word } from "./phrases.js";
import { findReferences, type Reference } from "./references.js";

// Stands for a reference while the rest is cut up.
const PLACE = "\ue000";
// A plain word comes first, as nearly all are. Each later group is one of KINDS, in that order.
const TOKEN = new RegExp(
  [
    String.raw`[a-z]+(?=[ ,)]|$)|[,:()\ue000]`,
    "(`[^`]*`)",
    String.raw`(["“][^"” ]* [^"”]*["”])`,
    String.raw`(https?:[^\s\ue000]+)`,
    String.raw`(@[\w-]+)`,
    String.raw`(--[a-z][\w-]+(?:=[\w.-]+)?|[a-z][\w.]{1,60}=[\w.-]*\w)`,
    String.raw`(v?\d{1,3}(?:\.\d{1,3}){1,3}(?![\d.]*\d| ?(?:m?s|sec\w*|[gm]i?b)\b))`,
    String.raw`((?:(?<!\w)-)?\d+(?:[./]\d+)?(?!\w)|[#0][xb][\da-f]+)`,
    String.raw`[\p{L}\p{N}]+(?:(?:['._]|-(?!v?\d+\.))[\p{L}\p{N}]+)*|\+1`,
  ].join("|"),
  "gu",
);
const MAY_REFER = /[#-]\d|:\/\/|[\da-f]{7}/i;
const KINDS = ["code", "quote", "link", "mention", "option", "version", "number"];
const REMEMBERED = 20_000;
const VALUES = ["#ref", "#version", "#number", "#solver"];
const SOLVERS = new Set(SOLVER_NAMES);
const findSpellings = finderOf(SPELLINGS, true);

function plainWord(text: string): Word {
  const suffix = ["ing", "ly"].find((end) => text.length > end.length + 2 && text.endsWith(end));
  if (SOLVERS.has(text)) return { text, kind: "#solver" };
  if (NOT_ADVERBS.includes(text)) return { text, kind: "" };
  return { text, kind: suffix ? `#${suffix}` : text.includes("-") ? "#compound" : "" };
}

function spelledOut(text: string): string[] {
  const whole = CONTRACTIONS.get(text);
  if (whole) return whole.split(" ");
  const at = text.endsWith("n't") ? text.length - 3 : text.lastIndexOf("'");
  return at > 0 ? [text.slice(0, at), CONTRACTIONS.get(text.slice(at)) ?? text.slice(at)] : [text];
}

const plainWords = memoised((text: string) => spelledOut(text).map(plainWord), REMEMBERED);

function tokensOf(marked: string, references: Iterator<Reference, undefined>): Word[] {
  const words: Word[] = [];
  for (const match of marked.matchAll(TOKEN)) {
    const [text] = match;
    const kind = KINDS.find((_, group) => match[group + 1] !== undefined);
    if (text === PLACE) words.push({ text: "#ref", kind: "#ref", reference: references.next().value });
    else if (kind === "code" || kind === "quote") {
      // People set a version, a hash, an option or an answer as code, and it is still that.
      const [first, ...more] = tokensOf(text.slice(1, -1), references);
      const isItself = first && more.length === 0 && (VALUES.includes(first.kind) || /^[a-z]+$/.test(first.text));
      const isOption = kind === "code" && first?.kind === "#option";
      words.push(isItself || isOption ? first : { text, kind: `#${kind}` });
    } else if (kind) words.push({ text, kind: `#${kind}` });
    else words.push(...plainWords(text));
  }
  return words;
}

function respelled(words: Word[]): Word[] {
  const result: Word[] = [];
  let at = 0;
  for (const { key, start, end } of findSpellings(words)) {
    if (start < at) continue;
    result.push(...words.slice(at, start), ...key.split(" ").map((text) => ({ text, kind: "" })));
    at = end;
  }
  return at === 0 ? words : [...result, ...words.slice(at)];
}

/** `text` is no longer than a sentence. `home` is this repository's OWNER/NAME. */
export function wordsIn(text: string, home = ""): Word[] {
  const references = MAY_REFER.test(text) ? findReferences(text, home) : [];
  const starts = [0, ...references.map(({ end }) => end)];
  const parts = starts.map((start, index) => text.slice(start, references[index]?.start).replaceAll(PLACE, ""));
  return respelled(tokensOf(parts.join(PLACE).toLowerCase().replaceAll("’", "'"), references.values()));
}

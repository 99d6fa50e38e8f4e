// Clauses in the form that the rules' patterns are written for, from a comment or a commit message alike.
import { findReferences, type Reference } from "../references.js";
import { isHearsay, isStated, moodOf, sentencesOf, type Clause } from "../sentences.js";

/** Stands in `words` for each reference. */
export const REF = "§";

export interface Statement {
  clause: Clause;
  /** In lower case, without emphasis and mentions. Inline code is the word `code`, and each reference is `§`. */
  words: string;
  references: Reference[];
  /** The sentence that holds the clause, as written. */
  sentence: string;
}

const QUOTE_LENGTH = 160;
const SITE_AND_REPOSITORY = /https?:\/\/(?:[^\s/]+\/){3}(?=(?:issues|pull|commit)\/)/g;

const MARKUP = /[`:@*~_]/;

function withoutMarkup(text: string): string {
  return text
    .replace(/`([^`]*)`/g, (_, code: string) => (code.includes(REF) ? code : "code"))
    .replace(/https?:[^\s§]+/g, "link")
    .replace(/@[\w-]+[,:]? ?|[*~]|\b_+|(?<!_)_+\b/g, "");
}

function wordsOf(text: string, references: readonly Reference[]): string {
  const starts = [0, ...references.map(({ end }) => end)];
  const marked = starts
    .map((start, index) => text.slice(start, references[index]?.start).replaceAll(REF, ""))
    .join(REF);
  return (MARKUP.test(marked) ? withoutMarkup(marked) : marked).replace(/^[^\p{L}\p{N}§+"]+/u, "").toLowerCase();
}

/** The statement's sentence, or its clause alone if that is too long to quote. */
export function quoteOf({ sentence, clause }: Statement): string {
  const text = (sentence.length <= QUOTE_LENGTH ? sentence : clause.text).replace(SITE_AND_REPOSITORY, "");
  return text.length <= QUOTE_LENGTH ? text : `${text.slice(0, QUOTE_LENGTH - 1).toWellFormed()}…`;
}

export function statementsOf(prose: string, repository: string): Statement[] {
  return sentencesOf(prose).flatMap(({ text, clauses }) =>
    clauses.map((clause) => {
      const references = /\d/.test(clause.text) ? findReferences(clause.text, repository) : [];
      return { clause, references, words: wordsOf(clause.text, references), sentence: text };
    }),
  );
}

/** One pattern from several, so that each way of saying a thing has a line of its own. */
export function anyOf(...patterns: (RegExp | string)[]): RegExp {
  return new RegExp(patterns.map((pattern) => (typeof pattern === "string" ? pattern : pattern.source)).join("|"));
}

const NOT_OWN_CLAIM = /\b(?:(?:check|verify) that|make sure)\b|\b(?:when(?:ever)?|after|before|till|how|why) $/;
const PROVISO = /(?<!\b(?:re-?open|know|comment|ping|back)\b.{0,40})\b(?:if|once|unless|until|provided|as long as)\b/;

/**
 * The statement holds the pattern as a fact. Only the words before it can deny it or put it off, so that "closing, as
 * we will not add this" counts, and a pattern may itself hold a "not" or a "should".
 */
export function affirms({ words, clause }: Statement, pattern: RegExp): boolean {
  const match = pattern.exec(words);
  if (!match || clause.isQuestion || clause.isHedged) return false;
  const before = words.slice(0, match.index);
  const lead = moodOf(before);
  const isQuoted = before.split('"').length % 2 === 0;
  return (
    isStated(lead) &&
    !lead.isNegated &&
    !isQuoted &&
    !isHearsay(before) &&
    !NOT_OWN_CLAIM.test(before) &&
    !PROVISO.test(words.slice(match.index))
  );
}

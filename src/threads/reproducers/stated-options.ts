// Options that a report gives in words: in a template's field, in inline code, in a sentence or in the title.
import { unique } from "../../support/collections.js";
import { splitWords } from "../../support/words.js";
import { sentencesOf } from "../sentences.js";
import { isOption, readArguments } from "./command-line.js";
import { isOwn, namesSolver } from "./solvers.js";

const FIELD =
  /^[\s*#-]{0,8}(?:command[ -]line(?: arguments| options)?|(?:solver )?(?:arguments|options|flags))[*:]{1,4}[ \t*:]{0,4}\n{0,2}(.{0,500})/im;
const INLINE_CODE = /(`{1,3}[^`\n]{1,500}`{1,3})/;
const LONG_OPTION = /^--[a-z][\w-]+(?:=\S+)?$/;
// A bare `x=1` is more often a model's value than a parameter.
const PARAMETER =
  /^(?:[a-z]\w+(?:\.[a-z][\w-]+)+=[\w.-]+|[a-z]{2}[a-z\d]*(?:_[a-z\d]+)+=[\w.-]+|[A-Za-z]\w{3,}=(?:true|false))$/;
const SHORT_OPTION = /^-[a-zA-Z][a-z\d]{0,4}(?::\d+)?$/;
// `-a + b` is a term.
const OPERATOR = /^(?:[+*/]|[<>!=]?=)$/;
const ABOUT_BUILDING =
  /configure|cmake|mk_make|\b(?:buil[dt]|compiled?|pip|install(?:ed)?)\b|--(?:version|show-config|help)| -h\b|for additional diagnostics/i;
const TAKEN_AWAY = /\b(?:without|remov(?:e|es|ed|ing)|drop(?:ping)?|omit(?:ting)?|instead of|unless)\b/i;
const CURES =
  /\b(?:work(?:s|ed|ing)?(?: ?around)?|fine|instantly|immediately|quickly|as expected|correct(?:ly)?|goes away|disappears?|avoids?|helps?|fix(?:es|ed)|solve[sd]|no (?:crash|error|problem|issue)|(?:not|n't) (?:crash|happen|occur|fail|appear|reproduce))\b/i;
const BROKEN = /(?:not|n't) (?:\w+ )?(?:work|solve|correct|fine)/i;

/** The words say that all is well. */
export function tellsOfSuccess(text: string): boolean {
  return CURES.test(text) && !BROKEN.test(text);
}

function optionsInCode(code: string, programs: readonly string[]): string[] {
  const words = splitWords(code.replace(/`|^\W{0,3}\$ /g, "").replace(/,(?= |$)/g, "")) ?? [];
  const start = words.findIndex((word) => !isOption(word) && namesSolver(word, programs));
  if (start >= 0) return isOwn(words[start] ?? "", programs) ? readArguments(words.slice(start + 1)).options : [];
  const [first = ""] = words;
  const isOptionList = [LONG_OPTION, PARAMETER, SHORT_OPTION].some((pattern) => pattern.test(first));
  return isOptionList && !words.some((word) => OPERATOR.test(word)) ? readArguments(words).options : [];
}

function optionsInWords(text: string, programs: readonly string[]): string[] {
  const words = text.split(/[\s,()[\]"'*]+/).map((word) => word.slice(0, 200).replace(/[.:;!?]{1,3}$/, ""));
  let follows = false;
  return words.flatMap((word, index) => {
    const isOne = LONG_OPTION.test(word) || PARAMETER.test(word) || (follows && SHORT_OPTION.test(word));
    follows = isOne || namesSolver(word, programs);
    const next = words[index + 1] ?? "";
    if (!isOne) return [];
    return /^--[^=]+$/.test(word) && /^\d+$/.test(next) ? `${word}=${next}` : word;
  });
}

/** The options that a clause runs with. Empty if it says that it runs without them, null if it is silent. */
export function optionsInClause(clause: string, programs: readonly string[]): string[] | null {
  const end = clause.search(TAKEN_AWAY);
  const options = clause
    .slice(0, end < 0 ? undefined : end)
    .split(INLINE_CODE)
    .flatMap((part, index) => (index % 2 ? optionsInCode(part, programs) : optionsInWords(part, programs)));
  return options.length > 0 || end >= 0 || /\bdefault\b/i.test(clause) ? options : null;
}

/** What a template's field for the command line holds. */
export function optionsInField(prose: string, programs: readonly string[]): string[] {
  const value = FIELD.exec(prose)?.[1] ?? "";
  if (value.startsWith("**")) return [];
  const asCode = value.includes("`") ? [] : optionsInCode(value, programs);
  return asCode.length > 0 ? asCode : (optionsInClause(value, programs) ?? []);
}

/** From the first sentence that gives any for the failing run. Later ones tell what else was tried. */
export function optionsInProse(prose: string, programs: readonly string[]): string[] {
  for (const { text, clauses } of sentencesOf(prose)) {
    if (ABOUT_BUILDING.test(text)) continue;
    const relevant = clauses.filter((clause) => {
      const solver = clause.text.split(/[\s`]/).find((word) => !isOption(word) && namesSolver(word, programs));
      return !tellsOfSuccess(clause.text) && isOwn(solver ?? "", programs);
    });
    const options = relevant.map((clause) => optionsInClause(clause.text, programs) ?? []).find((some) => some[0]);
    if (options) return unique(options);
  }
  return [];
}

/** A title may list flags without their dashes, in brackets. Those that the script sets itself are left out. */
export function optionsInTitle(title: string, script: string, programs: readonly string[]): string[] {
  const listed = /^\(([^()]{1,200})\)|\(([^()]{1,200})\)$/.exec(title.trim());
  const flags = (listed?.[1] ?? listed?.[2] ?? "")
    .split(/, ?/)
    .filter((word) => /^[a-z]+(?:-[a-z\d]+)+(?:=[\w-]+)?$/.test(word))
    .map((word) => `--${word}`);
  const options = unique([...flags, ...optionsInProse(title, programs)]);
  return options.filter((option) => !script.includes(option.replace(/^-+|=.*/g, "")));
}

export function asksForIncremental(prose: string): boolean {
  return /(?<!\b(?:non|no|not|without)[ -](?:in )?)\bincremental/i.test(prose);
}

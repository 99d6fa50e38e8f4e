// Finds the options in a clause: as written, as a mode's name, or as an option's name with a value in words.
import type { Dialect } from "../../config/dialect.js";
import { DIALECTS } from "../../config/profiles/dialects.js";
import { argumentsFor } from "../../oracle/case.js";
import { groupBy, memoised, unique } from "../../support/collections.js";
import { splitWords } from "../../support/words.js";
import { SETTINGS } from "../lexicon/runs.js";
import { finderOf, isA, type Word } from "../phrases.js";
import { partEnd } from "../stance.js";
import { wordsIn } from "../words.js";
import { baseName, isOption, readArguments } from "./command-line.js";
import { literalIn } from "./outcome.js";
import { isOwn, namesSolver } from "./solvers.js";

export interface OptionWord extends Word {
  /** Empty for the solver's defaults, as in "without --deep". */
  options?: string[];
  /** They are not written out, so the script may be what sets them. */
  isNamed?: boolean;
  /** Those that it goes without. */
  dropped?: string[];
  /** The `plainValue` of a string or a term in code. */
  literal?: string;
}

const INLINE_CODE = /(`{1,3}[^`\n]{1,500}`{1,3})/;
const LONG_OPTION = /^--[a-z][\w-]+(?:=\S+)?$/;
// A bare `x=1` is more often a model's value than a parameter.
const PARAMETER =
  /^(?:[a-z]\w+(?:\.[a-z][\w-]+)+=[\w.-]+|[a-z]{2}[a-z\d]*(?:_[a-z\d]+)+=[\w.-]+|[A-Za-z]\w{3,}=(?:true|false))$/;
const SHORT_OPTION = /^-[a-zA-Z][a-z\d]{0,4}(?::\d+)?$/;
// `-a + b` is a term.
const OPERATOR = /^(?:[+*/]|[<>!=]?=)$/;
const TOKEN = /[^\s,()[\]"'*]+(?: \d+\b(?<= ?--[\w-]+ \d+))?/g;
const NAME_IN_CODE = /^`+:?([a-z][\w.-]*)`+$/i;
const SET_OPTION = /^`+\(set-option :([\w.-]+) ([\w.-]+)\)`+$/;
const COMPOUND_LITERAL = /^`+(?:\w+ ?= ?)?(["(][^`]*|(?<== ?)[^`]+)`+$/;
const PLACE = /^option(\d+)=0$/;
const LONGEST_SETTING = 6;

const findSettings = finderOf(SETTINGS, true);
const hasSetting = (key: keyof typeof SETTINGS, words: readonly Word[]): boolean =>
  findSettings(words).some((match) => match.key === key);

export function dialectOf(programs: readonly string[]): Dialect | undefined {
  return DIALECTS.find(({ pattern }) => programs.some((program) => pattern.test(program)));
}

export function optionsInCode(code: string, programs: readonly string[]): string[] {
  const words = splitWords(code.replace(/`|^\W{0,3}\$ /g, "").replace(/,(?= |$)/g, "")) ?? [];
  const start = words.findIndex((word) => !isOption(word) && namesSolver(word, programs));
  if (start >= 0) return isOwn(words[start] ?? "", programs) ? readArguments(words.slice(start + 1)).options : [];
  const [first = ""] = words;
  const isOptionList = [LONG_OPTION, PARAMETER, SHORT_OPTION].some((pattern) => pattern.test(first));
  return isOptionList && !words.some((word) => OPERATOR.test(word)) ? readArguments(words).options : [];
}

/** The text with a placeholder for each of the `kept` words, since the lexicon's own lose their case and their marks. */
function withPlaces(text: string, programs: readonly string[], kept: OptionWord[]): string {
  const keep = (word: OptionWord): string => `option${kept.push(word) - 1}=0`;
  const place = (options: string[]): string => keep(optionWord(options));
  const inWords = (part: string): string => {
    let follows = false;
    return part.replace(TOKEN, (token) => {
      const word = token
        .slice(0, 200)
        .replace(/[.:;!?]{1,3}$/, "")
        .replace(" ", "=");
      const isOne = LONG_OPTION.test(word) || PARAMETER.test(word) || (follows && SHORT_OPTION.test(word));
      follows = isOne || namesSolver(word, programs);
      return isOne ? place([word]) + token.slice(word.length) : token;
    });
  };
  const inCode = (code: string): string => {
    const literal = literalIn(COMPOUND_LITERAL.exec(code)?.[1] ?? "");
    if (literal !== null) return keep({ text: "#code", kind: "#code", literal });
    const options = optionsInCode(code, programs);
    const program = code.split(/[\s`]+/).find((word) => !isOption(word) && namesSolver(word, programs));
    if (options.length > 0 || (program && code.includes(" ")))
      return `${baseName(program ?? "")} ${options.length > 0 ? place(options) : ""}`;
    return code.replace(NAME_IN_CODE, "$1").replace(SET_OPTION, "$1 $2");
  };
  return text
    .split(INLINE_CODE)
    .map((part, index) => (index % 2 ? inCode(part) : inWords(part)))
    .join("");
}

const namesOf = memoised(({ safety, modes = {}, arguments: { validateModels } }: Dialect) => {
  // We set this one ourselves, where it matters.
  const checksModels = validateModels.join();
  const phrases = groupBy(Object.keys(modes), (name) => modes[name] ?? "");
  // A name of one plain word, such as "proof", is seldom meant as the option.
  const compound = safety.options().filter((name) => /[._-]/.test(name) && !checksModels.includes(name));
  const endings = groupBy(
    compound.filter((name) => name.includes(".")),
    (name) => name.slice(name.indexOf(".") + 1),
  );
  const shortened = [...endings].flatMap(([ending, names]) =>
    names.length === 1 && /[._]/.test(ending) ? [[ending, String(names)] as const] : [],
  );
  return {
    findModes: finderOf(Object.fromEntries([...phrases].map(([option, names]) => [option, names.join("\n")])), true),
    options: new Map([...shortened, ...compound.map((name) => [name, name] as const)]),
  };
});

const optionWord = (options: string[], isNamed = false): OptionWord => ({
  text: "#option",
  kind: "#option",
  options,
  isNamed,
});

/** "x.y set to 2 or 6", "x.y turned off", "disabling x.y". `end` is after the last word that belongs to it. */
function settingAt(words: readonly Word[], at: number): { values: string[]; end: number } {
  const values: string[] = [];
  let end = at + 1;
  for (const [index, word] of words.slice(at + 1, at + 1 + LONGEST_SETTING).entries()) {
    const value =
      word.kind === "#number"
        ? word.text
        : hasSetting("off", [word])
          ? "false"
          : hasSetting("on", [word])
            ? "true"
            : "";
    if (!value && !hasSetting("link", [word])) break;
    // In "with x.y on this file", "on" sets nothing.
    if (!value || (word.text === "on" && isA("object", words[at + index + 2]))) continue;
    values.push(value);
    end = at + index + 2;
  }
  const before = words.slice(Math.max(0, at - 2), at);
  const isOn = before.some(({ text }) => text !== "on" && hasSetting("on", [{ text, kind: "" }]));
  const isBoth = hasSetting("both", before);
  const switched = isBoth ? ["false", "true"] : hasSetting("off", before) ? ["false"] : isOn ? ["true"] : [];
  return { values: values.length > 0 ? unique(values) : switched, end };
}

function withNamedOptions(words: readonly OptionWord[], dialect: Dialect): OptionWord[] {
  const { findModes, options } = namesOf(dialect);
  const modes = new Map(findModes(words).map((match) => [match.start, match]));
  const result: OptionWord[] = [];
  for (let at = 0; at < words.length;) {
    const word = words[at] as OptionWord;
    const mode = modes.get(at);
    const name = options.get(word.text);
    const { values = [], end = at + 1 } = name ? settingAt(words, at) : {};
    const named = mode
      ? [mode.key]
      : argumentsFor({ script: [], options: values.map((value) => `${name ?? ""}=${value}`) }, dialect);
    result.push(...(named.length > 0 ? named.map((option) => optionWord([option], true)) : [word]));
    at = mode?.end ?? end;
  }
  return result;
}

/** "Without --deep" names the defaults, and negates nothing. */
function withDefaults(words: readonly OptionWord[]): OptionWord[] {
  const result = [...words];
  const taken = findSettings(words).filter(({ key }) => key === "without" || key === "default");
  for (const { key, start, end } of taken.reverse()) {
    const object = result.slice(end, Math.min(end + 3, partEnd(result, end)));
    const at = object.findIndex((word) => word.options ?? (isA("feature", word) || word.text === "it"));
    let last = end + at;
    while (at >= 0 && (result[last + 1]?.options ?? (result[last + 1]?.text === "and" && result[last + 2]?.options)))
      last++;
    if (key === "default") result.splice(start, end - start, optionWord([]));
    else if (at >= 0)
      result.splice(start, last + 1 - start, {
        ...optionWord([]),
        dropped: result.slice(end, last + 1).flatMap(({ options = [] }) => options),
      });
  }
  return result;
}

export function wordsWithOptions(text: string, programs: readonly string[]): OptionWord[] {
  const kept: OptionWord[] = [];
  const words = wordsIn(withPlaces(text, programs, kept)).map(
    (word) => kept[Number(PLACE.exec(word.text)?.[1])] ?? word,
  );
  const dialect = dialectOf(programs);
  return withDefaults(dialect ? withNamedOptions(words, dialect) : words);
}

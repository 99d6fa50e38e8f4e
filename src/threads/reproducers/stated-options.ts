// Options that a report gives in words: in a template's field, in inline code, in a sentence or in the title.
import { groupBy, unique } from "../../support/collections.js";
import { optionsInCode, type OptionWord } from "./option-words.js";
import { isOwn, namesSolver } from "./solvers.js";
import { clausesIn, sentencesIn, tellsOfSuccess, type WordedClause } from "./wording.js";

const FIELD =
  /^[\s*#-]{0,8}(?:command[ -]line(?: arguments| options)?|(?:solver )?(?:arguments|options|flags))[*:]{1,4}[ \t*:]{0,4}\n{0,2}(.{0,500})/im;
const ASKS_ABOUT_BUILD = /--(?:version|show-config|help)| -h\b/;

/** Whether the script itself sets the option. */
function isSetIn(script: string, option: string): boolean {
  return script.includes(option.replace(/^-+(?:no-)?|=.*/g, ""));
}

/** The options that some words run with. Empty if they say that they run without any, null if they are silent. */
export function optionsAmong(words: readonly OptionWord[], script = ""): string[] | null {
  const given = words.filter(
    ({ options, isNamed }) => options && !(isNamed && options.some((one) => isSetIn(script, one))),
  );
  return given.length > 0 ? given.flatMap(({ options = [] }) => options) : null;
}

export function optionsInClause(clause: string, programs: readonly string[], script = ""): string[] | null {
  const words = clausesIn(clause, programs).flatMap((one) => one.words);
  return optionsAmong(words, script);
}

function aboutRunning(prose: string, programs: readonly string[]): WordedClause[][] {
  return sentencesIn(prose, programs).filter(
    (clauses) => !clauses.some(({ said, text }) => said.has("building") || ASKS_ABOUT_BUILD.test(text)),
  );
}

function isOfOwnSolver({ words }: WordedClause, programs: readonly string[]): boolean {
  return isOwn(words.find(({ text, kind }) => kind !== "#option" && namesSolver(text, programs))?.text ?? "", programs);
}

/** What a template's field for the command line holds. */
export function optionsInField(prose: string, programs: readonly string[]): string[] {
  const value = FIELD.exec(prose)?.[1] ?? "";
  if (value.startsWith("**")) return [];
  const asCode = value.includes("`") ? [] : optionsInCode(value, programs);
  return asCode.length > 0 ? asCode : (optionsInClause(value, programs) ?? []);
}

/** From the first sentence that gives any for the failing run. Later ones tell what else was tried. */
export function optionsInProse(prose: string, programs: readonly string[], script = ""): string[] {
  for (const clause of aboutRunning(prose, programs).flat()) {
    const options = optionsAmong(clause.words, script) ?? [];
    if (options.length > 0 && isOfOwnSolver(clause, programs) && !tellsOfSuccess(clause.text)) return unique(options);
  }
  return [];
}

/** The two settings that words set against each other: two values of one option, else an option and the defaults. */
export function rivalOptions(prose: string, programs: readonly string[], script: string): [string[], string[]] | null {
  const words = aboutRunning(prose, programs)
    .flat()
    .flatMap((clause) => (isOfOwnSolver(clause, programs) ? clause.words : []));
  const options = unique(words.flatMap(({ options: own = [], dropped = [] }) => [...own, ...dropped])).filter(
    (option) => !isSetIn(script, option),
  );
  const byName = [...groupBy(options, (option) => option.replace(/^--no-/, "--").replace(/=.*/s, "")).values()];
  const [first, second] = byName.find((values) => values.length > 1) ?? [];
  const common = byName.filter((values) => values.length === 1).flat();
  if (first && second)
    return [
      [...common, second],
      [...common, first],
    ];
  return options.length > 0 ? [options, []] : null;
}

/** A title may list flags without their dashes, in brackets. Those that the script sets itself are left out. */
export function optionsInTitle(title: string, script: string, programs: readonly string[]): string[] {
  const listed = /^\(([^()]{1,200})\)|\(([^()]{1,200})\)$/.exec(title.trim());
  const flags = (listed?.[1] ?? listed?.[2] ?? "")
    .split(/, ?/)
    .filter((word) => /^[a-z]+(?:-[a-z\d]+)+(?:=[\w-]+)?$/.test(word))
    .map((word) => `--${word}`);
  return unique([...flags, ...optionsInProse(title, programs)]).filter((option) => !isSetIn(script, option));
}

// Lists and tables that give one answer for each solver, version or option.
import { namesSolver } from "./solvers.js";

// A row with a second answer has several inputs or checks, or sets the expected beside the actual.
const ROW =
  /^[ \t]{0,8}(?:[-*+|] {0,4})?([^\n:|]{1,80}?) {0,20}(?:[:|]|[-=]>|→)[ *`]{1,20}((?:un)?sat|unknown)\b(?![\w-]| \w|.{0,200}\b(?:(?:un)?sat|unknown)\b)/gim;
const BUILD_OR_OPTION = /^\W{0,3}(?:v?\d{1,2}\.\d|(?:master|main|trunk|nightly|default)\W{0,3}$)|--[a-z]|[a-z]=\w/i;
const NAMES_FILE = /[\w.-]{1,100}\.smt2?\b/g;

/** The prose with each such row as a sentence. Rows that name different files are left alone. */
export function spellOutTallies(prose: string, programs: readonly string[]): string {
  const files = new Set([...prose.matchAll(ROW)].flatMap(([row]) => row.match(NAMES_FILE) ?? []));
  if (files.size > 1) return prose;
  return prose.replace(ROW, (row, label: string, answer: string) => {
    const isRun = (namesSolver(label, programs) || BUILD_OR_OPTION.test(label)) && !/expect|should/i.test(label);
    return isRun ? `With ${label} it returns ${answer}` : row;
  });
}

/** Only those rows, which are all about one input. */
export function talliesIn(prose: string): string {
  const lines = prose.split("\n");
  return spellOutTallies(prose, [])
    .split("\n")
    .filter((line, index) => line !== lines[index])
    .join("\n");
}

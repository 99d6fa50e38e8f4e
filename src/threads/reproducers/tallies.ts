// Lists and tables that give an answer for each solver, version or option.
import { namesSolver } from "./solvers.js";
import { clausesIn, says } from "./wording.js";

const LIST_ROW =
  /^[ \t]{0,8}(?:[-*+] {0,4})?([^\n:|]{1,80}?) {0,20}(?::|[-=]>|→)[ *`]{1,20}((?:un)?sat|unknown)\b(?![\w-]| \w|.{0,200}\b(?:(?:un)?sat|unknown)\b)/i;
const ANSWER_CELL = /^[^\w(]{0,6}((?:un)?sat|unknown)\b(?![\w-]|.{0,200}\b(?:(?:un)?sat|unknown)\b)/i;
const RULE = /^[\s|:-]*$/;
const NAMES_FILE = /[\w.-]{1,100}\.smt2?\b/g;
const LONGEST_ROW = 1000;

interface Tally {
  /** Who answered, in words. */
  run: string;
  /** What else its row or column is called. Two tallies that differ in this are of different inputs. */
  input: string;
  answer: string;
}

function namesRun(label: string, programs: readonly string[]): boolean {
  const words = clausesIn(label, programs).flatMap((clause) => clause.words);
  const isOne = words.some(
    ({ text, kind }) => kind === "#option" || kind === "#version" || namesSolver(text, programs),
  );
  return (isOne || says(label, "names-build")) && !says(label, "expectation");
}

function cellsOf(line: string): string[] {
  const isRow = line.length <= LONGEST_ROW && line.includes("|");
  return isRow
    ? line
        .trim()
        .replace(/^\||\|$/g, "")
        .split("|")
        .map((cell) => cell.trim())
    : [];
}

/** A column may be headed by an option's name, and hold its values. */
function labelsOf(cells: readonly string[], header: readonly string[], programs: readonly string[]): string[] {
  return cells.flatMap((cell, column) => {
    if (ANSWER_CELL.test(cell) || says(header[column] ?? "", "measure")) return [];
    const [name, value] = [header[column] ?? "", cell].map((text) => text.replace(/[`*]/g, "")) as [string, string];
    const setting = /^--/.test(name)
      ? `${name}=${value}`
      : /^\w+\.[\w.]+$/.test(name) && /^\w+$/.test(value) && !/^(?:on|off|default)$/.test(value)
        ? `${name}=${value}`
        : `${name} ${value}`;
    return namesRun(setting, programs) && (setting.includes("=") || !namesRun(cell, programs)) ? setting : cell;
  });
}

function talliesInRow(cells: readonly string[], header: readonly string[], programs: readonly string[]): Tally[] {
  const own = cells.some((cell) => ANSWER_CELL.test(cell)) ? labelsOf(cells, header, programs) : [];
  return cells.flatMap((cell, column) => {
    const answer = ANSWER_CELL.exec(cell)?.[1];
    const heading = header[column] ?? "";
    if (!answer) return [];
    if (says(heading, "expectation") || says(own.join(" "), "expectation")) return { run: "", input: "", answer };
    const runs = [...own, heading].filter((label) => namesRun(label, programs));
    const input = runs.includes(heading) ? own.filter((label) => !runs.includes(label)).join() : heading;
    return runs.length > 0 ? { run: runs.join(" "), input, answer } : [];
  });
}

/** For each line, the tallies in it; null if it has none. If they are of several inputs, they say nothing. */
function talliesByLine(lines: readonly string[], programs: readonly string[]): (Tally[] | null)[] {
  let header: string[] = [];
  const tallies = lines.map((line, at): Tally[] => {
    const cells = cellsOf(line);
    if (cells.length < 2) header = [];
    else if (lines[at + 1]?.includes("-") && RULE.test(lines[at + 1] ?? "")) header = cells;
    else return talliesInRow(cells, header, programs);
    const [, run = "", answer] = LIST_ROW.exec(line) ?? [];
    return answer && namesRun(run, programs) ? [{ run, input: "", answer }] : [];
  });
  const all = tallies.flat().filter(({ run }) => run !== "");
  const files = new Set(all.flatMap(({ run }) => run.match(NAMES_FILE) ?? []));
  const isMixed = files.size > 1 || new Set(all.map(({ input }) => input)).size > 1;
  return tallies.map((some) => (some.length === 0 ? null : isMixed ? [] : some));
}

const inWords = (tallies: readonly Tally[]): string =>
  tallies.map(({ run, answer }) => (run ? `With ${run} it returns ${answer}` : `It should be ${answer}`)).join("\n");

/** The prose with each such row as sentences. */
export function spellOutTallies(prose: string, programs: readonly string[]): string {
  if (!/sat|unknown/i.test(prose)) return prose;
  const lines = prose.split("\n");
  const tallies = talliesByLine(lines, programs);
  return lines.map((line, at) => (tallies[at] ? inWords(tallies[at]) : line)).join("\n");
}

/** Only those rows, which are all about one input. */
export function talliesIn(prose: string): string {
  return inWords(talliesByLine(prose.split("\n"), []).flatMap((some) => some ?? []));
}

/** A heading such as "Expected" belongs to the line under it. */
export function withLabelsJoined(prose: string): string {
  const lines = prose.split("\n").filter((line) => line.trim());
  const isLabel = (line: string): boolean => line.length < 40 && !/\d|sat\b/i.test(line) && says(line, "label");
  return lines.some(isLabel)
    ? lines.map((line) => (isLabel(line) ? `${line.replace(/[*: ]+$/, "")}: ` : `${line}\n`)).join("")
    : prose;
}

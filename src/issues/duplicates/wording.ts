// Turns reports into weighted terms, without the lines that the tracker's templates put in them.
import { wordsOf } from "../../support/terms.js";
import type { Report } from "./report.js";
import { TermCounter, type TermCounts } from "./term-counts.js";

const TITLE_WEIGHT = 4;
const OPTION_WEIGHT = 2;
/** A report says what it is about before it pastes its logs. */
const READ_LENGTH = 2000;
/** A line is boilerplate once this many reports hold it, and this share of all. */
const BOILERPLATE = { reports: 5, share: 0.005 };
// Versions, advisories and ticket numbers, which the tokenizer leaves out.
const FIGURE = /(?<![\d.])\d{1,9}(?:(?:[.-]\d{1,9}){1,4}|(?<=\d{4}))/g;

function linesOf({ reading }: Report): string[] {
  return reading.opening.text
    .slice(0, READ_LENGTH)
    .split("\n")
    .map((line) => line.trim());
}

/** The lines that so many of the texts hold that a template must have written them. */
function learnBoilerplate(texts: readonly string[][]): Set<string> {
  const counts = new Map<string, number>();
  const boilerplate = new Set<string>();
  const enough = Math.max(BOILERPLATE.reports, texts.length * BOILERPLATE.share);
  for (const lines of texts) {
    for (const line of new Set(lines)) {
      const count = (counts.get(line) ?? 0) + 1;
      counts.set(line, count);
      if (count >= enough) boilerplate.add(line);
    }
  }
  return boilerplate;
}

export function countWording(reports: readonly Report[]): TermCounts {
  const texts = reports.map(linesOf);
  const boilerplate = learnBoilerplate(texts);
  const counter = new TermCounter();
  const addText = (text: string, weight: number): void => {
    for (const word of wordsOf(text)) counter.addWord(word, weight);
    for (const figure of text.match(FIGURE) ?? []) counter.addTerm(figure, weight);
  };
  for (const { reading, position, input, signatures } of reports) {
    addText(reading.thread.title, TITLE_WEIGHT);
    addText(texts[position]?.filter((line) => !boilerplate.has(line)).join("\n") ?? "", 1);
    for (const option of input.options) counter.addTerm(`-${option}`, OPTION_WEIGHT);
    for (const { key } of signatures) counter.addTerm(key, TITLE_WEIGHT);
    counter.endDocument();
  }
  return counter.finish();
}

// Turns reports into weighted terms, without the lines that the tracker's templates put in them.
import { termsOfWord, wordsOf } from "../../support/terms.js";
import type { Report } from "./report.js";
import type { Document } from "./text-index.js";

const TITLE_WEIGHT = 4;
const OPTION_WEIGHT = 2;
/** A report says what it is about before it pastes its logs. */
const READ_LENGTH = 3000;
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

function learnBoilerplate(reports: readonly Report[]): Set<string> {
  const counts = new Map<string, number>();
  const boilerplate = new Set<string>();
  const enough = Math.max(BOILERPLATE.reports, reports.length * BOILERPLATE.share);
  for (const report of reports) {
    for (const line of new Set(linesOf(report))) {
      const count = (counts.get(line) ?? 0) + 1;
      counts.set(line, count);
      if (count >= enough) boilerplate.add(line);
    }
  }
  return boilerplate;
}

export function documentsOf(reports: readonly Report[]): Document[] {
  const boilerplate = learnBoilerplate(reports);
  return reports.map((report) => (add) => {
    const addText = (text: string, weight: number): void => {
      for (const word of wordsOf(text)) for (const term of termsOfWord(word)) add(term, weight);
      for (const figure of text.match(FIGURE) ?? []) add(figure, weight);
    };
    addText(report.reading.thread.title, TITLE_WEIGHT);
    addText(
      linesOf(report)
        .filter((line) => !boilerplate.has(line))
        .join("\n"),
      1,
    );
    for (const option of report.input.options) add(`-${option}`, OPTION_WEIGHT);
    for (const { key } of report.signatures) add(key, TITLE_WEIGHT);
  });
}

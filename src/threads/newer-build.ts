// A version in a report may be the last good one, and not the one that fails.
import { NEWER_BUILD } from "./lexicon/reports.js";
import { finderOf } from "./phrases.js";
import type { Reading } from "./reading.js";
import { sentencesOf } from "./sentences.js";
import { wordsIn } from "./words.js";

const findPhrases = finderOf(NEWER_BUILD);

export function speaksOfNewerBuild({ thread, opening }: Reading): boolean {
  return sentencesOf(`${thread.title}.\n\n${opening.prose}`).some(({ clauses }) =>
    clauses.some(({ text }) => findPhrases(wordsIn(text)).length > 0),
  );
}

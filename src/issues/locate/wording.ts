// Evidence from the words that an issue shares with a file.
import { basename, dirname } from "node:path/posix";
import type { SourceFile, SourceIndex } from "../../git/source-index.js";
import { TermIndex, type Query } from "../../git/term-index.js";
import { unique } from "../../support/collections.js";
import { termsOf } from "../../support/terms.js";
import type { IssueText } from "../../threads/issue-text.js";
import { listOfNames, signalOfScores, type Signal } from "./signal.js";

const WORDS_SHOWN = 3;
// A word that over a third of the files hold is not worth showing.
const TELLING_RARITY = Math.log(3);

/** A file's name counts for more than its folders. */
export function indexPaths(files: readonly SourceFile[]): TermIndex {
  const index = new TermIndex();
  for (const { path } of files) {
    const name = termsOf(basename(path).replace(/\..*/, ""));
    const terms = unique([...name, ...termsOf(dirname(path))]);
    index.add(
      terms,
      terms.map((term) => (name.includes(term) ? 3 : 1)),
    );
  }
  return index;
}

function sharedWords(index: TermIndex, query: Query, text: IssueText, lead: string): Signal {
  return signalOfScores(index.search(query), ({ id }) => {
    const matches = index.matches(query, id);
    const terms = matches
      .filter((term, rank) => rank === 0 || index.rarity(term) >= TELLING_RARITY)
      .slice(0, WORDS_SHOWN);
    const words = terms.map((term) => unique(term.split("+").map((part) => text.spell(part))).join(" "));
    return { reason: `${lead} ${listOfNames(unique(words))}` };
  });
}

export function wordingSignals(
  text: IssueText,
  index: SourceIndex,
  paths: TermIndex,
): Record<"words" | "phrases" | "fileName", Signal> {
  // "coin control" should find coincontrol.cpp.
  const joined = [...text.phrases].map(([phrase, weight]) => [phrase.replace("+", ""), weight] as const);
  return {
    words: sharedWords(index.terms, text.terms, text, "Shares the words"),
    phrases: sharedWords(index.phrases, text.phrases, text, "Its names or messages match"),
    fileName: sharedWords(paths, new Map([...joined, ...text.terms]), text, "Its path matches"),
  };
}

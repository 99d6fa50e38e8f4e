// Evidence from the files and the definitions that a thread names.
import type { SourceFile, SourceIndex } from "../../git/source-index.js";
import { unique } from "../../support/collections.js";
import { termsOfWord } from "../../support/terms.js";
import { withoutLinks, type IssueText, type Passage } from "../../threads/issue-text.js";
import { signalOfClues, type Clue, type Signal } from "./signal.js";
import type { Tree } from "./tree.js";

// Logs name many files and functions in passing; people name the ones they mean.
const CREDENCE: Record<Passage["place"], number> = { title: 0.9, prose: 0.7, reply: 0.6, code: 0.4, options: 0 };
const BRIEF_DISCUSSION = 1000;
const MOST_NAMESAKES = 8;
const PATH_LIKE = /[\w./\\+-]{3,400}/g;
// The names in a script are the reporter's own, or the standard's.
const SMTLIB_LINE = /^[ \t]{0,40}\(.*/gm;
const NAME = /(`|\.)?\b([A-Za-z_]\w{2,80}(?:::\w{1,80}){0,4})(\()?/g;

function writtenPaths(text: string): string[] {
  const tokens = (text.match(PATH_LIKE) ?? []).map((token) => token.replace(/\.{1,3}$/, ""));
  return unique(tokens.filter((token) => token.includes(".")));
}

/** The more a passage names, and the longer a discussion wanders, the less each mention says. */
function credenceOf({ text, place }: Passage, mentions: number): number {
  const wandering = place === "reply" ? text.length / BRIEF_DISCUSSION : 1;
  return CREDENCE[place] / Math.sqrt(Math.max(1, mentions / 2) * Math.max(1, wandering));
}

/** `traced` files are in a stack trace, which is weighed apart. */
export function pathSignal({ passages }: IssueText, tree: Tree, traced: ReadonlySet<SourceFile>): Signal {
  const clues = passages.flatMap(({ text, place }) => {
    const named = writtenPaths(text)
      .map((path) => tree.resolve(path))
      .filter((files) => files.length > 0 && files.length <= MOST_NAMESAKES);
    const credence = credenceOf({ text, place }, named.length);
    const reason = place === "reply" ? "A comment names it" : "The report names it";
    return named.flatMap((files) => files.map((file) => ({ file, strength: credence / files.length, reason })));
  });
  return signalOfClues(clues.filter(({ file }) => !traced.has(file)));
}

/** Words that are written as code: compounds, calls, members and quoted names. */
function identifiersIn(text: string): string[] {
  const names = [...withoutLinks(text).replace(SMTLIB_LINE, "").matchAll(NAME)].flatMap(
    ([, before, name = "", call]) =>
      before || call || name.includes("::") || termsOfWord(name).length > 1 ? [name] : [],
  );
  return unique(names);
}

export function definitionSignal(
  { passages }: IssueText,
  { landmarks, terms, files }: SourceIndex,
  traced: ReadonlySet<SourceFile>,
): Signal {
  const clues = passages.flatMap(({ text, place }): Clue[] => {
    const named = identifiersIn(text).flatMap((written) => {
      const parts = written.split("::");
      const name = [parts.slice(-2).join("::"), ...parts.slice(-2).reverse()].find((key) => landmarks.has(key)) ?? "";
      const places = landmarks.get(name) ?? [];
      return places.length > 0 && places.length <= MOST_NAMESAKES ? [{ name, places }] : [];
    });
    const credence = credenceOf({ text, place }, named.length);
    return named.flatMap(({ name, places }) => {
      // A name that half the tree uses is seldom the one at fault.
      const rarity = Math.min(1, terms.rarity(termsOfWord(name).at(-1) ?? "") / Math.log(1 + files.length / 4));
      const strength = (credence * rarity) / Math.sqrt(places.length);
      return places.map(({ file, line }) => ({ file, line, strength, reason: `Defines \`${name}\`` }));
    });
  });
  return signalOfClues(clues.filter(({ file }) => !traced.has(file)));
}

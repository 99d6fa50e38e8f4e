// What a phrase is said of.
import { termsOf } from "../support/terms.js";
import { isA, type Match, type Word } from "./phrases.js";
import { partEnd, partStart } from "./stance.js";

/**
 * `issue`: the report or its problem, also where no subject is given. `part`: some of it. `topic`: what the title names.
 * `input`: a file or a build that is run. `other`: plainly another issue, problem or solver. `thing`: anything else.
 */
export type About = "issue" | "part" | "topic" | "input" | "other" | "thing";

export interface IssueContext {
  /** This repository's OWNER/NAME. */
  home: string;
  /** The terms of the issue's title. */
  topic: ReadonlySet<string>;
  /** The issue is about building, installing or loading. */
  isAboutBuilding: boolean;
  isOtherSolver(name: string): boolean;
}

const LONGEST_OBJECT = 5;

/** The words that name it. Empty for "it", "I" or no subject at all. */
export function nounsOf(words: readonly Word[], { start, end, hasObject }: Match<string>): Word[] {
  if (hasObject) {
    const following = words.slice(end, Math.min(partEnd(words, end), end + LONGEST_OBJECT));
    const stop = following.findIndex((word) => isA("preposition", word) || isA("adverb", word));
    const object = stop > 0 ? following.slice(0, stop) : following;
    return object.every((word) => isA("pronoun", word) || word.text === "one") ? [] : object;
  }
  const lead = words.slice(partStart(words, start), start).filter(({ kind }) => kind !== "#mention");
  const last = lead.findLastIndex((word) => !isA("filler", word));
  const isThisOne = lead[last]?.text === "one" && isA("definite", lead[last - 1]);
  if (last < 0 || isThisOne || isA("pronoun", lead[last]) || isA("person", lead[last])) return [];
  // The subject starts anew in "I can confirm that the crash is gone" and "on main the crash is gone".
  const from = lead.findLastIndex(
    (word, at) =>
      at > 0 &&
      at <= last &&
      ((at > 1 && lead[at - 1]?.text === "that") || (isA("article", word) && !isA("preposition", lead[at - 1]))),
  );
  return lead.slice(Math.max(0, from), last + 1);
}

export function aboutOf(nouns: readonly Word[], setting: IssueContext): About {
  if (nouns.length === 0) return "issue";
  // "The crash in #7" and "the crash in the first file" narrow the crash, so every word counts here.
  const isOther = (word: Word): boolean =>
    isA("other", word) ||
    word.reference?.type === "number" ||
    (word.kind === "#solver" && setting.isOtherSolver(word.text));
  if (nouns.some(isOther)) return "other";
  if (nouns.some((word, at) => isA("part", word) || (word.text === "one" && nouns[at + 1]?.text === "of")))
    return "part";
  const preposition = nouns.findIndex((word, at) => at > 0 && isA("preposition", word));
  const head = preposition < 0 ? nouns : nouns.slice(0, preposition);
  if (head.some((word) => isA("problem", word))) return "issue";
  const isFeature = isA("determiner", head[0]) && head.some((word) => isA("feature", word));
  if (isFeature || head.some(({ text }) => termsOf(text).some((term) => setting.topic.has(term)))) return "topic";
  return isA("input", head.at(-1)) ? "input" : "thing";
}

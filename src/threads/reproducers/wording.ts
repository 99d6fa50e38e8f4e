// A report's words as the lexicon sees them, with each mention of options as one word.
import { memoised } from "../../support/collections.js";
import { RUN_CUES } from "../lexicon/runs.js";
import { finderOf, type Match, type Word } from "../phrases.js";
import { sentencesOf, type Clause } from "../sentences.js";
import { readSpeech } from "../speech.js";
import { moodOf, readClause, type ReadClause } from "../stance.js";
import type { Statement } from "../statements.js";
import { wordsIn } from "../words.js";
import { wordsWithOptions, type OptionWord } from "./option-words.js";
import { isOwn } from "./solvers.js";

export type Cue = keyof typeof RUN_CUES;

export interface WordedClause extends ReadClause {
  text: string;
  words: readonly OptionWord[];
  /** Those that are not negated. */
  said: ReadonlySet<Cue>;
}

const TEXTS_KEPT = 64;
const findPhrases = finderOf(RUN_CUES);

/** "I try to solve it" tells of no success. */
function findCues(words: readonly Word[]): Match<Cue>[] {
  const matches = findPhrases(words);
  const tasks = new Set(matches.flatMap(({ key, end }) => (key === "task" ? end : [])));
  return matches.filter(({ key, end }) => key !== "all-well" || !tasks.has(end));
}

function cuesIn(clause: ReadClause): Set<Cue> {
  const holds = (match: Match<Cue>): boolean => !moodOf(clause, match, { isSymptom: true }).isNegated;
  return new Set(findCues(clause.words).flatMap((match) => (holds(match) ? match.key : [])));
}

/** "..., which is wrong" judges the answer before it, so the two stay together. */
function withRelativeClauses(clauses: readonly Clause[]): Clause[] {
  const joined: Clause[] = [];
  for (const clause of clauses) {
    const last = joined.at(-1);
    const words = last ? wordsIn(clause.text) : [];
    const isRelative = words[0]?.text === "which" && !findCues(words).some(({ key }) => key === "variant");
    if (last && isRelative) last.text += `, ${clause.text}`;
    else joined.push({ ...clause });
  }
  return joined;
}

const readerFor = memoised((programs: string) => {
  const names = programs.split("\n").filter(Boolean);
  return memoised(
    (prose: string): WordedClause[][] =>
      sentencesOf(prose).map(({ clauses }) =>
        withRelativeClauses(clauses).map(({ text, isQuestion }) => {
          const words = wordsWithOptions(text, names);
          const clause = readClause(words, isQuestion);
          return { ...clause, words, text, said: cuesIn(clause) };
        }),
      ),
    TEXTS_KEPT,
  );
}, TEXTS_KEPT);

/** The clauses of each sentence. `programs` are the names of this repository's solver. */
export function sentencesIn(prose: string, programs: readonly string[] = []): WordedClause[][] {
  return readerFor(programs.join("\n"))(prose);
}

export function clausesIn(prose: string, programs: readonly string[] = []): WordedClause[] {
  return sentencesIn(prose, programs).flat();
}

export function says(prose: string, ...cues: Cue[]): boolean {
  return sentencesIn(prose).some((clauses) => clauses.some(({ said }) => cues.some((cue) => said.has(cue))));
}

/** The words of each phrase that gives the cue, negated or not. */
export function phrasesFor(cue: Cue, words: readonly Word[]): Word[][] {
  return findCues(words).flatMap(({ key, start, end }) => (key === cue ? [words.slice(start, end)] : []));
}

const statementsFor = memoised((programs: string) => {
  const names = programs.split("\n").filter(Boolean);
  const isOtherSolver = (name: string): boolean => names.length > 0 && !isOwn(name, names);
  return memoised(
    (prose: string) =>
      readSpeech(prose, { home: "", topic: new Set(), isAboutBuilding: false, isOtherSolver }).statements,
    TEXTS_KEPT,
  );
}, TEXTS_KEPT);

/** With no `programs`, any solver may be ours. */
export function statementsIn(prose: string, programs: readonly string[] = []): Statement[] {
  return statementsFor(programs.join("\n"))(prose);
}

/** The words say that all is well. */
export function tellsOfSuccess(prose: string): boolean {
  const statements = statementsIn(prose);
  const isDenied = sentencesIn(prose).some((clauses) =>
    clauses.some(({ words, said }) => !said.has("all-well") && phrasesFor("all-well", words).length > 0),
  );
  const isGood = ({ what, isNegated }: Statement): boolean =>
    what === "works" ? !isNegated : what === "fails" && isNegated;
  return !isDenied && (says(prose, "all-well") || statements.some(isGood));
}

/** The words ask for help or for a feature, so a script beside them need show no fault. */
export function isRequest(prose: string): boolean {
  const kinds: readonly Statement["what"][] = ["wishes", "asks-how", "asks-which"];
  return says(prose, "requests", "how-to") || statementsIn(prose).some(({ what }) => kinds.includes(what));
}

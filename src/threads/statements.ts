// Reads prose as statements. Every judgement of what people say starts from these.
import { DUPLICATES } from "./lexicon/duplicates.js";
import { LIMITS, OUTCOMES, SYMPTOMS } from "./lexicon/outcomes.js";
import { REPLIES } from "./lexicon/replies.js";
import { REPORTS } from "./lexicon/reports.js";
import { RULINGS } from "./lexicon/rulings.js";
import { finderOf, isA, type Match, type Word } from "./phrases.js";
import { quoteOf } from "./quote.js";
import type { Reference } from "./references.js";
import type { Clause, Sentence } from "./sentences.js";
import { hasCue, moodOf, partStart, readClause, type Mood, type ReadClause } from "./stance.js";
import { aboutOf, nounsOf, type About, type IssueContext } from "./subject.js";
import { wordsIn } from "./words.js";

const LEXICON = { ...SYMPTOMS, ...OUTCOMES, ...LIMITS, ...RULINGS, ...REPLIES, ...DUPLICATES, ...REPORTS };

type Entry = keyof typeof LEXICON;
export type SymptomName = keyof typeof SYMPTOMS;

/**
 * An entry of the lexicon, or what a clause's form shows: it `asks`, for a yes or a no or else for a fact (`asks-which`);
 * it `reserves` ("but ..."); it `complains`, with a question or a negation that is no good news.
 */
export type What =
  Exclude<Entry, SymptomName | "gone" | "persists" | "different"> | "asks" | "asks-which" | "reserves" | "complains";

export interface Statement extends Mood {
  what: What;
  about: About;
  /** How it `fails`, if the words tell. */
  symptom: SymptomName | null;
  /** The issue or change that is part of what is said: "duplicate of #7", "fixed by #9", "#7 is fixed". */
  target: Reference | null;
  /** All that its clause names. */
  references: Reference[];
  /** What is expected, got or called right. */
  value: string | null;
  /** The build that it is said of. */
  build: "newest" | "older" | null;
  version: string | null;
  /** The one solver that its clause names, if that is not this repository's. */
  otherSolver: string | null;
  /** Its clause opens with "but" or the like. */
  isContrast: boolean;
  /** Its sentence's place in the post. */
  sentence: number;
  quote: string;
}

export interface Speech {
  statements: Statement[];
  references: Reference[];
  /** As quotations. */
  sentences: string[];
}

const findEntries = finderOf(LEXICON);
/** They are compared pairwise, and only made-up text has more in one clause. */
const MOST_MATCHES = 24;
const CLAIMS: readonly Entry[] = ["fixed", "works", "gone", "duplicate", "by-design", "obsolete"];
const OUTCOME: readonly What[] = ["fixed", "works", "fails", "removed"];
const EXPLAINS_NEGATION: readonly What[] = ["by-design", "withdrawn", "concedes", "owns-up", "unneeded"];

const isSymptom = (key: string): key is SymptomName => key in SYMPTOMS;
const referencesAmong = (words: readonly Word[]): Reference[] =>
  words.map(({ reference }) => reference).filter((reference) => reference !== undefined);

/** One thing has one name: "does not work" fails, "is gone" works, "is no bug" is by design. */
function meaningOf(key: Entry, mood: Mood): Mood & { what: What } {
  const { stance, isNegated } = mood;
  const flipped = stance === "denied" ? "asserted" : stance === "asserted" ? "denied" : stance;
  const opposite: Mood = { ...mood, stance: flipped, isNegated: !isNegated };
  if (isSymptom(key)) return { ...mood, what: "fails" };
  switch (key) {
    case "works":
      return isNegated ? { ...opposite, what: "fails" } : { ...mood, what: "works" };
    case "gone":
      return isNegated ? { ...opposite, what: "fails", when: "still" } : { ...mood, what: "works", when: "now" };
    case "persists":
      return { ...mood, what: "fails", when: isNegated ? "now" : "still" };
    case "different":
      return { ...opposite, what: "duplicate" };
    case "bug":
      return isNegated ? { ...opposite, what: "by-design" } : { ...mood, what: "bug" };
    default:
      return { ...mood, what: key };
  }
}

/** "The crash" names a symptom and claims nothing; "the solver crashes" claims it. */
function isOnlyNamed(words: readonly Word[], { start, end }: Match<Entry>): boolean {
  const isDefinite = (at: number): boolean => isA("definite", words[at]);
  const isVerb = !isA("problem", words[end - 1]) || isA("symptom-verb", words[end - 1]);
  return isVerb ? isA("article", words[start - 1]) : isDefinite(start - 1) || isDefinite(start - 2);
}

function statementOf(match: Match<Entry>, clause: ReadClause, blank: Statement, setting: IssueContext): Statement {
  const { key, start, end } = match;
  const { words } = clause;
  const own = words.slice(start, end);
  const nouns = nounsOf(words, match);
  const target = referencesAmong(own)[0] ?? referencesAmong(nouns)[0] ?? null;
  const isFailure = isSymptom(key) || key === "fails" || key === "persists";
  const isOutcome = isFailure || key === "fixed" || key === "works" || key === "gone";
  const isDated = target !== null || blank.build !== null || blank.version !== null || hasCue(clause, "now");
  const mood = moodOf(clause, match, {
    isSymptom: isFailure,
    isForecast: isOutcome && !isFailure && isDated,
    isClaim: CLAIMS.includes(key) && !isA("adverb", own[0]),
  });
  if (key === "fixed" && hasCue(clause, "perfect", partStart(words, start), end)) mood.when ??= "now";
  if (isSymptom(key) && mood.stance === "asserted" && mood.when !== "still" && isOnlyNamed(words, match))
    mood.stance = "mentioned";
  // That it compiles is no news of a crash.
  const isBeside = key === "works" && !setting.isAboutBuilding && own.some((word) => isA("building", word));
  const about = isBeside && !mood.isNegated ? "thing" : aboutOf(nouns, setting);
  const isPartly = (key === "fixed" || key === "works" || key === "gone" || mood.isNegated) && hasCue(clause, "part");
  return Object.assign({ ...blank }, meaningOf(key, mood), {
    about: isOutcome && isPartly && about !== "other" ? "part" : about,
    symptom: isSymptom(key) ? key : key === "works" && mood.isNegated ? "error" : null,
    target,
    value: own.find((word) => isA("value", word))?.text ?? null,
  });
}

interface Found {
  match: Match<Entry>;
  statement: Statement;
}

/** In "the crash is gone" and "I fixed a crash", the crash is what is spoken of, and no statement of its own. */
function governs({ match, statement }: Found, noun: Found, words: readonly Word[]): boolean {
  const { start, end } = noun.match;
  const { what } = noun.statement;
  const isSubject = match.start >= end && partStart(words, match.start) <= start;
  if (what === "workaround") return isSubject && (statement.what === "unneeded" || statement.what === "removed");
  // "A bug in my code" is no bug of the project's.
  if ((what === "bug" || what === "fails") && ["withdrawn", "blames-self", "by-design"].includes(statement.what))
    return match.start < end && start < match.end;
  if (what !== "fails" || !OUTCOME.includes(statement.what)) return false;
  if (match.hasObject) return start >= match.end && start < match.end + nounsOf(words, match).length;
  const isInside = match.start <= start && match.end >= end && match.end - match.start > end - start;
  return isA("problem", words[end - 1]) && (isSubject || (isInside && noun.statement.symptom !== null));
}

function withoutSubjects(all: readonly Found[], words: readonly Word[]): Statement[] {
  return all.flatMap((noun) => {
    const governor = all.find((other) => other !== noun && governs(other, noun, words));
    if (governor) governor.statement.symptom ??= noun.statement.symptom;
    return governor ? [] : noun.statement;
  });
}

function formOf({ words, isQuestion }: ReadClause, said: readonly Statement[], isContrast: boolean): What[] {
  const explains = ({ what, isNegated, when }: Statement): boolean =>
    (what === "fails" && isNegated) || (when === "now" && what !== "fails") || EXPLAINS_NEGATION.includes(what);
  const isNegative = words.some((word) => isA("negator", word)) && !said.some(explains);
  const forms: [What, boolean][] = [
    ["asks", isQuestion],
    [
      "asks-which",
      isQuestion &&
        words.some((word, at) => isA("interrogative", word) && [",", ":"].includes(words[at - 1]?.text ?? ",")),
    ],
    ["reserves", isContrast],
    ["complains", (isQuestion || isNegative) && !said.some(({ what }) => what === "delivery")],
  ];
  return forms.flatMap(([what, holds]) => (holds ? what : []));
}

/** "Is this expected?" is read as "this is expected", so that no phrase needs a second form for questions. */
function uninverted(words: Word[]): Word[] {
  const verb = words.findIndex((word) => !isA("interjection", word) && word.text !== "," && word.kind !== "#mention");
  const at = words[verb + 1]?.text === "not" ? verb + 2 : verb + 1;
  const subject = words[at];
  const isInverted = isA("be", words[verb]) && isA("asked-about", subject) && !isA("possibility", words[at + 1]);
  return isInverted && subject ? words.toSpliced(at, 1).toSpliced(verb, 0, subject) : words;
}

function statementsOfClause(
  { isQuestion }: Clause,
  written: Word[],
  place: Pick<Statement, "sentence" | "quote">,
  setting: IssueContext,
): Statement[] {
  const words = isQuestion ? uninverted(written) : written;
  const matches = findEntries(words).slice(0, MOST_MATCHES);
  if (matches.length === 0 && !isQuestion && !words.some((word) => isA("negator", word) || isA("turn", word)))
    return [];
  const clause = readClause(words, isQuestion);
  const only = (kind: string): string | null => {
    const found = words.filter((word) => word.kind === kind);
    return found.length === 1 ? (found[0]?.text ?? null) : null;
  };
  const solver = only("#solver");
  // What all the clause's statements share.
  const blank: Statement = {
    what: "asks",
    stance: "asserted",
    isNegated: false,
    when: null,
    about: "issue",
    symptom: null,
    target: null,
    value: null,
    references: referencesAmong(words),
    build: hasCue(clause, "newest") ? "newest" : hasCue(clause, "older") ? "older" : null,
    version: only("#version"),
    otherSolver: solver !== null && setting.isOtherSolver(solver) ? solver : null,
    isContrast: hasCue(clause, "contrast"),
    sentence: place.sentence,
    quote: place.quote,
  };
  const found = matches.map((match) => ({ match, statement: statementOf(match, clause, blank, setting) }));
  const said = withoutSubjects(found, words);
  return [...said, ...formOf(clause, said, blank.isContrast).map((what) => ({ ...blank, what }))];
}

/** `sentence` is its place in the post. */
export function readSentence({ text, clauses }: Sentence, sentence: number, setting: IssueContext): Speech {
  const speech: Speech = { statements: [], references: [], sentences: [] };
  for (const clause of clauses) {
    const words = wordsIn(clause.text, setting.home);
    const quote = quoteOf(text, clause.text, setting.home);
    const said = statementsOfClause(clause, words, { sentence, quote }, setting);
    speech.statements.push(...said.filter(({ what }) => what !== "pointer" || clauses.length === 1));
    speech.references.push(...referencesAmong(words));
    if (clause === clauses[0]) speech.sentences.push(quote);
  }
  return speech;
}

/** The first statement of one of these kinds that is made without reserve. */
export function asserting(said: { statements: readonly Statement[] }, ...whats: What[]): Statement | undefined {
  return said.statements.find(({ what, stance }) => stance === "asserted" && whats.includes(what));
}

/** The first of these kinds that is not negated, in whatever stance. */
export function raising(said: { statements: readonly Statement[] }, ...whats: What[]): Statement | undefined {
  return said.statements.find(({ what, isNegated }) => !isNegated && whats.includes(what));
}

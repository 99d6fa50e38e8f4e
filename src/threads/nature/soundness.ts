// Whether a thread reports a wrong answer or an invalid model. Often nobody says so: the transcript only disagrees.
import { programsOfRepository } from "../../config/profiles/solver-names.js";
import { contradictionIn } from "../../smtlib/questions.js";
import { opposite, type Definite } from "../../smtlib/responses.js";
import { groupBy } from "../../support/collections.js";
import type { Evidence } from "../evidence.js";
import { SYMPTOMS } from "../lexicon/outcomes.js";
import { mayHold } from "../phrases.js";
import type { Post, Reading } from "../reading.js";
import { readClaims } from "../reproducers/claims.js";
import { extractReproducers } from "../reproducers/index.js";
import { piecesOf, runsIn, type Piece } from "../reproducers/layout.js";
import { isComplaint } from "../reproducers/named-symptoms.js";
import { definite, validatorComplaint } from "../reproducers/outcome.js";
import { postedScriptsOf, type PostedScript } from "../reproducers/posted-scripts.js";
import { mentionsCommand } from "../reproducers/scripts.js";
import { isOwn, type ReportedRun } from "../reproducers/solvers.js";
import { talliesIn } from "../reproducers/tallies.js";
import { firstConflict } from "../reproducers/wrong-answer.js";
import { speechOf, speechOfTitle } from "../speech.js";
import type { Speech } from "../statements.js";
import { labelFor, signsInTitle } from "../titles.js";
import { wrongValueIn } from "./wrong-value.js";

const ANSWER_LINE = /^[ \t]{0,8}(?:un)?sat\b/m;

const UNSOUND: readonly string[] = ["wrong-answer", "invalid-model", "disagreement", "wrong-optimum", "wrong-value"];

function mayName(text: string): boolean {
  return [SYMPTOMS["wrong-answer"], SYMPTOMS["invalid-model"]].some((block) => mayHold(block)(text.toLowerCase()));
}

/** The words that name the problem. */
function namedIn({ statements }: Speech): string | null {
  return (
    statements.find((one) => (one.symptom === "wrong-answer" || one.symptom === "invalid-model") && isComplaint(one))
      ?.quote ?? null
  );
}

function piecesWithAnswers(post: Post): Piece[] {
  return ANSWER_LINE.test(post.text) ? piecesOf(post, { programs: [], attachments: [], isOpening: false }) : [];
}

function runsDisagree(pieces: Piece[], offered: readonly PostedScript[]): boolean {
  // Outputs with no command may be of different inputs, so they count only once they are matched to a script.
  const byFile = groupBy(
    runsIn(pieces).filter(({ file }) => file !== null),
    ({ file }) => file,
  );
  const commanded = (runs: ReportedRun[]): ReportedRun[] => runs.filter(({ program }) => program !== "");
  const groups = offered.length > 0 ? offered.map(({ runs }) => commanded(runs)) : [];
  return [...groups, ...(offered.length > 1 ? [] : byFile.values())].some((runs) => firstConflict(runs) >= 0);
}

function contradictsItself({ script, runs }: PostedScript): boolean {
  return runs.some(
    ({ outcome: { answers } }) => answers.length === script.checks.length && contradictionIn(script.questions, answers),
  );
}

function wordsDisagree(words: string, pieces: Piece[], programs: readonly string[]): boolean {
  const { expected, runs } = readClaims(words, []);
  const all = [...runs, ...runsIn(pieces)];
  const answersOf = (some: ReportedRun[]): Definite[] =>
    some.flatMap(({ outcome }) => outcome.answers.flatMap((one) => definite(one) ?? []));
  const given = answersOf(all);
  // Ours gives the answer that is called right, so the complaint is of another solver.
  const own = answersOf(all.filter(({ program }) => programs.length > 0 && isOwn(program, programs)));
  if (expected.size === 1 && own.length > 0 && own.every((answer) => expected.has(answer))) return false;
  const isContradicted = given.some((answer) => expected.has(opposite(answer)));
  // Where both answers are called right, the words are about two formulas.
  if (isContradicted && (expected.size === 1 || new Set(given).size === 1)) return true;
  if (firstConflict(readClaims(talliesIn(words), []).runs) >= 0) return true;
  return words.split(/[.?\n]\s/).some((sentence) => firstConflict(readClaims(sentence, []).runs) >= 0);
}

/** With one check in the post, the answers of two solvers are to the same question, however far apart they stand. */
function solversDisagree({ text, prose }: Post): boolean {
  if (text.split("(check-sat").length !== 2) return false;
  const { expected, runs } = readClaims(prose, []);
  const named = runs.filter(({ program }) => program !== "");
  // Where the words take a side, that has been weighed already.
  return expected.size === 0 && new Set(named.map(({ program }) => program)).size > 1 && firstConflict(named) >= 0;
}

export function soundnessEvidence(reading: Reading, isBugLike: boolean): Evidence | null {
  const { thread, opening, replies } = reading;
  const label = labelFor("soundness", thread.labels);
  if (label) return { summary: "It is labelled so", quote: label, url: thread.url };
  const programs = programsOfRepository(thread.url);
  if (namedIn(speechOfTitle(reading)) !== null || (isBugLike && signsInTitle(thread.title).has("soundness"))) {
    return { summary: "The title says so", url: thread.url };
  }
  for (const post of [opening, ...replies]) {
    const complaint = validatorComplaint(post.text);
    if (complaint) return { summary: "The solver's own check rejects its answer", quote: complaint, url: post.url };
    if (!post.text.includes("unsat")) continue;
    const pieces = piecesWithAnswers(post);
    const offered = postedScriptsOf(pieces, []);
    if (runsDisagree(pieces, offered))
      return { summary: "Two runs on one input answer `sat` and `unsat`", url: post.url };
    if (offered.some(contradictsItself))
      return { summary: "Two checks of one script contradict each other", url: post.url };
  }
  if (!isBugLike) return null;
  const quote = mayName(opening.prose) ? namedIn(speechOf(opening, reading, mayName)) : null;
  if (quote !== null) return { summary: "The report says so", quote, url: opening.url };
  const value = wrongValueIn(reading);
  if (value) return { summary: "The report calls a value wrong", quote: value.quote, url: opening.url };
  const words = `${thread.title}\n${opening.prose}`;
  if (
    (/sat(?:isfiable)?\b/i.test(words) || mentionsCommand(opening.text)) &&
    (wordsDisagree(words, piecesWithAnswers(opening), programs) || solversDisagree(opening))
  ) {
    return { summary: "The report sets `sat` against `unsat`", url: opening.url };
  }
  const scripts = extractReproducers(
    { ...reading, replies: [] },
    { profile: { programs: [...programs] }, attachments: [] },
  );
  const isUnsound = scripts.some(({ symptom }) => UNSOUND.includes(symptom?.kind ?? ""));
  return isUnsound ? { summary: "Its script is said to give a wrong result", url: opening.url } : null;
}

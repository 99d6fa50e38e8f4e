// What a report's words say about the answer, or about a value.
import { opposite, type Answer, type Definite } from "../../smtlib/responses.js";
import { unique } from "../../support/collections.js";
import type { Word } from "../phrases.js";
import { sentencesOf } from "../sentences.js";
import { mentionsIn, namedAfter, type Mention } from "./mentions.js";
import { NO_OUTCOME, definite } from "./outcome.js";
import { isOwn, namesSolver, type ReportedRun } from "./solvers.js";
import { optionsAmong } from "./stated-options.js";
import { spellOutTallies, withLabelsJoined } from "./tallies.js";
import { clausesIn, phrasesFor, says, sentencesIn, tellsOfSuccess } from "./wording.js";

export interface Claims {
  /** The answers that the words call right. Both, if they contradict each other. */
  expected: Set<Definite>;
  /** The runs that they tell of, each with one answer. */
  runs: ReportedRun[];
  /** The runs that they put down to a program that uses the API, and those that they put down to the script itself. */
  through: { program: ReportedRun[]; script: ReportedRun[] };
  /** The first value that they call right, and the first that this solver is said to print. */
  value: { expected: string | null; got: string | null };
  /** Every answer and value that they name, whatever they say of it. */
  mentioned: { answers: Set<string>; values: Set<string> };
  /** With its model put back in, the formula is `unsat`. */
  refutesModel: boolean;
}

const noClaims = (): Claims => ({
  expected: new Set(),
  runs: [],
  through: { program: [], script: [] },
  value: { expected: null, got: null },
  mentioned: { answers: new Set(), values: new Set() },
  refutesModel: false,
});

/** The solver, with its version, that the words speak of last. Empty if they name none. */
function speakerAmong(words: readonly Word[], programs: readonly string[]): string {
  if (phrasesFor("other-solvers", words).length > 0) return "other";
  const name =
    words.findLast(({ text, kind }) => kind !== "#option" && kind !== "#link" && namesSolver(text, programs))?.text ??
    "";
  const version = words.find(({ kind }) => kind === "#version")?.text.replace(/^v/, "");
  return `${name} ${version ?? (phrasesFor("older", words).length > 0 ? "0.0" : "")}`.trim();
}

export function speakerIn(prose: string, programs: readonly string[]): string {
  const words = clausesIn(prose, programs).flatMap((clause) => clause.words);
  return speakerAmong(words, programs);
}

function note(mention: Mention, claims: Claims, programs: readonly string[], script: string): void {
  const { value, isAnswer, isGiven, isRight, before, after } = mention;
  const program = speakerAmong(before, programs) || speakerAmong(namedAfter(mention), programs);
  const isOurs = isOwn(program, programs);
  claims.mentioned[isAnswer ? "answers" : "values"].add(value);
  if (!isAnswer) {
    if (isRight ?? (isGiven && !isOurs)) claims.value.expected ??= value;
    if (isGiven && isOurs) claims.value.got ??= value;
    return;
  }
  const known = definite(value);
  if (known && isRight !== null) claims.expected.add(isRight ? known : opposite(known));
  const options = isOurs ? optionsAmong([...before, ...after], script) : null;
  if (!isGiven) return;
  const run = { program, file: null, options, outcome: { ...NO_OUTCOME, answers: [value as Answer] } };
  claims.runs.push(run);
  const naming = [...before, ...namedAfter(mention)];
  if (phrasesFor("by-script", naming).length > 0) {
    if (isOurs) claims.through.script.push(run);
  } else if (phrasesFor("by-program", naming).length > 0) claims.through.program.push(run);
}

/** The script is shown for the answer that it gets and a program does not, and nobody finds fault with that answer. */
export function contrastsWithProgram({ through, expected }: Claims): boolean {
  const answersOf = (runs: ReportedRun[]): Answer[] => unique(runs.flatMap(({ outcome }) => outcome.answers));
  const [first, ...others] = answersOf(through.script);
  const answer = others.length === 0 ? definite(first) : null;
  const ofProgram = answersOf(through.program);
  return answer !== null && !expected.has(opposite(answer)) && ofProgram.length > 0 && !ofProgram.includes(answer);
}

/** The symptom shows only once the reader has switched on a line of the script. */
export function needsEditing(prose: string): boolean {
  return sentencesOf(prose).some(({ text }) => says(text, "needs-edit") && !tellsOfSuccess(text));
}

/** `script` is the one that the words are about. */
export function readClaims(prose: string, programs: readonly string[], script = ""): Claims {
  const claims = noClaims();
  if (says(prose, "wrong-unsat")) claims.expected.add("sat");
  if (says(prose, "wrong-sat")) claims.expected.add("unsat");
  const [strengthened, underModel] = [noClaims(), noClaims()];
  let carried: Claims | null = claims;
  for (const clauses of sentencesIn(withLabelsJoined(spellOutTallies(prose, programs)), programs)) {
    let about: Claims | null = carried;
    let hasGiven = false;
    for (const clause of clauses) {
      const { said } = clause;
      if (said.has("feeds-model")) about = underModel;
      else if (said.has("variant")) about = said.has("strengthens") ? strengthened : null;
      for (const mention of mentionsIn(clause, hasGiven)) {
        hasGiven ||= mention.isGiven;
        if (about) note(mention, about, programs, script);
      }
    }
    // A block of code may stand in the middle of a sentence.
    carried = !hasGiven && clauses.at(-1)?.text.endsWith(":") && about !== null ? about : claims;
  }
  // A model of the formula with more constraints is a model of the formula.
  const gives = ({ runs }: Claims, answer: Answer): boolean =>
    runs.some(({ outcome }) => outcome.answers[0] === answer);
  if (gives(claims, "unsat") && !gives(claims, "sat") && (gives(strengthened, "sat") || gives(underModel, "sat")))
    claims.expected.add("sat");
  return { ...claims, refutesModel: gives(underModel, "unsat") };
}

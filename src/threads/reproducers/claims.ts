// What a report's words say about the answer.
import { opposite, type Answer, type Definite } from "../../smtlib/responses.js";
import { sentencesOf, type Clause } from "../sentences.js";
import { isOption } from "./command-line.js";
import { QUOTE, WRONG } from "./named-symptoms.js";
import { NO_OUTCOME, definite } from "./outcome.js";
import { isOwn, namesSolver, type ReportedRun } from "./solvers.js";
import { optionsInClause, tellsOfSuccess } from "./stated-options.js";
import { spellOutTallies } from "./tallies.js";

interface Claims {
  /** The answers that the words call right. Both, if they contradict each other. */
  expected: Set<Definite>;
  /** The runs that they tell of, each with one answer. */
  runs: ReportedRun[];
}

const ANSWER = /(?<![\w.:/=-])(sat|unsat|unknown)(?:isfiable)?\b(?![ -]?(?:cores?|solver|assumptions)\b|[._-]\w)/gi;
const FILLER =
  "(?:[ :,`'\"*]{1,6}(?:it|is|be|been|have|as|to|that|the|an?|this|with|me|both|also|still|just|results?|answer|output|behaviou?r|formula|problem|query|instance|clearly|trivially|obviously|actually|indeed|(?:in)?correctly|returns?|reports?|give|get|say|print|produce))";
const leadingTo = (words: string): RegExp => new RegExp(`\\b(?:${words})${FILLER}{0,6}[ :\`'"*]{1,8}$`, "i");
const WANTED = leadingTo("should|must|ought|expect(?:ed|ing|s)?|instead of|rather than|correct|right");
const GIVEN = leadingTo(
  "(?:return|report|say|said|answer(?! is)|give|gave|get|got|print|output|yield|claim|produce|respond|conclude|deem|find|found|prove|think|actual|observed|result)(?:s|e?d|ing)?",
);
const IS_SO = leadingTo("is|are|it's|clearly|trivially|obviously");
const CALLED_WRONG = new RegExp(
  `\\b(?:${WRONG}|false|unexpected) ${QUOTE}$|\\b(?:wrongly|incorrectly|erroneously|falsely)\\b[^,]{0,40}$`,
  "i",
);
const CALLED_RIGHT = /\b(?:correctly|rightly)\b[^,]{0,40}$/i;
const WRONG_AFTER = new RegExp(
  `^${QUOTE},? \\(?(?:(?:which|that|this|answer|result) )?(?:I (?:believe|think) )?(?:is )?(?:clearly )?(?:${WRONG}|not correct)|^[^,.]{0,40} (?:where|when) it should(?: not|n't)\\W{0,3}$`,
  "i",
);
const RIGHT_AFTER = new RegExp(
  `^${QUOTE},? \\(?(?:(?:which |that |this )?(?:I (?:believe|think) )?is )?(?:the |a )?(?:as expected|expected(?:\\)| answer| result)|correct|right\\b(?! away| after| before))`,
  "i",
);
const REJECTS_OUTPUT = new RegExp(
  `^\\W{0,3}(?:but |however,? )?(?:which|this|that)(?: answer| result)? is (?:(?:clear|obvious|plain|definite)ly )?(?:${WRONG}|not correct)`,
  "i",
);
const DESCRIBES_INPUT = new RegExp(`^${QUOTE} (?:formula|instance|problem|query|file|input|benchmark)\\b`);
const PREFERRED = new RegExp(`^${QUOTE} would be (?:better|fine|right|correct|acceptable)`);
const JARGON: [RegExp, Definite][] = [
  [/\brefutation(?:al)? (?:un)?sound/i, "sat"],
  [/\bsolution (?:un)?sound/i, "unsat"],
];
// What holds for a changed formula says nothing about the one that is shown.
const VARIANT =
  /\b(?:remov\w+|replac\w+|chang\w+|comment(?:ing|ed)? (?:out|in)|feed\w*|substitut\w+|plug\w*|uncomment\w*|add(?:ing|ed)?|delet\w+|swap\w*|(?:us|writ)(?:e|ing)\b[^,]{0,60} instead)\b/i;
const OTHER_INPUT =
  /\b(?:(?:its|the) negation|negating|(?:my|our) (?:real|actual|original|full|larger|bigger|other) (?:problem|formula|input|file|quer|instance|benchmark))/i;
const STRENGTHENS =
  /\b(?:add(?:ing|ed)?|uncomment\w*|comment(?:ing)? in|feed\w*|substitut\w+|plug\w*)\b.{0,40}\b(?:assert\w*|constraints?|model)\b|\b(?:replac|chang)\w+ .{0,20}\b(?:declar|variable).{0,40}\b(?:with|by|to) .{0,12}\b(?:defin|model|values?\b)/i;
const CONTRAST =
  /,? (?=(?:while|whilst|yet) )|, (?=[^,]{0,60}\b(?:returns|says|gives|reports|answers)\b[^,]*$)(?<=(?:sat|unknown)\W{0,3}, )/i;
const SPEAKER_AFTER = /^\W{0,3} (?:answer |result )?(?:with|from|by|in|on|using) (?:version )?\S+(?: v?\d\S*)?/i;
const OTHER_SOLVERS = /\bother (?:\w+ )?solvers?\b/i;

/** The solver, with its version, that the words speak of last. Empty if they name none. */
export function speakerIn(words: string, programs: readonly string[]): string {
  if (OTHER_SOLVERS.test(words)) return "other";
  const name = words.split(/[\s`,()*]+/).findLast((word) => !isOption(word) && namesSolver(word, programs)) ?? "";
  const version = /(?<![\w.=-])v?(\d{1,2}(?:\.\d{1,3}){1,3})\b(?! ?s)/.exec(words)?.[1];
  const age = version ?? (/\b(?:older|previous|earlier|used to)\b/i.test(words) ? "0.0" : "");
  return `${name.toLowerCase()} ${age}`.trim();
}

function readClause(text: string, mood: Clause, programs: readonly string[], claims: Claims): void {
  let from = 0;
  for (const { 0: whole, 1: word = "", index } of text.matchAll(ANSWER)) {
    const before = text.slice(Math.max(from, index - 160), index);
    from = index + whole.length;
    const after = text.slice(from, from + 80);
    const answer = word.toLowerCase() as Answer;
    const known = definite(answer);
    if (/(?:\bnot|n't|\bnever|\bwhether|\bif)\b(?: \S+){0,3} \W{0,3}$/i.test(before)) continue;

    const isWanted = WANTED.test(before) || PREFERRED.test(after);
    const isGiven = !isWanted && GIVEN.test(before);
    const isWrong = !isWanted && (CALLED_WRONG.test(before) || WRONG_AFTER.test(after));
    const isFact = !isGiven && (IS_SO.test(before) || DESCRIBES_INPUT.test(after));
    const isRight = isWanted || CALLED_RIGHT.test(before) || RIGHT_AFTER.test(after) || (isFact && !mood.isQuestion);
    if (known && (isWrong || isRight)) claims.expected.add(isWrong ? opposite(known) : known);
    if (!isGiven && !isWrong) continue;
    const program = speakerIn(before, programs) || speakerIn(SPEAKER_AFTER.exec(after)?.[0] ?? "", programs);
    const options = isOwn(program, programs) ? optionsInClause(text, programs) : null;
    claims.runs.push({ program, file: null, options, outcome: { ...NO_OUTCOME, answers: [answer] } });
  }
}

/** "…, which is wrong" judges the answer before it. */
function withRelativeClauses(clauses: readonly Clause[]): Clause[] {
  const joined: Clause[] = [];
  for (const clause of clauses) {
    const last = joined.at(-1);
    if (last && clause.text.startsWith("which ") && !tellsOfVariant(clause.text)) last.text += `, ${clause.text}`;
    else joined.push({ ...clause });
  }
  return joined;
}

export function tellsOfVariant(text: string): boolean {
  return OTHER_INPUT.test(text) || VARIANT.test(text.replace(/\w\.\w+|`[^`]*`/g, ""));
}

/** The words open by calling the output above them wrong. */
export function rejectsOutput(words: string): boolean {
  return REJECTS_OUTPUT.test(words.trimStart());
}

/** The symptom shows only once the reader has switched on a line of the script. */
export function needsEditing(prose: string): boolean {
  return sentencesOf(prose).some(({ text }) => /\buncomment/i.test(text) && !tellsOfSuccess(text));
}

export function readClaims(prose: string, programs: readonly string[]): Claims {
  const expected = JARGON.flatMap(([pattern, answer]) => (pattern.test(prose) ? answer : []));
  const claims: Claims = { expected: new Set(expected), runs: [] };
  const strengthened: Claims = { expected: new Set(), runs: [] };
  // A heading or a label belongs to the line under it.
  const labelled = spellOutTallies(prose, programs).replace(
    /(?<=\b(?:expected|actual)(?: \w{1,12})?)[*:]{0,4}\n{1,3}/gi,
    ": ",
  );
  for (const { text, clauses } of sentencesOf(labelled)) {
    if (!/sat|unknown/i.test(text)) continue;
    let about: Claims | null = claims;
    for (const clause of withRelativeClauses(clauses)) {
      if (tellsOfVariant(clause.text)) about = STRENGTHENS.test(clause.text) ? strengthened : null;
      if (about) for (const part of clause.text.split(CONTRAST)) readClause(part, clause, programs, about);
    }
  }
  // A model of the formula with more constraints is a model of the formula.
  const says = ({ runs }: Claims, answer: Answer): boolean => runs.some(({ outcome }) => outcome.answers[0] === answer);
  if (says(claims, "unsat") && !says(claims, "sat") && says(strengthened, "sat")) claims.expected.add("sat");
  return claims;
}

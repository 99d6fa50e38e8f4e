// Whether a thread reports a wrong answer or an invalid model. Often nobody says so: the transcript only disagrees.
import { groupBy } from "../../support/collections.js";
import type { Evidence } from "../evidence.js";
import type { Post, Reading } from "./reading.js";
import { readTranscript } from "./transcript.js";

const WRONG = "(?:wrong|incorrect|invalid|bogus|spurious|erroneous|faulty)";
const ANSWER = "[`'\"*]{0,2}(?:un)?sat(?:isfiable|isfiability)?\\b";
const NAMED = new RegExp(
  [
    "\\bunsound(?:ness|ly)?\\b",
    "\\b(?:soundness|correctness) (?:bug|issue|problem|error|regression|failure|violation)",
    `\\b(?:${WRONG}|false|unexpected) ${ANSWER}`,
    `\\b${WRONG} (?:models?|answers?|verdicts?|unsat cores?|optim(?:um|al \\w+))\\b`,
    "\\b(?:wrong|incorrect) results?\\b",
    `\\b(?:wrongly|incorrectly|erroneously|falsely) (?:\\w+ ){1,3}${ANSWER}`,
    `\\b(?:model|answer)s? (?:is|are|was|seems?) (?:\\w+ )?${WRONG}`,
    "\\bmodel (?:\\w+ ){0,3}(?:does(?: not|n't) satisfy|violates|falsifies)",
    "\\b(?:model validation|check-models?) (?:fail|error)",
  ].join("|"),
  "gi",
);
const DENIED =
  /\b(?:not|no|never|without|isn't|rather than|instead of|avoid|prevent|would be|could be|unless)\b(?: [\w-]+){0,3} $/i;
const VALIDATOR =
  /an invalid model was generated|ERRORS SATISFYING ASSERTIONS WITH MODEL|check annotation that says|Expected result (?:un)?sat but got (?:un)?sat/i;

const FILLER =
  "(?:[ :`'\"*]{1,4}(?:it|is|be|as|to|that|the|an?|this|result|answer|output|formula|clearly|trivially|obviously|return|report|give|get))";
const VERDICT = `${FILLER}{0,5}[ :\`'"*]{1,6}((?:un)?sat)(?:isfiable)?\\b(?![ -]core|\\.\\w)`;
const GIVEN = new RegExp(
  `\\b(?:return|report|say|said|answer|give|gave|get|got|print|output|yield|claim|produce|actual|actually|observed)(?:s|ed|ing)?${VERDICT}`,
  "gi",
);
const EXPECTED = new RegExp(
  `\\b(?:should|must|expect(?:ed|ing|s)?|instead of|rather than|correct|is|are)${VERDICT}`,
  "gi",
);
const ANSWER_LINE = /^[ \t]{0,8}((?:un)?sat|unknown)[ \t]*$/gm;

function answersIn(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map(([, answer = ""]) => answer.toLowerCase());
}

function areOpposite(a: string | undefined, b: string | undefined): boolean {
  return (a === "sat" && b === "unsat") || (a === "unsat" && b === "sat");
}

function lineAround(text: string, index: number): string {
  const end = text.indexOf("\n", index);
  return text.slice(Math.max(text.lastIndexOf("\n", index) + 1, index - 120), end < 0 ? undefined : end).slice(0, 240);
}

/** The line that names the problem. */
function namedIn(text: string): string | null {
  for (const { index } of text.matchAll(NAMED)) {
    if (!DENIED.test(text.slice(Math.max(0, index - 60), index))) return lineAround(text, index);
  }
  return null;
}

function runsDisagree({ text }: Post): boolean {
  const runs = readTranscript(text).map(({ command, output }) => ({
    file: /[^\s/\\]{1,200}\.smt2?\b/i.exec(command.slice(0, 1000))?.[0],
    answers: answersIn(output, ANSWER_LINE),
  }));
  return [...groupBy(runs, ({ file }) => file).values()].some((sameInput) => {
    const first: string[] = [];
    return sameInput.some(({ answers }) =>
      answers.some((answer, check) => answer !== "unknown" && areOpposite((first[check] ??= answer), answer)),
    );
  });
}

function wordsDisagree(title: string, { prose, text }: Post): boolean {
  const words = `${title}\n${prose}`;
  const given = new Set(answersIn(words, GIVEN));
  const expected = new Set(answersIn(words, EXPECTED));
  const shown = new Set([...given, ...answersIn(text, ANSWER_LINE)]);
  const contradicts = (a: Set<string>, b: Set<string>): boolean =>
    [...a].some((x) => [...b].some((y) => areOpposite(x, y)));
  if (contradicts(expected, shown) && !(shown.has("unknown") && expected.size === 2)) return true;
  return words.split(/[.\n]\s/).some((sentence) => new Set(answersIn(sentence, GIVEN)).size === 2);
}

export function soundnessEvidence({ thread, opening, replies }: Reading, isBugLike: boolean): Evidence | null {
  const label = thread.labels.find((name) => /sound|invalid.model|wrong.(?:answer|result)|correctness/i.test(name));
  if (label) return { summary: "It is labelled so", quote: label, url: thread.url };
  if (namedIn(thread.title) !== null || (isBugLike && /\bsoundness\b/i.test(thread.title))) {
    return { summary: "The title says so", url: thread.url };
  }
  for (const post of [opening, ...replies]) {
    if (!/sat|model|expected result/i.test(post.text)) continue;
    const complaint = VALIDATOR.exec(post.text)?.[0];
    if (complaint) return { summary: "The solver's own check rejects its answer", quote: complaint, url: post.url };
    if (runsDisagree(post)) return { summary: "Two runs on one input answer `sat` and `unsat`", url: post.url };
  }
  if (!isBugLike) return null;
  const quote = namedIn(opening.prose);
  if (quote !== null) return { summary: "The report says so", quote, url: opening.url };
  if (/sat/i.test(thread.title + opening.prose) && wordsDisagree(thread.title, opening)) {
    return { summary: "The report sets `sat` against `unsat`", url: opening.url };
  }
  return null;
}

// What a bug report lacks before anyone can act on it. When in doubt, nothing is missing.
import { readFailures } from "../../findings/failure.js";
import { holdsProgram } from "../reproducers/programs.js";
import { mentionsCommand } from "../reproducers/scripts.js";
import type { Nature } from "./index.js";
import { REPORTS } from "../lexicon/reports.js";
import { mayHold } from "../phrases.js";
import type { Post, Reading } from "../reading.js";
import { speechOf, speechOfTitle } from "../speech.js";
import { raising, type Statement } from "../statements.js";
import { signsInTitle } from "../titles.js";

export type Missing = "reproducer" | "version" | "options" | "expected result";

export interface MissingContext {
  nature: Nature;
  isMaintainer(post: Post): boolean;
  /** The forms that this solver's versions take, beside the usual ones. */
  versionPatterns: readonly RegExp[];
}

const ATTACHMENT =
  /\/(?:user-attachments\/files|files\/\d+|blob|tree|raw|actions\/runs)\/|gist\.github|pastebin|godbolt|rise4fun|drive\.google|dropbox|https?:\/\/\S{1,300}\.(?:smt2?|zip|gz|xz|tgz|txt|py|cpp|c|java)\b/i;
const STEPS = /^ {0,3}1[.)] .{1,300}\n{1,2} {0,3}2[.)] /m;
const PROMPTED = /^ {0,4}(?:>>>|In \[\d{1,4}\]:|julia>) .{0,300}\w\(/m;
const NAMES_CODE = /\w\.(?:c|cc|cpp|h|hpp|py|java|cs|ml|rs)\b|`[^`\n]{0,100}(?:\w_\w|::|\()[^`\n]{0,100}`/;

const OTHER_VERSIONS =
  /\b(?:ubuntu|debian|fedora|centos|rhel|mac ?os(?: x)?|os ?x|windows|linux|python|java|jdk|gcc|g\+\+|clang|llvm|cmake|node|ocaml|net|msvc|xcode|android)[ :-]{0,3}(?:version:? )?v?\d[\d.]{0,12}/gi;
const VERSION =
  /\b\d{1,3}\.\d{1,3}\.\d|\b(?:v|version\W{0,6}|release |since |on |in |with )\d{1,3}\.\d|[a-z]\d?[ -]\d{1,2}\.\d{1,2}\b(?! ?(?:s|ms|sec|[GM]i?B)\b)|\b(?=[a-f]{0,39}\d)(?=\d{0,39}[a-f])[0-9a-f]{7,40}\b|\b(?:commit|revision)\W{1,6}\d{7}|\b(?:master|main branch|on main|trunk|nightly|latest|HEAD)\b/i;

const GIVES_OPTIONS = /(?:^|[\s`])(?:--?[a-z][\w-]|[a-z][\w.]{1,60}=\w)|set[-_]?(?:option|param)|\.set\(/i;
const ANSWER = /(?<!-)\b(?:un)?sat\b/;

/** Whether a text holds a crash, an assertion or a trace. */
const showsFailure = (text: string): boolean => readFailures(text).length > 0;

function hasReproducer(post: Post): boolean {
  if (
    mentionsCommand(post.text) ||
    ATTACHMENT.test(post.text) ||
    STEPS.test(post.prose) ||
    PROMPTED.test(post.text) ||
    holdsProgram(post)
  )
    return true;
  // A block that shows a failure or an answer is output; any other may be an input in a form that we do not know.
  return post.code.some(({ text }) => /\S/.test(text) && !showsFailure(text) && !isAnswerOnly(text));
}

function isAnswerOnly(block: string): boolean {
  return /\.smt2?\b/i.test(block) || /^\s{0,8}(?:(?:un)?sat|unknown|timeout)\s{0,8}$/.test(block);
}

export function missingInformation(reading: Reading, context: MissingContext): Missing[] {
  const { thread, opening, replies } = reading;
  const { nature } = context;
  // A maintainer who opened the issue, or has answered without asking for anything, has what they need.
  const isEngaged = (post: Post): boolean =>
    context.isMaintainer(post) && !raising(speechOf(post, reading), "asks", "asks-for");
  if (nature.kind !== "bug" || nature.withdrawal || context.isMaintainer(opening) || replies.some(isEngaged)) return [];

  const posts = [opening, ...replies.filter((post) => !context.isMaintainer(post) || mentionsCommand(post.text))];
  const text = [thread.title, ...posts.map((post) => post.text)].join("\n");
  const prose = [thread.title, ...posts.map((post) => post.prose)].join("\n");
  const statementsIn = (isWanted?: (sentence: string) => boolean): Statement[] =>
    [speechOfTitle(reading), ...posts.map((post) => speechOf(post, reading, isWanted))].flatMap(
      (one) => one.statements,
    );
  const lowerCase = prose.toLowerCase();
  const says = (kind: keyof typeof REPORTS): boolean =>
    mayHold(REPORTS[kind])(lowerCase) &&
    statementsIn((sentence) => mayHold(REPORTS[kind])(sentence.toLowerCase())).some(({ what }) => what === kind);
  const title = signsInTitle(thread.title);
  // A fault in a text is there for anyone to read, in whatever version.
  const isAboutText =
    title.has("text") && !statementsIn().some(({ symptom }) => symptom === "crash") && !showsFailure(text);
  if (isAboutText && !nature.soundness) return [];
  const isSelfEvident =
    !nature.soundness && (title.has("self-evident") || (NAMES_CODE.test(prose) && !showsFailure(text)));

  const ownText = text.replace(OTHER_VERSIONS, "");
  const showsAnswer = posts.some(({ code }) => code.some((block) => ANSWER.test(block.text)));

  const checks: [Missing, boolean][] = [
    ["reproducer", !isSelfEvident && !posts.some(hasReproducer)],
    ["version", ![VERSION, ...context.versionPatterns].some((pattern) => pattern.test(ownText))],
    ["options", says("hints-at-options") && !GIVES_OPTIONS.test(text)],
    ["expected result", says("vaguely-wrong") && !says("compares") && !showsAnswer],
  ];
  return checks.filter(([, isMissing]) => isMissing).map(([what]) => what);
}

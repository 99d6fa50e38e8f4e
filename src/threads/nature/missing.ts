// What a bug report lacks before anyone can act on it. When in doubt, nothing is missing.
import { holdsProgram } from "../reproducers/programs.js";
import { mentionsCommand } from "../reproducers/scripts.js";
import { CRASHES } from "../reproducers/named-symptoms.js";
import type { Nature } from "./index.js";
import type { Post, Reading } from "../reading.js";

export type Missing = "reproducer" | "version" | "options" | "expected result";

export interface MissingContext {
  nature: Nature;
  isMaintainer(post: Post): boolean;
  /** Whether a text holds a crash, an assertion or a trace. */
  showsFailure(text: string): boolean;
  /** The forms that this solver's versions take, beside the usual ones. */
  versionPatterns: readonly RegExp[];
}

const ATTACHMENT =
  /\/(?:user-attachments\/files|files\/\d+|blob|tree|raw|actions\/runs)\/|gist\.github|pastebin|godbolt|rise4fun|drive\.google|dropbox|https?:\/\/\S{1,300}\.(?:smt2?|zip|gz|xz|tgz|txt|py|cpp|c|java)\b/i;
const STEPS = /^ {0,3}1[.)] .{1,300}\n{1,2} {0,3}2[.)] /m;
const BUILD_OR_INSTALL =
  /\b(?:build\w*|compil\w+|link(?:er|ing)|install\w*|configure|cmake|make|wheel|packag\w+|load(?:s|ing)?|import\w*|docs?|documentation|readme|typo|ci|tests?|warnings?)\b/i;
const ABOUT_TEXT =
  /\b(?:docs|doc ?strings?|documentation|readme|typos?|spelling|web ?site|wiki|tutorial|guide|licen[sc]e|changelog|(?:broken|dead|wrong) (?:links?|urls?))\b/i;
const NAMES_CODE = /\w\.(?:c|cc|cpp|h|hpp|py|java|cs|ml|rs)\b|`[^`\n]{0,100}(?:\w_\w|::|\()[^`\n]{0,100}`/;

const OTHER_VERSIONS =
  /\b(?:ubuntu|debian|fedora|centos|rhel|mac ?os(?: x)?|os ?x|windows|linux|python|java|jdk|gcc|g\+\+|clang|llvm|cmake|node|ocaml|net|msvc|xcode|android)[ :-]{0,3}(?:version:? )?v?\d[\d.]{0,12}/gi;
const VERSION =
  /\b\d{1,3}\.\d{1,3}\.\d|\b(?:v|version\W{0,6}|release |since |on |in |with )\d{1,3}\.\d|[a-z]\d?[ -]\d{1,2}\.\d{1,2}\b(?! ?(?:s|ms|sec|[GM]i?B)\b)|\b(?=[a-f]{0,39}\d)(?=\d{0,39}[a-f])[0-9a-f]{7,40}\b|\b(?:commit|revision)\W{1,6}\d{7}|\b(?:master|main branch|on main|trunk|nightly|latest|HEAD)\b/i;

const HINTS_AT_OPTIONS =
  /\b(?:some|certain|several|a few|special|non-?default|custom|my|our) (?:\w+ )?(?:options|flags|parameters|settings)\b/i;
const GIVES_OPTIONS = /(?:^|[\s`])(?:--?[a-z][\w-]|[a-z][\w.]{1,60}=\w)|set[-_]?(?:option|param)|\.set\(/i;
const SAYS_WHAT_IS_RIGHT =
  /\b(?:expect\w*|should|instead|rather than|must|correct(?:ly)?|(?:un)?sat(?:isfiable)?|model|but|whereas|while)\b/i;
const VAGUELY_WRONG =
  /\b(?:wrong|incorrect|unexpected|strange|weird|odd|bad) (?:answer|result|output|value|behaviou?r)/i;

function hasReproducer(post: Post, context: MissingContext): boolean {
  if (mentionsCommand(post.text) || ATTACHMENT.test(post.text) || STEPS.test(post.prose) || holdsProgram(post))
    return true;
  // A block that shows a failure or an answer is output; any other may be an input in a form that we do not know.
  return post.code.some(({ text }) => /\S/.test(text) && !context.showsFailure(text) && !isAnswerOnly(text));
}

function isAnswerOnly(block: string): boolean {
  return /\.smt2?\b/i.test(block) || /^\s{0,8}(?:(?:un)?sat|unknown|timeout)\s{0,8}$/.test(block);
}

export function missingInformation({ thread, opening, replies }: Reading, context: MissingContext): Missing[] {
  // A maintainer who opened the issue, or has answered without asking for anything, has what they need.
  const isEngaged = (post: Post): boolean =>
    context.isMaintainer(post) && !/\?|\b(?:please|need|provide|share|attach)\b/i.test(post.prose);
  if (context.nature.kind !== "bug" || context.isMaintainer(opening) || replies.some(isEngaged)) return [];

  const posts = [opening, ...replies.filter((post) => !context.isMaintainer(post) || mentionsCommand(post.text))];
  const text = [thread.title, ...posts.map((post) => post.text)].join("\n");
  const prose = [thread.title, ...posts.map((post) => post.prose)].join("\n");
  // A fault in a text is there for anyone to read, in whatever version.
  const isAboutText = ABOUT_TEXT.test(thread.title) && !CRASHES.test(prose) && !context.showsFailure(text);
  if (isAboutText && !context.nature.soundness) return [];
  const isSelfEvident =
    !context.nature.soundness &&
    (BUILD_OR_INSTALL.test(thread.title) || (NAMES_CODE.test(prose) && !context.showsFailure(text)));

  const ownText = text.replace(OTHER_VERSIONS, "");

  const checks: [Missing, boolean][] = [
    ["reproducer", !isSelfEvident && !posts.some((post) => hasReproducer(post, context))],
    ["version", ![VERSION, ...context.versionPatterns].some((pattern) => pattern.test(ownText))],
    ["options", HINTS_AT_OPTIONS.test(prose) && !GIVES_OPTIONS.test(text)],
    [
      "expected result",
      VAGUELY_WRONG.test(prose) && !SAYS_WHAT_IS_RIGHT.test(text.replace(/check-sat|get-model/g, "")),
    ],
  ];
  return checks.filter(([, isMissing]) => isMissing).map(([what]) => what);
}

// "It works" is often said of something other than the project as it is: an altered input, a patch, another solver.
import { SOLVER_NAMES, programsOfRepository } from "../../config/profiles/solver-names.js";
import type { Repository } from "../../github/thread.js";
import type { Reading } from "../reading.js";
import { mentioning, type Reply } from "./replies.js";
import { anyOf, type Statement } from "./statements.js";

const STOPGAP = anyOf(
  /(?<!\b(?:drop|dropped|remove|removed|without) (?:\w+ )?)\bwork[- ]?around(?!s? (?:is|are) no longer)|\bworked around|\bdowngrad|\broll(?:ed|ing)? back|\bas a (?:temporary|stop-?gap)/,
  /\b(?:go(?:ing)?|went|switch\w*|revert\w*) back to\b|\bpinn(?:ed|ing)\b|\b(?:i|we) (?:moved|switched) to (?:an?|another) |\b(?:with|to|using) (?:the |an )?(?:old(?:er)?|previous|earlier|legacy) /,
);
const UNMERGED = anyOf(
  /\b(?:my|your|this|that|a|our) (?:own |local |feature )?(?:branch|fork|patch|pr|pull request)\b(?! §)|\bwith the (?:patch|pr)\b|\blocally\b|\bupstream\b/,
  /\b(?:in|on) (?:the )?(?!(?:the|main|master|default|development|develop|dev) )\S+ branch\b/,
  /\b(?:in|to) my (?:own |local )?(?:repo|tree|copy|checkout|clone)|(?:\bwill|'ll) (?:push|commit|merge)\b/,
);
const OPT_IN =
  /\b(?:(?:off|disabled|not (?:on|enabled)) by default|not (?:yet )?the default|opt-in|behind (?:an?|the) (?:flag|option))\b/;
const OTHER_FIX =
  /\bfix attempt|\bfix for (?:an? |some |the )?(?:different|related|similar|separate|unrelated|other|another)\b/;
export const SOLVER = `(?:${SOLVER_NAMES.join("|")})`;
const IN_SOLVER = new RegExp(
  String.raw`\b(?:in|to|with|using) (${SOLVER})\b(\W{1,2}(?:v?\d|master|main|nightly|version))?`,
);
const NAMES_SOLVER = new RegExp(SOLVER, "i");
const ALTERS = anyOf(
  /\b(?:disabl(?:e|ed|ing)|(?:turn|switch)(?:ed|ing)? off|comment(?:ed|ing)? out)\b/,
  /\b(?:remov(?:e|ed|ing)|dropp?(?:ed|ing)?|without) (?:the |that |this |my )?(?:\w+ )?(?:assert|quantifi|constraint|push|pop|option|flag|line|tactic|call|code\b)/,
  /\b(?:with|using) (?:a different|another) (?:encoding|formulation|solver|tactic)/,
  /^(?:with|for) (?:only |just |up to )?(?:\w ?= ?)?\d{1,6} [a-z]|\b(?:with|for|on) (?:an? |the )?(?:small(?:er)?|fewer|simpler) /,
);
const SETS_OPTION = /\b(?:with|set|setting|pass|passing|add|adding|use|using|try) `?(?:[a-z][\w.]{1,60}=\w|--[a-z])/;
// On a newer build, the options are those of the report, run again.
const NEWER_BUILD = /\b(?:master|main|trunk|nightly|latest|upgrad\w+|updat(?:ed|ing))\b/;

/** The words tell of a change to the input or the options, which avoids a bug and does not mend it. */
export function altersTheRun({ sentence }: Statement): boolean {
  const text = sentence.toLowerCase();
  return ALTERS.test(text) || (SETS_OPTION.test(text) && !NEWER_BUILD.test(text));
}

export function speaksOfStopgap(reply: Reply): boolean {
  return mentioning(reply, STOPGAP) !== undefined;
}

/** Whatever the reply calls fixed is fixed only for some. */
export function isLimited(reply: Reply): boolean {
  return [STOPGAP, UNMERGED, OPT_IN, OTHER_FIX].some((pattern) => mentioning(reply, pattern));
}

export function isAboutOtherSolver({ words }: Statement, repository: Repository): boolean {
  const [, name, version] = IN_SOLVER.exec(words) ?? [];
  if (!name) return false;
  // Where the repository's name does not tell, people give versions of the solver that they are reporting on.
  if (!NAMES_SOLVER.test(repository.name)) return !version;
  return !repository.name.toLowerCase().includes(name) && !programsOfRepository(repository.url).includes(name);
}

// "It works with 2.3" tells of a fix if the report is about 2.2, and of a regression if it is about 2.4.
const VERSION = /(?<![\d.])\d{1,3}(?:\.\d{1,3}){1,2}(?!\d| ?(?:s|ms|sec\w*|[gm]i?b)\b)/gi;

function versionsIn(text: string): number[][] {
  return (text.match(VERSION) ?? []).map((version) => version.split(".").map(Number));
}

/** Zero also when one only adds to the other, as 2.3.1 does to 2.3. */
function compare(a: readonly number[], b: readonly number[]): number {
  return a.map((part, index) => part - (b[index] ?? part)).find((difference) => difference !== 0) ?? 0;
}

const reportedIn = new WeakMap<Reading, number[][]>();

/** How the one version that the words name stands to all those of the report. Null if that is not plain. */
export function ageOfVersion(words: string, reading: Reading): "newer" | "older" | null {
  const [named, ...others] = versionsIn(words);
  if (!named || others.length > 0) return null;
  const reported = reportedIn.get(reading) ?? versionsIn(`${reading.thread.title}\n${reading.opening.prose}`);
  reportedIn.set(reading, reported);
  // Another major number is more often a compiler's or a system's.
  const order = reported.filter(([major]) => major === named[0]).map((version) => compare(named, version));
  if (order.length === 0) return null;
  if (order.every((difference) => difference > 0)) return "newer";
  return order.every((difference) => difference < 0) ? "older" : null;
}

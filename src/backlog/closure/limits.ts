// "It works" is often said of something other than the project as it is: an altered input, a patch, another solver.
import { SOLVER_NAMES, programsOfRepository } from "../../config/profiles/solver-names.js";
import type { Repository } from "../../github/thread.js";
import { mentioning, type Remark } from "./remarks.js";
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

export function speaksOfStopgap(remark: Remark): boolean {
  return mentioning(remark, STOPGAP) !== undefined;
}

/** Whatever the remark calls fixed is fixed only for some. */
export function isLimited(remark: Remark): boolean {
  return [STOPGAP, UNMERGED, OPT_IN, OTHER_FIX].some((pattern) => mentioning(remark, pattern));
}

export function isAboutOtherSolver({ words }: Statement, repository: Repository): boolean {
  const [, name, version] = IN_SOLVER.exec(words) ?? [];
  if (!name) return false;
  // Where the repository's name does not tell, people give versions of the solver that they are reporting on.
  if (!NAMES_SOLVER.test(repository.name)) return !version;
  return !repository.name.toLowerCase().includes(name) && !programsOfRepository(repository.url).includes(name);
}

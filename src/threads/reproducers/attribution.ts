// Which of a post's scripts show the issue's bug, which are controls, and which are only advice.

import type { ReportedScript } from "../../repro/script.js";
import type { Symptom } from "../../repro/symptom.js";
import { readClaims, tellsOfVariant } from "./claims.js";
import { symptomsNamedIn } from "./named-symptoms.js";
import { definite, showsAnything } from "./outcome.js";
import type { PostedScript } from "./posted-scripts.js";
import type { Script } from "./scripts.js";
import { isOwn, mostSuspect, type ReportedRun } from "./solvers.js";
import { optionsInProse, optionsInTitle, tellsOfSuccess } from "./stated-options.js";
import { diagnose } from "./symptom.js";

export interface Found extends Pick<ReportedScript, "url" | "options" | "symptom" | "isControl"> {
  name: string | null;
  script: Script;
}

interface PostContext {
  url: string;
  /** What the post's template gives as the command line. */
  field: string[];
  /** Empty unless it speaks of this script. */
  title: string;
  programs: readonly string[];
  /** The options to take if the post gives none. */
  otherwise: string[];
}

const SAME_BUG =
  /\b(?:reduced|reduction|minimi[sz]ed|minimal|smaller|simpler|shorter|simplified|another|similar|same (?:bug|issue|problem|error|behaviou?r)|repro\w*|related|original|one more)\b/i;
const ADVICE =
  /\b(?:work ?around|instead|you (?:can|could|should|need|may|might|have to|want|meant?)|try|rewrit\w+|re-?encod\w+|corrected|should be written|equivalent)\b/i;
// It works, but with another version or option.
const ELSEWHERE = /\d\.\d|--\w|\w=\w|\b(?:without|older|previous|used to|other solvers?)\b/i;
const CONTROL_NAME = /(?:^|[\W_])(?<!not?[_-])(?:works?|working|good|ok|pass(?:es|ing)?|control|fast)(?:[\W_]|$)/i;
// A comment with fewer characters than this offers its script as one more case.
const FEW_WORDS = 40;

function ownRuns({ runs }: PostedScript, { programs }: PostContext): ReportedRun[] {
  return runs.filter(({ program }) => isOwn(program, programs));
}

function hasOutput({ runs }: PostedScript): boolean {
  return runs.some(({ outcome }) => showsAnything(outcome));
}

function isSaidToWork({ introduction, sequel, name }: PostedScript, { programs }: PostContext): boolean {
  const isPraise = (text: string): boolean =>
    tellsOfSuccess(text) && !ELSEWHERE.test(text) && symptomsNamedIn(text, programs).length === 0;
  return isPraise(introduction) || (isPraise(sequel) && !tellsOfVariant(sequel)) || CONTROL_NAME.test(name ?? "");
}

/** False if the title complains of an answer, and this script only gets others. */
function fitsTitle({ runs, words }: PostedScript, { title, programs }: PostContext): boolean {
  const answersIn = (some: ReportedRun[]): string[] =>
    some.flatMap(({ program, outcome }) => (isOwn(program, programs) ? outcome.answers : []));
  const named = answersIn(readClaims(title, programs).runs);
  if (named.length === 0) return true;
  const given = answersIn([...runs, ...readClaims(words, programs).runs]);
  return given.length === 0 || given.some((answer) => named.includes(answer));
}

function statedOptions(posted: PostedScript, setting: PostContext): string[] | undefined {
  const { field, title, programs } = setting;
  const commands = ownRuns(posted, setting).filter(({ options }) => options !== null);
  return (
    mostSuspect(commands, programs)?.options ??
    [field, optionsInProse(posted.words, programs), optionsInTitle(title, posted.script.text, programs)].find(
      (options) => options.length > 0,
    )
  );
}

function judgeAlone(posted: PostedScript, setting: PostContext): Found {
  const { symptom, options } = diagnose(posted, setting.title, setting.programs);
  return {
    script: posted.script,
    name: posted.name,
    url: setting.url,
    options: options ?? statedOptions(posted, setting) ?? setting.otherwise,
    symptom,
    isControl: false,
  };
}

/** The lead's symptom as it would be for this script. Null if the script's checks or its pasted output do not fit. */
function inherited({ symptom, script: original }: Found, posted: PostedScript, setting: PostContext): Symptom | null {
  const { checks } = posted.script;
  if (!symptom || !("check" in symptom)) return hasOutput(posted) ? null : symptom;
  if (checks.length !== 1 && checks.length !== original.checks.length) return null;
  const check = checks.length === 1 ? 0 : symptom.check;
  if (symptom.kind === "gives-up") return hasOutput(posted) ? null : { ...symptom, check };
  const answers = posted.runs.map(({ outcome }) => definite(outcome.answers[check]));
  const isRepeated = (): boolean =>
    ownRuns(posted, setting).length === answers.length &&
    answers.every((answer) => answer && answer !== symptom.expected);
  const fits = (checks[check] ?? symptom.expected) === symptom.expected && (!hasOutput(posted) || isRepeated());
  return fits ? { ...symptom, check } : null;
}

/** The scripts of the opening post. */
export function judgeReport(offered: PostedScript[], setting: PostContext): Found[] {
  const untitled = { ...setting, title: "" };
  // The title speaks of the script that shows symptom by itself, or else of the first that is not said to work and fits it.
  const main =
    (offered.length > 1 ? offered.find((one) => hasOutput(one) && judgeAlone(one, untitled).symptom) : undefined) ??
    offered.find((one) => !isSaidToWork(one, setting) && fitsTitle(one, setting)) ??
    offered.find((one) => !isSaidToWork(one, setting)) ??
    offered[0];
  if (!main) return [];
  const lead = judgeAlone(main, setting);
  const isAboutAnswer = lead.symptom?.kind === "wrong-answer" || lead.symptom?.kind === "disagreement";

  return offered.map((posted) => {
    if (posted === main) return lead;
    const found = judgeAlone(posted, { ...untitled, otherwise: lead.options });
    if (found.symptom && hasOutput(posted)) return found;
    // An answer that is pasted without complaint may still be the wrong one, if wrong answers are the subject.
    if (isSaidToWork(posted, setting) || (hasOutput(posted) && lead.symptom && !isAboutAnswer))
      return { ...found, symptom: null, isControl: true };
    const needsCue = isAboutAnswer || tellsOfVariant(posted.introduction);
    if (found.symptom || (needsCue && !SAME_BUG.test(posted.introduction))) return found;
    return { ...found, symptom: inherited(lead, posted, setting) };
  });
}

/** `lead` is the issue's first script that has a symptom. */
export function judgeComment(
  offered: PostedScript[],
  setting: PostContext,
  lead: Found | undefined,
  isByReporter: boolean,
): Found[] {
  return offered.flatMap((posted) => {
    const { words, script, name } = posted;
    const found = judgeAlone(posted, setting);
    if (found.symptom && hasOutput(posted)) return found;
    const isSameBug = SAME_BUG.test(words);
    const isAdvice = tellsOfSuccess(words) || (ADVICE.test(words) && !(isByReporter && isSameBug));
    if ((isAdvice && !(found.symptom && isByReporter)) || (!script.asks && name === null)) return [];
    // Words alone say less than the banner that the issue shows.
    const isVague = found.symptom?.kind === "failure" && lead?.symptom?.kind === "failure" && isSameBug;
    if (!lead || (found.symptom && !isVague)) return found;
    const isOneMore = (isByReporter || words.trim().length < FEW_WORDS) && !tellsOfVariant(posted.introduction);
    const inherits = isSameBug || isOneMore;
    return inherits ? { ...found, symptom: inherited(lead, posted, setting) } : found;
  });
}

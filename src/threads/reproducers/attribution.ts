// Which of a post's scripts show the issue's bug, which are controls, and which are only advice.

import { readClaims, tellsOfVariant } from "./claims.js";
import type { Exhibit } from "./exhibits.js";
import { definite, showsAnything } from "./outcome.js";
import type { Reproducer, Symptom } from "../../repro/reproducer.js";
import type { Script } from "./scripts.js";
import { isOwn, mostSuspect, type Run } from "./solvers.js";
import { optionsInProse, optionsInTitle, tellsOfSuccess } from "./stated-options.js";
import { diagnose } from "./symptom.js";
import { troublesIn } from "./troubles.js";

export interface Found extends Pick<Reproducer, "url" | "options" | "symptom" | "isControl"> {
  name: string | null;
  script: Script;
}

interface Setting {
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

function ownRuns({ runs }: Exhibit, { programs }: Setting): Run[] {
  return runs.filter(({ program }) => isOwn(program, programs));
}

function hasOutput({ runs }: Exhibit): boolean {
  return runs.some(({ outcome }) => showsAnything(outcome));
}

function isSaidToWork({ introduction, sequel, name }: Exhibit, { programs }: Setting): boolean {
  const isPraise = (text: string): boolean =>
    tellsOfSuccess(text) && !ELSEWHERE.test(text) && troublesIn(text, programs).length === 0;
  return isPraise(introduction) || (isPraise(sequel) && !tellsOfVariant(sequel)) || CONTROL_NAME.test(name ?? "");
}

/** False if the title complains of an answer, and this script only gets others. */
function fitsTitle({ runs, words }: Exhibit, { title, programs }: Setting): boolean {
  const answersIn = (some: Run[]): string[] =>
    some.flatMap(({ program, outcome }) => (isOwn(program, programs) ? outcome.answers : []));
  const named = answersIn(readClaims(title, programs).runs);
  if (named.length === 0) return true;
  const given = answersIn([...runs, ...readClaims(words, programs).runs]);
  return given.length === 0 || given.some((answer) => named.includes(answer));
}

function statedOptions(exhibit: Exhibit, setting: Setting): string[] | undefined {
  const { field, title, programs } = setting;
  const commands = ownRuns(exhibit, setting).filter(({ options }) => options !== null);
  return (
    mostSuspect(commands, programs)?.options ??
    [field, optionsInProse(exhibit.words, programs), optionsInTitle(title, exhibit.script.text, programs)].find(
      (options) => options.length > 0,
    )
  );
}

function judgeAlone(exhibit: Exhibit, setting: Setting): Found {
  const { symptom, options } = diagnose(exhibit, setting.title, setting.programs);
  return {
    script: exhibit.script,
    name: exhibit.name,
    url: setting.url,
    options: options ?? statedOptions(exhibit, setting) ?? setting.otherwise,
    symptom,
    isControl: false,
  };
}

/** The lead's symptom as it would be for this script. Null if the script's checks or its pasted output do not fit. */
function inherited({ symptom, script: original }: Found, exhibit: Exhibit, setting: Setting): Symptom | null {
  const { checks } = exhibit.script;
  if (!symptom || !("check" in symptom)) return hasOutput(exhibit) ? null : symptom;
  if (checks.length !== 1 && checks.length !== original.checks.length) return null;
  const check = checks.length === 1 ? 0 : symptom.check;
  if (symptom.kind === "gives-up") return hasOutput(exhibit) ? null : { ...symptom, check };
  const answers = exhibit.runs.map(({ outcome }) => definite(outcome.answers[check]));
  const isRepeated = (): boolean =>
    ownRuns(exhibit, setting).length === answers.length &&
    answers.every((answer) => answer && answer !== symptom.expected);
  const fits = (checks[check] ?? symptom.expected) === symptom.expected && (!hasOutput(exhibit) || isRepeated());
  return fits ? { ...symptom, check } : null;
}

/** The scripts of the opening post. */
export function judgeReport(exhibits: Exhibit[], setting: Setting): Found[] {
  const untitled = { ...setting, title: "" };
  // The title speaks of the script that shows trouble by itself, or else of the first that is not said to work and fits it.
  const main =
    (exhibits.length > 1 ? exhibits.find((one) => hasOutput(one) && judgeAlone(one, untitled).symptom) : undefined) ??
    exhibits.find((one) => !isSaidToWork(one, setting) && fitsTitle(one, setting)) ??
    exhibits.find((one) => !isSaidToWork(one, setting)) ??
    exhibits[0];
  if (!main) return [];
  const lead = judgeAlone(main, setting);
  const isAboutAnswer = lead.symptom?.kind === "wrong-answer" || lead.symptom?.kind === "disagreement";

  return exhibits.map((exhibit) => {
    if (exhibit === main) return lead;
    const found = judgeAlone(exhibit, { ...untitled, otherwise: lead.options });
    if (found.symptom && hasOutput(exhibit)) return found;
    // An answer that is pasted without complaint may still be the wrong one, if wrong answers are the subject.
    if (isSaidToWork(exhibit, setting) || (hasOutput(exhibit) && lead.symptom && !isAboutAnswer))
      return { ...found, symptom: null, isControl: true };
    const needsCue = isAboutAnswer || tellsOfVariant(exhibit.introduction);
    if (found.symptom || (needsCue && !SAME_BUG.test(exhibit.introduction))) return found;
    return { ...found, symptom: inherited(lead, exhibit, setting) };
  });
}

/** `lead` is the issue's first script that has a symptom. */
export function judgeComment(
  exhibits: Exhibit[],
  setting: Setting,
  lead: Found | undefined,
  isByReporter: boolean,
): Found[] {
  return exhibits.flatMap((exhibit) => {
    const { words, script, name } = exhibit;
    const found = judgeAlone(exhibit, setting);
    if (found.symptom && hasOutput(exhibit)) return found;
    const isSameBug = SAME_BUG.test(words);
    const isAdvice = tellsOfSuccess(words) || (ADVICE.test(words) && !(isByReporter && isSameBug));
    if ((isAdvice && !(found.symptom && isByReporter)) || (!script.asks && name === null)) return [];
    // Words alone say less than the banner that the issue shows.
    const isVague = found.symptom?.kind === "failure" && lead?.symptom?.kind === "failure" && isSameBug;
    if (!lead || (found.symptom && !isVague)) return found;
    const isOneMore = (isByReporter || words.trim().length < FEW_WORDS) && !tellsOfVariant(exhibit.introduction);
    const inherits = isSameBug || isOneMore;
    return inherits ? { ...found, symptom: inherited(lead, exhibit, setting) } : found;
  });
}

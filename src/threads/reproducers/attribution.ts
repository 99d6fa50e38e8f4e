// Which of a post's scripts show the bug, which are controls, and which are only advice.

import type { Symptom } from "../../repro/reproducer.js";
import type { ReportedScript } from "../../repro/script.js";
import { opposite } from "../../smtlib/responses.js";
import { contrastsWithProgram, readClaims } from "./claims.js";
import { symptomsNamedIn } from "./named-symptoms.js";
import { definite, showsAnything } from "./outcome.js";
import type { PostedScript } from "./posted-scripts.js";
import type { Script } from "./scripts.js";
import { isOwn, mostSuspect, type ReportedRun } from "./solvers.js";
import { optionsInProse, optionsInTitle } from "./stated-options.js";
import { diagnose } from "./symptom.js";
import { says, tellsOfSuccess } from "./wording.js";

export interface Found extends Pick<ReportedScript, "url" | "options" | "symptom" | "isControl"> {
  name: string | null;
  script: Script;
  isVague?: boolean;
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
    tellsOfSuccess(text) && !says(text, "elsewhere") && symptomsNamedIn(text, programs).length === 0;
  const isNamedSo = says((name ?? "").replace(/[\W_]+/g, " "), "control-name");
  return isPraise(introduction) || (isPraise(sequel) && !says(sequel, "variant")) || isNamedSo;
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
    [
      field,
      optionsInProse(posted.words, programs, posted.script.text),
      optionsInTitle(title, posted.script.text, programs),
    ].find((options) => options.length > 0)
  );
}

function judgeAlone(posted: PostedScript, setting: PostContext): Found {
  const { symptom, options, isVague } = diagnose(posted, setting.title, setting.programs);
  return {
    script: posted.script,
    name: posted.name,
    url: setting.url,
    options: options ?? statedOptions(posted, setting) ?? setting.otherwise,
    symptom,
    isControl: false,
    isVague,
  };
}

/** Beside a script that shows the bug, vague words are more likely about that one. */
function judgeBeside(posted: PostedScript, setting: PostContext): Found {
  const found = judgeAlone(posted, setting);
  return found.isVague
    ? { ...found, symptom: null, options: statedOptions(posted, setting) ?? setting.otherwise }
    : found;
}

/** The lead's symptom as it would be for this script. Null if the script's checks or its pasted output do not fit. */
function inherited({ symptom, script: original }: Found, posted: PostedScript, setting: PostContext): Symptom | null {
  const { checks } = posted.script;
  // Another input has other values and other checks, so only a second opinion can tell what is right for it.
  if (symptom && "got" in symptom)
    return posted.script.prints === original.prints ? { ...symptom, expected: null, got: null } : null;
  if (symptom && "checks" in symptom) return checks.length > 0 ? { ...symptom, checks: [...checks.keys()] } : null;
  if (!symptom || !("check" in symptom)) return hasOutput(posted) ? null : symptom;
  if (checks.length !== 1 && checks.length !== original.checks.length) return null;
  const check = checks.length === 1 ? 0 : symptom.check;
  if (symptom.kind === "gives-up") return hasOutput(posted) ? null : { ...symptom, check };
  const answers = posted.runs.map(({ outcome }) => definite(outcome.answers[check]));
  const isRepeated = (): boolean =>
    ownRuns(posted, setting).length === answers.length &&
    answers.every((answer) => answer && answer !== symptom.expected);
  const { expected, mentioned, runs } = readClaims(posted.words, setting.programs);
  const blamed = opposite(symptom.expected);
  // Words that name the blamed answer, and not as one that is given, offer a control that deserves it.
  const isDeserved = mentioned.answers.has(blamed) && runs.length === 0 && !says(posted.words, "same-bug", "alike");
  if (expected.has(blamed) || (isDeserved && expected.size === 0)) return null;
  const fits = (checks[check] ?? symptom.expected) === symptom.expected && (!hasOutput(posted) || isRepeated());
  return fits ? { ...symptom, check } : null;
}

/** The complaint is of a program's answer, and the script is only there for comparison. */
function isProgramsControl({ words }: PostedScript, { symptom }: Found, { title, programs }: PostContext): boolean {
  const isAboutAnswer = symptom?.kind === "wrong-answer" || symptom?.kind === "gives-up";
  return isAboutAnswer && contrastsWithProgram(readClaims(`${title}\n${words}`, programs));
}

/** The scripts of the opening post. */
export function judgeReport(offered: PostedScript[], setting: PostContext): Found[] {
  const untitled = { ...setting, title: "" };
  // The title speaks of the script that shows symptom by itself, or else of the first that is not said to work and fits it.
  const main =
    (offered.length > 1 ? offered.find((one) => hasOutput(one) && judgeBeside(one, untitled).symptom) : undefined) ??
    offered.find((one) => !isSaidToWork(one, setting) && fitsTitle(one, setting)) ??
    offered.find((one) => !isSaidToWork(one, setting)) ??
    offered[0];
  if (!main) return [];
  const alone = judgeAlone(main, setting);
  const lead = isProgramsControl(main, alone, setting) ? { ...alone, symptom: null, isControl: true } : alone;
  const isAboutAnswer = lead.symptom?.kind === "wrong-answer" || lead.symptom?.kind === "disagreement";

  return offered.map((posted) => {
    if (posted === main) return lead;
    const found = judgeBeside(posted, { ...untitled, otherwise: lead.options });
    if (found.symptom && hasOutput(posted)) return found;
    // An answer that is pasted without complaint may still be the wrong one, if wrong answers are the subject.
    if (isSaidToWork(posted, setting) || (hasOutput(posted) && lead.symptom && !isAboutAnswer))
      return { ...found, symptom: null, isControl: true };
    const needsCue = isAboutAnswer || says(posted.introduction, "variant");
    if (found.symptom || (needsCue && !says(posted.introduction, "same-bug"))) return found;
    return { ...found, symptom: inherited(lead, posted, setting) };
  });
}

/** `lead` is the first script that has a symptom. */
export function judgeComment(
  offered: PostedScript[],
  setting: PostContext,
  lead: Found | undefined,
  isByReporter: boolean,
): Found[] {
  return offered.flatMap((posted) => {
    const { words, script, name } = posted;
    const found = (lead ? judgeBeside : judgeAlone)(posted, setting);
    if (found.symptom && hasOutput(posted)) return found;
    const isSameBug = says(words, "same-bug");
    const isAdvice = tellsOfSuccess(words) || (says(words, "advice") && !(isByReporter && isSameBug));
    if ((isAdvice && !(found.symptom && isByReporter)) || (!script.asks && name === null)) return [];
    // Words alone say less than the banner that the issue shows.
    const saysLess = found.symptom?.kind === "failure" && lead?.symptom?.kind === "failure" && isSameBug;
    if (!lead || (found.symptom && !saysLess)) return found;
    const isOneMore = (isByReporter || words.trim().length < FEW_WORDS) && !says(posted.introduction, "variant");
    const inherits = isSameBug || isOneMore;
    return inherits ? { ...found, symptom: inherited(lead, posted, setting) } : found;
  });
}

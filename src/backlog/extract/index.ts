// The scripts that a thread offers, each with its options and what it is said to do.
import type { Profile } from "../../config/profile.js";
import type { Post, Reading } from "../reading/reading.js";
import { exhibitsOf, type Exhibit } from "./exhibits.js";
import { piecesOf } from "./layout.js";
import { showsAnything } from "./outcome.js";
import type { Attachment, Reproducer, Symptom } from "./reproducer.js";
import { mentionsCommand, type Script } from "./scripts.js";
import { guessPrograms, isOwn } from "./solvers.js";
import { optionsInField, optionsInProse, optionsInTitle, tellsOfSuccess } from "./stated-options.js";
import { diagnose } from "./symptom.js";
import { mostSuspect } from "./wrong-answer.js";

export { attachmentLinks } from "./links.js";
export { hasProgram } from "./programs.js";

export interface ExtractionContext {
  profile: Profile;
  attachments: readonly Attachment[];
}

interface Found extends Omit<Reproducer, "name" | "script" | "isIncomplete"> {
  name: string | null;
  script: Script;
}

interface Setting {
  post: Post;
  /** Empty for a comment. */
  title: string;
  programs: readonly string[];
  /** The first script that has a symptom. */
  lead: Found | undefined;
}

const SAME_BUG =
  /\b(?:reduced|reduction|minimi[sz]ed|minimal|smaller|simpler|shorter|simplified|another|similar|same|also|too|repro\w*|related|original|one more)\b/i;
const ADVICE =
  /\b(?:work ?around|instead|you (?:can|could|should|need|may|might|have to|want|meant?)|try|rewrit\w+|re-?encod\w+|corrected|should be written|equivalent)\b/i;
const CONTROL_NAME = /(?:^|[\W_])(?:works?|working|good|ok|pass(?:es|ing)?|control|fast)(?:[\W_]|$)/i;

function inherited({ symptom, script: original }: Found, script: Script): Symptom | null {
  if (!symptom || !("check" in symptom)) return symptom;
  if (script.checks.length === 1) {
    const contradicts = symptom.kind === "wrong-answer" && (script.checks[0] ?? symptom.expected) !== symptom.expected;
    return contradicts ? null : { ...symptom, check: 0 };
  }
  return script.checks.length === original.checks.length ? symptom : null;
}

function statedOptions({ runs, words, script }: Exhibit, { post, title, programs }: Setting): string[] | null {
  const commands = runs.filter(({ program, options }) => options !== null && isOwn(program, programs));
  const sources = [
    optionsInField(post.prose, programs),
    optionsInProse(words, programs),
    optionsInTitle(title, script.text, programs),
  ];
  return mostSuspect(commands, programs)?.options ?? sources.find((options) => options.length > 0) ?? null;
}

function looksLikeControl({ introduction, name }: Exhibit): boolean {
  return tellsOfSuccess(introduction) || CONTROL_NAME.test(name ?? "");
}

function readPostScripts(exhibits: Exhibit[], setting: Setting, isByReporter: boolean): Found[] {
  const { post, title, programs } = setting;
  const alone = exhibits.map((exhibit) => diagnose(exhibit, "", programs));
  // The title speaks of the script that shows trouble by itself, or else of the first that is not said to work.
  const shown = alone.findIndex(({ symptom }, index) => symptom !== null && exhibits[index]?.runs[0]);
  const main = exhibits.length === 1 ? 0 : shown >= 0 ? shown : exhibits.findIndex((one) => !looksLikeControl(one));

  const found = exhibits.map((exhibit, index): Found => {
    const { symptom, options } =
      index === main && title ? diagnose(exhibit, title, programs) : (alone[index] ?? diagnose(exhibit, "", programs));
    const { script, name } = exhibit;
    const isControl = index !== main && looksLikeControl(exhibit) && exhibit.runs.length === 0;
    const stated = options ?? statedOptions(exhibit, setting) ?? setting.lead?.options ?? [];
    return { script, name, url: post.url, options: stated, symptom: isControl ? null : symptom, isControl };
  });

  const lead = setting.lead ?? found.find(({ symptom }) => symptom !== null);
  return found.flatMap((one, index) => {
    const exhibit = exhibits[index];
    if (!exhibit) return [];
    const words = title ? exhibit.introduction : exhibit.words;
    const hasOutput = exhibit.runs.some(({ outcome }) => showsAnything(outcome));
    const isAdvice = !title && (ADVICE.test(words) || tellsOfSuccess(words)) && !(hasOutput && one.symptom);
    if (isAdvice && !(isByReporter && SAME_BUG.test(words))) return [];
    if (!title && !exhibit.script.asks && exhibit.name === null && !one.symptom) return [];
    if (one.symptom || one.isControl || !lead) return one;

    const answered = exhibit.runs.flatMap(({ program, outcome }) => (isOwn(program, programs) ? outcome.answers : []));
    const claim = inherited(lead, exhibit.script);
    const isRepeated =
      claim?.kind === "wrong-answer" &&
      /sat/.test(answered[claim.check] ?? "") &&
      answered[claim.check] !== claim.expected;
    if (hasOutput && !(isRepeated && !title)) return { ...one, isControl: Boolean(title) && !isRepeated };
    const isAboutAnswer = claim?.kind === "wrong-answer" || claim?.kind === "disagreement";
    const isSameBug = SAME_BUG.test(words) || (title ? !isAboutAnswer : isByReporter || words.trim().length < 40);
    return isSameBug ? { ...one, symptom: claim, options: statedOptions(exhibit, setting) ?? lead.options } : one;
  });
}

export function extractReproducers(reading: Reading, { profile, attachments }: ExtractionContext): Reproducer[] {
  const { thread, opening, replies } = reading;
  const offers = ({ text }: Post): boolean =>
    mentionsCommand(text) || attachments.some(({ url }) => text.includes(url));
  if (![opening, ...replies].some(offers)) return [];

  const posts = [opening, ...replies.filter(offers)].map((post) => ({
    post,
    pieces: piecesOf(post, { programs: profile.programs, attachments, isOpening: post === opening }),
  }));
  const runs = posts.flatMap(({ pieces }) => pieces.flatMap((piece) => (piece.kind === "run" ? piece.run : [])));
  const programs =
    profile.programs.length > 0 ? profile.programs : guessPrograms(runs, thread.url.split("/")[4] ?? "", thread.title);

  const found = new Map<string, Found>();
  for (const { post, pieces } of posts) {
    const isByReporter = post.actor?.login === opening.actor?.login;
    // A reporter who adds the input later is still speaking of what the opening post describes.
    const completesOpening = post !== opening && isByReporter && found.size === 0;
    const exhibits = exhibitsOf(
      completesOpening ? [...(posts[0]?.pieces ?? []).map((piece) => ({ ...piece, block: -1 })), ...pieces] : pieces,
      programs,
    );
    const title = post === opening || completesOpening ? thread.title || " " : "";
    const lead = [...found.values()].find(({ symptom }) => symptom !== null);
    for (const one of readPostScripts(exhibits, { post, title, programs, lead }, isByReporter)) {
      const earlier = found.get(one.script.identity);
      if (!earlier || (!earlier.symptom && !earlier.isControl && one.symptom)) found.set(one.script.identity, one);
    }
  }
  return [...found.values()].map(({ script, name, ...rest }, index) => ({
    ...rest,
    name: name ?? `input-${index + 1}.smt2`,
    script: script.text,
    isIncomplete:
      script.isIncomplete || (!script.asks && rest.symptom?.kind !== "failure" && rest.symptom?.kind !== "error"),
  }));
}

// The scripts that a thread offers, each with its options and what it is said to do.
import type { InputLanguage } from "../../config/dialect.js";
import type { Profile } from "../../config/profile.js";
import type { ReportedScript } from "../../repro/script.js";
import type { Post, Reading } from "../reading.js";
import { judgeComment, judgeReport, type Found } from "./attribution.js";
import { piecesOf, runsIn } from "./layout.js";
import type { Attachment } from "./links.js";
import { dialectOf } from "./option-words.js";
import { postedScriptsOf } from "./posted-scripts.js";
import { mentionsCommand } from "./scripts.js";
import { guessPrograms } from "./solvers.js";
import { optionsInField, optionsInProse } from "./stated-options.js";
import { says } from "./wording.js";

export { attachmentLinks } from "./links.js";
export { extractPrograms } from "./python.js";
export { hasProgram } from "./programs.js";

interface ExtractionContext {
  profile: Pick<Profile, "programs">;
  attachments: readonly Attachment[];
}

const INCREMENTAL_FLAG = /^(?:-[a-z]{0,3}i[a-z]{0,3}|--(?:no-)?inc.*)$/;

function findScripts(reading: Reading, posts: Post[], { profile, attachments }: ExtractionContext): Found[] {
  const { thread, opening, replies } = reading;
  const read = (post: Post): ReturnType<typeof piecesOf> =>
    piecesOf(post, { programs: profile.programs, attachments, isOpening: post === opening });
  const pieces = new Map([...new Set([opening, ...posts])].map((post) => [post, read(post)]));
  const programs =
    profile.programs.length > 0 ? profile.programs : guessPrograms([...pieces.values()].flatMap(runsIn), reading);

  const isByReporter = (post: Post): boolean => post.actor?.login === opening.actor?.login;
  const afterthoughts = replies.filter(
    (post) => isByReporter(post) && !pieces.has(post) && says(post.prose, "how-it-ran"),
  );
  const laterOptions = optionsInProse(afterthoughts.map(({ prose }) => prose).join("\n"), programs);

  const found = new Map<string, Found>();
  let lead: Found | undefined;
  for (const post of posts) {
    // A reporter who adds the input later is still speaking of what the opening post describes.
    const isReport = found.size === 0 && isByReporter(post);
    const before = isReport && post !== opening ? (pieces.get(opening) ?? []) : [];
    const offered = postedScriptsOf(
      [...before.map((piece) => ({ ...piece, block: -1 })), ...(pieces.get(post) ?? [])],
      programs,
    );
    const setting = { url: post.url, field: optionsInField(post.prose, programs), programs };
    const scripts = isReport
      ? judgeReport(offered, { ...setting, title: thread.title, otherwise: laterOptions })
      : judgeComment(offered, { ...setting, title: "", otherwise: lead?.options ?? [] }, lead, isByReporter(post));
    for (const one of scripts) {
      const earlier = found.get(one.script.identity);
      if (!earlier || (!earlier.symptom && !earlier.isControl && one.symptom)) found.set(one.script.identity, one);
      if (one.symptom) lead ??= one;
    }
  }
  return [...found.values()];
}

/** A report may only say in words that the solver must take `push` and a second check. */
function incrementalFlags({ thread, opening }: Reading, programs: readonly string[]): string[] {
  return says(`${thread.title}\n${opening.prose}`, "incremental")
    ? (dialectOf(programs)?.arguments.incremental ?? [])
    : [];
}

const SUFFIXES: Record<InputLanguage, string> = { smtlib: "smt2", sygus: "sy", dimacs: "cnf" };

export function extractReproducers(reading: Reading, context: ExtractionContext): ReportedScript[] {
  const posts = [reading.opening, ...reading.replies].filter(
    ({ text }) => mentionsCommand(text) || context.attachments.some(({ url }) => text.includes(url)),
  );
  if (posts.length === 0) return [];
  const incremental = incrementalFlags(reading, context.profile.programs);
  return findScripts(reading, posts, context).map((found, index) => {
    const { script, name, url, options, symptom, isControl } = found;
    const lacksFlag = script.isIncremental && !options.some((option) => INCREMENTAL_FLAG.test(option));
    const needsNoCheck = symptom?.kind === "failure" || symptom?.kind === "error";
    return {
      name: name ?? `input-${index + 1}.${SUFFIXES[script.language]}`,
      url,
      script: script.text,
      isIncomplete: script.isIncomplete || !(script.asks || needsNoCheck),
      options: lacksFlag ? [...options, ...incremental] : options,
      symptom,
      isControl,
    };
  });
}

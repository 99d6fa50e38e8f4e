// The Python programs and `>>>` transcripts of a thread, each with what it is said to do.
import { readFailures } from "../../findings/failure.js";
import { exceptionText } from "../../repro/program.js";
import type { Symptom } from "../../repro/reproducer.js";
import type { ReportedScript } from "../../repro/script.js";
import type { Definite } from "../../smtlib/responses.js";
import { unique } from "../../support/collections.js";
import type { CodeBlock } from "../post.js";
import type { Post, Reading } from "../reading.js";
import { readTranscript } from "../transcript.js";
import { readClaims } from "./claims.js";
import { baseName, fileShownBy } from "./command-line.js";
import type { Attachment } from "./links.js";
import { callsWrong, symptomsNamedIn } from "./named-symptoms.js";
import { isProgram } from "./programs.js";
import { mentionsCommand } from "./scripts.js";
import { isOwn } from "./solvers.js";
import { says, tellsOfSuccess } from "./wording.js";

const PYTHON = /^(?:py|python3?|pycon|ipython)$/;
const IMPORT = /^(?:>>> )?(?:from [\w.]{1,60} import |import [\w., ]{1,80}$)/m;
const OTHER_LANGUAGE = /^#include|[;{][ \t]{0,8}$|^[ \t]{0,16}(?:let|const|var|val|using|open|package) /m;
const PROMPT = /^(?:>>>|\.\.\.)(?: |$)/;
const COMMENT = /(?:^|\s)# ?(.{1,200})/gm;
const OUTPUT_BEGINS = /^(?:Traceback \(most recent|Segmentation fault|Aborted|ASSERTION VIOLATION|Fatal )/m;
const EXCEPTION = /^[ \t]{0,8}((?:\w{1,40}\.){0,6}\w{0,40}(?:Error|Exception): .{1,300})/m;
const EXCEPTION_NAME = /\b[A-Z]\w{0,40}(?:Error|Exception)\b/;
const PYTHON_FILE = /\.py(?:\.txt)?$/i;
const LONGEST_OUTPUT = 2000;
// Each is read with all the words of its post. The rest count as programs that were not run.
const MOST_PROGRAMS = 20;

export interface ReportedProgram extends ReportedScript {
  /** The block of code or the link that it comes from. */
  source: string;
}

interface PostedProgram {
  source: string;
  name: string | null;
  text: string;
  /** What it printed, and what it should print. */
  output: string;
  wanted: string;
  introduction: string;
}

function isPython({ language, text }: CodeBlock): boolean {
  if (text.split("\n").some((line) => line.startsWith(">>> ")) || IMPORT.test(text))
    return !OTHER_LANGUAGE.test(text) || PYTHON.test(language);
  return (
    !OUTPUT_BEGINS.test(text.slice(0, 40)) &&
    (PYTHON.test(language) ? /\w\(/.test(text) : language === "" && isProgram(text) && !OTHER_LANGUAGE.test(text))
  );
}

/** A block may also hold the program's output, after it or between its statements. */
function programIn(block: string): Pick<PostedProgram, "name" | "text" | "output"> {
  const lines = block.split("\n");
  const typed = lines.findIndex((line) => line.startsWith(">>> "));
  if (typed >= 0) {
    const part = (isCode: boolean): string =>
      lines
        .slice(typed)
        .filter((line) => PROMPT.test(line) === isCode)
        .join("\n");
    return { name: null, text: `${part(true)}\n`, output: part(false) };
  }
  const steps = readTranscript(
    block,
    (command) => PYTHON_FILE.test(fileShownBy(command) ?? "") || /^(?:time )?\S*python[\d.]* /.test(command),
  );
  const shown = steps.find(({ command }) => fileShownBy(command) !== null) ?? steps[0];
  const text = shown?.output ?? block;
  const end = text.search(OUTPUT_BEGINS);
  const outputs = [
    end < 0 ? "" : text.slice(end),
    ...steps.filter((step) => step !== shown).map(({ output }) => output),
  ];
  return {
    name: fileShownBy(shown?.command ?? ""),
    text: `${text.slice(0, end < 0 ? undefined : end).trim()}\n`,
    output: outputs.join("\n"),
  };
}

function programsIn(post: Post, attachments: readonly Attachment[]): PostedProgram[] {
  const programs = attachments
    .filter(({ url, name }) => PYTHON_FILE.test(name) && post.text.includes(url))
    .map(({ url, name, text }): PostedProgram => ({
      source: url,
      name: baseName(name),
      text,
      output: "",
      wanted: "",
      introduction: "",
    }));
  let at = 0;
  for (const block of post.code) {
    const start = Math.max(at, post.text.indexOf(block.text.trim().split("\n", 1)[0] ?? "", at));
    const lead =
      post.text
        .slice(at, start)
        .split("\n")
        .findLast((line) => /\w/.test(line) && !/^\s*(?:```|~~~)/.test(line)) ?? "";
    at = Math.min(post.text.length, start + block.text.trim().length);
    const last = programs.at(-1);
    if (isPython(block))
      programs.push({ ...programIn(block.text), source: block.text, wanted: "", introduction: lead });
    else if (last && !mentionsCommand(block.text) && !isProgram(block.text)) {
      const printed = readTranscript(block.text)
        .map(({ output }) => output)
        .join("\n");
      last[says(lead, "expectation") && !last.wanted ? "wanted" : "output"] += printed;
    }
  }
  // Beside a whole program, lines without an import are quoted from it or meant to be added to it.
  const whole = programs.filter(({ text }) => IMPORT.test(text) || text.startsWith(">>>"));
  return whole.length > 0 ? whole : programs.slice(0, 1);
}

function failureIn(text: string): Symptom | null {
  const failures = readFailures(text);
  const death = failures.find(({ kind }) => kind !== "exception");
  if (death) return { kind: "failure", failure: death.kind === "crash" ? { ...death, frames: [] } : death };
  const condition = failures.at(-1)?.condition ?? EXCEPTION.exec(text)?.[1];
  return condition ? { kind: "error", message: exceptionText(condition) } : null;
}

function wrongOutput({ output, wanted }: PostedProgram, words: string, programs: readonly string[]): Symptom | null {
  const { expected: answers, runs, value } = readClaims(words, programs);
  const named = symptomsNamedIn(words, programs);
  const printed = output.trim().length <= LONGEST_OUTPUT ? output.trim() : "";
  const answer = runs.find(
    ({ program, outcome }) => isOwn(program, programs) && !answers.has(outcome.answers[0] as Definite),
  )?.outcome.answers[0];
  const right = answers.size === 1 && (answer !== undefined || value.expected === null) ? [...answers][0] : undefined;
  const [said, told] = (right ?? answer) ? [answer, right] : [value.got ?? undefined, value.expected ?? undefined];
  // The words tell of one part of the output, and that is its last line unless they name it.
  const lines = printed.split("\n");
  const at = Math.max(
    lines.findLastIndex((line) => line.trim() === said),
    said === undefined ? lines.length - 1 : -1,
  );
  const isWhole = printed !== "" && (at >= 0 || wanted !== "" || said === undefined);
  const got = isWhole ? printed : (said ?? null);
  const expected =
    wanted.trim() || (told === undefined ? null : isWhole && at >= 0 ? lines.with(at, told).join("\n") : told);
  const isComplaint =
    callsWrong(words, programs) || named.some((one) => one !== "error" && one !== "slow" && one !== "failure");
  if (got === expected || (expected === null && !isComplaint) || (got === null && !isComplaint && named.length > 0))
    return null;
  return { kind: "wrong-value", expected, got };
}

function symptomOf(program: PostedProgram, prose: string, programs: readonly string[]): Symptom | null {
  const words = [prose, ...[...program.text.matchAll(COMMENT)].map(([, comment]) => comment)].join("\n");
  const named = symptomsNamedIn(words, programs);
  const pasted = failureIn(program.output) ?? wrongOutput(program, words, programs);
  if (pasted) return pasted;
  const exception = EXCEPTION_NAME.exec(words)?.[0];
  if (exception ?? says(words, "raises"))
    return failureIn(prose.replaceAll("`", "\n")) ?? { kind: "error", message: exception ?? "" };
  if (named.includes("failure")) return { kind: "failure", failure: null };
  return named.includes("slow") ? { kind: "slow" } : null;
}

export function extractPrograms(
  { thread, opening, replies }: Reading,
  attachments: readonly Attachment[],
  programs: readonly string[],
): ReportedProgram[] {
  const found = new Map<string, ReportedProgram>();
  for (const post of [opening, ...replies]) {
    if (found.size >= MOST_PROGRAMS) break;
    const isByReporter = post.actor?.login === opening.actor?.login;
    // A reporter who adds the program later is still speaking of what the opening post describes.
    const isReport = found.size === 0 && isByReporter;
    const prose = isReport ? unique([thread.title, opening.prose, post.prose]).join("\n") : post.prose;
    const posted = programsIn(post, attachments).slice(0, MOST_PROGRAMS);
    for (const program of posted) {
      const { source, name, text, introduction } = program;
      const isControl =
        tellsOfSuccess(introduction) && !says(introduction, "elsewhere") && (posted.length > 1 || !isReport);
      const lead = [...found.values()].find((one) => one.symptom)?.symptom ?? null;
      const own = isControl ? null : symptomOf(program, lead ? introduction : prose, programs);
      const inherits = !isControl && lead && !("got" in lead) && (post === opening || says(prose, "same-bug"));
      const symptom = own ?? (inherits ? lead : null);
      const isAdvice =
        !isReport &&
        post !== opening &&
        (!symptom || (!isByReporter && says(prose, "advice") && !program.output.trim()));
      if (isAdvice || found.has(text)) continue;
      const about = { url: post.url, isProgram: true, isIncomplete: false, options: [] };
      found.set(text, {
        ...about,
        source,
        name: name ?? `program-${found.size + 1}.py`,
        script: text,
        symptom,
        isControl,
      });
    }
  }
  return [...found.values()];
}

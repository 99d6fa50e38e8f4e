// Reads a post as a sequence of words, scripts and runs.
import type { Post } from "../reading.js";
import { readTranscript, type Step } from "../transcript.js";
import { baseName, fileShownBy, isOption, readInvocation } from "./command-line.js";
import { withoutRunsOnOtherText } from "./edits.js";
import { fileLinks, type Attachment } from "./links.js";
import { readOutcome, showsAnything, type ReportedOutcome } from "./outcome.js";
import { isHostedIn, isTemplate } from "./programs.js";
import { mentionsCommand, scriptInFile, splitScripts, type Script } from "./scripts.js";
import { namesSolver, type ReportedRun } from "./solvers.js";
import { says } from "./wording.js";

type Content =
  | { kind: "words"; text: string }
  | { kind: "script"; script: Script; name: string | null }
  /** Output with no command before it is a run with no program and null options. Amid prose, `lead` is the words before it. */
  | { kind: "run"; run: ReportedRun; lead?: string };

/** `block` numbers the code blocks and the stretches of prose between them. */
export type Piece = Content & { block: number };

interface Block {
  isCode: boolean;
  lines: string[];
}

const FENCE = /^\s{0,12}(?:`{3,12}|~{3,12})/;
// Backticks and tags that stand on the first or last line of a script or of output.
const WRAPPING =
  /^\s{0,12}(?:`{1,12}|<pre>|<code>){1,2}(?=[(;](?![^`]{0,2000}`[ ,:]{1,2}\S)|(?:(?:un)?sat|unknown)$)|(?<=\))(?:`{1,12}|<\/code>|<\/pre>){1,2}\s{0,12}$/g;
const INLINE_SCRIPT = /`{1,3}(\([^`\n]{1,2000}\(check-sat\)[^`\n]{0,200})`{1,3}/g;
const INLINE_ERROR = /`(\(error "[^`\n]{1,500}"\))`/g;
const RESPONSE = String.raw`(?:(?:(?:un)?sat|unknown)[ \t]{0,8}$|\(error ")`;
const BEFORE_RESPONSE = new RegExp(
  String.raw`^(?=${RESPONSE})(?<!(?:^(?:un)?sat|^unknown|^ {0,8}\)|^\(.{0,300}\))\s{1,8})`,
  "m",
);
const BANNER = /ASSERTION VIOLATION|Fatal failure|^File: |^==\d/m;
const FILE_NAME = /[\w.-]{1,100}\.(?:smt2?|sy|cnf)\b/gi;

function unquoted(line: string): string {
  return line.replace(/^(?:> ?){1,4}/, "").replace(/\\([^\w\s"])/g, "$1");
}

function blocksOf({ text, prose, code }: Post, readsQuotations: boolean): Block[] {
  const linesIn = (whole: string): string[] => whole.split("\n").map((line) => line.trim());
  const proseLines = new Set(linesIn(prose));
  const codeLines = new Set(code.flatMap((block) => linesIn(block.text)));
  const blocks: Block[] = [];
  let open = null as Block | null;
  for (const line of text.split("\n")) {
    const key = line.trim();
    const bare = line.replace(WRAPPING, "");
    const isQuoted = readsQuotations && key.startsWith(">") && !codeLines.has(key);
    const shown = isQuoted ? unquoted(key) : bare;
    const isCode: boolean = key ? codeLines.has(key) || (FENCE.test(line) && bare !== line) : (open?.isCode ?? false);
    if (FENCE.test(shown) || !(isCode || isQuoted || proseLines.has(key))) open = null;
    else if (open?.isCode === isCode) open.lines.push(shown);
    else blocks.push((open = { isCode, lines: [shown] }));
  }
  return blocks;
}

function outputPiece(outcome: ReportedOutcome, lead?: string): Content[] {
  const run = { program: "", file: null, options: null, outcome };
  return showsAnything(outcome) || outcome.values.length > 0 ? [{ kind: "run", run, lead }] : [];
}

/** Output that is pasted amid prose. Words between two answers make them two runs. */
function outputsAmidWords(text: string): Content[] {
  const stretches = text.replace(INLINE_ERROR, "\n$1\n").split(BEFORE_RESPONSE);
  return stretches.flatMap((stretch, index) => {
    const outcome = readOutcome(stretch);
    // Among words, a signal's name or "timeout" is no output: it may be denied or wished for.
    const failure = outcome.failure?.frames[0] ? outcome.failure : null;
    const before = stretches[index - 1] ?? stretch.slice(0, Math.max(0, stretch.search(BANNER)));
    return outputPiece(
      { ...outcome, failure, wasStopped: false, values: outcome.answers.length > 0 ? outcome.values : [] },
      before,
    );
  });
}

function wordPieces(text: string, attachments: readonly Attachment[]): Content[] {
  const pieces: Content[] = [];
  let at = 0;
  for (const { url, start, end } of fileLinks(text)) {
    pieces.push({ kind: "words", text: text.slice(at, start) });
    for (const attachment of attachments.filter((one) => one.url === url)) {
      const script = scriptInFile(attachment.text);
      if (script) pieces.push({ kind: "script", script, name: baseName(attachment.name) });
    }
    at = end;
  }
  pieces.push({ kind: "words", text: text.slice(at) });
  return [...pieces, ...outputsAmidWords(text)];
}

function stepPieces({ command, output }: Step, isCode: boolean, attachments: readonly Attachment[]): Content[] {
  const name = fileShownBy(command);
  const invocation = readInvocation(command);
  let parts = splitScripts(output);
  const around = parts.filter((part) => typeof part === "string");
  const between = around.join("\n");
  if (isCode && !invocation && (isHostedIn([...around, ""]) || (mentionsCommand(output) && isTemplate(output))))
    return [];
  // Typed into a running solver, the commands alternate with their answers.
  if (invocation?.file === null && parts.length > 2)
    parts = splitScripts(parts.flatMap((part) => (typeof part === "string" ? [] : part.text)).join(""));

  const pieces: Content[] = invocation ? [{ kind: "run", run: { ...invocation, outcome: readOutcome(between) } }] : [];
  for (const part of parts) {
    if (typeof part !== "string") pieces.push({ kind: "script", script: part, name });
    else if (!isCode) pieces.push(...wordPieces(part, attachments).filter(({ kind }) => !invocation || kind !== "run"));
    else if (!command || name) pieces.push(...outputPiece(readOutcome(part)));
  }
  if (isCode && !command && pieces.length === 0 && isOption(output.trim()) && !output.trim().includes("\n"))
    return [{ kind: "words", text: `\`${output.trim()}\`` }];
  return pieces;
}

/** A command in one block takes the output in the next, and a script takes the name that is given just before it. */
function joined(pieces: Piece[]): Piece[] {
  const result: Piece[] = [];
  let waiting: ReportedRun | null = null;
  for (const piece of pieces) {
    const before = result.at(-1);
    if (piece.kind === "script" && piece.name === null && before?.kind === "words") {
      const names = before.text.trimEnd().slice(-300).split("\n").at(-1)?.match(FILE_NAME) ?? [];
      if (names.length === 1) piece.name = names[0];
    }
    if (piece.kind === "run" && piece.run.options === null && waiting) {
      const isWanted = before?.kind === "words" && says(before.text.slice(-80), "expectation");
      if (!isWanted) {
        waiting.outcome = piece.run.outcome;
        waiting = null;
        continue;
      }
    } else if (piece.kind === "run") {
      waiting =
        piece.run.options !== null && !showsAnything(piece.run.outcome) && piece.run.outcome.values.length === 0
          ? piece.run
          : null;
    }
    result.push(piece);
  }
  return result;
}

interface LayoutContext {
  programs: readonly string[];
  attachments: readonly Attachment[];
  /** An opening post may quote its report from another tracker. A reply quotes what was said before. */
  isOpening: boolean;
}

export function piecesOf(post: Post, { programs, attachments, isOpening }: LayoutContext): Piece[] {
  const isCommandInProse = (command: string): boolean =>
    command === "" ||
    fileShownBy(command) !== null ||
    (namesSolver(readInvocation(command)?.program ?? "", programs) && !/(?: [a-z]{1,20}){2}|:$/.test(command));
  const hasOwnScript = mentionsCommand(post.prose);
  const pieces = blocksOf(post, isOpening && !hasOwnScript).flatMap(({ isCode, lines }, block) => {
    const text = lines.join("\n");
    const steps = isCode
      ? withoutRunsOnOtherText(readTranscript(text))
      : readTranscript(text.replace(INLINE_SCRIPT, "\n$1\n"), isCommandInProse);
    return steps.flatMap((step) => stepPieces(step, isCode, attachments).map((piece) => ({ ...piece, block })));
  });
  return joined(pieces.filter((piece) => piece.kind !== "words" || /\S/.test(piece.text)));
}

export function runsIn(pieces: readonly Piece[]): ReportedRun[] {
  return pieces.flatMap((piece) => (piece.kind === "run" ? piece.run : []));
}

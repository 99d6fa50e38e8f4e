// Finds SMT-LIB scripts among other text, and tells them from printed models.
import { isCheck, statusIn } from "../../smtlib/commands.js";
import { print } from "../../smtlib/printer.js";
import { SmtLimitError, readNext } from "../../smtlib/reader.js";
import { headOf, type SExpr } from "../../smtlib/sexpr.js";
import { digest } from "../../support/digest.js";
import { definite, type Definite } from "./outcome.js";

export interface Script {
  text: string;
  /** The same for two scripts that differ only in layout and comments. */
  identity: string;
  isIncomplete: boolean;
  /** For each check, the answer that `:status` announces. */
  checks: (Definite | null)[];
  /** It asks the solver for something. Otherwise it may be a few lines quoted from a script. */
  asks: boolean;
  /** It has a `push` or a second check, and does not itself say whether the solver is to allow them. */
  isIncremental: boolean;
  /** After a `(reset)` it comes again with constants defined: the reporter puts a model back in. */
  substitutesModel: boolean;
}

const ASKING = "check-sat|check-synth|simplify|query|apply|eval|get-";
const COMMAND = String.raw`\(\s{0,4}(?:(?:${ASKING}|set-(?:logic|option|info)|de(?:clare|fine)-|assert|synth-)[a-z-]{0,30}|push|pop|reset|m(?:ax|in)imize|rule)[\s()]`;
const ASKS = new RegExp(`^(?:${ASKING})`);
const ANY_COMMAND = new RegExp(COMMAND);
const COMMAND_LINE = new RegExp(String.raw`^[ \t\ufeff]{0,40}${COMMAND}`, "gm");
const RESPONSE = /^(?:error|model|objectives|goals?|proof)$/;
const IN_MODEL = /^(?:define-fun|declare-fun|declare-sort|forall)$/;
const ELISION_AHEAD = /\s{0,40}[[(<]?(?:\.{3}|…)/y;
const ELISION = /(?:^|[\s(])(?:\.{3,9}|…)(?:[\s)]|$)/;
const ELISION_COMMENT = /^[ \t]{0,40};{1,4} ?(?:\.{3}|…|.{0,60}\b(?:omitted|elided|snip(?:ped)?|truncated)\b)/im;
const LITERAL = /"[^"]*"|\|[^|]*\|/g;

export function mentionsCommand(text: string): boolean {
  return ANY_COMMAND.test(text);
}

function isCommand(expr: SExpr): boolean {
  const head = headOf(expr) ?? "";
  return /^[a-z][\w-]*$/.test(head) && !RESPONSE.test(head);
}

interface Stretch {
  commands: SExpr[];
  end: number;
  isCut: boolean;
}

/** Reads commands for as long as they follow each other. */
function readStretch(text: string, start: number): Stretch {
  const stretch: Stretch = { commands: [], end: start, isCut: false };
  for (let next = readNext(text, start); next; next = readNext(text, stretch.end)) {
    ELISION_AHEAD.lastIndex = stretch.end;
    if (ELISION_AHEAD.test(text)) {
      const lineEnd = text.indexOf("\n", ELISION_AHEAD.lastIndex);
      Object.assign(stretch, { end: lineEnd < 0 ? text.length : lineEnd, isCut: true });
    } else if ("problem" in next) {
      // Solvers go on after a stray parenthesis, and reducers leave them in.
      if (text[next.at] === ")") stretch.end = next.at + 1;
      else return /^\s*\(/.test(text.slice(stretch.end)) ? { ...stretch, end: text.length, isCut: true } : stretch;
    } else if (isCommand(next.expr)) {
      stretch.commands.push(next.expr);
      stretch.end = next.end;
    } else break;
  }
  return stretch;
}

function describe(text: string, { commands, isCut }: Stretch): Script {
  const checks: Script["checks"] = [];
  let status: Definite | null = null;
  for (const command of commands) {
    status = definite(statusIn(command)) ?? status;
    if (!isCheck(command)) continue;
    checks.push(status);
    status = null;
  }
  const heads = commands.map((command) => headOf(command) ?? "");
  const count = (head: string, from: number, to?: number): number =>
    heads.slice(from, to).filter((other) => other === head).length;
  const reset = heads.indexOf("reset");
  const printed = commands.map(print).join("");
  return {
    text: `${text.trim()}\n`,
    identity: digest(isCut ? text.trim() : printed),
    isIncomplete: isCut || ELISION_COMMENT.test(text) || ELISION.test(printed.replace(LITERAL, "")),
    checks,
    asks: heads.some((head) => ASKS.test(head)),
    isIncremental: (checks.length > 1 || heads.includes("push")) && !printed.includes(":incremental"),
    substitutesModel: reset > 0 && checks.length === 2 && count("define-fun", reset) > count("define-fun", 0, reset),
  };
}

function isScript({ commands, isCut }: Stretch): boolean {
  const heads = commands.map((command) => headOf(command) ?? "");
  if (heads.length === 0) return isCut;
  const isModel = heads.includes("define-fun") && heads.every((head) => IN_MODEL.test(head));
  return !isModel && !heads.every((head) => head.startsWith("set-"));
}

/** The text in order, as scripts and what lies between them. */
export function splitScripts(text: string): (Script | string)[] {
  const parts: (Script | string)[] = [];
  let taken = 0;
  for (let from = 0; ;) {
    COMMAND_LINE.lastIndex = from;
    const start = COMMAND_LINE.exec(text)?.index;
    if (start === undefined) break;
    const stretch = readStretch(text, start);
    from = Math.max(stretch.end, start + 1);
    if (!isScript(stretch)) continue;
    parts.push(text.slice(taken, start), describe(text.slice(start, stretch.end), stretch));
    taken = stretch.end;
  }
  return [...parts, text.slice(taken)].filter((part) => typeof part !== "string" || /\S/.test(part));
}

/** A whole file as one script. Null if it is something else, such as a log or a program. */
export function scriptInFile(text: string): Script | null {
  try {
    const stretch = readStretch(text, 0);
    return stretch.commands.length > 0 && isScript(stretch) ? { ...describe(text, stretch), text } : null;
  } catch (error) {
    if (error instanceof SmtLimitError) return null;
    throw error;
  }
}

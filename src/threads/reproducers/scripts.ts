// Finds SMT-LIB scripts among other text, and tells them from printed models.
import type { InputLanguage } from "../../config/dialect.js";
import { isCheck, isObjective, isSynthesis, statusIn } from "../../smtlib/commands.js";
import { CNF_HEADER, cnfIn, printCnf, readCnf, type Cnf } from "../../smtlib/dimacs.js";
import { print } from "../../smtlib/printer.js";
import { questionsOf, type Questions } from "../../smtlib/questions.js";
import { SmtLimitError, readNext } from "../../smtlib/reader.js";
import type { Definite } from "../../smtlib/responses.js";
import { headOf, subexpressions, type SExpr } from "../../smtlib/sexpr.js";
import { digest } from "../../support/digest.js";
import { definite } from "./outcome.js";

export interface Script {
  text: string;
  /** The same for two scripts that differ only in layout and comments. */
  identity: string;
  isIncomplete: boolean;
  /** For each check, the answer that `:status` announces. */
  checks: (Definite | null)[];
  /** It asks the solver for something. Otherwise it may be a few lines quoted from a script. */
  asks: boolean;
  /** It sets options, and does nothing else. */
  onlySets: boolean;
  /** It has a `push` or a second check, and does not itself say whether the solver is to allow them. */
  isIncremental: boolean;
  /** How its checks bear on each other. */
  questions: Questions;
  /** What it prints beside answers. A model alone is `model`. */
  prints: "optimum" | "value" | "model" | null;
  language: InputLanguage;
  /** A `check-sat-using` that stands next to a plain check of the same assertions. */
  tactic: { check: number; plainCheck: number; names: string[] } | null;
  /** What its author noted beside its only check. */
  note: string;
  /** After a `(reset)` it comes again with constants defined: the reporter puts a model back in. */
  substitutesModel: boolean;
}

const ASKING = "check-sat|check-synth|find-synth|simplify|query|apply|eval|get-";
const COMMAND = String.raw`\(\s{0,4}(?:(?:${ASKING}|set-(?:logic|option|info)|de(?:clare|fine)-|assert|synth-)[a-z-]{0,30}|push|pop|reset|m(?:ax|in)imize|rule|constraint)[\s()]`;
const ASKS = new RegExp(`^(?:${ASKING})`);
const ANY_COMMAND = new RegExp(COMMAND);
const COMMAND_LINE = new RegExp(String.raw`^[ \t\ufeff]{0,40}${COMMAND}`, "gm");
const COMMAND_NAME =
  /^(?:[a-z]+(?:-[a-z]+)+|assert|push|pop|reset|exit|echo|simplify|eval|apply|query|rule|m(?:ax|in)imize|display|labels|include|constraint|assume)$/;
const IN_MODEL = /^(?:define-fun|declare-fun|declare-sort|forall)$/;
const ELISION_AHEAD = /\s{0,40}[[(<]?(?:\.{3}|…).*/y;
// After a whole script, dots that stand apart or lead on to words are the author's own.
const TRAILS_OFF = /[ \t]{0,40}\n\s{0,40}\n|\s{0,40}(?:\.{3,9}|…) ?[a-z]/iy;
const ELISION = /(?:^|[\s(])(?:\.{3,9}|…)(?:[\s)]|$)/;
const ELISION_COMMENT = /^[ \t]{0,40};{1,4} ?(?:\.{3}|…|.{0,60}\b(?:omitted|elided|snip(?:ped)?|truncated)\b)/im;
const NOTE = /\(check-sat\)\s{0,40};{1,4}(.{1,200})/;
const TRAILING_COMMENT = /[ \t]{0,40};.*/y;
const LITERAL = /"[^"]*"|\|[^|]*\|/g;

export function mentionsCommand(text: string): boolean {
  return ANY_COMMAND.test(text) || (text.includes("cnf") && CNF_HEADER.test(text));
}

interface Stretch {
  commands: SExpr[];
  end: number;
  /** Where to look for the next script: past the model or the like that ended this one. */
  resume: number;
  isCut: boolean;
}

function trailsOff(text: string, { commands, end }: Stretch, afterDots: number): boolean {
  TRAILS_OFF.lastIndex = end;
  const last = headOf(commands.at(-1)) ?? "";
  const goesOn = /^\s*\((?!set-logic|declare-)/.test(text.slice(afterDots, afterDots + 60));
  return (ASKS.test(last) || last === "exit") && TRAILS_OFF.test(text) && !goesOn;
}

/** Reads commands for as long as they follow each other. */
function readCommands(text: string, stretch: Stretch): void {
  for (let next = readNext(text, stretch.end); next; next = readNext(text, stretch.end)) {
    ELISION_AHEAD.lastIndex = stretch.end;
    if (ELISION_AHEAD.test(text)) {
      if (trailsOff(text, stretch, ELISION_AHEAD.lastIndex)) return;
      Object.assign(stretch, { end: ELISION_AHEAD.lastIndex, isCut: true });
    } else if ("expr" in next) {
      stretch.resume = next.end;
      if (!COMMAND_NAME.test(headOf(next.expr) ?? "")) return;
      stretch.commands.push(next.expr);
      TRAILING_COMMENT.lastIndex = next.end;
      stretch.end = TRAILING_COMMENT.test(text) ? TRAILING_COMMENT.lastIndex : next.end;
    } else if (text[next.at] === ")") {
      // Solvers go on after a stray parenthesis, and reducers leave them in.
      stretch.end = next.at + 1;
    } else {
      stretch.resume = text.length;
      if (mentionsCommand(text.slice(stretch.end))) Object.assign(stretch, { end: text.length, isCut: true });
      return;
    }
  }
}

function readStretch(text: string, start: number): Stretch {
  const stretch: Stretch = { commands: [], end: start, resume: start + 1, isCut: false };
  try {
    readCommands(text, stretch);
    return stretch;
  } catch (error) {
    if (error instanceof SmtLimitError) return { ...stretch, end: text.length, isCut: true };
    throw error;
  }
}

function tacticIn(commands: SExpr[], heads: string[]): Script["tactic"] {
  const at = heads.indexOf("check-sat-using");
  const side = [-1, 1].find((step) => heads[at + step] === "check-sat");
  if (at < 0 || side === undefined) return null;
  const check = commands.slice(0, at).filter(isCheck).length;
  const atoms = [...subexpressions(commands[at] ?? "")].filter((expr) => typeof expr === "string");
  return {
    check,
    plainCheck: check + side,
    names: atoms.filter((atom) => !/^(?:check-sat-using|then|(?:un)?sat)$/.test(atom)),
  };
}

function printsOf(commands: SExpr[], heads: string[]): Script["prints"] {
  if (commands.some(isObjective)) return "optimum";
  if (["get-value", "eval", "simplify"].some((head) => heads.includes(head))) return "value";
  return heads.includes("get-model") ? "model" : null;
}

function describe(text: string, { commands, isCut }: Stretch): Script {
  const checks: Script["checks"] = [];
  let status: Definite | null = null;
  for (const command of commands) {
    status = definite(statusIn(command)) ?? status;
    if (!isCheck(command) && headOf(command) !== "check-synth") continue;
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
    onlySets: !isCut && heads.every((head) => head.startsWith("set-")),
    isIncremental: (checks.length > 1 || heads.includes("push")) && !printed.includes(":incremental"),
    questions: questionsOf(commands),
    prints: printsOf(commands, heads),
    language: isSynthesis(commands) ? "sygus" : "smtlib",
    tactic: tacticIn(commands, heads),
    note: checks.length === 1 ? `${NOTE.exec(text)?.[1] ?? ""}\n` : "",
    substitutesModel: reset > 0 && checks.length === 2 && count("define-fun", reset) > count("define-fun", 0, reset),
  };
}

function isScript({ commands, isCut }: Stretch): boolean {
  const heads = commands.map((command) => headOf(command) ?? "");
  if (heads.length === 0) return isCut;
  const isModel = heads.includes("define-fun") && heads.every((head) => IN_MODEL.test(head));
  return !isModel;
}

/** A formula in DIMACS asks what one plain check does. */
function describeCnf(text: string, cnf: Cnf, isIncomplete: boolean): Script {
  const plain = describe("", { commands: [["check-sat"]], end: 0, resume: 0, isCut: false });
  return { ...plain, text, identity: digest(printCnf(cnf)), isIncomplete, language: "dimacs" };
}

/** The text in order, as formulas in DIMACS and what lies between them. */
function splitFormulas(text: string): (Script | string)[] {
  const parts: (Script | string)[] = [];
  let taken = 0;
  for (const { index } of text.includes("cnf") ? text.matchAll(new RegExp(CNF_HEADER, "gm")) : []) {
    const cnf = readCnf(text, index);
    ELISION_AHEAD.lastIndex = cnf.end;
    const isElided = ELISION_AHEAD.test(text) && cnf.clauses.length < Number(cnf.header.split(" ")[3]);
    parts.push(
      text.slice(taken, index),
      describeCnf(`${text.slice(index, cnf.end).trim()}\n`, cnf, cnf.isCut || isElided),
    );
    taken = cnf.end;
  }
  return [...parts, text.slice(taken)];
}

/** The text in order, as scripts and what lies between them. */
export function splitScripts(text: string): (Script | string)[] {
  return splitFormulas(text).flatMap((part) => (typeof part === "string" ? splitCommands(part) : part));
}

function splitCommands(text: string): (Script | string)[] {
  const parts: (Script | string)[] = [];
  let taken = 0;
  for (let from = 0; ;) {
    COMMAND_LINE.lastIndex = from;
    const start = COMMAND_LINE.exec(text)?.index;
    if (start === undefined) break;
    const stretch = readStretch(text, start);
    from = Math.max(stretch.end, stretch.resume);
    if (!isScript(stretch)) continue;
    parts.push(text.slice(taken, start), describe(text.slice(start, stretch.end), stretch));
    taken = stretch.end;
  }
  return [...parts, text.slice(taken)].filter((part) => typeof part !== "string" || /\S/.test(part));
}

/** A whole file as one script. Null if it is something else, such as a log or a program. */
export function scriptInFile(text: string): Script | null {
  const cnf = cnfIn(text);
  if (cnf) return describeCnf(text, cnf, cnf.isCut);
  const stretch = readStretch(text, 0);
  const beginsAsScript = stretch.commands.length > 0 || /^\s*[(;]/.test(text);
  return beginsAsScript && isScript(stretch) ? { ...describe(text, stretch), text } : null;
}

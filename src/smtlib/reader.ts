// Reads SMT-LIB 2.6 as S-expressions, in one pass and without recursion. Any command is accepted.
import type { SExpr } from "./sexpr.js";

export const MAX_CHARACTERS = 64 * 1024 * 1024;
export const MAX_DEPTH = 1_000_000;

export interface Position {
  line: number;
  column: number;
}

/** Both count from 1. */
export function positionAt(text: string, offset: number): Position {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return { line, column: offset - lineStart + 1 };
}

export class SmtSyntaxError extends Error {
  constructor(
    readonly problem: string,
    text: string,
    readonly offset: number,
  ) {
    const position = positionAt(text, offset);
    super(`line ${position.line}, column ${position.column}: ${problem}`);
  }
}

/** The text may be well formed, but is more than we read. */
export class SmtLimitError extends Error {}

export interface Located {
  expr: SExpr;
  start: number;
  end: number;
}

/** Where reading stopped, and why. */
export interface Malformed {
  problem: string;
  at: number;
}

const SPACE = /[ \t\r\n\f\v\u00a0\ufeff]+|;[^\n\r]*/y;
// Solvers start a new token at a colon or a hash even with no space before it, so we do too.
const WORD = /[^][^ \t\r\n\f\v\u00a0\ufeff();"|:#]*/y;

function skipSpace(text: string, from: number): number {
  for (let at = from; ;) {
    SPACE.lastIndex = at;
    const blockEnd = text.startsWith("#|", at) ? text.indexOf("|#", at + 2) : -1;
    if (blockEnd >= 0) at = blockEnd + 2;
    else if (SPACE.test(text)) at = SPACE.lastIndex;
    else return at;
  }
}

/** The offset after the atom that starts at `start`, or -1 if it is not closed. */
function atomEnd(text: string, start: number): number {
  if (text[start] === '"') {
    let close = text.indexOf('"', start + 1);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    return close < 0 ? -1 : close + 1;
  }
  if (text[start] === "|") {
    // The standard has no escapes here, but z3 writes and reads `\|`.
    for (let at = start + 1; at < text.length; at += text[at] === "\\" ? 2 : 1) if (text[at] === "|") return at + 1;
    return -1;
  }
  if (text.startsWith("#|", start)) return -1;
  WORD.lastIndex = start;
  WORD.test(text);
  return WORD.lastIndex;
}

const UNCLOSED: Record<string, string> = { '"': "string", "|": "quoted symbol", "#": "comment" };

/** Reads the next expression at or after `from`. Null at the end of the text. */
export function readNext(text: string, from: number): Located | Malformed | null {
  const start = skipSpace(text, from);
  if (start >= text.length) return null;
  const items: SExpr[] = [];
  const listStarts: number[] = [];
  for (let at = start; at < text.length; at = skipSpace(text, at)) {
    if (text[at] === "(") {
      if (listStarts.push(items.length) > MAX_DEPTH)
        throw new SmtLimitError(`it is nested more than ${MAX_DEPTH} deep`);
      at++;
      continue;
    }
    if (text[at] === ")") {
      const first = listStarts.pop();
      if (first === undefined) return { problem: "this ) closes nothing", at };
      items.push(items.splice(first));
      at++;
    } else {
      const end = atomEnd(text, at);
      if (end < 0) return { problem: `this ${UNCLOSED[text.charAt(at)] ?? ""} is never closed`, at };
      items.push(text.slice(at, end));
      at = end;
    }
    if (listStarts.length === 0) return { expr: items[0] ?? "", start, end: at };
  }
  return { problem: "this ( is never closed", at: start };
}

/** Every top-level expression with its place. Throws SmtSyntaxError or SmtLimitError. */
export function readLocated(text: string): Located[] {
  if (text.length > MAX_CHARACTERS) throw new SmtLimitError(`it is longer than ${MAX_CHARACTERS} characters`);
  const expressions: Located[] = [];
  for (let next = readNext(text, 0); next; next = readNext(text, next.end)) {
    if ("problem" in next) throw new SmtSyntaxError(next.problem, text, next.at);
    expressions.push(next);
  }
  return expressions;
}

export function readScript(text: string): SExpr[] {
  return readLocated(text).map(({ expr }) => expr);
}

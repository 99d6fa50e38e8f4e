// DIMACS CNF, the language of SAT solvers.
import type { SExpr } from "./sexpr.js";

export interface Cnf {
  /** As written, since a header that does not fit the clauses may be the point of a report. */
  header: string;
  clauses: number[][];
}

export const CNF_HEADER = /^[ \t]{0,8}p[ \t]{1,8}cnf[ \t]{1,8}\d{1,10}[ \t]{1,8}\d{1,10}[ \t]{0,40}$/m;
const LINE = /[^\n]*\n?/y;
const COMMENT = /^(?:c(?:[ \t]|$)|$)/;
const LITERAL = /^-?\d{1,10}$/;

/** Reads on from the header at `start`, for as long as there are clauses. `isCut`: the last one has no end. */
export function readCnf(text: string, start: number): Cnf & { end: number; isCut: boolean } {
  LINE.lastIndex = start;
  const header = (LINE.exec(text)?.[0] ?? "").trim().split(/\s+/).join(" ");
  const clauses: number[][] = [];
  const open: number[] = [];
  let end = LINE.lastIndex;
  for (let line = LINE.exec(text)?.[0]; line; line = LINE.exec(text)?.[0]) {
    if (COMMENT.test(line.trim())) continue;
    const words = line.trim().split(/\s+/);
    if (!words.every((word) => LITERAL.test(word))) break;
    for (const literal of words.map(Number)) {
      if (literal === 0) clauses.push(open.splice(0));
      else open.push(literal);
    }
    end = LINE.lastIndex;
  }
  return { header, clauses, end, isCut: open.length > 0 };
}

/** The formula, if only comments stand before its header. */
export function cnfIn(text: string): ReturnType<typeof readCnf> | null {
  const start = text.search(CNF_HEADER);
  const isFirst =
    start >= 0 &&
    text
      .slice(0, start)
      .split("\n")
      .every((line) => /^\s*(?:c|$)/.test(line));
  return isFirst ? readCnf(text, start) : null;
}

export function printCnf({ header, clauses }: Cnf): string {
  return `${header}\n${clauses.map((clause) => `${[...clause, 0].join(" ")}\n`).join("")}`;
}

/** The same question, for a solver that reads SMT-LIB. */
export function cnfAsScript({ clauses }: Cnf): SExpr[] {
  const termOf = (literal: number): SExpr => (literal < 0 ? ["not", `v${-literal}`] : `v${literal}`);
  const anyOf = (terms: SExpr[]): SExpr => (terms.length > 1 ? ["or", ...terms] : (terms[0] ?? "false"));
  return [
    ...[...new Set(clauses.flat().map(Math.abs))].map((variable) => ["declare-const", `v${variable}`, "Bool"]),
    ...clauses.map((clause) => ["assert", anyOf(clause.map(termOf))]),
    ["check-sat"],
  ];
}

/** The model in the `v` lines of a solver's output. */
export function literalsIn(output: string): number[] {
  const lines = output.split("\n").filter((line) => line.startsWith("v "));
  return lines.flatMap((line) => line.split(/\s+/).map(Number)).filter(Boolean);
}

/** Whether the model in a solver's output makes a clause false. A variable that it leaves out may be either. */
export function falsifies(output: string, { clauses }: Cnf): boolean {
  const model = new Set(literalsIn(output));
  return /^v /m.test(output) && clauses.some((clause) => clause.every((literal) => model.has(-literal)));
}

// A solver's input as a user hands it to us: SMT-LIB, SyGuS or DIMACS.
import type { InputLanguage } from "../config/dialect.js";
import { cnfIn } from "../smtlib/dimacs.js";
import { LANGUAGE_NAMES, languageOf } from "../smtlib/language.js";
import { positionAt } from "../smtlib/reader.js";
import { UsageError } from "../support/errors.js";
import { readTextFile } from "../support/text-file.js";
import type { Solver } from "./solver.js";

export interface Problem {
  text: string;
  language: InputLanguage;
}

const COMMENT_OR_BLANK = /^\s*(?:c|$)/i;
const DIMACS_REMEDY = "DIMACS is a line such as `p cnf 3 2`, then clauses of numbers that each end in 0.";

/** Solvers differ in what they forgive, so a formula reaches them in one spelling, with its lines where they were. */
function tidyDimacs(text: string, name: string): string {
  const lines = text.split("\n");
  // SATLIB's files end with a percent sign and a stray 0.
  const end = lines.findIndex((line) => line.trim() === "%");
  const tidy = lines
    .slice(0, end < 0 ? undefined : end)
    .map((line) => (/^\s*c/i.test(line) ? `c ${line.trim().slice(1).trim()}`.trim() : line.trim()))
    .map((line) => (/^p/i.test(line) ? line.toLowerCase().replace(/\s+/g, " ") : line))
    .join("\n")
    .replace(/\n*$/, "\n");
  const cnf = cnfIn(tidy);
  if (!cnf) throw new UsageError(`${name} has no header of a plain CNF before its clauses`, DIMACS_REMEDY);
  const stray = tidy.slice(cnf.end).search(/^[^c\n]/m);
  if (stray >= 0)
    throw new UsageError(`${name}, line ${positionAt(tidy, cnf.end + stray).line}: this is no clause`, DIMACS_REMEDY);
  if (cnf.isCut) throw new UsageError(`The last clause of ${name} has no 0; the file may be cut off`, DIMACS_REMEDY);
  return tidy;
}

/** `name` is the file's, for errors. */
export function problemIn(text: string, name: string): Problem {
  const first = text.split("\n", 10_000).find((line) => !COMMENT_OR_BLANK.test(line)) ?? "";
  const isDimacs =
    /^\s*p\s+\w*cnf\b/i.test(first) || (/\.(?:cnf|dimacs)(?:\.gz)?$/i.test(name) && !/^\s*[(;]/.test(first));
  return isDimacs ? { text: tidyDimacs(text, name), language: "dimacs" } : { text, language: languageOf(text) };
}

export function readProblem(path: string): Problem {
  return problemIn(readTextFile(path, "the script"), path);
}

export function requireLanguage({ label, dialect }: Solver, language: InputLanguage): void {
  if (!dialect.languages[language])
    throw new UsageError(`${label} reads no ${LANGUAGE_NAMES[language]}`, "Give --solver one that does.");
}

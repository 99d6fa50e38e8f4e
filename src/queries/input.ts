// The input of a solver command: a file, standard input, or the text of --formula.
import { existsSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import type { Invocation } from "../config/invocation.js";
import { cnfAsScript, cnfIn } from "../smtlib/dimacs.js";
import { printScript } from "../smtlib/printer.js";
import { problemIn, type Problem } from "../solver/problem-file.js";
import { UsageError } from "../support/errors.js";
import { decodeUserFile, readTextFile, withUnixNewlines } from "../support/text-file.js";

export async function readPath(path: string, what: string): Promise<string> {
  return path === "-" ? decodeUserFile(await buffer(process.stdin), "standard input") : readTextFile(path, what);
}

/** The plain argument, or `--file`. */
export function givenPath({ options: { formula, file }, operands: [operand] }: Invocation): string | undefined {
  if ([operand, file, formula].filter((given) => given !== undefined).length > 1)
    throw new UsageError("A file, --file and --formula exclude one another", "Give one of them.");
  if (operand?.trimStart().startsWith("(") && !existsSync(operand))
    throw new UsageError("The plain argument names a file", "Put --formula before the text itself.");
  return operand ?? file;
}

export async function givenText(invocation: Invocation): Promise<string | undefined> {
  const { formula } = invocation.options;
  const path = givenPath(invocation);
  return path === undefined ? formula && withUnixNewlines(formula).replace(/^\ufeff/, "") : readPath(path, "the file");
}

export async function requiredText(invocation: Invocation): Promise<string> {
  const text = await givenText(invocation);
  if (text?.trim()) return text;
  throw new UsageError(
    text === undefined ? "No input was given" : "The input is empty",
    "Give a file, - for standard input, or --formula TEXT.",
  );
}

export function problemGiven(text: string, invocation: Invocation): Problem {
  const path = givenPath(invocation) ?? "-";
  return problemIn(text, path === "-" ? "the input" : path);
}

/** The same question in SMT-LIB. A formula in DIMACS gets the constants v1, v2 and so on. */
export function asSmtLib({ text, language }: Problem): string {
  if (language === "sygus")
    throw new UsageError("This is a SyGuS problem, and the command takes SMT-LIB or DIMACS", "Use `solverbot solve`.");
  const cnf = language === "dimacs" && cnfIn(text);
  return cnf ? printScript([["set-logic", "QF_UF"], ...cnfAsScript(cnf)]) : text;
}

export async function requiredScript(invocation: Invocation): Promise<string> {
  return asSmtLib(problemGiven(await requiredText(invocation), invocation));
}

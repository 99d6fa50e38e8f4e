// One input for the solver, with the options to run it under.
import type { Dialect } from "../config/dialect.js";
import { isCheck } from "../smtlib/commands.js";
import { printScript } from "../smtlib/printer.js";
import { headOf, type SExpr } from "../smtlib/sexpr.js";
import type { Problem } from "../solver/problem-file.js";

export interface Case {
  /** Malformed text stays text. */
  script: readonly SExpr[] | string;
  /** As `name=value`. */
  options: readonly string[];
  /** Its right answer is not certain, so only a crash counts. */
  isCrashOnly?: boolean;
  /** DIMACS or SyGuS, which the solver is given instead. For DIMACS, the script asks the same. */
  native?: Problem;
}

export interface WellFormed extends Case {
  script: readonly SExpr[];
}

export function isWellFormed(input: Case): input is WellFormed {
  return typeof input.script !== "string";
}

const texts = new WeakMap<readonly SExpr[], string>();

export function textOf({ script }: Case): string {
  if (typeof script === "string") return script;
  const text = texts.get(script) ?? printScript(script);
  texts.set(script, text);
  return text;
}

export function nameAndValue(option: string): [string, string] {
  const at = option.indexOf("=");
  return [option.slice(0, at), option.slice(at + 1)];
}

export function isIncremental({ script }: Case): boolean {
  if (typeof script === "string") return true;
  return script.filter(isCheck).length > 1 || script.some((command) => headOf(command) === "push");
}

/** The arguments that stand between the program and the file. */
export function argumentsFor(input: Case, { safety, arguments: { incremental } }: Dialect): string[] {
  const written = input.options.map((option) => {
    if (safety.style === "assignment") return option;
    const [name, value] = nameAndValue(option);
    return value === "true" ? `--${name}` : value === "false" ? `--no-${name}` : `--${option}`;
  });
  return [...(isIncremental(input) ? incremental : []), ...written];
}

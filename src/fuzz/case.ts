// One input for the solver, with the options to run it under.
import type { Dialect } from "../config/dialect.js";
import { isCheck } from "../smtlib/commands.js";
import { printScript } from "../smtlib/printer.js";
import { headOf, type SExpr } from "../smtlib/sexpr.js";

export interface Case {
  /** Malformed text stays text. */
  script: readonly SExpr[] | string;
  /** As `name=value`. */
  options: readonly string[];
}

export type WellFormed = Case & { script: readonly SExpr[] };

export function isWellFormed(input: Case): input is WellFormed {
  return typeof input.script !== "string";
}

export function textOf({ script }: Case): string {
  return typeof script === "string" ? script : printScript(script);
}

export function nameAndValue(option: string): [string, string] {
  const [name = "", value = ""] = option.split(/=(.*)/s);
  return [name, value];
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

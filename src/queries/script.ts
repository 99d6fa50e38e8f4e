// A user's script with commands of ours woven in. Its lines stay where they are, so that an error can be placed.
import { SmtLimitError, SmtSyntaxError, readLocated, type Located } from "../smtlib/reader.js";
import { headOf, type SExpr } from "../smtlib/sexpr.js";
import { UsageError } from "../support/errors.js";
import { Rejected, rejectionAt } from "./rejection.js";

export interface ParsedScript {
  text: string;
  /** Up to its `exit`. */
  commands: Located[];
}

export function readExpressions(text: string): Located[] {
  try {
    return readLocated(text);
  } catch (error) {
    if (error instanceof SmtSyntaxError) throw new Rejected([rejectionAt(text, error.offset, error.problem)]);
    if (error instanceof SmtLimitError)
      throw new UsageError(`The script cannot be read: ${error.message}`, "Give it to the solver directly.");
    throw error;
  }
}

export function parseScript(text: string): ParsedScript {
  const all = readExpressions(text);
  const stray = all.find(({ expr }) => headOf(expr) === undefined);
  if (stray)
    throw new Rejected([
      {
        ...rejectionAt(text, stray.start, "this is not a command"),
        remedy: "A script is a list of commands such as (assert (> x 0)).",
      },
    ]);
  const exit = all.findIndex(({ expr }) => headOf(expr) === "exit");
  return { text, commands: exit < 0 ? all : all.slice(0, exit) };
}

export function commandsOf({ commands }: ParsedScript): SExpr[] {
  return commands.map(({ expr }) => expr);
}

export class Weave {
  text = "";
  /** Where each stretch starts here and in the user's text, and whether it is the user's own. */
  private readonly stretches: { start: number; origin: number; isCopy: boolean }[] = [];
  private copied = 0;

  constructor(private readonly source: string) {}

  /** `commands` must be on one line. */
  add(commands: string): void {
    this.append(commands, this.copied, false);
  }

  /** Takes over the user's text up to the end of this command. */
  keep({ end }: Located): void {
    this.append(this.source.slice(this.copied, end), this.copied, true);
    this.copied = end;
  }

  /** Leaves the command out, but not its line breaks. */
  skip({ end }: Located): void {
    this.append(this.source.slice(this.copied, end).replace(/[^\n]+/g, ""), this.copied, false);
    this.copied = end;
  }

  /** The offset in the user's text of a line, from 1, and a column of this one. */
  originOf(line: number, column: number): number {
    let lineStart = 0;
    for (let passed = 1; passed < line; passed++) lineStart = this.text.indexOf("\n", lineStart) + 1 || lineStart;
    const lineEnd = this.text.indexOf("\n", lineStart);
    const offset = Math.min(lineStart + column, (lineEnd < 0 ? this.text.length : lineEnd) - 1);
    const stretch = this.stretches.findLast(({ start }) => start <= offset);
    return stretch?.isCopy ? stretch.origin + offset - stretch.start : Math.max(0, (stretch?.origin ?? 0) - 1);
  }

  private append(text: string, origin: number, isCopy: boolean): void {
    this.stretches.push({ start: this.text.length, origin, isCopy });
    this.text += text;
  }
}

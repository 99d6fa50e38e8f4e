// A solver's or the reader's complaint about a script: where it is, and what to do about it.
import { positionAt } from "../smtlib/reader.js";

export interface Rejection {
  message: string;
  line?: number;
  column?: number;
  /** The line with a caret under it. */
  excerpt?: string;
  remedy: string;
}

export class Rejected extends Error {
  constructor(readonly rejections: Rejection[]) {
    super(rejections.map(rejectionText).join("\n\n"));
  }
}

const EXCERPT_WIDTH = 100;

const REMEDIES: [RegExp, string][] = [
  [/expected 'c' or 'p'|p cnf/i, "This solver reads DIMACS, which begins with a line such as `p cnf 3 2`."],
  [
    /never closed|closes nothing|expected ['(]|unexpected (?:end|token|character)|'\)' expected/i,
    "Check that the parentheses, quotes and bars are balanced.",
  ],
  [
    /unknown (?:constant|function).*\(.*\)|not (?:of )?the same type|sort mismatch|incompatible|does not match|expect(?:ing|ed) .*(?:term|sort|type)|not boolean|subexpressions must/i,
    "Check the operator's name and its arguments' sorts and number; convert with to_real, to_int, extract or zero_extend.",
  ],
  [
    /unknown sort|not declared as a type/i,
    "Sorts are written Int, Real, Bool, String or (_ BitVec 8), and the logic must have them.",
  ],
  [
    /unknown (?:constant|function)|not declared/i,
    "Declare it first, as in (declare-const x Int), or mend its spelling. A negative number is written (- 4).",
  ],
  [/already (?:been )?(?:declared|defined)|cannot bind|previously declared/i, "Give each symbol one declaration."],
  [/logic|non-?linear/i, "Use (set-logic ALL), or a logic that has this feature."],
  [/tactic failed/i, "That tactic does not apply to this goal; put another before it, or leave it out."],
  [/unknown tactic|invalid tactic/i, "The solver's (help-tactic) lists the tactics."],
  [
    /unknown (?:parameter|module)|option/i,
    "Check the option's name and value for this solver; most must be set before set-logic.",
  ],
  [/model is not available|cannot get (?:value|model)/i, "Ask for a model only after a check that answered sat."],
  [/core is not available|cannot get (?:an )?unsat core/i, "Set :produce-unsat-cores, and ask only after unsat."],
  [/argument|arity/i, "Check how many arguments the operator takes."],
  [/unsupported|not supported/i, "This solver lacks that command or feature; try another with --solver."],
];

export function remedyFor(message: string): string {
  return (
    REMEDIES.find(([pattern]) => pattern.test(message.slice(0, 500)))?.[1] ??
    "Check the command against the SMT-LIB standard."
  );
}

/** Where a solver says that its complaint is, and the complaint without that. */
export function splitComplaint(complaint: string): { message: string; line?: number; column?: number } {
  const place = /^line (\d+) column (\d+): |^(?:Parse Error: )?\S+:(\d+)\.(\d+): /.exec(complaint);
  // cvc5 adds an excerpt of its own after a blank line.
  const message = (complaint.slice(place?.[0].length).split("\n\n")[0] ?? "")
    .replace(/\nLegal parameters[^]*/, "")
    .replace(/\s+/g, " ")
    .trim()
    .slice(0, 500);
  return place ? { message, line: Number(place[1] ?? place[3]), column: Number(place[2] ?? place[4]) } : { message };
}

/** Solvers point near the culprit. If the message names it, the caret goes on it. */
function onCulprit(text: string, offset: number, message: string): number {
  const name =
    /unknown (?:constant|sort|function(?:\/constant)?|tactic) '?([^\s']+)|Symbol '?([^\s']+)'? (?:is )?not declared/.exec(
      message,
    );
  const culprit = name?.[1] ?? name?.[2];
  const from = Math.max(0, offset - 2000);
  const tokens = [...text.slice(from, offset + (culprit?.length ?? 0) + 2).matchAll(/[^\s()]+/g)];
  const found = tokens.findLast(([token]) => token === culprit);
  return found ? from + found.index : offset;
}

export function rejectionAt(text: string, near: number | undefined, message: string): Rejection {
  const remedy = remedyFor(message);
  if (near === undefined) return { message, remedy };
  const offset = onCulprit(text, near, message);
  const { line, column } = positionAt(text, offset);
  const before = text.slice(offset - Math.min(column - 1, EXCERPT_WIDTH / 2), offset).replaceAll("\t", " ");
  const after = text.slice(offset, offset + EXCERPT_WIDTH - before.length).split("\n")[0] ?? "";
  return { message, line, column, excerpt: `${before}${after}\n${" ".repeat(before.length)}^`, remedy };
}

export function rejectionText({ message, line, column, excerpt, remedy }: Rejection): string {
  const place = line === undefined ? "" : `line ${line}, column ${column ?? 1}: `;
  return [`${place}${message}`, excerpt?.replace(/^/gm, "  "), remedy].filter(Boolean).join("\n");
}

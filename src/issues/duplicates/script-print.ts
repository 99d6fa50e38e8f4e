// Names the SMT-LIB scripts in a text so that renaming, layout, comments and the order of declarations do not matter.
import { print } from "../../smtlib/printer.js";
import { SmtLimitError, readNext } from "../../smtlib/reader.js";
import { headOf, isList, mapAtoms, subexpressions, type SExpr } from "../../smtlib/sexpr.js";
import { digest } from "../../support/digest.js";

const COMMAND =
  /\( {0,3}(?:assert|check-sat|declare-|define-|set-(?:logic|option|info)|get-|push|pop|m(?:ax|in)imize|simplify|apply|exit|echo)/g;
const BINDS = /^(?:let|forall|exists|lambda|define-fun(?:-rec)?)$/;
const DECLARES = /^de(?:clare|fine)-/;
const DECLARES_VALUE = /^declare-(?:fun|const)$/;
const IDLE = /^(?:set-|get-|exit|echo|check-sat$)/;
/** With fewer different symbols than this, two people may well write the same script. */
const LEAST_SYMBOLS = 5;

type Command = readonly SExpr[];

const is = (kind: RegExp, expr: SExpr): boolean => kind.test(headOf(expr) ?? "");
const isAtom = (expr: SExpr | undefined): expr is string => typeof expr === "string";

/** Commands with only space and comments between them form one script. One that is left open ends the reading. */
function scriptsIn(text: string): Command[][] {
  const scripts: Command[][] = [];
  let at = 0;
  for (const { index } of text.matchAll(COMMAND)) {
    if (index < at || /(?:^|\n) *;.*$/.test(text.slice(Math.max(at, index - 200), index))) continue;
    if (at === 0 || /\S/.test(text.slice(at, index).replace(/;.*/g, ""))) scripts.push([]);
    const next = readNext(text, index);
    if (!next || "problem" in next || !isList(next.expr)) break;
    scripts.at(-1)?.push(next.expr);
    at = next.end;
  }
  return scripts;
}

/** The names that a command declares or binds. */
function namesIn(command: Command): string[] {
  const lists = [...subexpressions(command)].filter(isList);
  const headsOf = (some: Command[]): string[] => some.map(([head]) => head).filter(isAtom);
  if (is(/^declare-datatype/, command)) return headsOf(lists.slice(1)).filter((name) => !name.startsWith("_"));
  const bound = lists.flatMap((list) => (is(BINDS, list) ? (list.find(isList)?.filter(isList) ?? []) : []));
  return [...(is(DECLARES, command) ? command.slice(1, 2).filter(isAtom) : []), ...headsOf(bound)];
}

function printOf(script: readonly Command[]): string[] {
  const commands = script.filter((command) => !is(IDLE, command));
  const actions = commands.filter((command) => !is(DECLARES_VALUE, command));
  const atoms = new Set(actions.flatMap((command) => [...subexpressions(command.slice(1))].filter(isAtom)));
  // A printed model has definitions and nothing else.
  if (actions.every((command) => is(DECLARES, command)) || atoms.size < LEAST_SYMBOLS) return [];
  const names = new Set(commands.flatMap(namesIn));
  const numbers = new Map([...atoms].filter((atom) => names.has(atom)).map((name, index) => [name, `;${index}`]));
  const renamed = (expr: SExpr): string => print(mapAtoms(expr, (atom) => numbers.get(atom) ?? atom));
  const declarations = commands
    .filter((command) => is(DECLARES_VALUE, command) && isAtom(command[1]) && numbers.has(command[1]))
    .map((command) => renamed(command.slice(1)).replace(" () ", " "));
  return [digest([declarations.sort(), actions.map(renamed)])];
}

/** One print for each script that is not trivial. Options and the logic are no part of it. */
export function scriptPrints(text: string): string[] {
  try {
    return text
      .split(/```|~~~/)
      .flatMap(scriptsIn)
      .flatMap(printOf);
  } catch (error) {
    if (error instanceof SmtLimitError) return [];
    throw error;
  }
}

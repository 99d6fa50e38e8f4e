// Names the SMT-LIB scripts in a text so that renaming, layout, comments and the order of declarations do not matter.
import { digest } from "../../support/digest.js";

const COMMAND =
  /\( {0,3}(?:assert|check-sat|declare-|define-|set-(?:logic|option|info)|get-|push|pop|m(?:ax|in)imize|simplify|apply|exit|echo)/g;
const TOKEN = /[()]|"[^"]{0,2000}"|\|[^|]{0,500}\||;.*|```|~~~|[^\s();]+/g;
const BINDS = /^(?:let|forall|exists|lambda|define-fun(?:-rec)?)$/;
const DECLARES_VALUE = /^declare-(?:fun|const)$/;
const IDLE = /^(?:set-|get-|exit|echo|check-sat$)/;
/** With fewer different symbols than this, two people may well write the same script. */
const LEAST_SYMBOLS = 5;

/** The tokens of the command that starts at `start`, or null if it is left open; and where the reading stopped. */
function readCommand(text: string, start: number): { tokens: string[] | null; end: number } {
  const tokens: string[] = [];
  let depth = 0;
  TOKEN.lastIndex = start;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [token] = match;
    if (token === "```" || token === "~~~") return { tokens: null, end: TOKEN.lastIndex };
    if (!token.startsWith(";")) tokens.push(token);
    if (token === "(") depth++;
    if (token === ")" && --depth === 0) return { tokens, end: TOKEN.lastIndex };
  }
  return { tokens: null, end: text.length };
}

/** Commands with only space and comments between them form one script. */
function scriptsIn(text: string): string[][][] {
  const scripts: string[][][] = [];
  let at = 0;
  for (const { index } of text.matchAll(COMMAND)) {
    if (index < at) continue;
    if (/(?:^|\n) *;.*$/.test(text.slice(Math.max(at, index - 200), index))) continue;
    if (at === 0 || /\S/.test(text.slice(at, index).replace(/;.*/g, ""))) scripts.push([]);
    const { tokens, end } = readCommand(text, index);
    if (tokens) scripts.at(-1)?.push(tokens);
    at = end;
  }
  return scripts;
}

/** The names that a command declares or binds. */
function namesIn(tokens: readonly string[]): string[] {
  const [, command = "", name = ""] = tokens;
  if (command.startsWith("declare-datatype"))
    return tokens.filter((token, at) => at > 1 && tokens[at - 1] === "(" && /^[^()_]/.test(token));
  const names = /^de(?:clare|fine)-/.test(command) && name !== "(" ? [name] : [];
  // For each open list: its head, and how many lists it has held so far.
  const open: { head: string; lists: number }[] = [];
  tokens.forEach((token, at) => {
    if (token === ")") open.pop();
    if (token !== "(") return;
    const head = tokens[at + 1] ?? "";
    const [binder, parent] = [open.at(-2), open.at(-1)];
    if (binder?.lists === 1 && BINDS.test(binder.head)) names.push(head);
    if (parent) parent.lists++;
    open.push({ head, lists: 0 });
  });
  return names;
}

function printOf(script: readonly string[][]): string[] {
  const commands = script.filter(([, command = ""]) => !IDLE.test(command));
  const names = new Set(commands.flatMap(namesIn));
  const numbers = new Map<string, string>();
  const renamed = (token: string): string => {
    if (names.has(token) && !numbers.has(token)) numbers.set(token, `;${numbers.size}`);
    return numbers.get(token) ?? token;
  };
  const actions = commands.filter(([, command = ""]) => !DECLARES_VALUE.test(command));
  const claims = actions.filter(([, command = ""]) => !/^de(?:clare|fine)-/.test(command));
  // A printed model has definitions and nothing else.
  const symbols = new Set(actions.flatMap((tokens) => tokens.slice(2)).filter((token) => !/^[()]$/.test(token)));
  if (claims.length === 0 || symbols.size < LEAST_SYMBOLS) return [];
  const body = actions.map((tokens) => tokens.map(renamed).join(" "));
  const declarations = commands
    .filter(([, command = "", name = ""]) => DECLARES_VALUE.test(command) && numbers.has(name))
    .map((tokens) => tokens.slice(2).map(renamed).join(" ").replace(" ( ) ", " "));
  return [digest([declarations.sort(), body])];
}

/** One print for each script that is not trivial. Options and the logic are no part of it. */
export function scriptPrints(text: string): string[] {
  return scriptsIn(text).flatMap(printOf);
}

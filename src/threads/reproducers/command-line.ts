// Takes a reported command line apart into program, input file and options.
import { splitWords } from "../../support/words.js";

export interface CommandLine {
  /** In lower case, without its folder. A version from a comment on the line is appended. */
  program: string;
  /** Without its folder. Null if the line names none. */
  file: string | null;
  options: string[];
  /** The file goes to standard input. */
  isPiped: boolean;
}

const WRAPPER = /^(?:g?time|g?timeout|env|nice|sudo|stdbuf|valgrind|gdb|lldb|wine|exec|command|do)$/;
const WRAPPER_ARGUMENT = /^(?:-|[A-Z_]{2,60}=|[\d.]{1,12}[smh]?$|(?:SIG)?(?:KILL|TERM|INT)$|r(?:un)?$)/;
const VIEWER = /^(?:cat|type|more|less|bat)$/;
const FILTER = /^(?:sed|awk|grep|head|tail|echo|printf)$/;
const NO_SOLVER =
  /^(?:for|while|done|cd|ls|git|c?make|ninja|meson|configure\S*|pip\d?|python[\d.]*|java|javac|dotnet|node|npm|cargo|opam|gcc|g\+\+|clang\S*|diff|wc|cp|mv|rm|vim?|nano|uname|which|export|ulimit|unzip|tar|wget|curl|docker|apt\S*|brew|(?:ba|z)?sh|\S+\.(?:sh|py|smt2?|sy|cnf|txt))$/;
const ASKS_ABOUT_SOLVER = /^(?:--?version|--show-config|--?help|-h)$/;

const DASHED = /^--?[a-z]/i;
const ASSIGNMENT = /^[a-z][\w.-]{0,80}=\S/i;
const WINDOWS_FLAG = /^\/[a-z][a-z\d_]{0,12}(?::\w{1,20})?$/i;
const FILE = /[/\\]|\.[a-z][a-z\d]{0,5}$|^[<[$]|^(?:file(?:name)?|name|input|test|bug|formula|benchmark)\d{0,3}$/i;
const NOTEED_VERSION = / # ?(?:[a-z]\w{0,12} ){0,2}v?(\d{1,2}\.\d{1,3}\.\d{1,3})\b/i;
const REDIRECTION = /^(?:\d?>|&>)/;

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

export function isOption(word: string): boolean {
  return DASHED.test(word) || ASSIGNMENT.test(word);
}

/** The words after a program. `endsInFile`: a last word that could be a value or a file is a file. */
export function readArguments(words: readonly string[], endsInFile = false): Pick<CommandLine, "file" | "options"> {
  const end = words.findIndex((word) => REDIRECTION.test(word) || word.startsWith("#") || word.startsWith("<<"));
  const given = words
    .slice(0, end < 0 ? undefined : end)
    .filter((word) => word !== "<")
    .map((word) => (WINDOWS_FLAG.test(word) ? `-${word.slice(1)}` : word));
  const last = given.at(-1) ?? "";
  const file =
    given.find((word) => !isOption(word) && FILE.test(word)) ??
    (endsInFile && !isOption(last) && /[a-z]/i.test(last) ? last : undefined);

  const options: string[] = [];
  given.forEach((word, index) => {
    const before = given[index - 1] ?? "";
    if (isOption(word)) options.push(word.replace(/[.,]$/, ""));
    else if (word === file || FILE.test(word)) return;
    else if (/^--[^=]+$/.test(before)) options.push(`${options.pop() ?? ""}=${word}`);
    else if (/^-[a-z]$/i.test(before)) options.push(word);
  });
  return { file: file ? baseName(file).replace(/^</, "") : null, options };
}

function withoutWrappers(words: string[]): string[] {
  const start = words.findIndex((word) => !WRAPPER.test(baseName(word)) && !WRAPPER_ARGUMENT.test(word));
  return start < 0 ? [] : words.slice(start);
}

/** The file that the command prints or writes from a here-document, if that is all it does. */
export function fileShownBy(command: string): string | null {
  const [program = "", ...rest] = command.split(/[\s>]+/);
  if (!VIEWER.test(program) || command.includes("|")) return null;
  return baseName(rest.find((word) => /^[\w./\\~]/.test(word) && !/^[A-Z]+$/.test(word)) ?? "") || null;
}

/** Null if the line runs no solver on an input. */
export function readInvocation(command: string): CommandLine | null {
  let piped: string | null = null;
  for (const stage of command.slice(0, 2000).split(/\||&&|;/)) {
    const [path, ...rest] = withoutWrappers(splitWords(stage) ?? []);
    const program = baseName(path ?? "")
      .toLowerCase()
      .replace(/\.exe$/, "");
    if (VIEWER.test(program)) piped = fileShownBy(stage.trim());
    // What a filter passes on is no longer the file that the post shows.
    else if (FILTER.test(program)) return null;
    else if (/^[a-z][\w.+-]*$/.test(program) && !NO_SOLVER.test(program)) {
      if (rest.some((word) => ASKS_ABOUT_SOLVER.test(word))) return null;
      const { file, options } = readArguments(rest, piped === null);
      const version = NOTEED_VERSION.exec(stage)?.[1];
      return {
        program: version ? `${program} ${version}` : program,
        file: file ?? piped,
        options,
        isPiped: piped !== null || /<(?![<(])/.test(stage),
      };
    }
  }
  return null;
}

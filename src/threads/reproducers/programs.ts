// Programs that use a solver's API. They count as reproducers, though only Python can be run.
import type { CodeBlock } from "../post.js";
import type { Post, Reading } from "../reading.js";
import { fileLinks } from "./links.js";

const STATEMENT = new RegExp(
  String.raw`^[ \t]{0,16}(?:>>> )?(?:${[
    String.raw`#include ?[<"]`,
    String.raw`from [\w.]{1,60} import `,
    String.raw`import [\w.*]{1,80}(?: as \w{1,20})?;?$|import [{*]`,
    String.raw`(?:using|use) (?:namespace )?[\w.:]{1,80}[^\n]{0,80};`,
    String.raw`(?:def|fn|func) \w{1,60}\(|open [A-Z][\w.]{1,40}$|let (?:mut )?\w{1,40} = `,
    String.raw`(?:[\w:<>*&,[\]]{1,60} ){0,4}[\w*&]{1,60} ?= ?(?:new |await )?[A-Za-z][\w.:]{0,80}\(`,
    String.raw`\w{1,40}(?:\.|->)\w{1,60}\([^\n]{0,200}\);?$`,
    String.raw`\w{1,60}\([^\n]{0,200}\);$`,
  ].join("|")})`,
  "gm",
);
const SOURCE_LANGUAGE =
  /^(?:py|python3?|c|cpp|c\+\+|java|cs|csharp|c#|ocaml|rust|js|javascript|ts|typescript|go|julia|scala|kotlin)$/;
const SOURCE_FILE = /\.(?:py|ipynb|c|cc|cpp|cxx|java|cs|ml|rs|js|ts|go|hs|jl|scala|kt)(?:\.(?:txt|zip|gz))?$/i;

// What opens a long string in Python, Java, C++, Rust, OCaml or JavaScript, as an argument or in an assignment.
const OPENS_STRING = /[=(,]\s{0,40}(?:[a-z$@]{0,2}#?(?:"{1,3}|'{1,3})|R"\w{0,16}\(|\{\w{0,16}\||`)\\?\s{0,40}$/i;
// Lisps, and the languages of other solvers, that also have `(assert ...)`.
const OTHER_LISP = /^[ \t]{0,16}(?:#lang |\((?:require|define|defun|defn|ns|defrule|deftemplate) )/m;
// A script in a shell's loop is a template.
const SHELL_LOOP = /^[ \t]{0,16}(?:for|while) [^\n]{1,200}(?:; ?|\n)do\b/m;
// Braces are no SMT-LIB, except in a string, a quoted symbol or a comment.
const QUOTED = /"[^"\n]{0,500}"|\|[^|\n]{0,500}\||;.*/g;
const PLACEHOLDER = /\{\{ ?\w{1,40} ?\}\}|\{%[ -]|[#$]\{\w/;

/** Whether a script has holes that some program fills in. */
export function isTemplate(script: string): boolean {
  return script.includes("{") && PLACEHOLDER.test(script.replace(QUOTED, ""));
}

/** Whether what looks like a script among these texts is only a part of a program in some other language. */
export function isHostedIn(around: readonly string[]): boolean {
  const text = around.join("\n");
  return (
    isProgram(text) ||
    OTHER_LISP.test(text) ||
    (SHELL_LOOP.test(text) && text.includes("<<")) ||
    around.slice(0, -1).some((part) => OPENS_STRING.test(part.slice(-200)))
  );
}

/** One statement is not enough: an assertion's condition looks like one. */
export function isProgram(text: string): boolean {
  const statements = text.match(STATEMENT) ?? [];
  return statements.length > 1 || /^\s*(?:#include|from|import)/.test(statements[0] ?? "");
}

/** `isRun` tells the blocks and links that are run after all. */
export function holdsProgram({ code, prose, text }: Post, isRun: (source: string) => boolean = () => false): boolean {
  const isSource = (block: CodeBlock): boolean =>
    isProgram(block.text) || (SOURCE_LANGUAGE.test(block.language) && /\w\(/.test(block.text));
  return (
    code.some((block) => isSource(block) && !isRun(block.text)) ||
    isProgram(prose) ||
    fileLinks(text).some(({ name, label, url }) => (SOURCE_FILE.test(name) || SOURCE_FILE.test(label)) && !isRun(url))
  );
}

/** Someone offers a program that is not among those that are run, so the rest cannot show that the issue is gone. */
export function hasProgram({ opening, replies }: Reading, run: readonly { source?: string }[] = []): boolean {
  const sources = new Set(run.map(({ source }) => source));
  return [opening, ...replies].some((post) => holdsProgram(post, (source) => sources.has(source)));
}

// Programs that use a solver's API. They count as reproducers, but are never run.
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

/** One statement is not enough: an assertion's condition looks like one. */
export function isProgram(text: string): boolean {
  const statements = text.match(STATEMENT) ?? [];
  return statements.length > 1 || /^\s*(?:#include|from|import)/.test(statements[0] ?? "");
}

export function holdsProgram({ code, prose, text }: Post): boolean {
  return (
    code.some((block) => isProgram(block.text) || (SOURCE_LANGUAGE.test(block.language) && /\w\(/.test(block.text))) ||
    isProgram(prose) ||
    fileLinks(text).some(({ name, label }) => SOURCE_FILE.test(name) || SOURCE_FILE.test(label))
  );
}

/** Someone offers a program, so the scripts alone cannot show that the issue is gone. */
export function hasProgram({ opening, replies }: Reading): boolean {
  return [opening, ...replies].some(holdsProgram);
}

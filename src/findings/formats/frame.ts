// Brings a frame into one shape, however a compiler, sanitizer or debugger printed it.
import type { Frame } from "./format.js";

/** A path with an extension, on any system. */
export const PATH = String.raw`(?:[A-Za-z]:)?[\w.~+@/\\-]{1,300}\.[A-Za-z][\w+]{0,5}`;

const OPERATOR = /\boperator ?(?:\(\)|\[\]|[<>=!+*/%&|^~-]{1,3}|(?:new|delete)(?: ?\[\])?)/;
const ANONYMOUS = /(?:\(anonymous namespace\)|\{anonymous\}|`anonymous namespace')::/g;

/** What stands outside angle brackets, before the parameters. */
function outline(declaration: string): string {
  let depth = 0;
  let result = "";
  for (const character of declaration) {
    if (character === "<") depth++;
    else if (character === ">") depth = Math.max(0, depth - 1);
    else if (depth === 0 && (character === "(" || character === "[")) break;
    else if (depth === 0) result += character;
  }
  return result;
}

function functionName(declaration: string): string {
  if (/^[\w.$]*(?:\.<(?:cl)?init>)?$/.test(declaration)) return declaration;
  const operator = OPERATOR.exec(declaration)?.[0] ?? "";
  const words = outline(declaration.replace(ANONYMOUS, "").replace(OPERATOR, "\0"))
    .trim()
    .split(/[\s*&]+/);
  const name = words.findLast((word) => word !== "const") ?? "";
  return /^[\w~\0]/.test(name) ? name.replace("\0", () => operator).replace(/::(?:h[0-9a-f]{16})?$/, "") : "";
}

function cleanPath(path: string): string {
  if (!/[\\/]/.test(path)) return path;
  const folders: string[] = [];
  for (const part of path.replace(/^[A-Za-z]:/, "").split(/[\\/]/)) {
    if (part === "..") folders.pop();
    else if (part !== "." && part !== "") folders.push(part);
  }
  return folders.join("/");
}

export function frameOf(declaration = "", path = "", line?: string): Frame {
  return { function: functionName(declaration), file: cleanPath(path), line: line ? Number(line) : null };
}

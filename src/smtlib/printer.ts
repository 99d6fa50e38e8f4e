import { isList, type SExpr } from "./sexpr.js";

/** On one line, unless an atom holds a line break. Safe at any depth. */
export function print(root: SExpr): string {
  if (!isList(root)) return root;
  const parts = ["("];
  const open = [{ list: root, next: 0 }];
  for (let frame = open.at(-1); frame; frame = open.at(-1)) {
    const item = frame.list[frame.next++];
    if (item === undefined) {
      parts.push(")");
      open.pop();
      continue;
    }
    if (frame.next > 1) parts.push(" ");
    parts.push(isList(item) ? "(" : item);
    if (isList(item)) open.push({ list: item, next: 0 });
  }
  return parts.join("");
}

/** One command a line. */
export function printScript(commands: readonly SExpr[]): string {
  return commands.map((command) => `${print(command)}\n`).join("");
}

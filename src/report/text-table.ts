import { markdownTable } from "markdown-table";

/** An aligned table for a terminal. */
export function textTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map((cell) => cell.replace(/\s*\n\s*/g, " ")));
  // One very long value would push every other row's end off the screen.
  return markdownTable([header, ...cells], {
    alignDelimiters: cells.every((row) => row.every(({ length }) => length <= 100)),
  });
}

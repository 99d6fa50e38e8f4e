// An ESLint rule against import cycles. The import plugins' `no-cycle` passes over `import type`, and this does not.
import { readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

/** The project's files that a text imports, each with the place of its name in the text. */
const importsIn = (text, path) =>
  ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName, pos }) => ({ target: resolve(dirname(path), fileName.replace(/\.js$/, ".ts")), pos }));

// An editor keeps ESLint running while files change, so each entry has its file's time.
const parsed = new Map();

function importsOf(path) {
  const changedAt = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  if (changedAt === undefined) return [];
  if (parsed.get(path)?.changedAt !== changedAt)
    parsed.set(path, { changedAt, imports: importsIn(readFileSync(path, "utf8"), path) });
  return parsed.get(path).imports;
}

/** The files on a chain of imports from `start` to `goal`, if there is one that avoids `visited`. */
function chainBetween(start, goal, visited) {
  if (start === goal) return [goal];
  if (visited.has(start)) return undefined;
  visited.add(start);
  for (const { target } of importsOf(start)) {
    const rest = chainBetween(target, goal, visited);
    if (rest) return [start, ...rest];
  }
  return undefined;
}

export const noImportCycle = {
  meta: {
    type: "problem",
    messages: { cycle: "Import cycle: {{chain}}. Move what they share into a file below them." },
  },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      const visited = new Set();
      for (const { target, pos } of importsIn(sourceCode.text, filename)) {
        const files = chainBetween(target, filename, visited);
        if (!files) continue;
        const chain = [filename, ...files].map((path) => relative(cwd, path)).join(" > ");
        context.report({ loc: sourceCode.getLocFromIndex(pos), messageId: "cycle", data: { chain } });
      }
    },
  }),
};

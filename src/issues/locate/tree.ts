// Resolves paths as people write them: from another machine, a build folder, an installed package or an older layout.
import { basename } from "node:path/posix";
import type { SourceFile } from "../../git/source-index.js";
import { groupBy } from "../../support/collections.js";

export interface Tree {
  at(path: string): SourceFile | undefined;
  /** The files of that name whose folders agree best with the written ones. */
  resolve(written: string): SourceFile[];
}

function partsOf(path: string): string[] {
  return path
    .toLowerCase()
    .split(/[\\/]/)
    .filter((part) => part !== "" && part !== ".");
}

function sharedEnding(a: readonly string[], b: readonly string[]): number {
  let length = 0;
  while (length < a.length && a.at(-1 - length) === b.at(-1 - length)) length++;
  return length;
}

// A library's file is not ours just because we have one of the same name.
const LIBRARY_FOLDER = /^(?:(?:site|dist)-packages|python\d[\d.]*|node_modules|c\+\+|sysdeps|rustc)$/;

export function createTree(files: readonly SourceFile[]): Tree {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const byName = groupBy(files, ({ path }) => basename(path).toLowerCase());
  return {
    at: (path) => byPath.get(path),
    resolve(written) {
      const parts = partsOf(written);
      const namesakes = byName.get(parts.at(-1) ?? "") ?? [];
      const agreements = namesakes.map(({ path }) => {
        const own = partsOf(path);
        const shared = sharedEnding(parts, own);
        return shared === own.length && shared > 1 ? shared + 0.5 : shared;
      });
      const needed = parts.some((part) => LIBRARY_FOLDER.test(part)) ? 2 : 1;
      const best = agreements.reduce((a, b) => Math.max(a, b), needed);
      return namesakes.filter((_, index) => agreements[index] === best);
    },
  };
}

// From a path that a compiler or a program printed to a file of the project.
import { readFileSync, realpathSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { WORK_FOLDER } from "../config/state-path.js";
import { memoised, unique } from "../support/collections.js";
import { COMPILE_DATABASE } from "./systems/system.js";
import { contentIfAny, isFile, isInside, type Workspace } from "./workspace.js";

/** It lies in a build folder that holds a copy of the source. */
export const COPY_MARK = join(WORK_FOLDER, "source");
export const isCopy = (folder: string): boolean => isFile(join(folder, COPY_MARK));

export interface SourceTree {
  /** The path from the source's root, if this is one of the project's own files; a generated one is not. */
  pathOf(printed: string, from?: string): string | undefined;
  lineOf(file: string, line: number): string;
}

/** A recursive make compiles in many folders, and a message names a file from one of them. */
function compilingFolders(buildFolder: string): string[] {
  const entries = JSON.parse(contentIfAny(join(buildFolder, COMPILE_DATABASE)) || "[]") as { directory: string }[];
  return unique(entries.map(({ directory }) => directory));
}

export function sourceTree({ source }: Pick<Workspace, "source">, buildFolder: string): SourceTree {
  const linesOf = memoised((file: string) => readFileSync(join(source, file), "utf8").split(/\r\n?|\n/));
  const isGenerated = (path: string): boolean => isInside(buildFolder, path) && !isInside(buildFolder, source);
  const isCopied = isCopy(buildFolder);
  const others = isCopied ? compilingFolders(buildFolder) : [];
  function located(printed: string, from: string): string | undefined {
    const elsewhere = (): string[] => unique(others.map((base) => resolve(base, printed))).filter(isFile);
    const found =
      [from, source].map((base) => resolve(base, printed)).find(isFile) ??
      (elsewhere().length === 1 ? elsewhere()[0] : undefined);
    const path = found && realpathSync(found);
    return path && isCopied && isInside(buildFolder, path) ? join(source, relative(buildFolder, path)) : path;
  }
  return {
    pathOf(printed, from = buildFolder) {
      const path = located(printed, from);
      return path && isFile(path) && isInside(source, path) && !isGenerated(path) ? relative(source, path) : undefined;
    },
    lineOf: (file, line) => linesOf(file)[line - 1] ?? "",
  };
}

// The Python package that was built beside a solver's program.
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Solver } from "./solver.js";

const SHARED_LIBRARY = /^lib.*\.so[.\d]*$/;
const PACKAGE_FILE = /\.(?:py|so)$/;

export interface BuiltBindings {
  /** The folder to import it from. */
  folder: string;
  libraryFolders: string[];
  /** All that it is made of. */
  files: string[];
}

function filesIn(folder: string, name: RegExp, recursive = false): string[] {
  const names = existsSync(folder) ? readdirSync(folder, { recursive, encoding: "utf8" }) : [];
  return names
    .filter((one) => name.test(one))
    .sort()
    .map((one) => join(folder, one))
    .filter(existsSync);
}

export function bindingsBeside({ argv, dialect: { bindings }, isEmbedded }: Solver): BuiltBindings | null {
  if (!bindings || isEmbedded) return null;
  const home = dirname(realpathSync(argv[0] ?? ""));
  const folder = resolve(home, bindings.folder);
  if (!existsSync(join(folder, bindings.module, "__init__.py"))) return null;
  const libraryFolders = [folder, ...bindings.libraries.map((path) => resolve(home, path))];
  const libraries = libraryFolders.flatMap((one) => filesIn(one, SHARED_LIBRARY));
  return {
    folder,
    libraryFolders,
    files: [...filesIn(join(folder, bindings.module), PACKAGE_FILE, true), ...libraries],
  };
}

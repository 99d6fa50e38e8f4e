// Apart from settings.ts, so that a solver command does not load the config's parser.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { writeTextFile } from "../support/text-file.js";
import type { Options } from "./options.js";

export const WORK_FOLDER = ".solverbot";

export function workFolder({ home = "" }: Options): string {
  return join(home, WORK_FOLDER);
}

export function statePath(options: Options): string {
  if (options.db !== undefined) return options.db;
  // The folder lies in the user's checkout, and keeps itself out of their commits.
  const ignore = join(workFolder(options), ".gitignore");
  if (!existsSync(ignore)) writeTextFile(ignore, "*\n");
  return join(workFolder(options), "state.db");
}

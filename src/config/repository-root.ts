import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

/** The top of the work tree that holds a folder. GitHub looks for .github/ there and nowhere else. */
export function repositoryRoot(folder: string): string | undefined {
  const here = resolve(folder);
  if (existsSync(join(here, ".git"))) return here;
  return dirname(here) === here ? undefined : repositoryRoot(dirname(here));
}

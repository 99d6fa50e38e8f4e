// A copy of a solver that is small enough to pass between jobs, and runs on another machine without its build folder.

import { chmodSync, cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { bindingsBeside } from "../solver/bindings.js";
import { filesOf, probe } from "../solver/probe.js";
import { solverAt } from "../solver/solver.js";
import { UsageError } from "../support/errors.js";
import type { Log } from "../support/log.js";
import { readJsonFile, writeTextFile } from "../support/text-file.js";
import { labelPath, type Label } from "./build.js";
import type { Variant } from "./variant.js";
import { isFile, isInside } from "./workspace.js";

const NOTE = "program.txt";

/** The project's own libraries keep their places around the program, which finds them by relative paths. */
export async function keepCopy(program: string, folder: string, { name }: Pick<Variant, "name">): Promise<void> {
  const solver = solverAt(program);
  const files = [...(await filesOf(solver)), ...(bindingsBeside(solver)?.files ?? []), labelPath(program)];
  let root = dirname(program);
  while (!files.every((file) => isInside(root, file))) root = dirname(root);
  const home = join(folder, name);
  if (existsSync(home) && !existsSync(join(home, NOTE)))
    throw new UsageError(`${home} holds files that solverbot did not put there`, "Give another --kept.");
  rmSync(home, { recursive: true, force: true });
  writeTextFile(join(home, NOTE), relative(root, program));
  for (const file of files) cpSync(file, join(home, relative(root, file)), { dereference: true });
}

/** Undefined if there is none, or it does not run here. */
export async function keptCopy(
  folder: string,
  name: string,
  log: Log,
): Promise<{ path: string; label: Label } | undefined> {
  const note = join(folder, name, NOTE);
  if (!existsSync(note)) return undefined;
  const path = resolve(folder, name, readFileSync(note, "utf8"));
  // An artifact does not keep the permission to execute.
  if (isInside(resolve(folder), path) && isFile(path)) chmodSync(path, 0o755);
  const outcome = await probe(solverAt(path)).catch(() => undefined);
  if (outcome?.answers.length) return { path, label: readJsonFile(labelPath(path), "the build's label") as Label };
  log.warn(`The kept build ${path} does not run here, and is passed over.`);
  return undefined;
}

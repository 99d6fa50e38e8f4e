// A solver that can be called, and how to find one.
import { accessSync, constants, statSync } from "node:fs";
import { basename, delimiter, join, resolve } from "node:path";
import type { Dialect } from "../config/dialect.js";
import { DIALECTS, EMBEDDED_DIALECT, STANDARD_DIALECT } from "../config/profiles/dialects.js";
import { UsageError } from "../support/errors.js";
import { PACKAGE_ROOT } from "../support/package-root.js";
import { splitWords } from "../support/words.js";

const EMBEDDED = "embedded";

/** A stricter sandbox, in which nothing can be written but a small working folder in memory. */
export interface Seal {
  /** The one file that is in that folder. */
  input: string;
  /** What it may read beside the system's files and the solver's. */
  readable?: readonly string[];
  /** A filter of system calls comes on standard input. */
  isFiltered?: boolean;
}

export interface Solver {
  /** The program's absolute path, and the arguments that the user gave it. */
  argv: string[];
  /** The command as others should see it: without this machine's folders. */
  label: string;
  dialect: Dialect;
  isEmbedded: boolean;
  /** The command that starts a confined process in a working folder. Absent if the solver runs unconfined. */
  confine?: (folder: string, seal?: Seal) => string[];
  /** Called with a process's folder. What it returns is called once the process has ended. */
  watch?: (folder: string) => () => void;
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The absolute path of a program, given as a path or as a name on PATH. */
export function findProgram(name: string, env: NodeJS.ProcessEnv): string | undefined {
  const folders = name.includes("/") ? ["."] : (env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.map((folder) => resolve(folder, name)).find(isExecutable);
}

export function dialectNamed(name: string): Dialect | undefined {
  return DIALECTS.find(({ pattern }) => pattern.test(name));
}

export function solverAt(path: string, args: readonly string[] = []): Solver {
  // The solver runs in a folder of its own, so a relative path, such as a script for an interpreter, would be lost.
  const absolute = args.map((word) => (statSync(word, { throwIfNoEntry: false })?.isFile() ? resolve(word) : word));
  const label = [path, ...absolute].map((word) => (word.startsWith("/") ? basename(word) : word)).join(" ");
  return {
    argv: [path, ...absolute],
    label,
    dialect: dialectNamed(basename(path)) ?? STANDARD_DIALECT,
    isEmbedded: false,
  };
}

export function embeddedSolver(args: readonly string[] = []): Solver {
  const main = join(PACKAGE_ROOT, "dist/solver/embedded-main.js");
  return {
    argv: [process.execPath, main, ...args],
    label: [EMBEDDED, ...args].join(" "),
    dialect: EMBEDDED_DIALECT,
    isEmbedded: true,
  };
}

/** What to type in a shell to run it. */
export function typedCommand({ label, isEmbedded }: Solver): string {
  return isEmbedded ? `solverbot ${label}` : label;
}

/** `command` is a command line, or the word `embedded`. */
export function solverFromCommand(command: string, env: NodeJS.ProcessEnv): Solver {
  const [name, ...args] = command.includes("/") && isExecutable(command) ? [command] : (splitWords(command) ?? []);
  if (!name)
    throw new UsageError(`The solver command ${JSON.stringify(command)} is empty or has an open quote`, "Mend it.");
  if (name.toLowerCase() === EMBEDDED) return embeddedSolver(args);
  const path = findProgram(name, env);
  if (path) return solverAt(path, args);
  throw new UsageError(
    `There is no program ${name} to run as the solver`,
    `Build or install it, or give the word ${EMBEDDED}.`,
  );
}

/** Looks in a checkout's build folders, then on PATH. The embedded solver is never the answer. */
export function discoverSolver(
  programs: readonly string[],
  checkout: string | undefined,
  env: NodeJS.ProcessEnv,
): Solver | undefined {
  const built = programs.flatMap((name) => [
    ...(dialectNamed(name)?.buildPaths ?? []),
    `build/${name}`,
    `build/bin/${name}`,
  ]);
  const path =
    (checkout === undefined
      ? undefined
      : built.map((relative) => resolve(join(checkout, relative))).find(isExecutable)) ??
    programs.map((name) => findProgram(name, env)).find(Boolean);
  return path === undefined ? undefined : solverAt(path);
}

// What a checkout's files say of how it is built.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Profile } from "../config/profile.js";
import { JobError } from "../support/errors.js";

export const MAKEFILES = ["GNUmakefile", "makefile", "Makefile"];
export const CONFIGURE_SCRIPTS = ["configure", "configure.sh"];
export const AUTOCONF_INPUTS = ["configure.ac", "configure.in"];

// Beside a CMakeLists.txt or a meson.build, a Makefile or a configure script mostly just calls that.
const SIGNS = [
  ["cmake", ["CMakeLists.txt"]],
  ["meson", ["meson.build"]],
  ["make", [...CONFIGURE_SCRIPTS, ...AUTOCONF_INPUTS, ...MAKEFILES]],
] as const;

export const NAME_COMMANDS = "Give its build commands as extend.build.commands in the config.";

export const SKIP_BUILD = "If the repository has no solver, set extend.build.skip in the config.";

/** The source is not laid out as the profile says, or as any build system that we know. */
export class UnknownLayout extends JobError {}

export type SystemName = (typeof SIGNS)[number][0] | "commands";

/** A folder, or the paths of a revision's files. */
export type Files = string | ReadonlySet<string>;

export function firstIn(files: Files, names: readonly string[]): string | undefined {
  return names.find((name) => (typeof files === "string" ? existsSync(join(files, name)) : files.has(name)));
}

export function systemOf(files: Files, { commands }: Profile["build"] = {}): SystemName | undefined {
  return commands?.length ? "commands" : SIGNS.find(([, names]) => firstIn(files, names))?.[0];
}

/** Whether there may be a solver to build. Only a build can tell for sure. */
export function canBuild(files: Files, { build }: Profile): boolean {
  return !build.skip && (build.solver !== undefined || systemOf(files, build) !== undefined);
}

/** The root of the clone or the unpacked archive that holds `folder`. */
export function checkoutAround(folder: string): string | undefined {
  const upward = [folder];
  for (let at = folder; !existsSync(join(at, ".git")) && at !== dirname(at); at = dirname(at)) upward.push(dirname(at));
  const top = upward.at(-1) ?? folder;
  const clone = existsSync(join(top, ".git")) ? top : undefined;
  if (clone && (systemOf(clone) ?? firstIn(clone, [".github/solverbot.yml", ".github/solverbot.yaml"]))) return clone;
  // An archive's subfolders may have build files of their own.
  let root = upward.find((one) => systemOf(one));
  while (root && root !== top && systemOf(dirname(root))) root = dirname(root);
  return (
    root ?? clone ?? (existsSync(join(folder, "HEAD")) && existsSync(join(folder, "objects")) ? folder : undefined)
  );
}

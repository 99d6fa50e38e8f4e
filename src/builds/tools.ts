// The compilers and build tools that the checks need.
import { findProgram } from "../solver/solver.js";
import { JobError } from "../support/errors.js";

const DEBIAN_PACKAGES: Record<string, string> = {
  "clang++": "clang",
  autoreconf: "autoconf automake libtool",
  ctest: "cmake",
  ninja: "ninja-build",
  "llvm-symbolizer": "llvm",
};

export function missingTool(name: string, debianPackage = DEBIAN_PACKAGES[name] ?? name): JobError {
  return new JobError(`${name} is not installed`, `Install it: sudo apt-get install ${debianPackage}`);
}

export function requireTool(name: string, env: NodeJS.ProcessEnv): string {
  const path = findProgram(name, env);
  if (path) return path;
  throw missingTool(name);
}

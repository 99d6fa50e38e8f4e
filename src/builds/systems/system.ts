// What the builder needs to know of a build system. Each file of this folder is one.
import { findProgram } from "../../solver/solver.js";
import type { Count } from "../../support/progress.js";
import type { Variant } from "../variant.js";
import type { Workspace } from "../workspace.js";

/** `sources`: only what the analyzer needs, which is the generated files and compile_commands.json. */
export type BuildGoal = "solver" | "tests" | "sources";

export interface Compilers {
  c: string;
  cxx: string;
}

export interface BuildSite {
  workspace: Workspace;
  variant: Variant;
  /** The variant's own build folder. */
  folder: string;
  compilers: Compilers;
}

export interface BuildStep {
  argv: readonly string[];
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** How far it is, for a tool that does not say so itself. */
  count?: () => Count;
}

/** Throws if the step fails. */
export type RunStep = (step: BuildStep) => Promise<void>;

export interface BuildSystem {
  /** The folder is emptied and configured again when these change. */
  settings(): object | Promise<object>;
  configure(run: RunStep): Promise<void>;
  build(goal: BuildGoal, run: RunStep): Promise<void>;
  /** Text that holds the flags with which it compiles. */
  flags(): string;
}

export const COMPILE_DATABASE = "compile_commands.json";

export const ccacheOf = ({ env }: Workspace): string[] => (findProgram("ccache", env) ? ["ccache"] : []);

/** The flags ride on the compiler's name, where a project that sets CFLAGS of its own cannot drop them. */
export function compilerVariables(
  { compilers: { c, cxx }, variant }: BuildSite,
  launcher: readonly string[] = [],
  more: readonly string[] = [],
): { CC: string; CXX: string } {
  const flags = [...variant.flags, ...more];
  return {
    CC: [...launcher, c, ...flags].join(" "),
    CXX: [...launcher, cxx, ...flags, ...(variant.cxxFlags ?? [])].join(" "),
  };
}

export function ninjaStep(
  { folder, workspace }: BuildSite,
  targets: readonly string[],
  env: NodeJS.ProcessEnv,
): BuildStep {
  return { argv: ["ninja", "-C", folder, "-j", String(workspace.jobs), ...targets], env };
}

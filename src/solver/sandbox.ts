// Confines a solver with bubblewrap: no network, no other process, and no file but the system's and its own.
import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import type { Invocation } from "../config/invocation.js";
import { unique } from "../support/collections.js";
import { JobError } from "../support/errors.js";
import type { Log } from "../support/log.js";
import { PACKAGE_ROOT } from "../support/package-root.js";
import { PROBE_LIMITS, filesOf, probe } from "./probe.js";
import { runProcess } from "./process.js";
import { makeWorkFolder, removeWorkFolder } from "./run.js";
import { findProgram, type Seal, type Solver } from "./solver.js";

const SYSTEM_PATHS = [
  "/usr",
  "/bin",
  "/sbin",
  "/lib",
  "/lib32",
  "/lib64",
  "/nix/store",
  "/etc/alternatives",
  "/etc/ld.so.cache",
];

const NOT_INSTALLED = "bubblewrap is not installed";
const SEALED_BYTES = 64 * 1024 * 1024;

/** The jobs that have been told of a missing sandbox. A job may copy its log, but keeps that function. */
const warned = new WeakSet<Log["warn"]>();

export interface SandboxUser extends Pick<Invocation, "env" | "log"> {
  options: Pick<Invocation["options"], "requireSandbox">;
}

export interface Confined {
  solver: Solver;
  /** Why the solver runs without the sandbox; null if it runs inside. */
  unconfinedBecause: string | null;
}

async function ownPaths(solver: Solver): Promise<string[]> {
  if (!solver.isEmbedded) return filesOf(solver);
  const [node = ""] = solver.argv;
  const entry = createRequire(import.meta.url).resolve("z3-solver");
  const modules = entry.slice(0, entry.lastIndexOf(`${sep}z3-solver${sep}`));
  return [node, modules, join(PACKAGE_ROOT, "dist"), join(PACKAGE_ROOT, "package.json")];
}

function readOnly(paths: readonly string[]): string[] {
  const isSystem = (path: string): boolean => SYSTEM_PATHS.some((system) => `${path}/`.startsWith(`${system}/`));
  const visible = unique(paths.flatMap((path) => [path, realpathSync(path)])).filter((path) => !isSystem(path));
  return visible.flatMap((path) => ["--ro-bind-try", path, path]);
}

function sealing(folder: string, { input, readable = [], isFiltered }: Seal): string[] {
  return [
    ...readOnly(readable),
    ...["--size", String(SEALED_BYTES), "--tmpfs", folder, "--ro-bind", input, input],
    ...["--remount-ro", "/", "--remount-ro", "/dev", "--remount-ro", "/proc"],
    ...(isFiltered ? ["--seccomp", "0"] : []),
  ];
}

function sandboxCommand(
  bwrap: string,
  paths: readonly string[],
  more: readonly string[] = [],
): NonNullable<Solver["confine"]> {
  const own = readOnly(paths);
  return (folder, seal) => [
    bwrap,
    ...["--unshare-all", "--die-with-parent", "--cap-drop", "ALL", "--proc", "/proc", "--dev", "/dev"],
    ...SYSTEM_PATHS.flatMap((path) => ["--ro-bind-try", path, path]),
    ...own,
    ...more,
    ...(seal ? sealing(folder, seal) : ["--bind", folder, folder]),
    ...["--chdir", folder, "--"],
  ];
}

/** Confines the solver if that works on this machine, which is shown by running it. */
export async function tryToConfine(solver: Solver, env: NodeJS.ProcessEnv): Promise<Confined> {
  const bwrap = findProgram("bwrap", env);
  if (!bwrap) return { solver, unconfinedBecause: NOT_INSTALLED };
  const files = await ownPaths(solver);
  let complaint = "";
  // A wrapper script needs the files beside it too.
  for (const paths of [files, files.map((path) => dirname(path)).filter((folder) => folder !== sep)]) {
    const confined = { ...solver, confine: sandboxCommand(bwrap, paths) };
    const outcome = await probe(confined);
    if (outcome.answers.length > 0) return { solver: confined, unconfinedBecause: null };
    complaint = outcome.errors[0] ?? outcome.kind;
  }
  return { solver, unconfinedBecause: `the solver does not run under bubblewrap here (${complaint})` };
}

export function sandboxRemedy(env: NodeJS.ProcessEnv): string {
  return findProgram("bwrap", env)
    ? "On Ubuntu 24.04: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0"
    : "Install it: sudo apt-get install bubblewrap";
}

function refusal(because: string, env: NodeJS.ProcessEnv): JobError {
  return new JobError(`Nothing is run without the sandbox (--require-sandbox), and ${because}`, sandboxRemedy(env));
}

/** For strangers' input. Without a sandbox it fails if one is required, and otherwise warns once in a job. */
export async function confine(solver: Solver, { options, env, log }: SandboxUser): Promise<Confined> {
  const confined = await tryToConfine(solver, env);
  const because = confined.unconfinedBecause;
  if (because === null) return confined;
  if (options.requireSandbox) throw refusal(because, env);
  if (!warned.has(log.warn)) log.warn(`Inputs run without a sandbox, because ${because}.`);
  warned.add(log.warn);
  return confined;
}

/** Stops a job that requires the sandbox before it spends hours on builds. */
export async function requireSandbox({ options, env }: SandboxUser): Promise<void> {
  const because = options.requireSandbox ? await whyNoSandbox(env) : null;
  if (because !== null) throw refusal(because, env);
}

/** Null if this machine can confine a program. */
export async function whyNoSandbox(env: NodeJS.ProcessEnv): Promise<string | null> {
  const bwrap = findProgram("bwrap", env);
  if (!bwrap) return NOT_INSTALLED;
  const cwd = makeWorkFolder();
  try {
    const argv = [...sandboxCommand(bwrap, [])(cwd), "/bin/sh", "-c", ":"];
    return (await runProcess({ argv, cwd, env: {} }, PROBE_LIMITS)).exitCode === 0
      ? null
      : "bubblewrap does not work here";
  } finally {
    removeWorkFolder(cwd);
  }
}

/** For a program that must never run outside, not even to list its libraries. `home` holds it and them. */
export function confineTo(home: string, solver: Solver, env: NodeJS.ProcessEnv): Solver {
  const bwrap = findProgram("bwrap", env) ?? "bwrap";
  return { ...solver, confine: sandboxCommand(bwrap, [home], ["--setenv", "LD_LIBRARY_PATH", home]) };
}

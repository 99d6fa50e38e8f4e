// The kinds of build on which scripts are bisected: the cheapest that keep the detector that a bug needs.
import { identify, type SolverBuild } from "../builds/build.js";
import { BuildFailure } from "../builds/builder.js";
import { UNOPTIMISED, makeSolver } from "../builds/make-solver.js";
import { keptSolver } from "../builds/revisions.js";
import type { Variant } from "../builds/variant.js";
import type { Workspace } from "../builds/workspace.js";
import { AS_RELEASED } from "../evidence/readings.js";
import { originOf } from "../git/work-tree.js";
import { detectorsNeeded } from "../repro/blind-spot.js";
import type { Reproducer } from "../repro/reproducer.js";
import { confine } from "../solver/sandbox.js";
import { solverAt } from "../solver/solver.js";
import { JobError, UsageError } from "../support/errors.js";
import type { BuildKind } from "./bug.js";

export interface SolverKind extends BuildKind<SolverBuild> {
  variant: Variant;
  optimised?: SolverKind;
  /** A build that stays on the disk while others are made. */
  of(workspace: Workspace, commit: string): Promise<SolverBuild>;
  /** With the changes that are not committed. */
  ofWorkTree(workspace: Workspace): Promise<SolverBuild>;
}

async function confinedBuild(path: string, { env, log, logs, requireSandbox }: Workspace): Promise<SolverBuild> {
  const build = await identify(solverAt(path)).catch((error: unknown) => {
    throw error instanceof JobError ? new BuildFailure("Running", error.message, logs) : error;
  });
  return { ...build, solver: (await confine(build.solver, { options: { requireSandbox }, env, log })).solver };
}

function kindOf(variant: Variant, cost: number): SolverKind {
  const make: SolverKind["make"] = async (workspace) => confinedBuild(await makeSolver(workspace, variant), workspace);
  const of: SolverKind["of"] = async (workspace, commit) =>
    confinedBuild(await keptSolver(workspace, commit, variant), workspace);
  async function ofWorkTree(workspace: Workspace): Promise<SolverBuild> {
    // Built as a revision, it shares the compiler's cache with the others, and leaves the checkout alone.
    const { commit, changes } = await originOf(workspace.source);
    return commit && !changes ? of(workspace, commit) : make(workspace);
  }
  return { variant, name: variant.name, cost, make, of, ofWorkTree };
}

// Without optimisation, any input may be slow.
const TIMED = kindOf({ name: "timed", flags: ["-O1", "-w"] }, 3);
const asReleased = kindOf({ name: AS_RELEASED, flags: ["-O2", "-DNDEBUG", "-w"], isOptimised: true }, 4);
export const DEBUG: SolverKind = { ...kindOf(UNOPTIMISED, 1), optimised: TIMED, asReleased };

function sanitized(name: string, flag: string): SolverKind {
  const withFlag = ({ variant, cost }: SolverKind, called: string): SolverKind =>
    kindOf({ ...variant, name: called, flags: [...variant.flags, `-fsanitize=${flag}`] }, cost * 1.6);
  return { ...withFlag(DEBUG, name), optimised: withFlag(TIMED, `${name}-timed`), asReleased };
}

const SANITIZED: Partial<Record<string, SolverKind>> = {
  asan: sanitized("asan", "address"),
  ubsan: sanitized("ubsan", "undefined"),
  tsan: sanitized("tsan", "thread"),
};

/** A memory fault often crashes the plain build too, so that is tried as well. */
export function kindsFor(reproducer: Omit<Reproducer, "attempt">): SolverKind[] {
  if (reproducer.symptom?.kind === "slow") return [TIMED];
  return [
    DEBUG,
    ...detectorsNeeded(reproducer)
      .flatMap((detector) => SANITIZED[detector] ?? [])
      .slice(0, 1),
  ];
}

/** The kind that has all that the reproducer needs. */
export function fullestKindFor(reproducer: Omit<Reproducer, "attempt">): SolverKind {
  return kindsFor(reproducer).at(-1) ?? DEBUG;
}

export function sanitizedKind(name: string): SolverKind {
  const kind = SANITIZED[name];
  if (kind) return kind;
  throw new UsageError(`Old revisions are not built with --sanitizer ${name}`, "Give asan or ubsan.");
}

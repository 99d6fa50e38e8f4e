// The kinds of build on which scripts are bisected: the cheapest that keep the detector that a bug needs.
import { identify, type SolverBuild } from "../builds/build.js";
import { BuildFailure, type Variant } from "../builds/builder.js";
import { UNOPTIMISED, makeSolver } from "../builds/make-solver.js";
import { detectorsNeeded } from "../repro/fixed.js";
import type { Reproducer } from "../repro/reproducer.js";
import { confine } from "../solver/sandbox.js";
import { solverFromCommand } from "../solver/solver.js";
import { JobError, UsageError } from "../support/errors.js";
import type { BuildKind } from "./bug.js";

type SolverKind = BuildKind<SolverBuild> & { variant: Variant };

function kindOf(variant: Variant, cost: number): SolverKind {
  return {
    variant,
    name: variant.name,
    cost,
    async make(workspace) {
      const path = await makeSolver(workspace, variant);
      const build = await identify(solverFromCommand(path, workspace.env)).catch((error: unknown) => {
        throw error instanceof JobError ? new BuildFailure("Running", error.message, workspace.logs) : error;
      });
      return { ...build, solver: (await confine(build.solver, workspace.env)).solver };
    },
  };
}

const sanitized = (name: string, flag: string): SolverKind =>
  kindOf({ ...UNOPTIMISED, name, flags: [...UNOPTIMISED.flags, `-fsanitize=${flag}`] }, 1.6);

export const DEBUG = kindOf(UNOPTIMISED, 1);
// Without optimisation, any input may be slow.
const TIMED = kindOf({ name: "timed", flags: ["-O1", "-w"] }, 3);
const SANITIZED: Partial<Record<string, SolverKind>> = {
  asan: sanitized("asan", "address"),
  ubsan: sanitized("ubsan", "undefined"),
  tsan: sanitized("tsan", "thread"),
};

/** A memory fault often crashes the plain build too, so that is tried as well. */
export function kindsFor(reproducer: Omit<Reproducer, "attempt">): BuildKind<SolverBuild>[] {
  if (reproducer.symptom?.kind === "slow") return [TIMED];
  return [
    DEBUG,
    ...detectorsNeeded(reproducer)
      .flatMap((detector) => SANITIZED[detector] ?? [])
      .slice(0, 1),
  ];
}

export function sanitizedKind(name: string): SolverKind {
  const kind = SANITIZED[name];
  if (kind) return kind;
  throw new UsageError(`Old revisions are not built with --sanitizer ${name}`, "Give asan or ubsan.");
}

// The kinds of build on which scripts are bisected: the cheapest that keep the detector that a bug needs.
import { identify, type SolverBuild } from "../builds/build.js";
import { BuildFailure, type Variant } from "../builds/builder.js";
import type { Detector } from "../builds/detectors.js";
import { UNOPTIMISED, makeSolver } from "../builds/make-solver.js";
import { detectorsNeeded } from "../repro/fixed.js";
import type { Reproducer } from "../repro/reproducer.js";
import { confine } from "../solver/sandbox.js";
import { solverFromCommand } from "../solver/solver.js";
import { JobError } from "../support/errors.js";
import type { BuildKind } from "./bug.js";

function kindOf(variant: Variant, cost: number): BuildKind<SolverBuild> {
  return {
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

const sanitized = (name: string, flag: string): BuildKind<SolverBuild> =>
  kindOf({ ...UNOPTIMISED, name, flags: [...UNOPTIMISED.flags, `-fsanitize=${flag}`] }, 1.6);

export const DEBUG = kindOf(UNOPTIMISED, 1);
// Without optimisation, any input may be slow.
const TIMED = kindOf({ name: "timed", flags: ["-O1", "-w"] }, 3);
const SANITIZED: Partial<Record<Detector, BuildKind<SolverBuild>>> = {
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

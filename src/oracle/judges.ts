// The solvers that can be asked about a build's results, and which of them are its kin.
import type { SolverBuild } from "../builds/build.js";
import { DIALECTS, STANDARD_DIALECT } from "../config/profiles/dialects.js";
import { discoverSolver, embeddedSolver, type Solver } from "../solver/solver.js";
import { uncalibrated, type Target } from "./engine.js";

/** The name that the solver gives itself, or else its file's. */
const brandOf = ({ name, version }: SolverBuild): string => name.split(version ? ` ${version}` : " at ")[0] ?? name;

/**
 * The reference, the embedded solver and the installed ones, in the order in which they are asked. Those without a
 * `family` are kin of `tested`: they have its dialect, its name or its program, and so may share its bugs.
 */
export function otherSolversFor(tested: SolverBuild, reference: SolverBuild | null, env: NodeJS.ProcessEnv): Target[] {
  const targetOf = (solver: Solver, isKin = solver.dialect === tested.solver.dialect): Target => ({
    ...uncalibrated(solver, solver.isEmbedded),
    family: isKin ? undefined : solver.dialect.name,
  });
  const isKin = (other: SolverBuild): boolean =>
    other.program === tested.program ||
    brandOf(other) === brandOf(tested) ||
    (other.solver.dialect === tested.solver.dialect && other.solver.dialect !== STANDARD_DIALECT);
  const given = [tested, reference].map((build) => build?.solver.argv.join());
  const spares = [embeddedSolver(), ...DIALECTS.flatMap(({ name }) => discoverSolver([name], undefined, env) ?? [])];
  return [
    ...(reference ? [{ ...targetOf(reference.solver, isKin(reference)), name: reference.name }] : []),
    ...spares.filter(({ argv }) => !given.includes(argv.join())).map((solver) => targetOf(solver)),
  ];
}

// Makes the solvers of `backlog --solver` ready, and says what is amiss with them.
import { identify, type SolverBuild } from "../../builds/build.js";
import { chosenReference, chosenSolver } from "../../builds/choice.js";
import type { Invocation } from "../../config/invocation.js";
import type { Profile } from "../../config/profile.js";
import type { Config } from "../../config/schema.js";
import { secondOpinionOn } from "../../oracle/second-opinion.js";
import { pythonFinder } from "../../repro/program.js";
import { OutOfTime } from "../../repro/reproducer.js";
import type { ScriptSettings } from "../../repro/script.js";
import { jobsWithin } from "../../solver/memory.js";
import { DEFAULT_LIMITS } from "../../solver/process.js";
import { confine } from "../../solver/sandbox.js";
import { Screen } from "../../solver/screen.js";
import { dialectNamed, solverFromCommand, type Solver } from "../../solver/solver.js";
import { UsageError } from "../../support/errors.js";

// A project's debug configuration can put these after our own level.
const SLOW_FLAGS = /-Og|-fno-inline/;

export interface RerunSettings extends ScriptSettings {
  current: SolverBuild;
  previous: SolverBuild | null;
  coverage: SolverBuild | undefined;
  /** Names the solver that gives the second opinion. */
  judge: string;
  now: string;
  /** False if the current build is made for another purpose than speed, and so finds any input slow. */
  isTimed: boolean;
  secondsLeft(): number;
  isOutOfTime(): boolean;
}

export interface RerunSetup {
  /** Starts the clock of the time budget. */
  start(now: string, secondsLeft?: () => number): RerunSettings;
  jobs: number;
  notes: string[];
}

export const embeddedNote = ({ name }: SolverBuild): string =>
  `Reproducers ran on the ${name}, not on a build of this repository.`;

export async function setUpReruns(
  command: string,
  profile: Profile,
  config: Config,
  invocation: Invocation,
): Promise<RerunSetup> {
  const { options, env, log } = invocation;
  const notes = new Set<string>();
  const ready = async (given: Solver): Promise<SolverBuild> => {
    const build = await identify(given);
    const { solver } = build;
    const confined = await confine(solver, invocation);
    if (confined.unconfinedBecause)
      notes.add(`Reproducers ran without a sandbox, because ${confined.unconfinedBecause}.`);
    log.debug(`${solver.label} is ${build.name}, build ${build.id}.`);
    return { ...build, solver: confined.solver };
  };
  const current = await ready(chosenSolver(command, profile, invocation));
  const previous =
    options.previousSolver === undefined ? null : await ready(solverFromCommand(options.previousSolver, env));

  const { coverageSolver } = options;
  const coverage =
    coverageSolver === undefined
      ? undefined
      : coverageSolver === command
        ? current
        : await ready(solverFromCommand(coverageSolver, env));

  const { dialect, isEmbedded } = current.solver;
  const family = profile.programs.map(dialectNamed).find(Boolean) ?? dialect;
  const stranger = [current, previous, coverage].find((build) => build && build.solver.dialect !== family);
  if (stranger)
    throw new UsageError(
      `${stranger.name} is not a build of ${family.name}`,
      "Give builds of this repository's solver.",
    );
  if (isEmbedded) notes.add(embeddedNote(current));

  const { timeoutSeconds, budgetSeconds, memoryMb, allowOptions, python } = config.reproducers;
  const seconds = options.timeout ?? timeoutSeconds;
  const reference = chosenReference(options.reference ?? "auto", current.solver, env);
  return {
    jobs: options.jobs ?? jobsWithin(memoryMb),
    notes: [...notes],
    start(now, shared) {
      const deadline = performance.now() + (options.seconds ?? budgetSeconds) * 1000;
      const secondsLeft = shared ?? ((): number => (deadline - performance.now()) / 1000);
      const isOutOfTime = (): boolean => secondsLeft() <= 0;
      const beforeRun = (): void => {
        if (isOutOfTime()) throw new OutOfTime();
      };
      return {
        dialect,
        isTimed: options.solver !== undefined && current !== coverage && !SLOW_FLAGS.test(current.optimisation ?? ""),
        current,
        previous,
        coverage,
        judge: reference?.label ?? "none",
        screen: new Screen(dialect.safety, allowOptions),
        profile,
        limits: { ...DEFAULT_LIMITS, seconds, memoryMb, isCpuTime: true },
        now,
        secondsLeft,
        isOutOfTime,
        beforeRun,
        secondOpinion: secondOpinionOn(current, reference, invocation, { profile, seconds, beforeRun }),
        pythonOf: python ? pythonFinder(env) : undefined,
      };
    },
  };
}

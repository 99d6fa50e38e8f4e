// The oracle for a job that runs strangers' scripts on many builds of one solver.
import { identify, type SolverBuild } from "../builds/build.js";
import type { Profile } from "../config/profile.js";
import type { Definite } from "../smtlib/responses.js";
import type { Outcome } from "../solver/outcome.js";
import { confine, type SandboxUser } from "../solver/sandbox.js";
import { Screen } from "../solver/screen.js";
import type { Solver } from "../solver/solver.js";
import { memoised, once } from "../support/collections.js";
import { digest } from "../support/digest.js";
import { JobError } from "../support/errors.js";
import { argumentsFor, isWellFormed, textOf, type Case, type WellFormed } from "./case.js";
import { Engine, uncalibrated, type RunMode, type Target } from "./engine.js";
import { otherSolversFor } from "./judges.js";
import { Oracle } from "./oracle.js";

const RUNS_KEPT = 5000;
const BUILDS_KEPT = 20;
// A solver that is cut short has no opinion, and then a report is taken at its word.
const LEAST_SECONDS = 5;

export interface SecondOpinion {
  /** The oracle for one build. What the other solvers said of an input is remembered from build to build. */
  on(solver: Solver): Promise<Oracle>;
  /** Of the last check of `input`, which `solver` answered under its options. Undefined if nobody can tell. */
  settle(
    solver: Solver,
    input: WellFormed,
    answer: Definite,
  ): Promise<{ isRight: boolean; because: string } | undefined>;
}

/** Runs only what passes its own allow-list, and each input once, in a fresh process. */
class ScreenedEngine extends Engine {
  private readonly screen = new Screen(this.solver.dialect.safety);
  private readonly runs = new Map<string, Promise<Outcome>>();

  constructor(
    target: Target,
    private readonly confined: () => Promise<Solver>,
    private readonly beforeRun?: () => void,
  ) {
    super(target);
  }

  override run(input: Case, mode: RunMode): Promise<Outcome> {
    const key = digest([textOf(input), input.options]);
    const known = this.runs.get(key);
    if (known) return known;
    this.beforeRun?.();
    this.calls++;
    if (this.runs.size >= RUNS_KEPT) this.runs.clear();
    const screened = isWellFormed(input) && this.screen.check(input.script, argumentsFor(input, this.solver.dialect));
    // An empty script has no answer, which is to abstain.
    const allowed =
      screened && "commands" in screened ? { ...input, script: screened.commands } : { script: [], options: [] };
    const run = this.confined().then((solver) => new Engine(uncalibrated(solver)).run(allowed, mode));
    this.runs.set(key, run);
    return run;
  }
}

/** `tested` stands for all the builds of the job. No other solver is started before it is needed. */
export function secondOpinionOn(
  tested: SolverBuild,
  reference: Solver | undefined,
  job: SandboxUser,
  { profile, seconds, beforeRun }: { profile: Profile; seconds: number; beforeRun?: () => void },
): SecondOpinion {
  const { env, log } = job;
  const others = once(async () => {
    // A reference that does not work is no reason to give up the job.
    const named = await (reference ? identify(reference) : Promise.resolve(null)).catch((error: unknown) => {
      if (!(error instanceof JobError)) throw error;
      log.warn(error.message);
      return null;
    });
    const confined = ({ solver }: Target): (() => Promise<Solver>) =>
      once(async () => (await confine(solver, job)).solver);
    return otherSolversFor(tested, named, env)
      .sort((a, b) => Number(!a.family) - Number(!b.family))
      .map((target) => new ScreenedEngine(target, confined(target), beforeRun));
  });
  const on = memoised(async (solver: Solver) => {
    const target = new ScreenedEngine(uncalibrated(solver), () => Promise.resolve(solver), beforeRun);
    const mode = { seconds: Math.max(seconds, LEAST_SECONDS), isFresh: true };
    return new Oracle({ target, others: await others(), profile }, mode, false);
  }, BUILDS_KEPT);
  return {
    on,
    async settle(solver, input, answer) {
      const ruling = await (await on(solver)).onAnswer(input, answer);
      const isSettled = ruling && ruling.verdict !== "unsettled";
      return isSettled ? { isRight: ruling.verdict === "right", because: ruling.because } : undefined;
    },
  };
}

// The oracle as a second opinion on strangers' scripts.
import type { SolverBuild } from "../builds/build.js";
import type { Profile } from "../config/profile.js";
import { lastQuestion } from "../smtlib/commands.js";
import type { Definite } from "../smtlib/responses.js";
import { headOf, type SExpr } from "../smtlib/sexpr.js";
import type { Outcome } from "../solver/outcome.js";
import { Screen } from "../solver/screen.js";
import type { Solver } from "../solver/solver.js";
import { memoised } from "../support/collections.js";
import { digest } from "../support/digest.js";
import { argumentsFor, isWellFormed, textOf, type Case, type WellFormed } from "./case.js";
import { Engine, asOption, uncalibrated, type RunMode } from "./engine.js";
import { pinnedTo } from "./model-check.js";
import { Oracle } from "./oracle.js";

// They mean something that a plain list of assertions does not say.
const BEYOND_ASSERTIONS = /^(?:assert-not|rule|query|declare-(?:rel|var|heap)|block-model.*|model-(?:add|del))$/;
const RUNS_KEPT = 200;

export interface OtherSolvers {
  /** A solver of another family than the builds under test. */
  independent: SolverBuild | null;
  /** A further one, which is slow to start, and is asked only if the first has no opinion. */
  arbiter: () => Promise<SolverBuild | null>;
}

interface OpinionSettings {
  profile: Profile;
  seconds: number;
  beforeRun: () => void;
}

/** Runs only what passes its own allow-list, and each input once. */
class ScreenedEngine extends Engine {
  private readonly screen = new Screen(this.solver.dialect.safety);
  private readonly runs = new Map<string, Promise<Outcome>>();

  constructor(
    solver: Solver,
    private readonly beforeRun: () => void,
  ) {
    super(uncalibrated(solver));
  }

  override run(input: Case, mode: RunMode): Promise<Outcome> {
    const key = digest([textOf(input), input.options]);
    const known = this.runs.get(key);
    if (known) return known;
    this.beforeRun();
    if (this.runs.size >= RUNS_KEPT) this.runs.clear();
    const screened = isWellFormed(input)
      ? this.screen.check(input.script, argumentsFor(input, this.solver.dialect))
      : null;
    // An empty script has no answer, which is to abstain.
    const run = super.run(
      screened && "commands" in screened ? { ...input, script: screened.commands } : { script: [], options: [] },
      mode,
    );
    this.runs.set(key, run);
    return run;
  }
}

/** Reported arguments as the engine's options. Short flags only change what is printed, or are the engine's to add. */
function asCase({ script, options }: WellFormed): WellFormed {
  const kept = options.filter((option) => !/^-\w/.test(option)).map(asOption);
  return {
    script: script.filter((command) => !/^(?:get-|eval$|simplify$|apply$)/.test(headOf(command) ?? "")),
    options: kept,
  };
}

const isPlain = (script: readonly SExpr[]): boolean =>
  !script.some((command) => BEYOND_ASSERTIONS.test(headOf(command) ?? ""));

/** `others` is called when a second opinion is first needed. */
export function secondOpinionFrom(
  others: () => Promise<OtherSolvers>,
  { profile, seconds, beforeRun }: OpinionSettings,
): SecondOpinion {
  const engineFor = memoised((solver: Solver) => new ScreenedEngine(solver, beforeRun), RUNS_KEPT);
  const mode = { seconds, isFresh: true };
  const oracleOf = (solver: Solver, other: SolverBuild | null): Oracle =>
    new Oracle(
      { target: engineFor(solver), reference: other && engineFor(other.solver), arbiter: null, profile },
      mode,
      false,
    );
  const answerOf = (solver: Solver, script: readonly SExpr[]): Promise<Definite | undefined> =>
    oracleOf(solver, null).opinion(engineFor(solver), script);
  async function underModel(solver: Solver, input: WellFormed): Promise<SExpr[] | null> {
    const witness = await oracleOf(solver, null).modelOf(engineFor(solver), asCase(input), mode);
    return witness && pinnedTo(lastQuestion(input.script), witness.model);
  }

  async function agreement(
    judge: SolverBuild,
    solver: Solver,
    input: WellFormed,
    answer: Definite,
  ): Promise<string | undefined> {
    const its = await answerOf(judge.solver, input.script);
    if (its) return its === answer ? `${judge.name} answers \`${answer}\` too` : undefined;
    const pinned = answer === "sat" ? await underModel(solver, input) : null;
    return pinned && (await answerOf(judge.solver, pinned)) === "sat"
      ? `${judge.name} finds that its model holds`
      : undefined;
  }

  async function settleWith(
    judge: SolverBuild | null,
    solver: Solver,
    input: WellFormed,
    answer: Definite,
  ): Promise<Settled | undefined> {
    const agreed = judge && (await agreement(judge, solver, input, answer));
    if (agreed) return { isRight: true, because: agreed };
    const proof = await oracleOf(solver, judge).proofAgainst(asCase(input), answer);
    return proof && "proof" in proof ? { isRight: false, because: proof.proof } : undefined;
  }

  return {
    async backing(solver, input, answer) {
      const { independent } = await others();
      return independent && isPlain(input.script) ? agreement(independent, solver, input, answer) : undefined;
    },
    async settle(solver, input, answer) {
      if (!isPlain(input.script)) return undefined;
      const { independent, arbiter } = await others();
      const first = independent ? await settleWith(independent, solver, input, answer) : undefined;
      // One that dissents without a proof is not to be outvoted by the build's own kin.
      if (first ?? (independent && (await answerOf(independent.solver, input.script)))) return first;
      return settleWith(await arbiter(), solver, input, answer);
    },
    async isModelInvalid(solver, input) {
      // The solver itself must reject it, since another may read its strings or its operators in another way.
      const pinned = isPlain(input.script) ? await underModel(solver, input) : null;
      if (!pinned || (await answerOf(solver, pinned)) !== "unsat") return false;
      const { independent } = await others();
      return !independent || (await answerOf(independent.solver, pinned)) !== "sat";
    },
    async opinion(solver, question): Promise<Opinion | undefined> {
      const { independent } = await others();
      const theirs = independent && (await answerOf(independent.solver, question));
      if (theirs) return { answer: theirs, by: independent.name, isIndependent: true };
      const own = await answerOf(solver, question);
      return own && { answer: own, by: "the same solver", isIndependent: false };
    },
  };
}

export interface Opinion {
  answer: Definite;
  /** Whose it is. */
  by: string;
  /** It is of another family of solvers. Two builds of one solver share its open bugs. */
  isIndependent: boolean;
}

export interface Settled {
  isRight: boolean;
  because: string;
}

/** Each speaks of the last check of `input`, which `solver` answered under the options of `input`. */
export interface SecondOpinion {
  /** Why an independent solver takes the answer for right, if it does. */
  backing(solver: Solver, input: WellFormed, answer: Definite): Promise<string | undefined>;
  /** Settled by a model where there is one. Undefined if nobody can tell. */
  settle(solver: Solver, input: WellFormed, answer: Definite): Promise<Settled | undefined>;
  /** Whether the assertions are false under the model that the solver gives. */
  isModelInvalid(solver: Solver, input: WellFormed): Promise<boolean>;
  /** The answer to a question of our own, from the solver itself if no other has one. */
  opinion(solver: Solver, question: readonly SExpr[]): Promise<Opinion | undefined>;
}

// The fuzzing loop: workers make experiments, run them, and hand what looks wrong to triage.
import type { Build } from "../builds/build.js";
import type { FuzzMenu } from "../config/dialect.js";
import type { Profile } from "../config/profile.js";
import type { SeenFinding } from "../findings/finding.js";
import { isWellFormed, textOf, type Case, type WellFormed } from "../repro/case.js";
import { upToCheck } from "../smtlib/commands.js";
import { headOf, type SExpr } from "../smtlib/sexpr.js";
import { isFailure, type Outcome } from "../solver/outcome.js";
import { digest } from "../support/digest.js";
import { inParallel } from "../support/parallel.js";
import { heartOf, isSameCause, operatorsOf, settingsOf } from "./cause.js";
import type { Effort } from "./effort.js";
import { Engine, type RunMode, type Target } from "./engine.js";
import { caseIn } from "./findings.js";
import { Oracle, lastAnswer, plainly, validated, type Solvers, type Unsettled } from "./oracle.js";
import { Random } from "./random.js";
import { PLAIN_CHECK, type Experiment, type Strategy } from "./strategies/strategy.js";
import { Triage, type Confirmed } from "./triage.js";

// A fresh process starts through other code than a reset does, so the first inputs and a few later ones get one.
const FRESH_AT_FIRST = 10;
const FRESH_EVERY = 400;
const ALL_COMPARED_AT_FIRST = 200;
const MODEL_CHECKED_EVERY = 25;
// Nearly every input that ends at all ends within a small multiple of a trivial one.
const LEAST_PATIENCE_SECONDS = 0.15;
const PATIENCE_FACTOR = 15;
// What an input is charged, beyond its time, if it gives no answer.
const WASTE_MS = 20;
const UNSETTLED_KEPT = 5;
// Each costs the whole time limit.
const SLOW_TRIALS = 2;

export interface CampaignSettings {
  seed: number;
  /** The numbers of the inputs to make. */
  indices: Iterable<number>;
  strategies: readonly Strategy[];
  theories: readonly string[] | undefined;
  corpus: readonly (readonly SExpr[])[];
  menu: FuzzMenu;
  switches: readonly string[];
  effort: Effort;
  timeout: number;
  jobs: number;
  profile: Profile;
  build: Build;
  target: Target;
  reference: Target | null;
  arbiter: Target | null;
  /** No new input is made once it is true. */
  isOver(): boolean;
  /** Reductions stop once it is true. */
  isOverdue: () => boolean;
  onFound(found: Confirmed): Promise<void>;
  onProgress(): void;
}

function choicesIn({ subject, theories }: Experiment): string[] {
  const isPlain = isWellFormed(subject) && headOf(subject.script.at(-1)) === PLAIN_CHECK;
  return [...theories, ...settingsOf(subject), ...operatorsOf(subject), ...(isPlain ? [PLAIN_CHECK] : [])];
}

export class Campaign {
  readonly found: Confirmed[] = [];
  readonly slow: Case[] = [];
  readonly unsettled: Unsettled[] = [];
  readonly counts = {
    inputs: 0,
    checks: 0,
    malformed: 0,
    sat: 0,
    unsat: 0,
    unknown: 0,
    rejected: 0,
    timeouts: 0,
    repeats: 0,
  };
  /** A sum over all inputs, so it is the same in whatever order they were run. */
  inputsDigest = 0n;
  private slowTrials = 0;
  private readonly patience: number;

  constructor(private readonly settings: CampaignSettings) {
    this.patience = Math.min(
      settings.timeout,
      Math.max(LEAST_PATIENCE_SECONDS, settings.target.trivialSeconds * PATIENCE_FACTOR),
    );
  }

  /** Runs `work` on each item, with solvers for each job. */
  private async withWorkers<T>(
    items: Iterable<T>,
    work: (item: T, solvers: Solvers, triage: Triage) => Promise<void>,
  ): Promise<void> {
    const { jobs, target, reference, arbiter, profile, timeout, build, isOverdue } = this.settings;
    const idle = Array.from({ length: jobs }, () => {
      const solvers: Solvers = {
        profile,
        target: new Engine(target),
        reference: reference && new Engine(reference),
        arbiter: arbiter && new Engine(arbiter),
      };
      return {
        solvers,
        triage: new Triage(solvers, build, { patience: this.patience, timeout }, this.found, isOverdue),
      };
    });
    const engines = idle.flatMap(({ solvers }) => [solvers.target, solvers.reference, solvers.arbiter]);
    try {
      await inParallel(items, jobs, async (item) => {
        const worker = idle.pop();
        if (!worker) throw new Error("more jobs than workers");
        await work(item, worker.solvers, worker.triage).finally(() => idle.push(worker));
      });
    } finally {
      for (const engine of engines) await engine?.close();
    }
  }

  /** Runs earlier findings again. By fingerprint, it gives the bug that each still shows, or `fixed` if that is proved. */
  async retest(earlier: Iterable<SeenFinding>): Promise<Map<string, Confirmed | "fixed">> {
    const results = new Map<string, Confirmed | "fixed">();
    await this.withWorkers(earlier, async (finding, _, triage) => {
      const input = caseIn(finding);
      if (!input || this.settings.isOverdue()) return;
      const result = await triage.confirm(input);
      if (result && "bug" in result) {
        results.set(finding.fingerprint, result);
        this.found.push(result);
        this.settings.effort.shun(heartOf(result.cause));
      } else if (!result && (await triage.isFixed(finding, input))) results.set(finding.fingerprint, "fixed");
    });
    return results;
  }

  async run(): Promise<void> {
    const { settings } = this;
    function* untilOver(): Generator<number> {
      for (const index of settings.indices) {
        if (settings.isOver()) return;
        yield index;
      }
    }
    let started = 0;
    await this.withWorkers(untilOver(), async (index, solvers, triage) => {
      const { experiment, strategy } = this.experiment(index);
      const isFresh = started < FRESH_AT_FIRST || started % FRESH_EVERY === 0;
      started++;
      let cost = 0;
      const suspects = await this.suspectsIn(experiment, solvers, { seconds: this.patience, isFresh }, (run) => {
        cost += run.milliseconds + (run.kind !== "answer" || run.answers.includes("unknown") ? WASTE_MS : 0);
      });
      if (!isFresh) settings.effort.charge([strategy, ...choicesIn(experiment)], cost);
      for (const suspect of suspects) {
        if (await this.pursue(suspect, experiment, triage, isFresh)) break;
      }
      settings.onProgress();
    });
  }

  private experiment(index: number): { experiment: Experiment; strategy: string } {
    const { seed, strategies, menu, switches, effort, theories, corpus, reference } = this.settings;
    const random = new Random(seed, index);
    const strategy = random.weighted(strategies, ({ name, share }) => share * effort.weightOf(name));
    const experiment = strategy.make({
      random,
      menu,
      switches,
      weightOf: effort.weightOf,
      allowed: theories,
      corpus,
      hasReference: reference !== null,
      isSoleStrategy: strategies.length === 1,
    });
    return { experiment, strategy: strategy.name };
  }

  private tally({ subject }: Experiment, outcome: Outcome): void {
    const { counts } = this;
    counts.inputs++;
    this.inputsDigest = BigInt.asUintN(
      64,
      this.inputsDigest + BigInt(`0x${digest([textOf(subject), subject.options])}`),
    );
    if (!isWellFormed(subject)) {
      counts.malformed++;
      return;
    }
    for (const answer of outcome.answers) counts[answer]++;
    if (outcome.kind === "error") counts.rejected++;
    if (outcome.kind === "timeout") counts.timeouts++;
  }

  private async suspectsIn(
    experiment: Experiment,
    solvers: Solvers,
    mode: RunMode,
    onRun: (outcome: Outcome) => void,
  ): Promise<Case[]> {
    const { target, reference } = solvers;
    const { subject, twins = [], asksReference } = experiment;
    const isCrashOnly = subject.isCrashOnly ?? !isWellFormed(subject);
    const run = async (input: Case): Promise<Outcome> => {
      const outcome = await target.run(isCrashOnly ? input : validated(input, target), mode);
      onRun(outcome);
      this.counts.checks += Math.max(1, outcome.answers.length);
      return outcome;
    };
    const outcome = await run(subject);
    this.tally(experiment, outcome);
    if (outcome.kind === "timeout") await this.noteSlow(subject, target);
    if (isFailure(outcome)) return [subject];
    if (isCrashOnly || !isWellFormed(subject)) return [];
    const upTo = (check: number): WellFormed => ({ ...subject, script: upToCheck(subject.script, check) });
    if (outcome.kind === "invalid-model")
      return [...outcome.answers, "sat"]
        .flatMap((answer, check) => (answer === "sat" ? upTo(check) : []))
        .slice(0, Math.max(1, twins.length));
    const answer = lastAnswer(subject, outcome);
    if (!answer) return [];

    for (const { input, check } of twins) {
      const other = await run(input);
      if (isFailure(other) || other.kind === "invalid-model") return [input];
      if ([outcome.answers[check], lastAnswer(input, other)].sort().join() === "sat,unsat") return [upTo(check), input];
    }
    // A model that passed the solver's own check is nearly always right, so `unsat` is what needs a second opinion.
    if (
      asksReference &&
      reference &&
      (answer === "unsat" || this.counts.inputs < ALL_COMPARED_AT_FIRST || this.counts.inputs % 3 === 0)
    ) {
      const question = plainly(subject.script, reference);
      const opinion = lastAnswer(question, await reference.run(question, { seconds: this.patience }));
      if (opinion && opinion !== answer) return [subject];
    }
    const isModelChecked = answer === "sat" && (mode.isFresh || this.counts.inputs % MODEL_CHECKED_EVERY === 0);
    const oracle = new Oracle({ ...solvers, arbiter: null }, mode, false);
    return isModelChecked && (await oracle.modelHolds(subject)) === false ? [subject] : [];
  }

  private async noteSlow(input: Case, target: Engine): Promise<void> {
    const { timeout } = this.settings;
    if (++this.slowTrials > SLOW_TRIALS) return;
    if (timeout <= this.patience || (await target.run(input, { seconds: timeout, isFresh: true })).kind === "timeout")
      this.slow.push(input);
  }

  /** Returns whether the suspect was a bug. */
  private async pursue(suspect: Case, { theories }: Experiment, triage: Triage, wasFresh: boolean): Promise<boolean> {
    const { effort } = this.settings;
    const startedAt = performance.now();
    const result = await triage.triage(suspect, wasFresh);
    if (!result || "unsettled" in result) {
      if (result && this.unsettled.length < UNSETTLED_KEPT) this.unsettled.push(result);
      effort.charge([...settingsOf(suspect), ...operatorsOf(suspect)], performance.now() - startedAt);
      return false;
    }
    // Another worker may have found it meanwhile.
    const known =
      "repeats" in result ? result.repeats : this.found.find(({ cause }) => isSameCause(cause, result.found.cause));
    if (known) {
      this.counts.repeats++;
      effort.shun(heartOf(known.cause));
      effort.charge(theories, performance.now() - startedAt);
    } else if ("found" in result) {
      this.found.push(result.found);
      effort.reward(theories);
      await this.settings.onFound(result.found);
    }
    return true;
  }
}

// The fuzzing loop: workers make experiments, run them, and hand what looks wrong to triage.
import type { Build } from "../builds/build.js";
import { words } from "../config/dialect.js";
import type { Profile } from "../config/profile.js";
import type { SeenFinding } from "../findings/finding.js";
import { isWellFormed, textOf, type Case } from "../oracle/case.js";
import { validated, type Unsettled } from "../oracle/diagnosis.js";
import { Engine, type RunMode, type Target } from "../oracle/engine.js";
import { Oracle, type Solvers } from "../oracle/oracle.js";
import { caseIn } from "../repro/fuzz-finding.js";
import type { Reproducer } from "../repro/reproducer.js";
import { isFailure, type Outcome } from "../solver/outcome.js";
import { digest } from "../support/digest.js";
import { inParallel } from "../support/parallel.js";
import { storedCase } from "./guidance/index.js";
import { blindGauge, type Gauge } from "./guidance/signal.js";
import { settingsOf } from "./inputs/settings.js";
import { choicesIn, trialAt, type Trial, type TrialSettings } from "./inputs/trial.js";
import type { Experiment } from "./strategies/strategy.js";
import { heartOf, isSameCause, operatorsOf } from "./triage/cause.js";
import { Triage, type Confirmed, type Suspect } from "./triage/index.js";
import { doubted } from "./triage/quick-look.js";

// A fresh process starts through other code than a reset does, so the first inputs and a few later ones get one.
const FRESH_AT_FIRST = 10;
const FRESH_EVERY = 400;
// Nearly every input that ends at all ends within a small multiple of a trivial one.
const LEAST_PATIENCE_SECONDS = 0.15;
const PATIENCE_FACTOR = 15;
// A stored input or a seed is known to be of use.
const PATIENCE_WITH_KNOWN = 2;
const PACED_TIMEOUTS = 2;
// What an input is charged, beyond its time, if it gives no answer.
const WASTE_MS = 20;
const UNSETTLED_KEPT = 5;
// Each costs the whole time limit.
const SLOW_TRIALS = 2;

export interface CampaignSettings extends TrialSettings {
  /** The numbers of the inputs to make. */
  indices: Iterator<number>;
  timeout: number;
  jobs: number;
  profile: Profile;
  build: Build;
  target: Target;
  /** The reference, if there is one, comes first. */
  others: readonly Target[];
  /** No new input is made once it is true. */
  isOver(): boolean;
  /** Reductions stop once it is true. */
  isOverdue: () => boolean;
  onFound(found: Confirmed): Promise<void>;
  onProgress(): Promise<void>;
}

interface Worker {
  /** Runs the experiments. Triage has solvers of its own, so that what it runs is not taken for their coverage. */
  gauge: Gauge;
  solvers: Solvers;
  triage: Triage;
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
  private async withWorkers<T>(items: Iterable<T>, work: (item: T, worker: Worker) => Promise<void>): Promise<void> {
    const { jobs, target, others, profile, timeout, build, guide, isOverdue } = this.settings;
    const workers = Array.from({ length: jobs }, (): Worker => {
      const solvers: Solvers = {
        profile,
        target: new Engine(target),
        others: others.map((other) => new Engine(other)),
      };
      const triage = new Triage(solvers, build, { patience: this.patience, timeout }, this.found, isOverdue);
      return { solvers, triage, gauge: guide.settings.signal?.gauge() ?? blindGauge(target) };
    });
    const idle = [...workers];
    try {
      await inParallel(items, jobs, async (item) => {
        const worker = idle.pop();
        if (!worker) throw new Error("more jobs than workers");
        await work(item, worker).finally(() => idle.push(worker));
      });
    } finally {
      for (const { gauge, solvers } of workers)
        for (const engine of [gauge, solvers.target, ...solvers.others]) await engine.close();
    }
  }

  private *indicesWhile(goesOn: () => boolean): Generator<number> {
    while (goesOn() && !this.settings.isOver()) {
      const next = this.settings.indices.next();
      if (next.done) return;
      yield next.value;
    }
  }

  /** Runs the stored corpus, which tells what each of its inputs reaches on this build. */
  async replay(hasTime: () => boolean): Promise<void> {
    const { guide } = this.settings;
    await this.withWorkers(
      this.indicesWhile(() => guide.hasStored && hasTime()),
      async (_, worker) => {
        const stored = guide.nextStored();
        if (!stored) return;
        const trial = { subject: storedCase(stored), theories: [], strategy: "stored", origin: { stored } };
        const seconds = this.patience * (stored.isSlow ? 1 : PATIENCE_WITH_KNOWN);
        await this.attempt(trial, worker, { seconds });
      },
    );
  }

  /** Runs earlier findings again. By fingerprint, it gives the bug that each still shows, or `fixed` if that is proved. */
  async retest(
    earlier: Iterable<SeenFinding>,
    isFixed: (finding: SeenFinding, reproducer: Reproducer) => Promise<boolean>,
  ): Promise<Map<string, Confirmed | "fixed">> {
    const results = new Map<string, Confirmed | "fixed">();
    await this.withWorkers(earlier, async (finding, { triage }) => {
      const input = caseIn(finding);
      if (!input || this.settings.isOverdue()) return;
      const result = await triage.confirm(input);
      if (result && "bug" in result) {
        results.set(finding.fingerprint, result);
        this.found.push(result);
        this.settings.effort.shun(heartOf(result.cause));
      } else if (!result && (await isFixed(finding, triage.reproducerOf(finding, input))))
        results.set(finding.fingerprint, "fixed");
    });
    return results;
  }

  async run(): Promise<void> {
    let started = 0;
    await this.withWorkers(
      this.indicesWhile(() => true),
      async (index, worker) => {
        const trial = trialAt(index, this.settings);
        const isFresh = started < FRESH_AT_FIRST || started % FRESH_EVERY === 0;
        started++;
        const seconds = this.patience * (trial.strategy === "seed" ? PATIENCE_WITH_KNOWN : 1);
        await this.attempt(trial, worker, { seconds, isFresh });
      },
    );
  }

  private async attempt(trial: Trial, worker: Worker, mode: RunMode): Promise<void> {
    await this.pursue(await this.suspectsIn(trial, worker, mode), trial, worker.triage, mode.isFresh ?? false);
    await this.settings.onProgress();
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

  private async suspectsIn(trial: Trial, worker: Worker, mode: RunMode): Promise<Suspect[]> {
    const { guide, effort, timeout } = this.settings;
    const { subject } = trial;
    const { target } = worker.solvers;
    const isPaced = guide.settings.isRepeatable && guide.settings.signal !== undefined;
    const workLimit = words(target.solver.dialect.fuzzing.workLimit ?? "");
    const isCrashOnly = subject.isCrashOnly ?? !isWellFormed(subject);
    const startedAt = performance.now();
    let [waste, gain] = [0, 0];
    const run = async (input: Case): Promise<Outcome> => {
      const origin = input === subject ? trial.origin : {};
      const checked = isCrashOnly ? input : validated(input, target);
      // Which inputs are cut short decides what is kept, so in a run that must repeat, the clock should not.
      const reading = isPaced
        ? await worker.gauge.run(
            { ...checked, options: [...checked.options, ...workLimit] },
            { ...mode, seconds: timeout * PACED_TIMEOUTS },
            true,
          )
        : await worker.gauge.run(checked, mode, origin.stored !== undefined);
      const { outcome } = reading;
      gain += guide.learn(input, reading, origin);
      if (outcome.kind !== "answer" || outcome.answers.includes("unknown")) waste += WASTE_MS;
      this.counts.checks += Math.max(1, outcome.answers.length);
      return outcome;
    };
    const outcome = await run(subject);
    this.tally(trial, outcome);
    const suspects: Suspect[] = [];
    if (isFailure(outcome)) suspects.push({ input: subject, failed: outcome });
    else if (!isCrashOnly && isWellFormed(subject)) {
      const others = worker.solvers.others.slice(0, this.settings.reference ? 1 : 0);
      const oracle = new Oracle({ ...worker.solvers, others }, mode, false);
      for (const input of await doubted({ ...trial, subject }, outcome, run, oracle, this.counts.inputs))
        suspects.push({ input });
    }
    if (!mode.isFresh && !trial.origin.stored)
      effort.charge(choicesIn(trial), performance.now() - startedAt + waste, gain);
    if (outcome.kind === "timeout" && !["seed", "stored"].includes(trial.strategy))
      await this.noteSlow(subject, target);
    return suspects;
  }

  private async noteSlow(input: Case, target: Engine): Promise<void> {
    const { timeout } = this.settings;
    if (++this.slowTrials > SLOW_TRIALS) return;
    if (timeout <= this.patience || (await target.run(input, { seconds: timeout, isFresh: true })).kind === "timeout")
      this.slow.push(input);
  }

  /** Until one of them is a bug. */
  private async pursue(
    suspects: readonly Suspect[],
    { theories }: Experiment,
    triage: Triage,
    wasFresh: boolean,
  ): Promise<void> {
    const { effort } = this.settings;
    for (const suspect of suspects) {
      const startedAt = performance.now();
      const result = await triage.triage(suspect, wasFresh);
      if (!result || "unsettled" in result) {
        if (result && this.unsettled.length < UNSETTLED_KEPT) this.unsettled.push(result);
        effort.charge([...settingsOf(suspect.input), ...operatorsOf(suspect.input)], performance.now() - startedAt);
        continue;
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
      return;
    }
  }
}

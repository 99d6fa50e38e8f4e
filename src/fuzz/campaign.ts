// The fuzzing loop: workers make experiments, run them, and hand what looks wrong to triage.
import type { Build } from "../builds/build.js";
import type { FuzzMenu } from "../config/dialect.js";
import type { Profile } from "../config/profile.js";
import type { SeenFinding } from "../findings/finding.js";
import { isWellFormed, textOf, type Case, type WellFormed } from "../repro/case.js";
import { upToCheck } from "../smtlib/commands.js";
import { opposite } from "../smtlib/responses.js";
import { isFailure, type Outcome } from "../solver/outcome.js";
import { digest } from "../support/digest.js";
import { inParallel } from "../support/parallel.js";
import { heartOf, isSameCause, operatorsOf } from "./cause.js";
import { claimsOf } from "./claims/index.js";
import type { Effort } from "./effort.js";
import { Engine, type RunMode, type Target } from "./engine.js";
import { caseIn } from "./findings.js";
import { inputOf, type Guide, type Origin } from "./guidance/index.js";
import { blindGauge, type Gauge } from "./guidance/signal.js";
import { isStandard, isUnderstood } from "./meaning.js";
import { Oracle, lastAnswer, validated, type Solvers, type Unsettled } from "./oracle.js";
import { Random } from "./random.js";
import { isVetted, settingsOf, type Unvetted } from "./settings.js";
import type { Experiment, Strategy } from "./strategies/strategy.js";
import { Triage, type Confirmed, type Suspect } from "./triage.js";

// A fresh process starts through other code than a reset does, so the first inputs and a few later ones get one.
const FRESH_AT_FIRST = 10;
const FRESH_EVERY = 400;
const ALL_COMPARED_AT_FIRST = 200;
const SAT_COMPARED_EVERY = 5;
const MODEL_CHECKED_EVERY = 25;
// Nearly every input that ends at all ends within a small multiple of a trivial one.
const LEAST_PATIENCE_SECONDS = 0.15;
const PATIENCE_FACTOR = 15;
// A stored input or a seed is known to be of use.
const PATIENCE_WITH_KNOWN = 2;
// What an input is charged, beyond its time, if it gives no answer.
const WASTE_MS = 20;
// How much more is mutated once an input has reached changed code.
const AIMED_FACTOR = 4;
const UNSETTLED_KEPT = 5;
// Each costs the whole time limit.
const SLOW_TRIALS = 2;

export interface CampaignSettings {
  seed: number;
  /** The numbers of the inputs to make. */
  indices: Iterator<number>;
  strategies: readonly Strategy[];
  theories: readonly string[] | undefined;
  guide: Guide;
  menu: FuzzMenu;
  unvetted: Unvetted;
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
  onProgress(): Promise<void>;
}

interface Worker {
  /** Runs the experiments. Triage has solvers of its own, so that what it runs is not taken for their coverage. */
  gauge: Gauge;
  solvers: Solvers;
  triage: Triage;
}

interface Trial extends Experiment {
  strategy: string;
  origin: Origin;
}

const choicesIn = ({ subject, theories, strategy }: Trial): string[] => [
  strategy,
  ...theories,
  ...settingsOf(subject),
  ...operatorsOf(subject),
];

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
  /** What looked wrong in the stored corpus. It waits until the earlier findings are known. */
  private readonly deferred: { suspects: Suspect[]; trial: Trial }[] = [];
  private readonly patience: number;

  constructor(private readonly settings: CampaignSettings) {
    this.patience = Math.min(
      settings.timeout,
      Math.max(LEAST_PATIENCE_SECONDS, settings.target.trivialSeconds * PATIENCE_FACTOR),
    );
  }

  /** Runs `work` on each item, with solvers for each job. */
  private async withWorkers<T>(items: Iterable<T>, work: (item: T, worker: Worker) => Promise<void>): Promise<void> {
    const { jobs, target, reference, arbiter, profile, timeout, build, guide, isOverdue } = this.settings;
    const workers = Array.from({ length: jobs }, (): Worker => {
      const solvers: Solvers = {
        profile,
        target: new Engine(target),
        reference: reference && new Engine(reference),
        arbiter: arbiter && new Engine(arbiter),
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
        for (const engine of [gauge, solvers.target, solvers.reference, solvers.arbiter]) await engine?.close();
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
        const trial = { subject: inputOf(stored), theories: [], strategy: "stored", origin: { stored } };
        const suspects = await this.suspectsIn(trial, worker, { seconds: this.patience * PATIENCE_WITH_KNOWN });
        if (suspects.length > 0) this.deferred.push({ suspects, trial });
        await this.settings.onProgress();
      },
    );
  }

  /** Runs earlier findings again. By fingerprint, it gives the bug that each still shows, or `fixed` if that is proved. */
  async retest(earlier: Iterable<SeenFinding>): Promise<Map<string, Confirmed | "fixed">> {
    const results = new Map<string, Confirmed | "fixed">();
    await this.withWorkers(earlier, async (finding, { triage }) => {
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
    await this.withWorkers(this.deferred.splice(0), async ({ suspects, trial }, { triage }) => {
      if (!this.settings.isOverdue()) await this.pursue(suspects, trial, triage, false);
    });
    let started = 0;
    await this.withWorkers(
      this.indicesWhile(() => true),
      async (index, worker) => {
        const trial = this.trial(index);
        const isFresh = started < FRESH_AT_FIRST || started % FRESH_EVERY === 0;
        started++;
        const seconds = this.patience * (trial.strategy === "seed" ? PATIENCE_WITH_KNOWN : 1);
        await this.pursue(await this.suspectsIn(trial, worker, { seconds, isFresh }), trial, worker.triage, isFresh);
        await this.settings.onProgress();
      },
    );
  }

  private trial(index: number): Trial {
    const { seed, strategies, menu, unvetted, effort, theories, guide, reference } = this.settings;
    const random = new Random(seed, index);
    const given = guide.nextSeed(random);
    if (given) {
      const isCrashOnly = !isVetted(given, menu) || !isUnderstood(given.script);
      return { subject: { ...given, isCrashOnly }, theories: [], strategy: "seed", origin: {} };
    }
    const strategy = random.weighted(strategies, ({ name, share, needsCorpus }) =>
      !needsCorpus
        ? share * effort.weightOf(name)
        : guide.hasScripts
          ? share * effort.weightOf(name) * (guide.corpus.hasAimed ? AIMED_FACTOR : 1)
          : 0,
    );
    const origin: Origin = {};
    const experiment = strategy.make({
      random,
      menu,
      unvetted,
      weightOf: effort.weightOf,
      allowed: theories,
      parent: () => guide.parent(random, origin),
      donor: () => guide.donor(random),
      hasReference: reference !== null,
      isSoleStrategy: strategies.length === 1,
    });
    return { ...experiment, strategy: strategy.name, origin };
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
    const { guide, effort } = this.settings;
    const { subject } = trial;
    const isCrashOnly = subject.isCrashOnly ?? !isWellFormed(subject);
    const startedAt = performance.now();
    let [waste, gain] = [0, 0];
    const run = async (input: Case): Promise<Outcome> => {
      const origin = input === subject ? trial.origin : {};
      const insists = guide.settings.isRepeatable || origin.stored !== undefined;
      const reading = await worker.gauge.run(
        isCrashOnly ? input : validated(input, worker.solvers.target),
        mode,
        insists,
      );
      const { outcome } = reading;
      gain += guide.learn(input, reading, origin);
      if (outcome.kind !== "answer" || outcome.answers.includes("unknown")) waste += WASTE_MS;
      this.counts.checks += Math.max(1, outcome.answers.length);
      return outcome;
    };
    const outcome = await run(subject);
    this.tally(trial, outcome);
    const suspects = isFailure(outcome)
      ? [{ input: subject, failed: outcome }]
      : isCrashOnly || !isWellFormed(subject)
        ? []
        : (
            await this.doubted(
              { ...trial, subject },
              outcome,
              run,
              new Oracle({ ...worker.solvers, arbiter: null }, mode, false),
            )
          ).map((input) => ({ input }));
    if (!mode.isFresh && !trial.origin.stored)
      effort.charge(choicesIn(trial), performance.now() - startedAt + waste, gain);
    if (outcome.kind === "timeout" && !["seed", "stored"].includes(trial.strategy))
      await this.noteSlow(subject, worker.solvers.target);
    return suspects;
  }

  /** The cases whose results a quick look does not bear out. */
  private async doubted(
    { subject, twins = [], asksReference }: Experiment & { subject: WellFormed },
    outcome: Outcome,
    run: (input: Case) => Promise<Outcome>,
    oracle: Oracle,
  ): Promise<Case[]> {
    const { reference } = oracle.solvers;
    const { inputs } = this.counts;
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
    for (const claim of claimsOf(subject.script, answer, outcome))
      if (
        (await oracle.opinion((isStandard(claim.question) && reference) || oracle.solvers.target, claim.question)) ===
        opposite(claim.answer)
      )
        return [subject];
    const last = upTo(outcome.answers.length - 1);
    // A model that passed the solver's own check is nearly always right, so `unsat` is what needs a second opinion.
    const isDue = answer === "unsat" || inputs < ALL_COMPARED_AT_FIRST || inputs % SAT_COMPARED_EVERY === 0;
    // A reference may end at the first word that it does not know, and starting it again is dear.
    const other = isStandard(last.script) ? reference : settingsOf(last).length > 0 ? oracle.solvers.target : null;
    if (asksReference && other && isDue && (await oracle.opinion(other, last.script)) === opposite(answer))
      return [last];
    const isModelChecked = answer === "sat" && (oracle.mode.isFresh || inputs % MODEL_CHECKED_EVERY === 0);
    return isModelChecked && (await oracle.modelHolds(last)) === false ? [last] : [];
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

// What tells that an input did something new: a coverage build's edges, or else the solver's own statistics.
import { isWellFormed, type Case } from "../../oracle/case.js";
import { Engine, type RunMode, type Target } from "../../oracle/engine.js";
import { LiveCounters } from "../../repro/coverage/counters.js";
import { print } from "../../smtlib/printer.js";
import type { Outcome } from "../../solver/outcome.js";
import { PROBE_LIMITS } from "../../solver/probe.js";
import { unique } from "../../support/collections.js";

export interface Measurement {
  outcome: Outcome;
  /** What the run reached, as numbers below the signal's size. Absent if it was not measured. Reused by the next run. */
  edges?: Uint32Array;
}

/** Runs one worker's inputs. */
export interface Gauge {
  /** `insists`: it is measured whatever that costs. */
  run(input: Case, mode: RunMode, insists: boolean): Promise<Measurement>;
  close(): Promise<void>;
}

export interface Signal {
  name: "edges" | "statistics";
  size: number;
  gauge(): Gauge;
}

// Of a worker's time, for running inputs again on a coverage build.
const MEASURING_SHARE = 0.25;
const STATISTICS = ["get-info", ":all-statistics"];
const FEATURES = 1 << 16;
// A long list is asked for less often, since printing it can cost more than the check.
const CHARACTERS_AN_INPUT = 2000;
const COUNTER = /([^\s()"]+)"?\s+(\d+)(?=[\s),])/g;
const NOT_A_FEATURE = /time|memory|alloc|rlimit|resource/i;

export function blindGauge(target: Target): Gauge {
  const engine = new Engine(target);
  return { run: async (input, mode) => ({ outcome: await engine.run(input, mode) }), close: () => engine.close() };
}

/** If `counting` is another build than the target, it runs as many of the inputs again as its share of the time allows. */
export function edgeSignal(target: Target, counting: Target, size: number): Signal {
  const gauge = (): Gauge => {
    const counters = new LiveCounters(size);
    const counted = new Engine({ ...counting, solver: counters.watching(counting.solver) });
    const plain = counting === target ? undefined : new Engine(target);
    const slowness = Math.max(1, counting.trivialSeconds / (target.trivialSeconds || Infinity));
    let credit = 0;
    return {
      async run(input, mode, insists) {
        const outcome = await (plain ?? counted).run(input, mode);
        if (!plain) return { outcome, edges: counters.take() };
        credit += (outcome.milliseconds * MEASURING_SHARE) / (1 - MEASURING_SHARE);
        if (outcome.kind === "timeout" || (credit < 0 && !insists)) return { outcome };
        const { milliseconds } = await counted.run(input, { seconds: mode.seconds * slowness });
        if (!insists) credit -= milliseconds;
        return { outcome, edges: counters.take() };
      },
      async close() {
        await plain?.close();
        await counted.close();
      },
    };
  };
  return { name: "edges", size, gauge };
}

/** Each counter that is not zero, with its order of magnitude. */
function featuresIn(statistics: string): Uint32Array {
  const features = [...statistics.matchAll(COUNTER)].flatMap(([, name = "", value]) => {
    if (value === "0" || NOT_A_FEATURE.test(name)) return [];
    let hash = Math.floor(Math.log2(Number(value)));
    for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
    return (hash >>> 8) % FEATURES;
  });
  return Uint32Array.from(unique(features));
}

/** Undefined if the solver gives no statistics. */
export async function statisticsSignal(target: Target): Promise<Signal | undefined> {
  const prober = new Engine(target);
  const trial = { script: [["set-logic", "QF_UF"], ["check-sat"], STATISTICS], options: [] };
  const { kind, stdout } = await prober.run(trial, { seconds: PROBE_LIMITS.seconds }).finally(() => prober.close());
  if (kind !== "answer" || stdout.search(COUNTER) < 0) return undefined;
  const every = Math.ceil(stdout.length / CHARACTERS_AN_INPUT);
  const gauge = (): Gauge => {
    const engine = new Engine(target);
    return {
      async run(input, mode, insists) {
        if (!isWellFormed(input) || (!insists && engine.calls % every !== 0))
          return { outcome: await engine.run(input, mode) };
        const outcome = await engine.run({ ...input, script: [...input.script, STATISTICS] }, mode);
        const last = outcome.responses.at(-1);
        return { outcome, edges: featuresIn(last?.kind === "data" ? print(last.expr) : "") };
      },
      close: () => engine.close(),
    };
  };
  return { name: "statistics", size: FEATURES, gauge };
}

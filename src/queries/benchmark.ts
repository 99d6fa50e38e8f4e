// Times scripts, and compares two ways of solving them.
import { statusIn } from "../smtlib/commands.js";
import type { Definite } from "../smtlib/responses.js";
import { headOf, type SExpr } from "../smtlib/sexpr.js";
import type { Problem } from "../solver/problem-file.js";
import { JobError } from "../support/errors.js";
import { ask, type Asker } from "./ask.js";
import { statisticsIn, type Statistics } from "./explain/statistics.js";
import { asSmtLib } from "./input.js";
import { askAsItIs, goesAsItIs } from "./native.js";
import { Rejected } from "./rejection.js";
import { parseScript, type ParsedScript } from "./script.js";

// A slowdown must be large, and show in every pair of runs: with five runs a side, chance does that once in 252.
const SLOWER_BY = 1.2;
const SLOWER_BY_MS = 50;
const LEAST_RUNS = 3;

export interface Side extends Asker {
  tactic: string | undefined;
}

export interface Timing {
  /** The answers, or `timeout`, `error` or `crash`. */
  result: string;
  error?: string;
  /** What the script's `:status` says, if that is the opposite. */
  contradictsStatus?: Definite;
  runsMs: number[];
  minMs: number;
  medianMs: number;
  maxMs: number;
  memoryMb: number | null;
  statistics: Statistics;
}

type TimedRun = Pick<Timing, "result" | "error" | "contradictsStatus" | "memoryMb" | "statistics"> & {
  milliseconds: number;
};

async function sampleAsItIs(side: Side, problem: Problem): Promise<TimedRun> {
  const { outcome, limit } = await askAsItIs(side, problem, true);
  const { answers, milliseconds, peakMb = null } = outcome;
  return { result: limit ?? answers.join(" "), milliseconds, memoryMb: peakMb, statistics: {} };
}

async function sampleScript(side: Side, script: ParsedScript): Promise<TimedRun> {
  const check = side.tactic && `(check-sat-using ${side.tactic})`;
  const rewrite = (command: SExpr): string | undefined =>
    statusIn(command) ? "" : headOf(command) === "check-sat" ? check : undefined;
  const closing =
    check && !script.commands.some(({ expr }) => headOf(expr)?.startsWith("check-sat")) ? [check] : undefined;
  const { checks, limit, outcome } = await ask(side, script, {
    followUps: { statistics: "(get-info :all-statistics)" },
    rewrite,
    closing,
    measuresMemory: true,
  });
  const statistics = statisticsIn(checks.at(-1)?.replies.statistics ?? []);
  return {
    result: limit ?? checks.map(({ answer }) => answer).join(" "),
    contradictsStatus: checks.find(({ contradicts }) => contradicts)?.contradicts,
    milliseconds: outcome.milliseconds,
    memoryMb: outcome.peakMb ?? statistics["max-memory"] ?? null,
    statistics,
  };
}

async function sample(side: Side, problem: Problem): Promise<TimedRun> {
  try {
    // A tactic can be named only in SMT-LIB.
    return goesAsItIs(problem, side.solver) && !side.tactic
      ? await sampleAsItIs(side, problem)
      : await sampleScript(side, parseScript(asSmtLib(problem)));
  } catch (error) {
    if (!(error instanceof Rejected || error instanceof JobError)) throw error;
    return {
      result: error instanceof Rejected ? "error" : "crash",
      error: error.message,
      milliseconds: 0,
      memoryMb: null,
      statistics: {},
    };
  }
}

function timingOf(samples: readonly TimedRun[]): Timing {
  const runsMs = samples.map(({ milliseconds }) => Math.round(milliseconds));
  const sorted = runsMs.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  const memories = samples.flatMap(({ memoryMb }) => memoryMb ?? []);
  return {
    result: [...new Set(samples.map(({ result }) => result))].join(" or "),
    error: samples.find(({ error }) => error)?.error,
    contradictsStatus: samples.find(({ contradictsStatus }) => contradictsStatus)?.contradictsStatus,
    runsMs,
    minMs: sorted[0] ?? 0,
    medianMs: ((sorted[Math.floor(middle)] ?? 0) + (sorted[Math.ceil(middle)] ?? 0)) / 2,
    maxMs: sorted.at(-1) ?? 0,
    memoryMb: memories.length > 0 ? Math.round(Math.max(...memories)) : null,
    statistics: samples.at(-1)?.statistics ?? {},
  };
}

/** The sides take turns, in alternating order, so that a busy spell on the machine falls on both. */
export async function measure(problem: Problem, sides: readonly Side[], runs: number): Promise<Timing[]> {
  const samples = new Map(sides.map((side): [Side, TimedRun[]] => [side, []]));
  for (let round = 0; round < runs; round++) {
    for (const [side, taken] of round % 2 === 0 ? samples : [...samples].reverse()) {
      const isSettled =
        taken.some(({ error }) => error) || taken.filter(({ result }) => result === "timeout").length >= 2;
      if (!isSettled) taken.push(await sample(side, problem));
    }
  }
  return [...samples.values()].map(timingOf);
}

export interface Deterioration {
  category: "changed-answer" | "slowdown";
  severity: "critical" | "high" | "medium";
  message: string;
}

const isDecided = ({ result }: Timing): boolean => /^(?:(?:un)?sat ?)+$/.test(result);
const hasLongerMedian = (current: Timing, { medianMs }: Timing): boolean =>
  current.medianMs > Math.max(medianMs * SLOWER_BY, medianMs + SLOWER_BY_MS);

/** More than that no regression is proved: too few runs, noise, or a baseline that times out would hide one. */
export function isAsGood(current: Timing, previous: Timing, inTime: boolean): boolean {
  return isDecided(previous) && current.result === previous.result && !(inTime && hasLongerMedian(current, previous));
}

export function regressionOf(current: Timing, previous: Timing): Deterioration | null {
  const isUndecided = current.result.split(" or ").every((result) => result !== previous.result);
  if (isDecided(previous) && isUndecided) {
    const severity = isDecided(current) ? "critical" : current.error ? "high" : "medium";
    return {
      category: current.result === "timeout" ? "slowdown" : "changed-answer",
      severity,
      message: `\`${current.result}\`, was \`${previous.result}\``,
    };
  }
  const isSlower =
    isDecided(previous) &&
    isDecided(current) &&
    current.runsMs.length >= LEAST_RUNS &&
    current.minMs > previous.maxMs &&
    hasLongerMedian(current, previous);
  return isSlower
    ? { category: "slowdown", severity: "medium", message: `${current.medianMs} ms, was ${previous.medianMs} ms` }
    : null;
}

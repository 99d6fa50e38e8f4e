// Runs one reproducer on the builds, as often as it takes to be sure.
import type { Profile } from "../../config/profile.js";
import { failuresIn } from "../../findings/solver-failure.js";
import { isCheck } from "../../smtlib/commands.js";
import { printScript } from "../../smtlib/printer.js";
import { SmtLimitError, SmtSyntaxError, readScript } from "../../smtlib/reader.js";
import type { SExpr } from "../../smtlib/sexpr.js";
import type { Build } from "../../builds/identify.js";
import type { Outcome } from "../../solver/outcome.js";
import type { Limits } from "../../solver/process.js";
import { runScript } from "../../solver/run.js";
import type { Objection, Screen } from "../../solver/screen.js";
import type { Solver } from "../../solver/solver.js";
import { unique } from "../../support/collections.js";
import { digest } from "../../support/digest.js";
import { joinWords } from "../../support/words.js";
import type { Reproducer } from "../../repro/reproducer.js";
import { sight, type Attempt } from "./sighting.js";
import { earlierSighting, verdictOn, type Observation, type Trial } from "./verdict.js";

const RUNS_TO_CONFIRM_A_CHANGE = 3;
const OUTPUT_KEPT = 600;

export interface Contender {
  solver: Solver;
  build: Build;
}

export interface Bench {
  current: Contender;
  previous: Contender | null;
  screen: Screen;
  profile: Profile;
  limits: Limits;
  now: string;
  isOutOfTime(): boolean;
}

export interface Memory {
  /** Newest first. */
  observationsOf(input: string): Observation[];
  remember(input: string, observation: Observation): Promise<void>;
}

/** The run's time budget ended before a verdict. */
export class OutOfTime extends Error {}

interface Input {
  reproducer: Reproducer;
  script: string;
  /** One list of options, or two for a disagreement. */
  variants: string[][];
  checks: number;
}

function prepare(reproducer: Reproducer, { screen, current }: Bench): Input | Objection {
  const { symptom, options } = reproducer;
  let commands: SExpr[];
  try {
    commands = readScript(reproducer.script);
  } catch (error) {
    if (!(error instanceof SmtSyntaxError || error instanceof SmtLimitError)) throw error;
    return { isDangerous: error instanceof SmtLimitError, reason: error.message };
  }
  const validation = symptom?.kind === "invalid-model" ? current.solver.dialect.arguments.validateModels : [];
  const screened = screen.check(commands, [...options, ...validation]);
  if ("reason" in screened) return screened;
  const other = symptom?.kind === "disagreement" ? screen.check([], symptom.otherOptions) : null;
  if (other && "reason" in other) return other;
  if (reproducer.isIncomplete) return { isDangerous: false, reason: "the script is incomplete" };
  return {
    reproducer,
    script: printScript(screened.commands),
    variants: [unique(screened.options), ...(other ? [other.options] : [])],
    checks: commands.filter(isCheck).length,
  };
}

function shown({ stdout, stderr, kind, signal }: Outcome): string {
  const output = `${stdout}${stderr}`.trim();
  const ending = kind === "timeout" || kind === "out-of-memory" ? `[${kind}]` : signal && `[${signal}]`;
  return [output.length > OUTPUT_KEPT ? `${output.slice(0, OUTPUT_KEPT)}\n[…]` : output, ending]
    .filter(Boolean)
    .join("\n");
}

async function observeOnce(input: Input, { solver, build }: Contender, bench: Bench): Promise<Observation> {
  const { limits, profile } = bench;
  const outcomes: Outcome[] = [];
  const transcript: string[] = [];
  for (const options of input.variants) {
    if (bench.isOutOfTime()) throw new OutOfTime();
    const outcome = await runScript(solver, input.script, { options, limits });
    outcomes.push(outcome);
    transcript.push(`$ ${solver.label} ${joinWords([...options, input.reproducer.name.slice(-80)])}`, shown(outcome));
  }
  const [outcome, other] = outcomes as [Outcome, Outcome?];
  const attempt: Attempt = { outcome, other, checks: input.checks, secondsAllowed: limits.seconds };
  return {
    ...sight(input.reproducer.symptom, attempt, profile),
    build,
    dialect: solver.dialect.name,
    transcript: transcript.join("\n"),
    failures: failuresIn(outcome).slice(0, 3),
    runs: 1,
    isFlaky: false,
    timedOutAfter: outcomes.some(({ stoppedFor }) => stoppedFor === "time") ? limits.seconds : null,
    ranAt: bench.now,
  };
}

/** If the runs differ, the worse one is kept: a bug that shows now and then is still a bug. */
function merged(first: Observation, next: Observation): Observation {
  const isWorse = next.state === "shows" || (first.state !== "shows" && next.state !== "clean");
  return { ...(isWorse ? next : first), runs: first.runs + 1, isFlaky: first.isFlaky || first.state !== next.state };
}

function inputIdentity({ script, options, symptom }: Reproducer): string {
  return digest([script, options, symptom]);
}

export async function tryReproducer(reproducer: Reproducer, bench: Bench, memory: Memory): Promise<Trial> {
  const { name, url, symptom, isControl } = reproducer;
  const about = { name, url, symptom: symptom?.kind ?? null, isControl };
  const input = prepare(reproducer, bench);
  if ("reason" in input) {
    return {
      ...about,
      verdict: input.isDangerous ? "refused" : "could-not-run",
      reason: input.reason,
      current: null,
      earlier: null,
    };
  }

  const identity = inputIdentity(reproducer);
  const observe = async (contender: Contender, runs: number): Promise<Observation> => {
    const known = memory.observationsOf(identity).find(({ build }) => build.id === contender.build.id);
    const isUsable = known && (known.timedOutAfter ?? Infinity) >= bench.limits.seconds;
    let observation = isUsable ? known : await observeOnce(input, contender, bench);
    while (observation.runs < runs) observation = merged(observation, await observeOnce(input, contender, bench));
    if (observation !== known) await memory.remember(identity, observation);
    return observation;
  };
  const others = (): Observation[] =>
    memory.observationsOf(identity).filter(({ build }) => build.id !== bench.current.build.id);
  const { dialect } = bench.current.solver;

  let current = await observe(bench.current, 1);
  if (current.state === "clean" && bench.previous && !earlierSighting(others(), dialect.name)) {
    const before = await observe(bench.previous, 1);
    if (before.state === "shows") await observe(bench.previous, RUNS_TO_CONFIRM_A_CHANGE);
  }
  const earlier = earlierSighting(others(), dialect.name);
  const last = current.state === "clean" ? earlier : others()[0];
  // A first sighting is repeated too: a later `fixed` rests on its having been steady.
  const isNews = last ? last.state !== current.state : current.state === "shows" || current.state === "other";
  if (isNews) current = await observe(bench.current, current.timedOutAfter === null ? RUNS_TO_CONFIRM_A_CHANGE : 2);
  // Steadiness is a property of the input, so a build that agrees with a flaky one is asked again as well.
  else if (last?.isFlaky) current = await observe(bench.current, RUNS_TO_CONFIRM_A_CHANGE);
  return { ...about, ...verdictOn(current, earlier), current, earlier };
}

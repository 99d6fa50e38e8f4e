// Checks one of a thread's scripts on the current build, against the last build that showed its symptom.
import type { SolverBuild } from "../../builds/build.js";
import { check } from "../../repro/check.js";
import { inViewOf } from "../../repro/fixed.js";
import { isFlaky, skip } from "../../repro/reproducer.js";
import { digestOfScript, scriptReproducer, type ReportedScript, type ScriptSettings } from "../../repro/script.js";
import type { IssueRuns } from "./store.js";
import { verdictOn, type DatedRun, type Rerun } from "./verdict.js";

export interface RerunSettings extends ScriptSettings {
  current: SolverBuild;
  previous: SolverBuild | null;
  coverage: SolverBuild | undefined;
  now: string;
  /** False if the current build is made for another purpose than speed, and so finds any input slow. */
  isTimed: boolean;
  secondsLeft(): number;
  isOutOfTime(): boolean;
}

const UNTIMED = "an unoptimised build tells nothing about speed";

export function notRun(name: string, url: string, reason: string, isRefusal = false): Rerun {
  const verdict = isRefusal ? "refused" : "could-not-run";
  return { name, url, symptom: null, isControl: false, verdict, reason, current: null, earlier: null };
}

export async function rerunScript(
  script: ReportedScript,
  settings: RerunSettings,
  stored: IssueRuns,
  isClosed: boolean,
): Promise<Rerun> {
  const { name, url, symptom, isControl } = script;
  const about = { name, url, symptom: symptom?.kind ?? null, isControl };
  const reproducer = scriptReproducer(script, settings);
  if ("reason" in reproducer) return { ...notRun(name, url, reproducer.reason, reproducer.isDangerous), ...about };

  const input = digestOfScript(script);
  const lastBad = (): DatedRun | undefined =>
    stored.of(input).find(({ result, build }) => result === "shows" && build.id !== settings.current.id);
  const runOn = async (build: SolverBuild, bad?: DatedRun): Promise<DatedRun> => {
    const before = stored.of(input).find((run) => run.build.id === build.id);
    // A timeout may have been the machine's fault, so it is tried again while there is time.
    const isTold = before?.reason !== "unclear" && settings.isOutOfTime();
    const wasNotRun = before?.reason === "unsafe" || before?.reason === "unavailable";
    const known = wasNotRun || (before?.isTimeout && !isTold) ? undefined : before;
    const run = { ranAt: settings.now, ...(await check({ ...reproducer, bad }, build, { known })) };
    if (run.attempts !== known?.attempts) await stored.put(input, run);
    return run;
  };

  async function lastClean(): Promise<DatedRun | undefined> {
    if (settings.previous && isClosed) await runOn(settings.previous, current);
    // It was tried once, since nothing was known against it, and that is enough only for a steady bug.
    const tells = (run: DatedRun): boolean =>
      inViewOf(isFlaky(current) ? run : { ...run, attempts: Infinity }, { symptom, bad: current }).result === "clean";
    return stored.of(input).find(tells);
  }

  if (symptom?.kind === "slow" && !settings.isTimed) {
    const untried = {
      ...skip("unclear", UNTIMED),
      build: { ...settings.current, solver: undefined },
      attempts: 0,
      shown: 0,
    };
    return {
      ...about,
      input,
      reproducer,
      verdict: "ran",
      reason: UNTIMED,
      current: { ...untried, ranAt: settings.now },
      earlier: null,
    };
  }
  let current = await runOn(settings.current, lastBad());
  if (settings.previous && (current.result === "clean" || current.reason === "blind") && !lastBad()) {
    await runOn(settings.previous);
    current = await runOn(settings.current, lastBad());
  }
  return {
    ...about,
    input,
    reproducer,
    script,
    lastClean: current.result === "shows" ? await lastClean() : undefined,
    ...verdictOn(symptom, current, lastBad()),
    current,
    earlier: lastBad() ?? null,
  };
}

// What each reproducing script executes on the coverage build.
import type { SolverBuild } from "../../builds/build.js";
import type { Checkout } from "../../git/checkout.js";
import { compareFootprints, type Sample } from "../../repro/coverage/index.js";
import { ordinarySamples } from "../../repro/coverage/ordinary.js";
import { bareReproducer, reducedScript } from "../../repro/reduce/script.js";
import type { ScriptSettings } from "../../repro/script.js";
import type { Database } from "../../store/database.js";
import type { RerunSettings } from "./setup.js";
import type { Rerun, Reruns } from "./verdict.js";

/** A shorter script is taken as reduced. */
const WORTH_REDUCING = 1000;
const QUICK_SECONDS = 1;
const LEAST_SECONDS = 10;

function sampleOf({ bug, current }: Rerun, settings: ScriptSettings): Sample[] {
  if (!bug || !current?.attempts) return [];
  const { input, reproducer, script } = bug;
  const whole = bareReproducer(script, settings) ?? reproducer;
  // A smaller script may rightly have another answer, so only what the run shows by itself is reduced.
  const isPlain = Boolean(current.failures?.length) || script.symptom?.kind === "invalid-model";
  if (!isPlain || script.script.length < WORTH_REDUCING) return [{ input, reproducer: whole }];
  const reduced: Sample["reduced"] = async (build, isOutOfTime) => {
    const smaller = await reducedScript(script, current, build, { ...settings, isOutOfTime });
    return (smaller && bareReproducer(smaller, settings)) ?? whole;
  };
  return [{ input, reproducer: whole, reduced }];
}

/** Adds `footprint` to the re-runs that reproduce. `rerunSeconds`, what those took, is about what this may take. */
export async function withFootprints(
  reruns: Reruns,
  build: SolverBuild,
  rerunSeconds: number,
  {
    settings,
    checkout,
    db,
    jobs,
    env,
  }: { settings: RerunSettings; checkout: Checkout | null; db: Database; jobs: number; env: NodeJS.ProcessEnv },
): Promise<Reruns> {
  const all = [...reruns.values()].flatMap((reproduction) => (reproduction === "pending" ? [] : reproduction.reruns));
  const samples = (some: readonly Rerun[]): Sample[] => some.flatMap((rerun) => sampleOf(rerun, settings));
  const failing = samples(all.filter(({ verdict }) => verdict === "reproduces"));
  async function others(): Promise<Sample[]> {
    // Other reports use the same options and tactics, so they tell most.
    const reported = samples(
      all.filter(({ verdict, current }) => verdict !== "reproduces" && (current?.seconds ?? Infinity) < QUICK_SECONDS),
    );
    const ordinary = await ordinarySamples(checkout, settings);
    return [...reported.flatMap((sample, at) => [sample, ...(at % 3 === 0 ? ordinary.splice(0, 1) : [])]), ...ordinary];
  }
  const seconds = Math.max(LEAST_SECONDS, rerunSeconds);
  const deadline = performance.now() + 3 * seconds * 1000;
  const isOutOfTime = (): boolean => performance.now() > deadline;
  const footprints = await compareFootprints({ build, failing, others, seconds, isOutOfTime, jobs, env }, db);
  const withFootprint = (rerun: Rerun): Rerun => ({
    ...rerun,
    footprint: rerun.verdict === "reproduces" ? footprints.get(rerun.bug?.input ?? "") : undefined,
  });
  return new Map(
    [...reruns].map(([number, one]) => [
      number,
      one === "pending" ? one : { ...one, reruns: one.reruns.map(withFootprint) },
    ]),
  );
}

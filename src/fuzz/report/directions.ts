// Gives fuzz findings a stack, and the code that only they execute.
import { identify, type SolverBuild } from "../../builds/build.js";
import type { CheckContext } from "../../builds/check-context.js";
import type { Workspace } from "../../builds/workspace.js";
import { isNoLead } from "../../findings/bystanders.js";
import { stepsOf, withStack } from "../../findings/failure.js";
import type { SeenFinding } from "../../findings/finding.js";
import type { CheckRun } from "../../findings/life-cycle.js";
import { tellingKey } from "../../findings/signature.js";
import { openCheckout } from "../../git/checkout.js";
import { originOf } from "../../git/work-tree.js";
import { compareFootprints, type Sample } from "../../repro/coverage/index.js";
import { leadText, type Footprint } from "../../repro/coverage/leads.js";
import { ordinarySamples } from "../../repro/coverage/ordinary.js";
import { badRunOf } from "../../repro/findings.js";
import type { Reproducer } from "../../repro/reproducer.js";
import { jobsWithin } from "../../solver/memory.js";
import { DEFAULT_LIMITS } from "../../solver/process.js";
import { confine } from "../../solver/sandbox.js";
import { Screen } from "../../solver/screen.js";
import { solverFromCommand } from "../../solver/solver.js";
import { digest } from "../../support/digest.js";
import { JobError } from "../../support/errors.js";
import { pathIn } from "../guidance/functions.js";
import { sketchOf } from "./grouping.js";

const LEADS_SHOWN = 3;
const SECONDS = 30;

function directed(
  finding: SeenFinding,
  { leads, stack, poolSize, rare }: Footprint,
  { source, profile }: Workspace,
): SeenFinding {
  const [printed] = badRunOf(finding).failures ?? [];
  const failure = printed && withStack(printed, stack);
  const steps = stepsOf(failure?.frames ?? [], (file) => pathIn(source, file));
  const placed = leads.flatMap((lead) => {
    const file = lead.lines && !isNoLead(lead.file, profile) ? pathIn(source, lead.file) : undefined;
    return file && !isNoLead(file, profile) ? { file, line: lead.lines?.[0], message: leadText(lead, poolSize) } : [];
  });
  const traces = [
    { title: "Stack", steps },
    { title: "Where to look", steps: placed.slice(0, LEADS_SHOWN) },
  ];
  return {
    ...finding,
    signature: finding.signature ?? (failure && tellingKey(failure, profile)),
    rareEdges: sketchOf(rare),
    traces: traces.filter((trace) => trace.steps.length > 0),
  };
}

/** A missing tool costs this evidence alone. */
export async function withDirections(
  run: CheckRun,
  reproducerOf: (finding: SeenFinding) => Reproducer<SolverBuild> | undefined,
  { options, workspace, config, db, env, log }: CheckContext,
): Promise<CheckRun> {
  const { profile, source } = workspace;
  const jobs = options.jobs ?? jobsWithin(DEFAULT_LIMITS.memoryMb);
  if (options.coverageSolver === undefined || run.seen.length === 0) return run;
  const inputOf = ({ case: stored }: SeenFinding): string => digest(stored ?? "");
  try {
    const made = await identify(solverFromCommand(options.coverageSolver, env));
    const build = { ...made, solver: (await confine(made.solver, { options, env, log })).solver };
    const { dialect } = build.solver;
    const settings = {
      dialect,
      profile,
      screen: new Screen(dialect.safety, config.reproducers.allowOptions),
      limits: DEFAULT_LIMITS,
    };
    const failing = run.seen.flatMap((finding) => {
      const reproducer = reproducerOf(finding);
      return reproducer ? { input: inputOf(finding), reproducer } : [];
    });
    const others = async (): Promise<Sample[]> =>
      ordinarySamples((await originOf(source)).commit ? await openCheckout(source, "HEAD") : null, settings);
    const footprints = await compareFootprints(
      { build, failing, others, seconds: SECONDS, isOutOfTime: () => false, jobs, env },
      db,
    );
    const seen = run.seen.map((finding) => {
      const footprint = footprints.get(inputOf(finding));
      return footprint ? directed(finding, footprint, workspace) : finding;
    });
    return { ...run, seen };
  } catch (error) {
    if (!(error instanceof JobError)) throw error;
    return { ...run, notes: [...run.notes, `Findings have no fix directions. ${error.message}`] };
  }
}

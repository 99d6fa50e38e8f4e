// Examines the repository's workflows that use solverbot.
import { NAME_COMMANDS, canBuild } from "../../builds/layout.js";
import type { Profile } from "../../config/profile.js";
import type { Config } from "../../config/schema.js";
import { findProgram } from "../../solver/solver.js";
import {
  actionInputsIn,
  asCopied,
  calledBy,
  definitionIn,
  jobsOf,
  shippedText,
  workflowsIn,
  type Definition,
  type Job,
  type Workflow,
} from "../workflow-files.js";
import { fail, ok, warn, type Health } from "./examination.js";

const LEVELS = ["none", "read", "write"];
const SECRET = "SOLVERBOT_STATE_SECRET";

/** What a job that has steps of its own needs. */
function permissionsForSteps(job: Job): [scope: string, level: string][] {
  return actionInputsIn(job).flatMap((inputs): [string, string][] => {
    if (inputs.command === "restore" || inputs.command === "respond") return [["actions", "read"]];
    if (inputs.command !== "publish") return [];
    const scopes =
      "pull-request" in inputs ? ["pull-requests"] : "issue" in inputs ? ["issues"] : ["issues", "discussions"];
    return scopes.map((scope) => [scope, "write"]);
  });
}

/** GitHub starts no job of a called workflow that asks for more than its caller has. */
function jobProblem(job: Job, workflow: Definition, config: Config): string | undefined {
  const called = calledBy(job);
  const shipped = called === undefined ? undefined : definitionIn(shippedText(called));
  const [model] = Object.values(shipped?.jobs ?? {});
  const granted = job.permissions ?? workflow.permissions ?? {};
  const levelOf = (scope: string): string =>
    typeof granted === "string" ? granted.replace(/-all$/, "") : (granted[scope] ?? "none");
  const needed = model ? Object.entries(model.permissions ?? {}) : permissionsForSteps(job);
  const lacking = needed.find(([scope, level]) => LEVELS.indexOf(levelOf(scope)) < LEVELS.indexOf(level));
  if (lacking) return `the permission \`${lacking.join(": ")}\``;
  if (!shipped || !model) return undefined;
  const [mode = "write", neededMode = "read"] = [job["cache-mode"] ?? workflow["cache-mode"], shipped["cache-mode"]];
  if (mode !== "write" && mode !== neededMode) return `\`cache-mode: ${neededMode}\``;
  if (!(job.concurrency ?? workflow.concurrency))
    return "a `concurrency` group, or two runs can overwrite each other's state";
  const hasSecret = job.secrets === "inherit" || Object.hasOwn(Object(job.secrets) as object, SECRET);
  return config.findings.hideMemorySafety && model.secrets && !hasSecret ? `the secret ${SECRET}` : undefined;
}

function workflowProblem({ text, definition }: Workflow, config: Config): string | undefined {
  if (text.includes("uses: OWNER/solverbot"))
    return "names solverbot as OWNER/solverbot. Put in the repository that holds your copy.";
  if (!definition) return "is not a valid workflow. Write it again with `solverbot init --force`.";
  for (const [name, job] of Object.entries(definition.jobs)) {
    const lacking = jobProblem(job, definition, config);
    if (lacking) return `must give the job ${name} ${lacking}.`;
  }
  return undefined;
}

export function examineWorkflows(source: string, config: Config): Health {
  const ours = workflowsIn(source);
  if (ours.length === 0) return warn("No workflow uses solverbot. Run `solverbot init`.");
  const problems = ours.flatMap((workflow) =>
    [workflowProblem(workflow, config)].flatMap((problem) => (problem ? `${workflow.file} ${problem}` : [])),
  );
  const copied = ours.filter(asCopied).map(({ file }) => file);
  const advice = [
    copied.length > 0 &&
      `An earlier release copied ${copied.join(", ")}, which no fix reaches. \`solverbot init --upgrade\` puts callers in their place, whose first run takes over the state.`,
    config.findings.hideMemorySafety &&
      `Since findings are hidden, the checks' callers need the repository's secret ${SECRET}, which cannot be checked from here.`,
  ].filter((text) => text !== false);
  if (problems.length > 0) return fail([...problems, ...advice].join(" "));
  return advice.length > 0 ? warn(advice.join(" ")) : ok(ours.map(({ file }) => file).join(", "));
}

export function examineBisection(source: string, profile: Profile, env: NodeJS.ProcessEnv): Health {
  const ours = workflowsIn(source);
  const bisects = (job: Job): boolean =>
    calledBy(job) === "bisect" || actionInputsIn(job).some(({ bisect }) => String(bisect) === "true");
  const bisecting = ours.filter((workflow) => jobsOf(workflow).some(bisects)).map(({ file }) => file);
  const [first] = bisecting;
  if (first === undefined) return warn("No workflow bisects. To add one, run `solverbot init --workflows bisect`.");
  if (!canBuild(source, profile))
    return fail(`${first} has no solver to build, since the source has no known build system. ${NAME_COMMANDS}`);
  const astray = ours.find((one) =>
    actionInputsIn(...jobsOf(one)).some(
      ({ workflow }) => typeof workflow === "string" && !bisecting.includes(workflow),
    ),
  );
  if (astray)
    return fail(
      `${astray.file} restores from a workflow that does not bisect. Set its input \`workflow\` to ${first}.`,
    );
  return findProgram("ccache", env)
    ? ok(`${bisecting.join(", ")} builds ${profile.build.solver ?? "the solver"}, and ccache is installed`)
    : warn("Without ccache, each old revision is compiled whole here. Install it: sudo apt-get install ccache");
}

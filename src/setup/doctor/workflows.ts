// Examines the repository's workflows that use solverbot.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { parseDocument } from "yaml";
import { z } from "zod";
import { NAME_COMMANDS, canBuild } from "../../builds/layout.js";
import type { Profile } from "../../config/profile.js";
import { findProgram } from "../../solver/solver.js";
import { unique } from "../../support/collections.js";
import { readTextFile } from "../../support/text-file.js";
import { ACTION_PLACEHOLDER } from "../init.js";
import { fail, ok, warn, type Health } from "./examination.js";

const permissions = z.union([z.string(), z.record(z.string(), z.string())]).optional();
const step = z.object({ uses: z.string().optional(), with: z.record(z.string(), z.unknown()).optional() });
const workflowSchema = z.object({
  permissions,
  jobs: z.record(z.string(), z.object({ permissions, steps: z.array(step).default([]) })),
});

type Job = z.infer<typeof workflowSchema>["jobs"][string];

interface Workflow {
  name: string;
  text: string;
  /** Absent if it is not a valid workflow. */
  parsed?: z.infer<typeof workflowSchema>;
}

function workflowsIn(source: string): Workflow[] {
  const folder = join(source, ".github/workflows");
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => /\.ya?ml$/.test(name))
    .map((name) => ({ name, text: readTextFile(join(folder, name), "the workflow") }))
    .filter(({ text }) => /uses:.*solverbot/.test(text))
    .map(({ name, text }) => {
      const document = parseDocument(text);
      return { name, text, parsed: workflowSchema.safeParse(document.errors.length > 0 ? null : document.toJS()).data };
    });
}

/** The inputs of each step that calls solverbot. */
function callsIn(...jobs: Job[]): Record<string, unknown>[] {
  return jobs.flatMap(({ steps }) =>
    steps.filter(({ uses }) => uses?.includes("solverbot")).map((one) => one.with ?? {}),
  );
}

function workflowProblem({ text, parsed }: Workflow): string | undefined {
  if (text.includes(`uses: ${ACTION_PLACEHOLDER}`))
    return `names the action as ${ACTION_PLACEHOLDER}. Put in the repository that holds solverbot.`;
  if (!parsed) return "is not a valid workflow. Write it again with `solverbot init --force`.";
  for (const [name, job] of Object.entries(parsed.jobs)) {
    const granted = job.permissions ?? parsed.permissions ?? {};
    const levelOf = (scope: string): string =>
      typeof granted === "string" ? granted.replace(/-all$/, "") : (granted[scope] ?? "none");
    const calls = callsIn(job);
    const inputs = calls.find(({ command }) => command === "publish");
    const needed = !inputs
      ? []
      : "pull-request" in inputs
        ? ["pull-requests"]
        : "issue" in inputs
          ? ["issues"]
          : ["issues", "discussions"];
    const lacking = needed.find((scope) => levelOf(scope) !== "write");
    if (lacking) return `publishes in the job ${name}. Give that the permission \`${lacking}: write\`.`;
    if (calls.some(({ command }) => command === "restore") && levelOf("actions") === "none")
      return `restores an artifact in the job ${name}. Give that the permission \`actions: read\`.`;
    if (calls.some(({ command }) => command === "respond") && levelOf("actions") === "none")
      return `counts its runs in the job ${name}. Give that the permission \`actions: read\`.`;
  }
  return undefined;
}

export function examineWorkflows(source: string): Health {
  const ours = workflowsIn(source);
  if (ours.length === 0) return warn("No workflow uses solverbot. Run `solverbot init`.");
  const problems = ours.flatMap((workflow) =>
    [workflowProblem(workflow)].flatMap((problem) => (problem ? `${workflow.name} ${problem}` : [])),
  );
  return problems.length > 0 ? fail(problems.join(" ")) : ok(ours.map(({ name }) => name).join(", "));
}

export function examineBisection(source: string, profile: Profile, env: NodeJS.ProcessEnv): Health {
  const calls = workflowsIn(source).flatMap(({ name, parsed }) =>
    callsIn(...Object.values(parsed?.jobs ?? {})).map((inputs) => ({ name, inputs })),
  );
  const bisecting = unique(calls.flatMap(({ name, inputs }) => (String(inputs.bisect) === "true" ? name : [])));
  const [first] = bisecting;
  if (first === undefined) return warn("No workflow bisects. To add one, run `solverbot init --workflows bisect`.");
  if (!canBuild(source, profile))
    return fail(`${first} has no solver to build, since the source has no known build system. ${NAME_COMMANDS}`);
  const astray = calls.find(
    ({ inputs: { workflow } }) => typeof workflow === "string" && !bisecting.includes(workflow),
  );
  if (astray)
    return fail(
      `${astray.name} restores from a workflow that does not bisect. Set its input \`workflow\` to ${first}.`,
    );
  return findProgram("ccache", env)
    ? ok(`${bisecting.join(", ")} builds ${profile.build.solver ?? "the solver"}, and ccache is installed`)
    : warn("Without ccache, each old revision is compiled whole here. Install it: sudo apt-get install ccache");
}

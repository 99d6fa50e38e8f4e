// The workflows that solverbot ships, and those of a repository that use it.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { parseDocument } from "yaml";
import { z } from "zod";
import { PACKAGE_ROOT } from "../support/package-root.js";
import { readTextFile } from "../support/text-file.js";

export const WORKFLOWS_FOLDER = ".github/workflows";
export const ACTION_PLACEHOLDER = "OWNER/solverbot@main";

const CALL = /^[\w.-]+\/[\w.-]+\/\.github\/workflows\/([\w-]+)\.yml@/;
// Only the workflows that releases 0.1 and 0.2 copied name this file.
const COPIED_STATE = "${{ runner.temp }}/solverbot-state/state.db";
// The command that does a copied workflow's work, and the workflow's name.
const COPIED_AS: Partial<Record<string, string>> = {
  ...{ backlog: "backlog", respond: "respond", fuzz: "fuzz", benchmark: "benchmark" },
  ...{ sanitize: "sanitizers", analyze: "static-analysis", verify: "verify-pr" },
};

const permissions = z.union([z.string(), z.record(z.string(), z.string())]).optional();
const step = z.object({ uses: z.string().optional(), with: z.record(z.string(), z.unknown()).optional() });
const jobSchema = z.object({
  permissions,
  concurrency: z.unknown().optional(),
  "cache-mode": z.string().optional(),
  secrets: z.union([z.string(), z.record(z.string(), z.unknown())]).optional(),
  "runs-on": z.unknown().optional(),
  uses: z.string().optional(),
  steps: z.array(step).default([]),
});
const workflowSchema = jobSchema
  .pick({ permissions: true, concurrency: true, "cache-mode": true })
  .extend({ jobs: z.record(z.string(), jobSchema) });

export type Job = z.infer<typeof jobSchema>;
export type Definition = z.infer<typeof workflowSchema>;

export interface Workflow {
  file: string;
  text: string;
  /** Absent if it is not a valid workflow. */
  definition?: Definition;
}

export const shippedNames = (): string[] =>
  readdirSync(join(PACKAGE_ROOT, "workflows")).map((file) => file.replace(/\.yml$/, ""));

export const shippedText = (name: string): string => readFileSync(join(PACKAGE_ROOT, `workflows/${name}.yml`), "utf8");

export function definitionIn(text: string): Definition | undefined {
  const document = parseDocument(text);
  return workflowSchema.safeParse(document.errors.length > 0 ? null : document.toJS()).data;
}

export const jobsOf = ({ definition }: Workflow): Job[] => Object.values(definition?.jobs ?? {});

export function workflowsIn(source: string): Workflow[] {
  const folder = join(source, WORKFLOWS_FOLDER);
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((file) => /\.ya?ml$/.test(file))
    .map((file) => ({ file, text: readTextFile(join(folder, file), "the workflow") }))
    .filter(({ file, text }) => /uses:.*solverbot/i.test(text) || file.startsWith("solverbot-"))
    .map((workflow) => ({ ...workflow, definition: definitionIn(workflow.text) }));
}

/** The name of the shipped workflow that the job calls. */
export function calledBy({ uses = "" }: Job): string | undefined {
  return shippedNames().find((name) => name === CALL.exec(uses)?.[1]);
}

/** The inputs of each step that runs the action. */
export function actionInputsIn(...jobs: Job[]): Record<string, unknown>[] {
  return jobs.flatMap(({ steps }) =>
    steps.filter(({ uses = "" }) => /solverbot/i.test(uses)).map((one) => one.with ?? {}),
  );
}

/** If an earlier release copied it: which one it is, and where it finds the action. */
export function asCopied(workflow: Workflow): { name: string; action: string } | undefined {
  for (const { uses: action = "", with: inputs = {} } of jobsOf(workflow).flatMap(({ steps }) => steps)) {
    const name = inputs.db === COPIED_STATE && COPIED_AS[String(inputs.command)];
    if (name) return { name: name === "backlog" && inputs.bisect === true ? "bisect" : name, action };
  }
  return undefined;
}

// Replaces the workflows that an earlier release copied with callers.
import { join } from "node:path";
import { parseDocument } from "yaml";
import type { Invocation } from "../config/invocation.js";
import type { CommandResult } from "../report/command-result.js";
import { UsageError } from "../support/errors.js";
import { writeTextFile } from "../support/text-file.js";
import { actionReference, callerText, defaultBranchOf } from "./callers.js";
import {
  ACTION_PLACEHOLDER,
  WORKFLOWS_FOLDER,
  actionInputsIn,
  asCopied,
  jobsOf,
  workflowsIn,
  type Workflow,
} from "./workflow-files.js";

const PINNED = /@(?:[0-9a-f]{7,40}|v?\d[\w.-]*)$/;
const USUAL_RUNNER = /^ubuntu-(?:latest|24\.04)$/;

/** The commit or the tag of an earlier release has no workflow to call. */
async function actionFor(file: string, old: string, given: string | undefined): Promise<string> {
  if (given === undefined && !PINNED.test(old)) return old;
  const action = await actionReference(given);
  if (action !== ACTION_PLACEHOLDER || given !== undefined) return action;
  throw new UsageError(`${file} is pinned to ${old}`, "Say where this release is, with --action OWNER/NAME@REF.");
}

/** What the user may have changed to keep the workflow quiet or on their own machines. */
function withOwnSettings(caller: string, name: string, old: Workflow): string {
  const document = parseDocument(caller);
  const inputs = ["jobs", name, "with"];
  const schedule = parseDocument(old.text).getIn(["on", "schedule"]);
  if (schedule) document.setIn(["on", "schedule"], schedule);
  else document.deleteIn(["on", "schedule"]);
  const isDry = actionInputsIn(...jobsOf(old)).some((given) => String(given["dry-run"]) === "true");
  if (isDry && !document.hasIn([...inputs, "dry-run"]))
    throw new UsageError(
      `${old.file} is a dry run, which its caller cannot be`,
      "Take `dry-run` out, or delete the file.",
    );
  if (isDry) document.setIn([...inputs, "dry-run"], true);
  const runner = jobsOf(old)
    .map((job) => job["runs-on"])
    .find((label) => typeof label === "string" && !USUAL_RUNNER.test(label));
  if (runner) document.setIn([...inputs, "runner"], runner);
  return document.toString({ lineWidth: 0 });
}

/** Writes all files or none. */
export async function upgrade(source: string, { options }: Invocation): Promise<CommandResult> {
  const defaultBranch = await defaultBranchOf(source);
  const files = new Map<string, string>();
  for (const workflow of workflowsIn(source)) {
    if (!workflow.definition)
      throw new UsageError(`${workflow.file} is not a valid workflow`, "Mend it, or delete it.");
    const copied = asCopied(workflow);
    if (!copied) continue;
    const action = await actionFor(workflow.file, copied.action, options.action);
    const caller = callerText(copied.name, { action, defaultBranch });
    files.set(`${WORKFLOWS_FOLDER}/${workflow.file}`, withOwnSettings(caller, copied.name, workflow));
  }
  if (files.size === 0) return { stdout: "No-op: no workflow is a copy from an earlier release.\n" };
  for (const [path, text] of files) writeTextFile(join(source, path), text);
  const next =
    "Next: look for other changes of your own with `git diff`, run `solverbot doctor`, and commit these files.";
  return { stdout: [...[...files.keys()].map((path) => `wrote  ${path}`), next, ""].join("\n") };
}

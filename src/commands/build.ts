import { join, resolve } from "node:path";
import { Builder } from "../builds/builder.js";
import { isFile } from "../builds/workspace.js";
import { JobError } from "../support/errors.js";
import { workspaceOf } from "./check.js";
import type { CommandResult, Invocation } from "./command.js";
import { loadConfig, outputFolder, requiredSource } from "./settings.js";

// Assertions stay on, or half of the reports could not show. Some optimisation keeps reproducers within their time.
const CHECKED = { name: "solver", flags: ["-O1"] };
const OPTIMISED = { name: "optimised", flags: [], isOptimised: true };

export async function run(invocation: Invocation): Promise<CommandResult> {
  const { options, log } = invocation;
  const logs = resolve(outputFolder(options, "build"), "logs");
  const workspace = workspaceOf(invocation, await loadConfig(options), requiredSource(options.source), logs);
  const { solver, solverTargets = [] } = workspace.profile.build;
  if (!solver) {
    const noop = "No-op: the profile names no solver to build. Set extend.build.solver in the config.";
    log.info(noop);
    return { stdout: "", summary: noop, outputs: { status: "noop" } };
  }
  const builder = new Builder(workspace, options.optimised ? OPTIMISED : CHECKED);
  await builder.configure();
  await builder.build(solverTargets);
  const path = [builder.folder, workspace.source].map((folder) => join(folder, solver)).find(isFile);
  if (!path)
    throw new JobError(`The build left no ${solver} in ${builder.folder}`, "Mend extend.build.solver in the config.");
  return { stdout: `${path}\n`, outputs: { solver: path } };
}

import { resolve } from "node:path";
import { CHECKED, OPTIMISED, makeSolver } from "../builds/make-solver.js";
import { workspaceOf } from "../builds/workspace.js";
import type { Invocation } from "../config/invocation.js";
import { loadConfig, outputFolder, requiredSource } from "../config/settings.js";
import type { CommandResult } from "../report/command-result.js";

export async function run(invocation: Invocation): Promise<CommandResult> {
  const { options, log } = invocation;
  const logs = resolve(outputFolder(options, "build"), "logs");
  const workspace = workspaceOf(invocation, await loadConfig(options), requiredSource(options.source), logs);
  if (!workspace.profile.build.solver) {
    const noop = "No-op: the profile names no solver to build. Set extend.build.solver in the config.";
    log.info(noop);
    return { stdout: "", summary: noop, outputs: { status: "noop" } };
  }
  const path = await makeSolver(workspace, options.optimised ? OPTIMISED : CHECKED);
  return { stdout: `${path}\n`, outputs: { solver: path } };
}

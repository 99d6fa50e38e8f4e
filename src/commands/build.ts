import { resolve } from "node:path";
import { coverageVariant } from "../builds/coverage.js";
import { CHECKED, OPTIMISED, UNOPTIMISED, makeSolver } from "../builds/make-solver.js";
import { keptSolver } from "../builds/revisions.js";
import { workspaceOf } from "../builds/workspace.js";
import type { Invocation } from "../config/invocation.js";
import { loadConfig, outputFolder, requiredSource } from "../config/settings.js";
import { openCheckout } from "../git/checkout.js";
import type { CommandResult } from "../report/command-result.js";
import { UsageError } from "../support/errors.js";

export async function run(invocation: Invocation): Promise<CommandResult> {
  const { options, log } = invocation;
  const logs = resolve(outputFolder(options, "build"), "logs");
  const source = requiredSource(options.source);
  const checkout = options.rev === undefined ? null : await openCheckout(source, options.rev);
  const workspace = workspaceOf(invocation, await loadConfig(options, checkout), source, logs, {
    paths: checkout?.paths,
  });
  if (!workspace.profile.build.solver) {
    const noop = "No-op: the profile names no solver to build. Set extend.build.solver in the config.";
    log.info(noop);
    return { stdout: "", summary: noop, outputs: { status: "noop" } };
  }
  if (options.coverage && options.optimised)
    throw new UsageError("--coverage and --optimised exclude one another", "Give one of them.");
  const variant = options.coverage
    ? await coverageVariant(workspace)
    : options.optimised
      ? OPTIMISED
      : checkout
        ? UNOPTIMISED
        : CHECKED;
  const path = await (checkout ? keptSolver(workspace, checkout.head, variant) : makeSolver(workspace, variant));
  return { stdout: `${path}\n`, outputs: { solver: path } };
}

import { resolve } from "node:path";
import { coverageVariant } from "../builds/coverage.js";
import { keepCopy, keptCopy } from "../builds/kept.js";
import { NAME_COMMANDS, UnknownLayout, canBuild } from "../builds/layout.js";
import { CHECKED, OPTIMISED, UNOPTIMISED, makeSolver } from "../builds/make-solver.js";
import { BrokenRevision, keptSolver } from "../builds/revisions.js";
import { workspaceOf } from "../builds/workspace.js";
import type { Invocation } from "../config/invocation.js";
import { loadConfig, outputFolder, requiredSource } from "../config/settings.js";
import { openCheckout } from "../git/checkout.js";
import { originOf } from "../git/work-tree.js";
import type { CommandResult } from "../report/command-result.js";
import { plain } from "../report/markdown.js";
import { JobError, UsageError } from "../support/errors.js";

const built = (path: string): CommandResult => ({ stdout: `${path}\n`, outputs: { solver: path } });

export async function run(invocation: Invocation): Promise<CommandResult> {
  const { options, env, log } = invocation;
  const logs = resolve(outputFolder(options, "build"), "logs");
  const source = requiredSource(options.source);
  const checkout = options.rev === undefined ? null : await openCheckout(source, options.rev);
  const workspace = workspaceOf(invocation, await loadConfig(options, checkout), source, logs, {
    paths: checkout?.paths,
  });
  const noop = (why: string): CommandResult => {
    log.info(`No-op: ${why}`);
    return { stdout: "", summary: `No-op: ${plain(why, 2000)}`, outputs: { status: "noop" } };
  };
  if (workspace.profile.build.skip) return noop("the config sets extend.build.skip.");
  if (!canBuild(checkout?.paths ?? source, workspace.profile))
    return noop(`there is no CMakeLists.txt, meson.build, configure script or Makefile. ${NAME_COMMANDS}`);
  if (options.coverage && options.optimised)
    throw new UsageError("--coverage and --optimised exclude one another", "Give one of them.");
  try {
    const plainVariant = options.optimised ? OPTIMISED : checkout ? UNOPTIMISED : CHECKED;
    const variant = options.coverage ? await coverageVariant(workspace) : plainVariant;
    const copy = options.reuse && options.kept !== undefined && (await keptCopy(options.kept, variant.name, log));
    if (copy && copy.label.commit === (checkout?.head ?? (await originOf(source)).commit)) return built(copy.path);
    const path = await (checkout ? keptSolver(workspace, checkout.head, variant) : makeSolver(workspace, variant));
    if (options.kept !== undefined) await keepCopy(path, options.kept, variant);
    return built(path);
  } catch (error) {
    if (options.requireSolver || workspace.profile.build.solver || !(error instanceof JobError)) throw error;
    const cause = error instanceof BrokenRevision ? error.failure.cause : error;
    if (cause instanceof UnknownLayout) return noop(cause.message);
    // The workflows of earlier releases go on without a solver where the config names none.
    if (!env.GITHUB_ACTIONS) throw error;
    log.warn(error.message);
    return noop("the build failed. To make that an error, set extend.build.solver in the config.");
  }
}

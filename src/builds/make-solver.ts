// Builds the profile's solver, and labels the program with how it was made.
import { join } from "node:path";
import type { Profile } from "../config/profile.js";
import { originOf } from "../git/work-tree.js";
import { filesOf } from "../solver/probe.js";
import { UsageError } from "../support/errors.js";
import { writeJsonFile } from "../support/text-file.js";
import { labelPath, type Label } from "./build.js";
import { Builder, UnknownLayout, type Variant } from "./builder.js";
import { scanPrograms } from "./detectors.js";
import { isFile, type Workspace } from "./workspace.js";

// Assertions stay on, or half of the reports could not show. Some optimisation keeps reproducers within their time.
export const CHECKED: Variant = { name: "solver", flags: ["-O1"] };
// The quickest to compile. A newer compiler warns of more, which must not stop an old revision.
export const UNOPTIMISED: Variant = { name: "debug", flags: ["-O0", "-w"], mayJoinFiles: true };
export const OPTIMISED: Variant = { name: "optimised", flags: [], isOptimised: true };

/** Gives the program's path. */
export async function makeSolver(workspace: Workspace, variant: Variant): Promise<string> {
  const { solver = "", solverTargets = [] } = workspace.profile.build;
  const { commit, committedAt, changes } = await originOf(workspace.source);
  const builder = new Builder(workspace, variant);
  await builder.configure();
  await builder.build(solverTargets);
  const path = [builder.folder, workspace.source].map((folder) => join(folder, solver)).find(isFile);
  if (!path)
    throw new UnknownLayout(
      `The build left no ${solver} in ${builder.folder}`,
      "Mend extend.build.solver in the config.",
    );
  const { program } = await scanPrograms(await filesOf({ argv: [path], isEmbedded: false }));
  writeJsonFile(labelPath(path), { program, commit, committedAt, changes, ...builder.effect() } satisfies Label);
  return path;
}

export function requireSolver({ build }: Profile): void {
  if (!build.solver)
    throw new UsageError("The profile names no solver to build", "Set extend.build.solver in the config.");
}

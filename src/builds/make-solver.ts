// Builds the profile's solver, and labels the program with how it was made.
import type { Profile } from "../config/profile.js";
import { originOf } from "../git/work-tree.js";
import { filesOf } from "../solver/probe.js";
import { UsageError } from "../support/errors.js";
import { writeJsonFile } from "../support/text-file.js";
import { labelPath, type Label } from "./build.js";
import { Builder } from "./builder.js";
import { scanPrograms } from "./detectors.js";
import { findSolver } from "./find-solver.js";
import { NAME_COMMANDS, canBuild, type Files } from "./layout.js";
import type { Variant } from "./variant.js";
import { recipeOf, type Workspace } from "./workspace.js";

// Assertions stay on, or half of the reports could not show. Some optimisation keeps reproducers within their time.
export const CHECKED: Variant = { name: "solver", flags: ["-O1"] };
// The quickest to compile. A newer compiler warns of more, which must not stop an old revision.
export const UNOPTIMISED: Variant = { name: "debug", flags: ["-O0", "-w"], mayJoinFiles: true };
export const OPTIMISED: Variant = { name: "optimised", flags: [], isOptimised: true };

/** Gives the program's path. */
export async function makeSolver(workspace: Workspace, variant: Variant): Promise<string> {
  const { commit, committedAt, changes } = await originOf(workspace.source);
  const builder = new Builder(workspace, variant);
  await builder.configure();
  await builder.build("solver");
  const path = await findSolver(workspace, builder.folder);
  const { program } = await scanPrograms(await filesOf({ argv: [path], isEmbedded: false }));
  const made = { kind: variant.name, recipe: recipeOf(workspace), source: workspace.clone ?? workspace.source };
  writeJsonFile(labelPath(path), {
    program,
    commit,
    committedAt,
    changes,
    ...made,
    ...builder.effect(),
  } satisfies Label);
  return path;
}

export function requireSolver(profile: Profile, files: Files): void {
  if (!canBuild(files, profile))
    throw new UsageError(
      "The source has no CMakeLists.txt, meson.build, configure script or Makefile to build the solver with",
      NAME_COMMANDS,
    );
}

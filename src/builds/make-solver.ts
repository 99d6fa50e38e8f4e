// Builds the profile's solver, and labels the program with how it was made.
import type { Profile } from "../config/profile.js";
import { isCFile, kindOf } from "../git/file-kind.js";
import { gitLines } from "../git/run.js";
import { originOf } from "../git/work-tree.js";
import { filesOf } from "../solver/probe.js";
import { UsageError } from "../support/errors.js";
import { writeJsonFile } from "../support/text-file.js";
import { labelPath, type Label } from "./build.js";
import { Builder } from "./builder.js";
import { scanPrograms, type Scan } from "./detectors.js";
import { findSolver } from "./find-solver.js";
import { NAME_COMMANDS, canBuild, type Files } from "./layout.js";
import type { Variant } from "./variant.js";
import { recipeOf, type Workspace } from "./workspace.js";

// Assertions stay on, or half of the reports could not show. Some optimisation keeps reproducers within their time.
export const CHECKED: Variant = { name: "solver", flags: ["-O1"] };
// The quickest to compile. A newer compiler warns of more, which must not stop an old revision.
export const UNOPTIMISED: Variant = { name: "debug", flags: ["-O0", "-w"], mayJoinFiles: true };
export const OPTIMISED: Variant = { name: "optimised", flags: [], isOptimised: true };

/** A header or a script can switch assertions off where we do not see it. Then the source has calls that the program lacks. */
async function isMuted(source: string, { canAssert, canAbort }: Scan): Promise<boolean> {
  if (canAssert) return false;
  const call = String.raw`(^|[^[:alnum:]_])(assert${canAbort ? "" : "|abort"})\(`;
  const files = await gitLines(source, ["grep", "--no-index", "--exclude-standard", "-lIE", call]).catch(() => []);
  return files.some((path) => isCFile(path) && kindOf(path) === "code");
}

/** Gives the program's path. */
export async function makeSolver(workspace: Workspace, variant: Variant): Promise<string> {
  const { commit, committedAt, changes } = await originOf(workspace.source);
  const builder = new Builder(workspace, variant);
  await builder.configure();
  await builder.build("solver");
  const path = await findSolver(workspace, builder.folder);
  const scan = await scanPrograms(await filesOf({ argv: [path], isEmbedded: false }));
  const effect = builder.effect();
  const made = { kind: variant.name, recipe: recipeOf(workspace), source: workspace.clone ?? workspace.source };
  writeJsonFile(labelPath(path), {
    program: scan.program,
    commit,
    committedAt,
    changes,
    ...made,
    ...effect,
    isMuted: effect.hasAssertions && (await isMuted(workspace.source, scan)),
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

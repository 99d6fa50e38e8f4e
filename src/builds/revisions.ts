// Builds any revision beside the checkout, which is never touched.
import {
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  statfsSync,
  utimesSync,
} from "node:fs";
import { join } from "node:path";
import { kindOf } from "../git/file-kind.js";
import { abbreviated } from "../git/hash.js";
import { placeTree } from "../git/place-tree.js";
import { gitLines } from "../git/run.js";
import { exclusively } from "../store/lock.js";
import { JobError } from "../support/errors.js";
import { writeTextFile } from "../support/text-file.js";
import { labelPath } from "./build.js";
import { BuildFailure } from "./builder.js";
import { UnknownLayout } from "./layout.js";
import { makeSolver } from "./make-solver.js";
import { sourceTree } from "./source-tree.js";
import type { Variant } from "./variant.js";
import { contentIfAny, isFile, recipeOf, type Workspace } from "./workspace.js";

const REVISIONS_KEPT = 3;
const LEAST_FREE_BYTES = 64 * 1024 * 1024;
const MACHINE_FAULT =
  /No space left|Disk quota|File too large|Cannot allocate memory|memory exhausted|out of memory|Killed(?: signal|$)|Input\/output error/im;
const COMPILE_ERROR = /([^\s:]+\.\w+):\d+(?::\d+)?: (?:fatal )?error:/;

/** The revision is at fault, not the machine. */
export class BrokenRevision extends JobError {
  constructor(
    readonly commit: string,
    readonly failure: BuildFailure,
    /** The file that does not compile. */
    readonly file: string | undefined,
    /** Submodules that the clone lacks. With them, it might build. */
    readonly missing: readonly string[],
  ) {
    super(
      `${abbreviated(commit)} does not build: ${failure.complaint}`,
      missing.length > 0
        ? `It has the submodules ${missing.join(", ")}: run \`git submodule update --init --recursive\` in the source.`
        : `The whole output is in ${failure.logPath}.`,
    );
  }
}

/** CMake's cache and generated files outlive the revision that made them, so they are kept only across plain edits. */
async function isPlainEdit(source: string, from: string, to: string): Promise<boolean> {
  const changes = await gitLines(source, ["diff-tree", "-r", "--name-status", from, to]).catch(() => ["?"]);
  return changes.every((line) => line.startsWith("M\t") && kindOf(line.slice(2)) !== "build");
}

/** Lays `commit` out under `lane`, and gives what `make` builds there in the folder `name`. */
export async function buildIn<T>(
  lane: string,
  workspace: Workspace,
  { commit, name }: { commit: string; name: string },
  make: (workspace: Workspace) => Promise<T>,
): Promise<T> {
  mkdirSync(lane, { recursive: true });
  const buildRoot = realpathSync(lane);
  const [source, folder, note] = [join(buildRoot, "tree"), join(buildRoot, name), join(buildRoot, `${name}.commit`)];
  const missing = await placeTree(workspace.source, commit, source);
  const last = existsSync(note) ? readFileSync(note, "utf8") : "";
  // The config's commands may not know which files include a header.
  const seesEdits = !workspace.profile.build.commands?.length;
  const isReused = last === commit || (seesEdits && last !== "" && (await isPlainEdit(workspace.source, last, commit)));
  // With paths made relative, ccache serves every lane from one cache, if all group their files alike.
  const GROUP_STARTS = join(lanesOf(workspace), "unity-starts");
  const env = { ...workspace.env, CCACHE_BASEDIR: buildRoot, CCACHE_NOHASHDIR: "1", GROUP_STARTS };

  async function attempt(isFresh: boolean): Promise<T> {
    if (isFresh) rmSync(folder, { recursive: true, force: true });
    writeTextFile(note, commit);
    try {
      return await make({ ...workspace, source, clone: workspace.source, buildRoot, env });
    } catch (cause) {
      const error =
        cause instanceof UnknownLayout ? new BuildFailure("Building", cause.message, workspace.logs, { cause }) : cause;
      if (!(error instanceof BuildFailure)) throw error;
      const { bavail, bsize } = statfsSync(buildRoot);
      if (MACHINE_FAULT.test(error.output) || bavail * bsize < LEAST_FREE_BYTES) {
        rmSync(folder, { recursive: true, force: true });
        const cause = `The machine ran out of disk or memory while building ${abbreviated(commit)}: ${error.complaint}`;
        throw new JobError(cause, "Free some, or give another --build-dir or fewer --jobs. What was learnt is kept.");
      }
      const printed = COMPILE_ERROR.exec(error.complaint)?.[1] ?? "";
      const file = sourceTree({ source }, folder).pathOf(printed);
      if (!file && !isFresh) return attempt(true);
      throw new BrokenRevision(commit, error, file, missing);
    }
  }
  return attempt(!isReused);
}

export function lanesOf({ buildRoot }: Workspace): string {
  return join(buildRoot, "revisions");
}

/** The path of a revision's solver. It stays good until a few other revisions have been kept. */
export function keptSolver(workspace: Workspace, commit: string, variant: Variant): Promise<string> {
  const kept = join(lanesOf(workspace), "kept");
  const lane = join(kept, commit.slice(0, 12));
  return exclusively(lane, async () => {
    mkdirSync(lane, { recursive: true });
    utimesSync(lane, new Date(), new Date());
    const lanes = readdirSync(kept).map((name) => join(kept, name));
    for (const old of lanes.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs).slice(REVISIONS_KEPT))
      rmSync(old, { recursive: true, force: true });

    const done = join(lane, `${variant.name}-${recipeOf(workspace)}.done`);
    const made = contentIfAny(done, "utf8");
    // An earlier solverbot left the recipe out of its labels.
    if (isFile(made) && contentIfAny(labelPath(made)).includes('"recipe"')) return made;
    // Another variant may have been built in the tree, which is about to be cleaned.
    for (const name of readdirSync(lane).filter((entry) => entry.endsWith(".done")))
      if (name.startsWith(`${variant.name}-`) || workspace.profile.build.commands?.length) rmSync(join(lane, name));
    const path = await buildIn(lane, workspace, { commit, name: variant.name }, (own) => makeSolver(own, variant));
    writeTextFile(done, path);
    return path;
  });
}

// A copy of the checkout for a build that writes among its sources. The user's own objects and settings stay as they are.
import {
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  readlinkSync,
  symlinkSync,
  utimesSync,
} from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { WORK_FOLDER } from "../config/state-path.js";
import { isProse } from "../git/file-kind.js";
import { lendCommit } from "../git/place-tree.js";
import { runGit } from "../git/run.js";
import { originOf } from "../git/work-tree.js";
import { digest } from "../support/digest.js";
import { writeTextFile } from "../support/text-file.js";
import { isProduct } from "./products.js";
import { COPY_MARK } from "./source-tree.js";
import { isInside, type Workspace } from "./workspace.js";

// They change from run to run, and no build reads them.
const RECORDS = /\.(?:log|db|db-journal)$/;

async function gitPaths(folder: string, ...flags: string[]): Promise<Set<string>> {
  const listing = await runGit(folder, ["ls-files", "-z", ...flags]);
  return new Set(
    listing
      .toString()
      .split("\0")
      .map((path) => join(folder, path).replace(/\/$/, "")),
  );
}

/** From the source's root: all but what git ignores, what a compiler made, and our own folders. */
export async function filesToCopy({ source, buildRoot, logs }: Workspace): Promise<string[]> {
  const ours = [buildRoot, dirname(logs)];
  async function under(folder: string, outer: Record<"ignored" | "tracked", Set<string>>): Promise<string[]> {
    const known = existsSync(join(folder, ".git"))
      ? {
          ignored: await gitPaths(folder, "--others", "--ignored", "--exclude-standard", "--directory"),
          tracked: await gitPaths(folder),
        }
      : outer;
    const found: string[][] = [];
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name);
      if ([".git", WORK_FOLDER].includes(entry.name) || ours.includes(path) || known.ignored.has(path)) continue;
      if (entry.isDirectory()) found.push(existsSync(join(path, COPY_MARK)) ? [] : await under(path, known));
      else if (entry.isSymbolicLink() || (entry.isFile() && (known.tracked.has(path) || !isProduct(path))))
        found.push([relative(source, path)]);
    }
    return found.flat();
  }
  return (await under(source, { ignored: new Set(), tracked: new Set() })).sort();
}

/** A Makefile may not know which files include a header, so any change to this starts the build afresh. */
export function digestOfFiles(source: string, files: readonly string[]): string {
  const contentOf = (path: string): string =>
    lstatSync(path).isSymbolicLink() ? readlinkSync(path) : digest(readFileSync(path, "latin1"));
  const read = files.filter((path) => !isProse(path) && !RECORDS.test(path));
  return digest(read.map((path) => [path, contentOf(join(source, path))]));
}

export async function copySource(source: string, files: readonly string[], folder: string): Promise<void> {
  // With one date for all, make does not try to renew a generated file that was committed.
  const date = new Date(Date.now() - 2000);
  for (const file of files) {
    const [from, to] = [join(source, file), join(folder, file)];
    mkdirSync(dirname(to), { recursive: true });
    if (lstatSync(from).isSymbolicLink()) {
      // No link may lead back into the checkout, and one that leaves it must still arrive.
      const target = resolve(dirname(from), readlinkSync(from));
      symlinkSync(isInside(source, target) ? join(folder, relative(source, target)) : target, to);
    } else {
      copyFileSync(from, to);
      utimesSync(to, date, date);
    }
  }
  writeTextFile(join(folder, COPY_MARK), source);
  // Many builds ask git for a version.
  const { commit } = await originOf(source);
  if (commit) await lendCommit(source, commit, folder);
}

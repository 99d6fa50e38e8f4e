// Lays a commit's files out in a folder of ours. It borrows the source's objects, and writes nothing there.
import { copyFileSync, existsSync, mkdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { JobError } from "../support/errors.js";
import { writeTextFile } from "../support/text-file.js";
import { abbreviated } from "./hash.js";
import { GitError, gitLines, runGit } from "./run.js";

// The user's hooks and settings are for their own work trees.
const PLAIN = ["-c", "core.hooksPath=/dev/null", "-c", "core.autocrlf=false", "-c", "submodule.recurse=false"];

async function gitPath(source: string, name: string): Promise<string> {
  return resolve(source, (await gitLines(source, ["rev-parse", "--git-path", name])).join(""));
}

async function borrowObjects(source: string, tree: string): Promise<void> {
  mkdirSync(tree, { recursive: true });
  await runGit(tree, ["init", "--quiet", "--template="]);
  writeTextFile(join(tree, ".git/objects/info/alternates"), `${await gitPath(source, "objects")}\n`);
  // What a killed run left behind, and where the source's history ended then.
  for (const stale of ["index.lock", "HEAD.lock", "HEAD", "shallow"])
    rmSync(join(tree, ".git", stale), { force: true });
  writeTextFile(join(tree, ".git/HEAD"), "ref: refs/heads/none\n");
  const shallow = await gitPath(source, "shallow");
  if (existsSync(shallow)) copyFileSync(shallow, join(tree, ".git/shallow"));
}

/** Lets git answer in `tree`, which holds a copy of the source, as it would at `commit`. */
export async function lendCommit(source: string, commit: string, tree: string): Promise<void> {
  await borrowObjects(source, tree);
  await runGit(tree, [...PLAIN, "read-tree", commit]);
  await runGit(tree, [...PLAIN, "update-ref", "--no-deref", "HEAD", commit]);
}

/** Files that did not change keep their dates. Gives the submodules whose commit the source does not hold. */
export async function placeTree(source: string, commit: string, tree: string): Promise<string[]> {
  await borrowObjects(source, tree);
  try {
    await runGit(tree, [...PLAIN, "read-tree", "--reset", "-u", commit]);
    await runGit(tree, [...PLAIN, "update-ref", "--no-deref", "HEAD", commit]);
    await runGit(tree, ["clean", "-ffdxq"]);
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    throw new JobError(
      `Cannot lay out ${abbreviated(commit)} in ${tree}: ${error.complaint}`,
      "Check the free space, and that the clone was made without --filter.",
    );
  }
  const missing: string[] = [];
  for (const entry of (await runGit(tree, ["ls-tree", "-r", "-z", commit])).toString().split("\0")) {
    const [, sha, path] = /^160000 commit (\w+)\t(.+)$/s.exec(entry) ?? [];
    if (!sha || !path) continue;
    const module = join(source, path);
    const isHeld =
      existsSync(join(module, ".git")) && (await runGit(module, ["cat-file", "-e", sha]).catch(() => null));
    if (!isHeld) rmSync(join(tree, path), { recursive: true, force: true });
    missing.push(
      ...(isHeld ? (await placeTree(module, sha, join(tree, path))).map((inner) => join(path, inner)) : [path]),
    );
  }
  return missing;
}

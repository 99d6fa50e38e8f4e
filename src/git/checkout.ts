// One revision of a repository, read from git's objects. The work tree is never read, so a bare clone will do.
import { resolve } from "node:path";
import { UsageError } from "../support/errors.js";
import { GitError, gitLines, runGit } from "./run.js";

export interface Checkout {
  folder: string;
  /** The commit that the revision names. */
  head: string;
  /** The files at `head`, from the repository's root. Links and submodules are left out. */
  paths: ReadonlySet<string>;
  /** The hash of each file's content, by path. */
  blobs: ReadonlyMap<string, string>;
  /** Null if there is no such file, or the clone lacks its content. */
  readFile(path: string): Promise<Buffer | null>;
  /** Contents by hash. Those that the clone lacks are left out. */
  readBlobs(hashes: readonly string[]): Promise<Map<string, Buffer>>;
}

async function checkRepository(folder: string): Promise<void> {
  try {
    await runGit(folder, ["rev-parse", "--git-dir"]);
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    throw new UsageError(
      `Cannot read ${folder} as a git repository: ${error.complaint}`,
      error.complaint.includes("dubious ownership")
        ? "Add it to git's safe.directory setting."
        : "Give --source the folder of a git clone.",
    );
  }
}

async function objectNamed(folder: string, name: string): Promise<string> {
  const lines = await gitLines(folder, ["rev-parse", "--verify", "--quiet", "--end-of-options", name]);
  return lines.join("");
}

async function resolveCommit(folder: string, rev: string): Promise<string> {
  try {
    // In two steps, because a suffix would become part of the pattern in a revision such as ":/subject".
    const commit = await objectNamed(folder, `${await objectNamed(folder, rev)}^{commit}`);
    if (/^[0-9a-f]+$/.test(commit)) return commit;
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
  }
  throw new UsageError(
    `The repository ${folder} has no commit ${JSON.stringify(rev)}`,
    "Give --rev a branch, tag or commit that this clone holds.",
  );
}

async function listFiles(folder: string, head: string): Promise<Map<string, string>> {
  const listing = (await runGit(folder, ["ls-tree", "-r", "-z", "--full-tree", head])).toString();
  const blobs = new Map<string, string>();
  for (const entry of listing.split("\0")) {
    const [, hash, path] = /^100\d{3} blob (\w+)\t(.+)$/s.exec(entry) ?? [];
    if (hash && path) blobs.set(path, hash);
  }
  return blobs;
}

/** Asked beforehand, because `cat-file` dies on an object that a partial clone has not fetched. */
async function listAbsent(folder: string, head: string): Promise<Set<string>> {
  const objects = await gitLines(folder, ["rev-list", "--objects", "--missing=print", `${head}^{tree}`, "--"]);
  return new Set(objects.filter((line) => line.startsWith("?")).map((line) => line.slice(1)));
}

function parseBatch(output: Buffer): Map<string, Buffer> {
  const contents = new Map<string, Buffer>();
  for (let at = 0, end = output.indexOf("\n"); end >= 0; end = output.indexOf("\n", at)) {
    const [hash = "", , size] = output.toString("latin1", at, end).split(" ");
    at = end + 1;
    if (size === undefined) continue;
    contents.set(hash, output.subarray(at, at + Number(size)));
    at += Number(size) + 1;
  }
  return contents;
}

/** `source` is a work tree, a folder inside one, or a bare repository. */
export async function openCheckout(source: string, rev: string): Promise<Checkout> {
  const folder = resolve(source);
  await checkRepository(folder);
  const head = await resolveCommit(folder, rev);
  const blobs = await listFiles(folder, head);
  let absent: Promise<Set<string>> | undefined;

  async function readBlobs(hashes: readonly string[]): Promise<Map<string, Buffer>> {
    const lacking = await (absent ??= listAbsent(folder, head));
    const present = hashes.filter((hash) => !lacking.has(hash));
    return parseBatch(await runGit(folder, ["cat-file", "--batch", "--buffer"], present));
  }

  async function readFile(path: string): Promise<Buffer | null> {
    const hash = blobs.get(path);
    return hash === undefined ? null : ((await readBlobs([hash])).get(hash) ?? null);
  }

  return { folder, head, paths: new Set(blobs.keys()), blobs, readFile, readBlobs };
}

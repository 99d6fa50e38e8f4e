// What git knows of a folder on disk. The checks also take a folder that is no repository.
import { resolve } from "node:path";
import { ExpectedError, UsageError } from "../support/errors.js";
import { GitError, runGit } from "./run.js";

async function answer(folder: string, args: readonly string[]): Promise<string | null> {
  try {
    return (await runGit(folder, args)).toString().trim();
  } catch (error) {
    if (error instanceof ExpectedError) return null;
    throw error;
  }
}

export interface Origin {
  /** Null unless the folder is the root of a repository, since paths from it are used in permalinks. */
  head: string | null;
  /** OWNER/NAME, if it was cloned from GitHub. */
  repository: string | null;
}

export async function originOf(folder: string): Promise<Origin> {
  if ((await answer(folder, ["rev-parse", "--show-prefix"])) !== "") return { head: null, repository: null };
  const remote = await answer(folder, ["config", "--get", "remote.origin.url"]);
  return {
    head: await answer(folder, ["rev-parse", "--verify", "--quiet", "HEAD"]),
    repository: /github\.com[:/]([\w.-]+\/[\w.-]+?)(?:\.git)?\/?$/.exec(remote ?? "")?.[1] ?? null,
  };
}

/** The absolute paths that differ from where the branch left `ref`, uncommitted and untracked files included. */
export async function changedSince(folder: string, ref: string): Promise<Set<string>> {
  try {
    const base = (await runGit(folder, ["merge-base", "--end-of-options", ref, "HEAD"])).toString().trim();
    const listings = [
      await runGit(folder, ["diff", "--name-only", "--no-renames", "--relative", "-z", base, "--"]),
      await runGit(folder, ["ls-files", "--others", "--exclude-standard", "-z"]),
    ];
    return new Set(
      listings
        .flatMap((listing) => listing.toString().split("\0").filter(Boolean))
        .map((path) => resolve(folder, path)),
    );
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    throw new UsageError(
      `Cannot tell what changed since ${ref}: ${error.complaint}`,
      "Give a revision of this clone; a workflow needs `fetch-depth: 0`.",
    );
  }
}

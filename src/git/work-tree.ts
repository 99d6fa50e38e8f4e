// What git knows of a folder on disk. The checks also take a folder that is no repository.
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { digest } from "../support/digest.js";
import { ExpectedError, UsageError } from "../support/errors.js";
import { timestamp } from "../support/time.js";
import { kindOf } from "./file-kind.js";
import { GitError, runGit } from "./run.js";

async function answer(folder: string, args: readonly string[]): Promise<string | null> {
  try {
    return (await runGit(folder, args)).toString().trim();
  } catch (error) {
    if (error instanceof ExpectedError) return null;
    throw error;
  }
}

/** What is not known is left out. */
export interface Origin {
  /** Only if the folder is the root of a repository, since paths from it are used in permalinks. */
  commit?: string;
  committedAt?: string;
  /** A digest of the uncommitted changes, if there are any. */
  changes?: string;
  /** OWNER/NAME, if it was cloned from GitHub. */
  repository?: string;
}

export async function originOf(folder: string): Promise<Origin> {
  if ((await answer(folder, ["rev-parse", "--show-prefix"])) !== "") return {};
  const remote = await answer(folder, ["config", "--get", "remote.origin.url"]);
  const [commit, seconds] =
    (await answer(folder, ["log", "-1", "--no-show-signature", "--format=%H %ct"]))?.split(" ") ?? [];
  const edits = await answer(folder, ["diff", "--no-ext-diff", "--binary", "HEAD", "--"]);
  const added = ((await answer(folder, ["ls-files", "--others", "--exclude-standard", "-z"])) ?? "")
    .split("\0")
    .filter((path) => kindOf(path) === "code" && existsSync(resolve(folder, path)))
    .map((path) => digest(readFileSync(resolve(folder, path), "latin1")));
  return {
    commit,
    committedAt: seconds && timestamp(Number(seconds) * 1000),
    changes: edits || added.length > 0 ? digest([edits, added]) : undefined,
    repository: /github\.com[:/]([\w.-]+\/[\w.-]+?)(?:\.git)?\/?$/.exec(remote ?? "")?.[1],
  };
}

export async function forkPoint(folder: string, ref: string): Promise<string> {
  return (await runGit(folder, ["merge-base", "--end-of-options", ref, "HEAD"])).toString().trim();
}

/** The absolute paths that differ from where the branch left `ref`, uncommitted and untracked files included. */
export async function changedSince(folder: string, ref: string): Promise<Set<string>> {
  try {
    const base = await forkPoint(folder, ref);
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

export interface LineRange {
  first: number;
  last: number;
}

/** Of a file that `changedSince` named. The lines on both sides of a removal count, and all of an untracked file. */
export async function changedLines(folder: string, ref: string, path: string): Promise<LineRange[]> {
  const flags = ["--no-ext-diff", "--no-textconv", "--no-color", "--unified=0", "--inter-hunk-context=0"];
  const diff = await runGit(folder, ["diff", ...flags, await forkPoint(folder, ref), "--", `:(literal)${path}`]);
  if (diff.length === 0) return [{ first: 1, last: Infinity }];
  return [...diff.toString().matchAll(/^@@ \S+ \+(\d+)(?:,(\d+))? @@/gm)].map(([, start, count = "1"]) => ({
    first: Number(start),
    last: Number(start) + (count === "0" ? 1 : Number(count) - 1),
  }));
}

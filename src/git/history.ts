// What the judgements know of a repository's past: plain data, read once.

export interface Commit {
  sha: string;
  parents: string[];
  /** When it was written, as a `timestamp()`. A rebase keeps this. */
  authoredAt: string;
  committedAt: string;
  authorName: string;
  authorEmail: string;
  message: string;
  /** Paths added or modified. Empty for a merge. */
  changed: string[];
  /** Paths removed, or moved away. */
  deleted: string[];
}

export interface History {
  /** The commit that `--rev` names. */
  head: string;
  isShallow: boolean;
  /** Every commit reachable from `head`, children before parents. */
  commits: readonly Commit[];
  /** The files at `head`. */
  paths: ReadonlySet<string>;
  /** A commit of this history by its hash, or by an unambiguous prefix of at least 7 digits. */
  find(sha: string): Commit | undefined;
  /** The releases whose commit is in this history, oldest first. */
  releases: readonly { name: string; commit: Commit }[];
  /** The earliest release tag that holds the commit. */
  firstRelease(sha: string): string | null;
}

// An issue and its timeline, the same whether it came from the API or a fixture. Every time is a `timestamp()`.

export interface Actor {
  /** Without the `[bot]` suffix that REST adds. */
  login: string;
  isBot: boolean;
}

export interface Authored {
  /** Null for a deleted account. */
  actor: Actor | null;
  at: string;
}

export interface Comment extends Authored {
  type: "comment";
  /** The GraphQL node id; empty where a fixture has none. */
  id: string;
  url: string;
  body: string;
  /** GitHub's `authorAssociation`. Maintainers often show as CONTRIBUTOR. */
  association: string;
  /** Written by the account whose token read it. */
  byViewer: boolean;
  /** Who gave a thumbs-down; null where a fixture only counts them. Read for our own comments only. */
  downvoters: (string | null)[];
}

/** A commit whose message names the issue. It may be on a fork or a branch that was never merged. */
export interface CommitReference extends Authored {
  type: "commit";
  sha: string;
}

/** Another issue or a pull request. */
export interface Linked {
  /** OWNER/NAME */
  repository: string;
  number: number;
  url: string;
  title: string;
}

export interface IssueReference extends Authored {
  type: "issue";
  source: Linked;
}

export interface PullRequestReference extends Authored {
  type: "pull-request";
  source: Linked;
  /** The lines of its description that hold this issue's number. */
  mentions: string;
  /** GitHub says that merging it closes this issue, by a keyword or a link in the sidebar. */
  closes: boolean;
  state: "open" | "closed" | "merged";
  mergedAt: string | null;
  /** Null where a fixture does not say. */
  mergeCommit: string | null;
  baseBranch: string | null;
}

export interface Closing extends Authored {
  type: "closed";
  /** The commit that closed it, or the merge commit of the pull request that did. */
  sha: string | null;
}

export interface DuplicateMark extends Authored {
  type: "marked-duplicate" | "unmarked-duplicate";
  /** Null where GitHub or the fixture does not say. */
  canonical: Linked | null;
}

export interface LabelChange extends Authored {
  type: "labeled" | "unlabeled";
  label: string;
}

export interface PlainEvent extends Authored {
  type: "reopened" | "assigned" | "milestoned";
}

export type ThreadEvent =
  | Comment
  | CommitReference
  | IssueReference
  | PullRequestReference
  | Closing
  | DuplicateMark
  | LabelChange
  | PlainEvent;

export interface Thread {
  number: number;
  url: string;
  title: string;
  body: string;
  author: Actor | null;
  association: string;
  byViewer: boolean;
  labels: string[];
  isOpen: boolean;
  /** Lower case: completed, not_planned, duplicate, reopened, or a value that GitHub adds later. */
  stateReason: string | null;
  locked: boolean;
  upvotes: number;
  createdAt: string;
  updatedAt: string;
  closedAt: string | null;
  /** Whose comments were deleted. An older state file does not say. */
  deletedAuthors?: Actor[];
  /** Oldest first. */
  events: ThreadEvent[];
}

export interface Repository {
  /** OWNER/NAME */
  name: string;
  /** Its web address, without a trailing slash. */
  url: string;
  /** Null for a fixture. */
  defaultBranch: string | null;
  /** The token's login. */
  viewer?: string | null;
}

export const TRUSTED_ASSOCIATIONS: ReadonlySet<string> = new Set(["OWNER", "MEMBER", "COLLABORATOR"]);

/** From the address of an issue or of a comment on it. */
export function repositoryUrlOf(threadUrl: string): string {
  return threadUrl.replace(/\/issues\/\d+.*$/, "");
}

export function commentsOf(thread: Thread): Comment[] {
  return thread.events.filter((event) => event.type === "comment");
}

/** Logins and repository names ignore letter case. */
export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function linesMentioning(text: string, number: number): string {
  const mention = new RegExp(`(?<!\\d)${number}(?!\\d)`);
  return text
    .split(/\r?\n/)
    .filter((line) => mention.test(line))
    .join("\n");
}

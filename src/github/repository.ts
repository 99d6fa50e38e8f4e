import { z } from "zod";
import { READ_ISSUES, nullIfMissing, type GitHubClient } from "./client.js";
import { inRepository } from "./issue-reader.js";
import type { Repository } from "./thread.js";

export interface LiveRepository extends Repository {
  id: string;
  /** Its name as REST takes it. */
  slug: { owner: string; repo: string };
  isArchived: boolean;
  hasIssues: boolean;
  hasDiscussions: boolean;
  openIssues: number;
}

const QUERY = inRepository(
  `id nameWithOwner url isArchived hasIssuesEnabled hasDiscussionsEnabled
  issues(states: OPEN, first: 1) { totalCount } defaultBranchRef { name }`,
  "",
  "viewer { login }",
);

const answer = z.object({
  viewer: z.object({ login: z.string() }).nullish(),
  repository: z.object({
    id: z.string(),
    nameWithOwner: z.string(),
    url: z.string(),
    isArchived: z.boolean(),
    hasIssuesEnabled: z.boolean(),
    hasDiscussionsEnabled: z.boolean(),
    issues: z.object({ totalCount: z.number() }),
    defaultBranchRef: z.object({ name: z.string() }).nullable(),
  }),
});

export async function describeRepository(client: GitHubClient): Promise<LiveRepository> {
  const { repository, viewer } = await client.query({
    purpose: READ_ISSUES,
    request: () => ({ query: QUERY }),
    answer,
    // It needs `contents: read`, and the judgements can do without it.
    tolerates: ({ path }) => path?.[1] === "defaultBranchRef",
  });
  const [owner = "", repo = ""] = repository.nameWithOwner.split("/");
  return {
    id: repository.id,
    slug: { owner, repo },
    name: repository.nameWithOwner,
    url: repository.url,
    defaultBranch: repository.defaultBranchRef?.name ?? null,
    isArchived: repository.isArchived,
    hasIssues: repository.hasIssuesEnabled,
    hasDiscussions: repository.hasDiscussionsEnabled,
    viewer: viewer?.login ?? null,
    openIssues: repository.issues.totalCount,
  };
}

/** By GitHub's own word, since `author_association` hides private members and shows those who may only read. */
export async function hasWritePermission(client: GitHubClient, username: string): Promise<boolean> {
  const purpose = { action: "read a permission", permission: "contents: read" };
  const query = { ...client.slug, username };
  const answer = await client
    .read(purpose, ({ rest }) => rest.repos.getCollaboratorPermissionLevel(query))
    .catch(nullIfMissing);
  return ["admin", "maintain", "write"].includes(answer?.data.permission ?? "");
}

// Finds the discussions and issues that we posted earlier, by their markers.
import { z } from "zod";
import type { Purpose } from "../client.js";
import { actorSchema, nodesOf, pageInfoSchema } from "../graphql-thread.js";
import { inRepository } from "../issue-reader.js";
import { ownMarker, type Marker } from "../marker.js";
import type { Publishing } from "./session.js";

export interface OwnPost {
  id: string;
  number: number;
  url: string;
  title: string;
  digest: string;
  closed: boolean;
  createdAt: string;
}

export interface Listing {
  purpose: Purpose;
  connection: "discussions" | "issues";
  /** GraphQL arguments that choose and order the posts. */
  filter: string;
  /** Stop reading once this holds. */
  isEnough(found: readonly OwnPost[]): boolean;
}

const pageSchema = z.object({
  pageInfo: pageInfoSchema,
  nodes: nodesOf(
    z.object({
      id: z.string(),
      number: z.number(),
      url: z.string(),
      title: z.string(),
      body: z.string(),
      closed: z.boolean(),
      createdAt: z.string(),
      viewerDidAuthor: z.boolean(),
      author: actorSchema,
    }),
  ),
});

export function isReportOf(job: string): (marker: Marker) => boolean {
  return (marker) => marker.kind === "report" && marker.job === job;
}

export async function findOwnPosts(
  { client, config }: Publishing,
  isSought: (marker: Marker) => boolean,
  listing: Listing,
): Promise<OwnPost[]> {
  const query = inRepository(
    `posts: ${listing.connection}(first: 100, after: $after, ${listing.filter}) {
      pageInfo { hasNextPage endCursor }
      nodes { id number url title body closed createdAt viewerDidAuthor author { __typename login } } }`,
    ", $after: String",
  );
  const found: OwnPost[] = [];
  let after: string | null = null;
  do {
    const { repository }: { repository: { posts: z.infer<typeof pageSchema> } } = await client.query({
      purpose: listing.purpose,
      request: () => ({ query, variables: { after } }),
      answer: z.object({ repository: z.object({ posts: pageSchema }) }),
    });
    const { nodes, pageInfo } = repository.posts;
    for (const { body, author, viewerDidAuthor, ...post } of nodes) {
      const marker = ownMarker({ body, actor: author, byViewer: viewerDidAuthor }, config.botLogins);
      if (marker && "digest" in marker && isSought(marker)) found.push({ ...post, digest: marker.digest });
    }
    const isDone = !pageInfo.hasNextPage || listing.isEnough(found);
    after = isDone ? null : pageInfo.endCursor;
  } while (after);
  return found;
}

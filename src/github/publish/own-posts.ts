// Finds the discussions and issues that we posted earlier, by their markers.
import { z } from "zod";
import type { Purpose } from "../client.js";
import { actorSchema } from "../graphql-thread.js";
import { pagesOf } from "../issue-reader.js";
import { ownMarker, type Marker } from "../marker.js";
import type { Publishing } from "./session.js";

const FIELDS = "id number url title body closed createdAt viewerDidAuthor author { __typename login }";
const postSchema = z.object({
  id: z.string(),
  number: z.number(),
  url: z.string(),
  title: z.string(),
  body: z.string(),
  closed: z.boolean(),
  createdAt: z.string(),
  viewerDidAuthor: z.boolean(),
  author: actorSchema,
});

export type OwnPost = z.infer<typeof postSchema> & { digest: string };

export interface PostQuery {
  purpose: Purpose;
  connection: "discussions" | "issues";
  /** GraphQL arguments that choose and order the posts. */
  filter: string;
  /** Stop reading once this holds. */
  isEnough(found: readonly OwnPost[]): boolean;
}

export function isReportOf(job: string): (marker: Marker) => boolean {
  return (marker) => marker.kind === "report" && marker.job === job;
}

export async function findOwnPosts(
  { client, config }: Publishing,
  isSought: (marker: Marker) => boolean,
  listing: PostQuery,
): Promise<OwnPost[]> {
  const found: OwnPost[] = [];
  for await (const page of pagesOf(client, listing, FIELDS, postSchema)) {
    for (const post of page) {
      const marker = ownMarker({ ...post, actor: post.author, byViewer: post.viewerDidAuthor }, config.botLogins);
      if (marker && "digest" in marker && isSought(marker)) found.push({ ...post, digest: marker.digest });
    }
    if (listing.isEnough(found)) break;
  }
  return found;
}

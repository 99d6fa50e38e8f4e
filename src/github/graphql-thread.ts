// What we ask GraphQL about an issue, and how the answer becomes a Thread.
import { z } from "zod";
import { withUnixNewlines } from "../support/text-file.js";
import { timestamp } from "../support/time.js";
import { linesMentioning, type Actor, type Linked, type Thread, type ThreadEvent } from "./thread.js";

const WHO = "{ __typename login }";
const BY = `createdAt actor ${WHO}`;
const LINKED = "number url title repository { nameWithOwner }";
const SOURCE = `{ __typename ... on Issue { ${LINKED} }
  ... on PullRequest { ${LINKED} body prState: state mergedAt mergeCommit { oid } baseRefName } }`;

const COMMENT_FIELDS = `id url body createdAt author ${WHO} authorAssociation viewerDidAuthor`;

export const timelineFields = (paging: string): string => `
  timelineItems(${paging}, itemTypes: [ISSUE_COMMENT, CROSS_REFERENCED_EVENT, REFERENCED_EVENT, CLOSED_EVENT,
      REOPENED_EVENT, MARKED_AS_DUPLICATE_EVENT, UNMARKED_AS_DUPLICATE_EVENT, LABELED_EVENT, UNLABELED_EVENT,
      ASSIGNED_EVENT, MILESTONED_EVENT, CONNECTED_EVENT, DISCONNECTED_EVENT, COMMENT_DELETED_EVENT]) {
    totalCount
    pageInfo { hasNextPage endCursor }
    nodes {
      __typename
      ... on IssueComment { ${COMMENT_FIELDS} }
      ... on CrossReferencedEvent { ${BY} willCloseTarget source ${SOURCE} }
      ... on ConnectedEvent { ${BY} source ${SOURCE} subject ${SOURCE} }
      ... on DisconnectedEvent { ${BY} source ${SOURCE} subject ${SOURCE} }
      ... on ReferencedEvent { ${BY} commit { oid } }
      ... on ClosedEvent { ${BY} closer { ... on Commit { oid } ... on PullRequest { mergeCommit { oid } } } }
      ... on MarkedAsDuplicateEvent { ${BY} canonical { ... on Issue { ${LINKED} } } }
      ... on UnmarkedAsDuplicateEvent { ${BY} canonical { ... on Issue { ${LINKED} } } }
      ... on LabeledEvent { ${BY} label { name } }
      ... on UnlabeledEvent { ${BY} label { name } }
      ... on CommentDeletedEvent { createdAt deletedCommentAuthor ${WHO} }
      ... on ReopenedEvent { ${BY} }
      ... on AssignedEvent { ${BY} }
      ... on MilestonedEvent { ${BY} }
    }
  }`;

/** Without the counts of comments and votes, a page of 50 costs one point instead of two. */
export const threadFragment = (withCounts: boolean): string => `
  fragment thread on Issue {
    ${LINKED} body state stateReason locked createdAt updatedAt closedAt author ${WHO} authorAssociation viewerDidAuthor
    labels(first: 100) { nodes { name } }
    ${withCounts ? "comments(first: 1) { totalCount } reactions(content: THUMBS_UP, first: 1) { totalCount }" : ""}
    ${timelineFields("first: 50")}
  }`;

/** A connection's nodes. GitHub leaves a null for each one that the token may not see. */
export function nodesOf<T>(node: z.ZodType<T>): z.ZodType<T[]> {
  return z.array(node.nullable()).transform((nodes) => nodes.filter((item) => item !== null));
}

export const pageInfoSchema = z.object({ hasNextPage: z.boolean(), endCursor: z.string().nullable() });
export const actorSchema = z
  .object({ __typename: z.string(), login: z.string() })
  .nullable()
  .transform((actor): Actor | null =>
    actor ? { login: actor.login.replace(/\[bot\]$/, ""), isBot: actor.__typename === "Bot" } : null,
  );

const time = z.string().transform((value) => timestamp(value));
const commit = z.object({ oid: z.string() }).nullish();
const label = z.object({ name: z.string() });
const linkedShape = {
  number: z.number(),
  url: z.string(),
  title: z.string(),
  repository: z.object({ nameWithOwner: z.string() }),
};
const sourceSchema = z
  .object({
    ...linkedShape,
    body: z.string(),
    prState: z.string(),
    mergedAt: time.nullable(),
    mergeCommit: commit,
    baseRefName: z.string(),
  })
  .partial()
  .nullish();

const itemSchema = z.object({
  __typename: z.string(),
  createdAt: time,
  actor: actorSchema.optional(),
  author: actorSchema.optional(),
  deletedCommentAuthor: actorSchema.optional(),
  id: z.string().optional(),
  url: z.string().optional(),
  body: z.string().optional(),
  authorAssociation: z.string().optional(),
  viewerDidAuthor: z.boolean().optional(),
  willCloseTarget: z.boolean().optional(),
  source: sourceSchema,
  subject: sourceSchema,
  canonical: sourceSchema,
  commit,
  closer: z.object({ oid: z.string().optional(), mergeCommit: commit }).nullish(),
  label: label.optional(),
});

export const timelineSchema = z
  .object({ totalCount: z.number(), pageInfo: pageInfoSchema, nodes: z.array(itemSchema.nullable()) })
  .transform(({ nodes, ...page }) => ({
    ...page,
    nodes: nodes.filter((item) => item !== null),
    /** With those that the token may not see. */
    length: nodes.length,
  }));

export const issueSchema = z.object({
  ...linkedShape,
  body: z.string(),
  state: z.string(),
  stateReason: z.string().nullable(),
  locked: z.boolean(),
  createdAt: time,
  updatedAt: time,
  closedAt: time.nullable(),
  author: actorSchema,
  authorAssociation: z.string(),
  viewerDidAuthor: z.boolean(),
  labels: z.object({ nodes: nodesOf(label) }).nullable(),
  reactions: z.object({ totalCount: z.number() }).optional(),
  comments: z.object({ totalCount: z.number() }).optional(),
  timelineItems: timelineSchema,
});

export type IssueNode = z.infer<typeof issueSchema>;
export type TimelinePage = z.infer<typeof timelineSchema>;
export type TimelineItem = z.infer<typeof itemSchema>;
type Source = z.infer<typeof sourceSchema>;

function toLinked(source: Source): Linked | null {
  if (!source?.number || !source.repository) return null;
  const { number, url = "", title = "" } = source;
  return { repository: source.repository.nameWithOwner, number, url, title };
}

function toReference(item: TimelineItem, origin: Source, issueNumber: number, closes: boolean): ThreadEvent | null {
  const source = toLinked(origin);
  if (!origin || !source) return null;
  const reference = { actor: item.actor ?? null, at: item.createdAt, source };
  if (!origin.prState) return { type: "issue", ...reference };
  return {
    type: "pull-request",
    ...reference,
    mentions: linesMentioning(origin.body ?? "", issueNumber),
    closes,
    state: origin.prState === "MERGED" ? "merged" : origin.prState === "OPEN" ? "open" : "closed",
    mergedAt: origin.mergedAt ?? null,
    mergeCommit: origin.mergeCommit?.oid ?? null,
    baseBranch: origin.baseRefName ?? null,
  };
}

/** Of the two ends of a sidebar link, the pull request. */
function connectedPullRequest(item: TimelineItem): Source {
  return item.subject?.prState ? item.subject : item.source;
}

function isDisconnectedLater(link: TimelineItem, items: readonly TimelineItem[]): boolean {
  return items.some(
    (item) =>
      item.__typename === "DisconnectedEvent" &&
      item.createdAt >= link.createdAt &&
      connectedPullRequest(item)?.url === connectedPullRequest(link)?.url,
  );
}

function toEvent(item: TimelineItem, items: readonly TimelineItem[], issue: IssueNode): ThreadEvent | null {
  const authored = { actor: item.author ?? item.actor ?? null, at: item.createdAt };
  switch (item.__typename) {
    case "IssueComment":
      return {
        type: "comment",
        ...authored,
        id: item.id ?? "",
        url: item.url ?? issue.url,
        body: withUnixNewlines(item.body ?? ""),
        association: item.authorAssociation ?? "NONE",
        byViewer: item.viewerDidAuthor ?? false,
        downvoters: [],
      };
    case "CrossReferencedEvent":
      return toReference(item, item.source, issue.number, item.willCloseTarget ?? false);
    case "ConnectedEvent":
      return isDisconnectedLater(item, items)
        ? null
        : toReference(item, connectedPullRequest(item), issue.number, true);
    case "ReferencedEvent":
      return item.commit ? { type: "commit", ...authored, sha: item.commit.oid } : null;
    case "ClosedEvent":
      return { type: "closed", ...authored, sha: item.closer?.oid ?? item.closer?.mergeCommit?.oid ?? null };
    case "MarkedAsDuplicateEvent":
      return { type: "marked-duplicate", ...authored, canonical: toLinked(item.canonical) };
    case "UnmarkedAsDuplicateEvent":
      return { type: "unmarked-duplicate", ...authored, canonical: toLinked(item.canonical) };
    case "LabeledEvent":
      return { type: "labeled", ...authored, label: item.label?.name ?? "" };
    case "UnlabeledEvent":
      return { type: "unlabeled", ...authored, label: item.label?.name ?? "" };
    case "ReopenedEvent":
      return { type: "reopened", ...authored };
    case "AssignedEvent":
      return { type: "assigned", ...authored };
    case "MilestonedEvent":
      return { type: "milestoned", ...authored };
    default:
      return null;
  }
}

export function threadFromGraphql(issue: IssueNode, items: readonly TimelineItem[]): Thread {
  return {
    number: issue.number,
    url: issue.url,
    title: issue.title,
    body: withUnixNewlines(issue.body),
    author: issue.author,
    association: issue.authorAssociation,
    byViewer: issue.viewerDidAuthor,
    labels: issue.labels?.nodes.map(({ name }) => name) ?? [],
    isOpen: issue.state === "OPEN",
    stateReason: issue.stateReason?.toLowerCase() ?? null,
    locked: issue.locked,
    upvotes: issue.reactions?.totalCount ?? 0,
    createdAt: issue.createdAt,
    updatedAt: issue.updatedAt,
    closedAt: issue.closedAt,
    deletedAuthors: items.flatMap(({ deletedCommentAuthor }) => deletedCommentAuthor ?? []),
    events: items.flatMap((item) => toEvent(item, items, issue) ?? []),
  };
}

// Issues and their timelines as GraphQL shows them. `session` is `{ world, token }`.
import { demand, didAuthor } from "./access.js";
import { connection, inGivenOrder, ordered, sortKey } from "./connection.js";
import { isoSeconds } from "./meter.js";
import { labelOf } from "./records.js";
import { rejectUnmodelled } from "./refusals.js";

const REACTIONS = { "+1": "THUMBS_UP", "-1": "THUMBS_DOWN" };

const actorView = (user) => user && { __typename: user.type, login: user.login.replace(/\[bot\]$/, "") };

export const authorship = ({ token }, post) => ({
  author: actorView(post.user),
  viewerDidAuthor: didAuthor(token, post),
});

/** A connection whose views are made only for the items on the page. */
export function viewsOf(listing, paging, view) {
  const page = connection(listing, paging);
  const edges = page.edges.map(({ node, cursor }) => ({ node: view(node), cursor }));
  return { ...page, edges, nodes: edges.map(({ node }) => node) };
}

function postView(session, post) {
  return {
    ...authorship(session, post),
    id: post.node_id,
    url: post.html_url,
    body: post.body,
    createdAt: post.created_at,
    updatedAt: post.updated_at,
    authorAssociation: post.author_association,
    reactions: ({ content, ...paging }) =>
      viewsOf(
        inGivenOrder(post.votes.filter((vote) => !content || REACTIONS[vote.content] === content)),
        paging,
        (vote) => ({
          content: REACTIONS[vote.content],
          user: vote.login ? { login: vote.login } : null,
        }),
      ),
  };
}

export const commentView = (session, comment) => ({ __typename: "IssueComment", ...postView(session, comment) });

function commitView({ token }, oid) {
  if (!oid) return null;
  demand(token, "contents");
  return { __typename: "Commit", oid };
}

/** What every issue or pull request shows, in this repository or another. */
export function linkedView(session, linked) {
  if (!linked) return null;
  const { number, title, body, html_url: url, pull_request: pull } = linked;
  const repository = { nameWithOwner: linked.repository.full_name };
  const common = { number, title, body, url, repository, state: linked.state.toUpperCase() };
  if (!pull) return { __typename: "Issue", ...common };
  demand(session.token, "pull-requests");
  return {
    __typename: "PullRequest",
    ...common,
    state: pull.merged_at ? "MERGED" : common.state,
    merged: Boolean(pull.merged_at),
    mergedAt: pull.merged_at ? isoSeconds(pull.merged_at) : null,
    mergeCommit: () => commitView(session, pull.merged_at && pull.merge_commit_sha),
    baseRefName: pull.base_ref ?? session.world.repository.defaultBranch,
  };
}

const ITEM_TYPES = {
  commented: "IssueComment",
  comment_deleted: "CommentDeletedEvent",
  "cross-referenced": "CrossReferencedEvent",
  connected: "ConnectedEvent",
  disconnected: "DisconnectedEvent",
  referenced: "ReferencedEvent",
  closed: "ClosedEvent",
  reopened: "ReopenedEvent",
  marked_as_duplicate: "MarkedAsDuplicateEvent",
  unmarked_as_duplicate: "UnmarkedAsDuplicateEvent",
  labeled: "LabeledEvent",
  unlabeled: "UnlabeledEvent",
  assigned: "AssignedEvent",
  milestoned: "MilestonedEvent",
  locked: "LockedEvent",
};
const ENUM_NAMES = new Map(
  Object.entries(ITEM_TYPES).map(([event, type]) => [event, type.replace(/\B[A-Z]/g, "_$&").toUpperCase()]),
);

/** REST's dumps hold links whose other end is lost; GraphQL has no way to show them. */
function isShown({ event, source }) {
  const needsSource = ["cross-referenced", "connected", "disconnected"].includes(event);
  return ENUM_NAMES.has(event) && (!needsSource || source.issue !== null);
}

/** The schema decides which of these fields each type of event may be asked for. */
function eventView(session, issue, event) {
  if (event.event === "commented") return commentView(session, event);
  const other = () => linkedView(session, event.source.issue);
  const self = () => issueView(session, issue);
  return {
    __typename: ITEM_TYPES[event.event],
    createdAt: event.created_at,
    actor: actorView(event.actor),
    source: event.event === "cross-referenced" ? other : self,
    subject: event.event === "referenced" ? self : other,
    willCloseTarget: event.will_close_target ?? false,
    commit: () => commitView(session, event.commit_id),
    closer: () => other() ?? commitView(session, event.commit_id),
    stateReason: event.state_reason?.toUpperCase() ?? null,
    canonical: () => linkedView(session, event.canonical),
    duplicate: self,
    deletedCommentAuthor: actorView(event.deleted_author ?? null),
    label: labelOf(event.label),
  };
}

export function issueView(session, issue) {
  const timeline = (isWanted, paging) =>
    viewsOf(
      ordered(issue.events.filter(isWanted), ({ created_at, id }) => sortKey(created_at, id)),
      paging,
      (event) => eventView(session, issue, event),
    );
  return {
    ...postView(session, issue),
    ...linkedView(session, issue),
    closed: issue.state === "closed",
    closedAt: issue.closed_at,
    stateReason: issue.state_reason?.toUpperCase() ?? null,
    locked: issue.locked,
    labels: ({ orderBy, ...paging }) => {
      rejectUnmodelled({ orderBy: orderBy.field !== "CREATED_AT" || orderBy.direction !== "ASC" });
      return connection(inGivenOrder(issue.labels), paging);
    },
    comments: (paging) => timeline(({ event }) => event === "commented", paging),
    timelineItems: ({ itemTypes, ...paging }) =>
      timeline((event) => isShown(event) && (!itemTypes || itemTypes.includes(ENUM_NAMES.get(event.event))), paging),
  };
}

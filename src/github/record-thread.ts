// Writes a Thread in the REST shapes of a fixture folder: the reverse of rest-thread.ts.
import type { RestEvent, RestLinked, RestThread } from "./rest-thread.js";
import type { Actor, Linked, Thread, ThreadEvent } from "./thread.js";

function user(actor: Actor | null): RestEvent["user"] {
  return actor && (actor.isBot ? { login: `${actor.login}[bot]`, type: "Bot" } : { login: actor.login, type: "User" });
}

function linked({ repository, number, url, title }: Linked): RestLinked {
  return { number, title, html_url: url, repository: { full_name: repository } };
}

function details(event: ThreadEvent): RestEvent {
  switch (event.type) {
    case "comment":
      return {
        event: "commented",
        user: user(event.actor),
        node_id: event.id,
        html_url: event.url,
        body: event.body,
        author_association: event.association,
        viewer_did_author: event.byViewer,
        downvoters: event.downvoters,
      };
    case "commit":
      return { event: "referenced", commit_id: event.sha };
    case "issue":
      return { event: "cross-referenced", source: { issue: linked(event.source) } };
    case "pull-request": {
      const pull_request = {
        merged_at: event.mergedAt,
        merge_commit_sha: event.mergeCommit,
        base_ref: event.baseBranch,
      };
      const state = event.state === "open" ? "open" : "closed";
      const issue = { ...linked(event.source), body: event.mentions, state, pull_request };
      return { event: "cross-referenced", will_close_target: event.closes, source: { issue } };
    }
    case "closed":
      return { event: "closed", commit_id: event.sha };
    case "marked-duplicate":
    case "unmarked-duplicate":
      return { event: event.type.replace("-", "_as_"), canonical: event.canonical && linked(event.canonical) };
    case "labeled":
    case "unlabeled":
      return { event: event.type, label: { name: event.label } };
    default:
      return { event: event.type };
  }
}

export function threadToRest(thread: Thread, repository: string): RestThread {
  return {
    issue: {
      ...linked({ ...thread, repository }),
      number: thread.number,
      body: thread.body,
      state: thread.isOpen ? "open" : "closed",
      state_reason: thread.stateReason,
      user: user(thread.author),
      author_association: thread.association,
      viewer_did_author: thread.byViewer,
      labels: thread.labels.map((name) => ({ name })),
      locked: thread.locked,
      reactions: { "+1": thread.upvotes },
      deleted_comment_authors: thread.deletedAuthors?.map(user),
      created_at: thread.createdAt,
      updated_at: thread.updatedAt,
      closed_at: thread.closedAt,
    },
    events: thread.events.map((event) => ({ ...details(event), actor: user(event.actor), created_at: event.at })),
  };
}

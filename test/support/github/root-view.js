// The entry points of GraphQL: queries and mutations. `session` is `{ world, token }`.
import { demand } from "./access.js";
import { connection, inGivenOrder, ordered, sortKey } from "./connection.js";
import { authorship, commentView, issueView, linkedView, viewsOf } from "./issue-view.js";
import { isoSeconds } from "./meter.js";
import { checkText, Refusal, rejectUnmodelled } from "./refusals.js";

const notFound = (what) => new Refusal(404, `Could not resolve to ${what}.`);
const unknownNode = (id) => notFound(`a node with the global id of '${id}'`);

function timeField(field, names) {
  rejectUnmodelled({ [`orderBy ${field}`]: !names[field] });
  return names[field];
}

function discussionView(session, discussion) {
  const category = session.world.categories.find(({ name }) => name === discussion.category);
  return { __typename: "Discussion", ...discussion, ...authorship(session, discussion), category };
}

function listIssues(session, { states, filterBy, orderBy, ...paging }) {
  const { world, token } = session;
  demand(token, "issues");
  const { since, createdBy, states: filteredStates, ...unused } = filterBy ?? {};
  rejectUnmodelled(unused);
  const key = JSON.stringify([states, filterBy, orderBy]);
  if (!world.listings.has(key)) {
    const earliest = since ? isoSeconds(since) : "";
    const time = timeField(orderBy?.field ?? "CREATED_AT", { CREATED_AT: "created_at", UPDATED_AT: "updated_at" });
    const wanted = [...world.issues.values()].filter(
      (issue) =>
        !issue.pull_request &&
        issue.updated_at >= earliest &&
        (!createdBy || issue.user?.login.toLowerCase() === createdBy.toLowerCase()) &&
        [states, filteredStates].every((list) => !list || list.includes(issue.state.toUpperCase())),
    );
    world.listings.set(
      key,
      ordered(wanted, (issue) => sortKey(issue[time], issue.number), orderBy?.direction),
    );
  }
  const listing = world.repository.hasIssues ? world.listings.get(key) : inGivenOrder([]);
  return viewsOf(listing, paging, (issue) => issueView(session, issue));
}

function repositoryView(session) {
  const { world, token } = session;
  const { repository } = world;
  const ifDiscussing = (items) => {
    demand(token, "discussions");
    return repository.hasDiscussions ? items : [];
  };
  return {
    __typename: "Repository",
    id: repository.id,
    nameWithOwner: repository.name,
    url: repository.url,
    isArchived: repository.isArchived,
    isPrivate: repository.isPrivate,
    hasIssuesEnabled: repository.hasIssues,
    hasDiscussionsEnabled: repository.hasDiscussions,
    defaultBranchRef() {
      demand(token, "contents");
      return repository.defaultBranch ? { name: repository.defaultBranch } : null;
    },
    issues: (args) => listIssues(session, args),
    issue({ number }) {
      demand(token, "issues");
      const issue = repository.hasIssues && world.issues.get(number);
      if (!issue || issue.pull_request) throw notFound(`an Issue with the number of ${number}`);
      return issueView(session, issue);
    },
    pullRequest({ number }) {
      const pull = world.issues.get(number);
      if (!pull?.pull_request) throw notFound(`a PullRequest with the number of ${number}`);
      return issueView(session, pull);
    },
    discussionCategories: (paging) => connection(inGivenOrder(ifDiscussing(world.categories)), paging),
    discussion({ number }) {
      const discussion = ifDiscussing(world.discussions).find((candidate) => candidate.number === number);
      if (!discussion) throw notFound(`a Discussion with the number of ${number}`);
      return discussionView(session, discussion);
    },
    discussions({ categoryId, states, orderBy, ...paging }) {
      const time = timeField(orderBy.field, { CREATED_AT: "createdAt", UPDATED_AT: "updatedAt" });
      const wanted = ifDiscussing(world.discussions)
        .map((discussion) => discussionView(session, discussion))
        .filter(({ category }) => !categoryId || category?.id === categoryId)
        .filter(({ closed }) => !states?.length || states.includes(closed ? "CLOSED" : "OPEN"));
      return connection(
        ordered(wanted, (post) => sortKey(post[time], post.number), orderBy.direction),
        paging,
      );
    },
  };
}

const NODE_TYPES = {
  Repository: { view: repositoryView },
  Issue: { view: issueView, scope: "issues" },
  IssueComment: { view: commentView, scope: "issues" },
  PullRequest: { view: linkedView, scope: "pull-requests" },
  Discussion: { view: discussionView, scope: "discussions" },
};

function nodeView(session, id) {
  const node = session.world.nodes.get(id);
  if (!node) throw unknownNode(id);
  const { view, scope } = NODE_TYPES[node.type];
  if (scope) demand(session.token, scope);
  return view(session, node.value);
}

function mutations(session) {
  const { world, token } = session;
  const target = (id, type, scope) => {
    demand(token, scope, "write");
    world.checkWritable();
    if (world.nodes.get(id)?.type !== type) throw unknownNode(id);
    return world.nodes.get(id).value;
  };
  const categoryName = (id) => {
    const category = world.repository.hasDiscussions && world.categories.find((candidate) => candidate.id === id);
    if (!category) throw unknownNode(id);
    return category.name;
  };
  const change = (id, changes) => {
    const discussion = target(id, "Discussion", "discussions");
    checkText(changes);
    const given = Object.entries(changes).filter(([, value]) => value != null);
    Object.assign(discussion, Object.fromEntries(given), { updatedAt: world.now() });
    return { discussion: discussionView(session, discussion) };
  };
  return {
    createDiscussion({ input: { repositoryId, categoryId, title, body } }) {
      target(repositoryId, "Repository", "discussions");
      checkText({ title, body }, ["title", "body"]);
      const fields = { title, body, category: categoryName(categoryId), login: token.login };
      return { discussion: discussionView(session, world.controls.addDiscussion(fields)) };
    },
    updateDiscussion: ({ input: { discussionId, categoryId, title, body } }) =>
      change(discussionId, { title, body, category: categoryId && categoryName(categoryId) }),
    closeDiscussion: ({ input }) => change(input.discussionId, { closed: true, stateReason: input.reason }),
    addComment({ input: { subjectId, body } }) {
      const issue = target(subjectId, "Issue", "issues");
      const node = commentView(session, world.postComment(issue, body, token.login));
      return { commentEdge: { node }, subject: issueView(session, issue) };
    },
  };
}

export function rootView(session, rateLimit) {
  return {
    ...mutations(session),
    viewer: { login: session.token.login },
    rateLimit,
    repository({ owner, name }) {
      const wanted = `${owner}/${name}`;
      const isKnown = wanted.toLowerCase() === session.world.repository.name.toLowerCase();
      if (!isKnown) throw notFound(`a Repository with the name '${wanted}'`);
      return repositoryView(session);
    },
    node: ({ id }) => nodeView(session, id),
    // An error in place of an item becomes a null with that item's path.
    nodes: ({ ids }) =>
      ids.map((id) => {
        try {
          return nodeView(session, id);
        } catch (error) {
          return error;
        }
      }),
  };
}

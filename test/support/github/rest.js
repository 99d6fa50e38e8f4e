// The REST routes for a repository, its issues and their comments.
import { demand } from "./access.js";
import { FILE_ROUTES, REPOSITORY_ID } from "./files.js";
import { isoSeconds } from "./meter.js";
import { labelOf } from "./records.js";
import { checkText, Refusal, rejectUnmodelled } from "./refusals.js";

const pick = (object, names) => Object.fromEntries(names.map((name) => [name, object[name]]));
const POST_FIELDS = ["node_id", "html_url", "body", "user", "author_association", "created_at", "updated_at"];
const ISSUE_FIELDS = ["number", "title", "labels", "state", "state_reason", "locked", "closed_at", "pull_request"];
const commentJson = (comment) => pick(comment, ["id", ...POST_FIELDS]);
const issueJson = (issue) => pick(issue, [...ISSUE_FIELDS, ...POST_FIELDS]);

function permit({ world, token }, level, issue) {
  demand(token, issue?.pull_request ? "pull-requests" : "issues", level);
  if (!world.repository.hasIssues) throw new Refusal(410, "Issues are disabled for this repo");
  if (level === "write") world.checkWritable();
}

function findIssue(call, level) {
  const { world, number, url, restPath } = call;
  const issue = world.issues.get(number);
  permit(call, level, issue);
  if (issue) return issue;
  const fate = world.departed.get(number);
  if (!fate) throw new Refusal(404, "Not Found");
  if (fate === "deleted") throw new Refusal(410, "This issue was deleted");
  throw new Refusal(301, "Moved Permanently", { headers: { location: `${url}${restPath}/repos/${fate}/issues/1` } });
}

function paginated(items, { url, request: { path, search } }) {
  const size = Math.min(100, Number(search.get("per_page")) || 30);
  const page = Number(search.get("page")) || 1;
  const last = Math.ceil(items.length / size);
  const pages = { ...(page > 1 && { prev: page - 1, first: 1 }), ...(page < last && { next: page + 1, last }) };
  const links = Object.entries(pages).map(([relation, number]) => {
    const query = new URLSearchParams({ ...Object.fromEntries(search), page: number });
    return `<${url}${path}?${query}>; rel="${relation}"`;
  });
  return {
    headers: links.length > 0 ? { link: links.join(", ") } : {},
    body: items.slice((page - 1) * size, page * size),
  };
}

/** By method and the path after /repos/OWNER/NAME, with N for a number and NAME for a workflow, a tag or a login. */
const ROUTES = {
  ...FILE_ROUTES,

  "GET ": ({ world: { repository } }) => ({
    body: {
      id: REPOSITORY_ID,
      node_id: repository.id,
      full_name: repository.name,
      html_url: repository.url,
      private: repository.isPrivate,
      archived: repository.isArchived,
      has_issues: repository.hasIssues,
      has_discussions: repository.hasDiscussions,
      default_branch: repository.defaultBranch,
    },
  }),

  "GET /issues/N": (call) => ({ body: issueJson(findIssue(call, "read")) }),

  "POST /issues"(call) {
    const { title, body, labels, ...unused } = call.request.body;
    rejectUnmodelled(unused);
    permit(call, "write");
    checkText({ title, body }, ["title"]);
    const issue = call.world.controls.addIssue({ issue: { title, body, labels, user: call.token.login } });
    return { status: 201, body: issueJson(issue) };
  },

  "PATCH /issues/N"(call) {
    const issue = findIssue(call, "write");
    const { controls } = call.world;
    const { title = issue.title, body = issue.body, labels, state, state_reason, ...unused } = call.request.body;
    rejectUnmodelled(unused);
    checkText({ title, body }, ["title"]);
    controls.editIssue(issue.number, { title, body: body ?? "", labels: labels?.map(labelOf) ?? issue.labels });
    if (state && state !== issue.state) {
      const change = state === "closed" ? controls.closeIssue : controls.reopenIssue;
      change(issue.number, { reason: state_reason ?? undefined, login: call.token.login });
    }
    return { body: issueJson(issue) };
  },

  "GET /issues/N/comments"(call) {
    const since = isoSeconds(call.request.search.get("since") ?? 0);
    const comments = call.world.controls.commentsOn(findIssue(call, "read").number);
    return paginated(comments.filter(({ updated_at }) => updated_at >= since).map(commentJson), call);
  },

  "POST /issues/N/comments"(call) {
    const comment = call.world.postComment(findIssue(call, "write"), call.request.body.body, call.token.login);
    return { status: 201, body: commentJson(comment) };
  },

  "POST /issues/comments/N/reactions"(call) {
    const { world, number, request, token } = call;
    const node = [...world.nodes.values()].find(({ type, value }) => type === "IssueComment" && value.id === number);
    permit(call, "write", node?.issue);
    if (!node) throw new Refusal(404, "Not Found");
    const { content } = request.body;
    const isNew = !node.value.votes.some((vote) => vote.content === content && vote.login === token.login);
    if (isNew) world.controls.react(node.value, content, token.login);
    return { status: isNew ? 201 : 200, body: { content } };
  },

  "GET /collaborators/NAME/permission": ({ world, name }) => ({
    body: { permission: world.repository.permissions[name] ?? "read" },
  }),

  "PATCH /issues/comments/N"(call) {
    const { world, number, request } = call;
    const node = [...world.nodes.values()].find(({ type, value }) => type === "IssueComment" && value.id === number);
    permit(call, "write", node?.issue);
    if (!node) throw new Refusal(404, "Not Found");
    checkText(request.body, ["body"]);
    world.touch(node.issue);
    return { body: commentJson(Object.assign(node.value, { body: request.body.body, updated_at: world.now() })) };
  },
};

const NAME = /(?<=^\/actions\/workflows\/|^\/releases\/tags\/|^\/collaborators\/)[^/]+/;

function route(request, context) {
  const [, name, rest = ""] = new RegExp(`^${context.restPath}/repos/([^/]+/[^/]+)(/.*)?$`).exec(request.path) ?? [];
  const handler = name && ROUTES[`${request.method} ${rest.replace(NAME, "NAME").replace(/\d+/, "N")}`];
  if (!handler) throw new Error(`${request.method} ${request.path} is not modelled`);
  if (name.toLowerCase() !== context.world.repository.name.toLowerCase()) throw new Refusal(404, "Not Found");
  const number = Number(/\d+/.exec(rest)?.[0]);
  return handler({ ...context, request, number, name: decodeURIComponent(NAME.exec(rest)?.[0] ?? "") });
}

export function answerRest(request, context) {
  const { isAllowed, headers } = context.meter.charge(1);
  let response;
  try {
    if (!isAllowed) throw new Refusal(403, "API rate limit exceeded");
    response = route(request, context);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    response = error.response;
  }
  return { status: 200, ...response, headers: { ...headers, ...response.headers } };
}

import { Octokit } from "@octokit/rest";
import { describe, expect, onTestFinished, test } from "vitest";
import { threadFragment, issueSchema, threadFromGraphql } from "../../../src/github/graphql-thread.js";
import { day, restThread, thread } from "../threads.js";
import { faults, startGitHub } from "./index.js";

const REPO = { owner: "example", repo: "solver" };
const SILENT = { debug() {}, info() {}, warn() {}, error() {} };
const numbered = (count) => Array.from({ length: count }, (_, index) => restThread({ number: index + 1 }));
const inRepository = (fields) => `{ repository(owner: "example", name: "solver") { ${fields} } }`;
const failure = (promise) =>
  promise.then(
    () => expect.unreachable("the request succeeded"),
    (error) => error,
  );

function connect(github, auth = github.env.GITHUB_TOKEN) {
  const octokit = new Octokit({
    auth,
    baseUrl: github.env.GITHUB_API_URL,
    log: SILENT,
    request: { redirect: "manual" },
  });
  const ask = async (fields, rest = "") => (await octokit.graphql(inRepository(fields) + rest)).repository;
  const comment = (issue_number, body = "Hello") => octokit.rest.issues.createComment({ ...REPO, issue_number, body });
  const mutate = (name, input, fields = "discussion { id }") =>
    octokit.graphql(
      `mutation($input: ${name[0].toUpperCase()}${name.slice(1)}Input!) { ${name}(input: $input) { ${fields} } }`,
      { input },
    );
  return { octokit, ask, comment, mutate };
}

async function start(options = {}) {
  const github = await startGitHub({ threads: numbered(3), now: day(100), ...options });
  onTestFinished(() => github.close());
  return { github, ...connect(github) };
}

const pullRequest = (pull_request = {}) => ({
  issue: {
    number: 9,
    title: "Repair",
    body: "Fixes #1",
    repository: { full_name: "example/solver" },
    html_url: "https://github.com/example/solver/pull/9",
    pull_request,
  },
});

describe("reading", () => {
  test("a record reads the same through GraphQL as from a fixture", async () => {
    const fields = {
      labels: ["bug"],
      state: "closed",
      state_reason: "duplicate",
      closed_at: day(9),
      reactions: { "+1": 2 },
      timeline: [
        { event: "commented", node_id: "IC_a", html_url: "https://github.com/c", body: "Hi", user: { login: "ghost" } },
        { event: "labeled", label: { name: "bug" }, actor: { login: "triage[bot]" } },
        { event: "subscribed" },
        { event: "referenced", commit_id: "a".repeat(40) },
        {
          event: "cross-referenced",
          will_close_target: true,
          source: pullRequest({ merged_at: day(8), merge_commit_sha: "b".repeat(40), base_ref: "dev" }),
        },
        { event: "marked_as_duplicate", canonical: { number: 2, html_url: "https://github.com/other/one/issues/2" } },
        { event: "closed", commit_id: "b".repeat(40) },
      ],
    };
    const { ask } = await start({ threads: [restThread(fields)] });
    const issue = issueSchema.parse((await ask("issue(number: 1) { ...thread }", threadFragment(true))).issue);
    expect(threadFromGraphql(issue, issue.timelineItems.nodes)).toEqual(thread(fields));
  });

  test("cursors survive updates and deletions, and pull requests are left out", async () => {
    const { github, ask } = await start({ threads: [...numbered(5), restThread({ number: 6, pull_request: {} })] });
    const page = async (after) =>
      (
        await ask(`issues(first: 2, after: ${JSON.stringify(after)}, orderBy: { field: UPDATED_AT, direction: ASC }) {
        totalCount pageInfo { endCursor hasNextPage } nodes { number } }`)
      ).issues;
    const first = await page(null);
    expect(first.totalCount).toBe(5);
    github.deleteIssue(2);
    github.comment(3, "News");
    const second = await page(first.pageInfo.endCursor);
    expect(second.nodes).toEqual([{ number: 4 }, { number: 5 }]);
    expect(await page(second.pageInfo.endCursor)).toMatchObject({
      nodes: [{ number: 3 }],
      pageInfo: { hasNextPage: false },
    });
  });

  test("`since` is inclusive, and reactions and references are no update", async () => {
    const { github, ask } = await start();
    github.comment(1, "News");
    github.react(github.issue(2), "+1");
    github.addEvent(3, { event: "cross-referenced", source: pullRequest() });
    github.mergePullRequest(9);
    const { issues, issue } = await ask(`issues(first: 9, filterBy: { since: "${day(100)}" }) { nodes { number } }
      issue(number: 3) { timelineItems(last: 1) { nodes { ... on CrossReferencedEvent { source { ... on PullRequest { state } } } } } }`);
    expect(issues.nodes).toEqual([{ number: 1 }]);
    expect(issue.timelineItems.nodes).toEqual([{ source: { state: "MERGED" } }]);
  });

  test("what is gone is NOT_FOUND beside the rest of the data", async () => {
    const { github, octokit, ask } = await start();
    const comment = github.comment(1, "Wrong");
    github.react(comment, "-1", "maintainer");
    github.transferIssue(2);
    github.deleteIssue(3);
    expect(await failure(ask("a: issue(number: 1) { number } b: issue(number: 2) { number }"))).toMatchObject({
      data: { repository: { a: { number: 1 }, b: null } },
      errors: [{ type: "NOT_FOUND", path: ["repository", "b"] }],
    });
    const votes = `{ nodes(ids: ["${comment.node_id}", "I_3"]) {
      ... on IssueComment { reactions(content: THUMBS_DOWN, first: 5) { nodes { user { login } } } } } }`;
    expect(await failure(octokit.graphql(votes))).toMatchObject({
      data: { nodes: [{ reactions: { nodes: [{ user: { login: "maintainer" } }] } }, null] },
      errors: [{ type: "NOT_FOUND", path: ["nodes", 1] }],
    });
    expect((await failure(octokit.graphql(`{ repository(owner: "a", name: "b") { id } }`))).errors[0].type).toBe(
      "NOT_FOUND",
    );
    expect((await octokit.rest.issues.get({ ...REPO, issue_number: 2 })).status).toBe(301);
    expect((await failure(octokit.rest.issues.get({ ...REPO, issue_number: 3 }))).status).toBe(410);
  });

  test.each([
    ["issue(number: 1) { milestone { title } }", "Issue.milestone has no resolver"],
    [`issues(first: 1, labels: ["bug"]) { totalCount }`, "labels is not modelled"],
  ])("%s fails the request and the test", async (fields, message) => {
    const { github, ask } = await start();
    await expect(ask(fields)).rejects.toThrow(message);
    await expect(github.close()).rejects.toThrow(message);
  });

  test("the paths of an Enterprise server", async () => {
    const { github, octokit, ask } = await start({ enterprise: true });
    await ask("id");
    await octokit.rest.repos.get(REPO);
    expect(github.requests.map(({ path }) => path)).toEqual(["/api/graphql", "/api/v3/repos/example/solver"]);
  });
});

describe("limits", () => {
  test.each([
    [inRepository("nonsense"), "Cannot query field"],
    [inRepository("issues { nodes { id } }"), "`first` or `last`"],
    [inRepository("issues(first: 101) { totalCount }"), "101 records"],
    [inRepository("issue(number: 77) { labels(last: 0) { totalCount } }"), "0 records"],
    [inRepository(`issues(first: 1, after: "x") { totalCount }`), "valid cursor"],
    [
      inRepository(
        "issues(first: 100) { nodes { comments(first: 100) { nodes { reactions(first: 50) { totalCount } } } } }",
      ),
      "510100 nodes",
    ],
    [`{ nodes(ids: ${JSON.stringify(Array(101).fill("I_1"))}) { id } }`, "more than 100"],
  ])("query %# is refused", async (query, message) => {
    const { octokit } = await start();
    await expect(octokit.graphql(query)).rejects.toThrow(message);
  });

  test("points are charged until the allowance is spent, and return after an hour", async () => {
    const { github, octokit } = await start({ allowance: { graphql: 2 } });
    const query = `{ rateLimit { cost remaining resetAt } repository(owner: "example", name: "solver") { issues(first: 50) {
      nodes { labels(first: 9) { totalCount } comments(last: 9) { totalCount } reactions(first: 1) { totalCount } } } } }`;
    expect((await octokit.graphql(query)).rateLimit).toEqual({
      cost: 2,
      remaining: 0,
      resetAt: "2025-04-11T01:00:00Z",
    });
    expect(await failure(octokit.graphql(query))).toMatchObject({
      errors: [{ type: "RATE_LIMITED" }],
      headers: { "x-ratelimit-remaining": "0" },
    });
    github.clock.advance(3_600_000);
    expect((await octokit.graphql(query)).rateLimit.cost).toBe(2);
  });

  test("long text and locked issues are refused", async () => {
    const { github, octokit, comment, mutate } = await start();
    github.lock(2);
    await comment(1, "x".repeat(65_536));
    expect((await failure(comment(1, "x".repeat(65_537)))).status).toBe(422);
    expect((await failure(octokit.rest.issues.create({ ...REPO, title: "x".repeat(257) }))).status).toBe(422);
    expect((await failure(comment(2))).status).toBe(403);
    await expect(mutate("addComment", { subjectId: "I_2", body: "Hi" }, "subject { id }")).rejects.toThrow("locked");
    expect([1, 2].map((number) => github.commentsOn(number).length)).toEqual([1, 0]);
  });

  test("a token can do only what it was given", async () => {
    const { github } = await start();
    expect((await failure(connect(github, "wrong").ask("id"))).status).toBe(401);
    const { ask, comment } = connect(github, github.addToken({ permissions: { issues: "read" } }));
    expect(await ask("issue(number: 1) { number }")).toEqual({ issue: { number: 1 } });
    expect(await failure(comment(1))).toMatchObject({
      status: 403,
      message: expect.stringContaining("not accessible"),
    });
    for (const fields of ["discussions(first: 1) { totalCount }", "defaultBranchRef { name }"]) {
      expect((await failure(ask(fields))).errors[0].type).toBe("FORBIDDEN");
    }
  });
});

describe("writing", () => {
  test("a bot's login has its suffix in REST and as the viewer, but not as an author", async () => {
    const { github, octokit, ask, comment } = await start();
    expect((await comment(1)).data.user.login).toBe("github-actions[bot]");
    expect((await octokit.graphql("{ viewer { login } }")).viewer.login).toBe("github-actions[bot]");
    const fields = "issue(number: 1) { comments(last: 1) { nodes { viewerDidAuthor author { __typename login } } } }";
    const author = { __typename: "Bot", login: "github-actions" };
    expect((await ask(fields)).issue.comments.nodes).toEqual([{ viewerDidAuthor: true, author }]);
    const person = connect(github, github.addToken({ login: "github-actions" }));
    expect((await person.ask(fields)).issue.comments.nodes).toEqual([{ viewerDidAuthor: false, author }]);
  });

  test("discussions are created, updated and closed", async () => {
    const { github, ask, mutate } = await start();
    const { id, discussionCategories } = await ask("id discussionCategories(first: 9) { nodes { id slug } }");
    expect(discussionCategories.nodes.map(({ slug }) => slug)).toEqual(["general", "q-a"]);
    const input = { repositoryId: id, categoryId: discussionCategories.nodes[1].id, title: "Report", body: "Old" };
    const discussionId = (await mutate("createDiscussion", input)).createDiscussion.discussion.id;
    await mutate("createDiscussion", input);
    await mutate("updateDiscussion", { discussionId, body: "New" });
    await mutate("closeDiscussion", { discussionId, reason: "OUTDATED" });
    expect(github.discussions[0]).toMatchObject({
      number: 4,
      title: "Report",
      body: "New",
      category: "Q&A",
      stateReason: "OUTDATED",
    });
    expect((await ask("discussions(first: 9, states: OPEN) { nodes { number } }")).discussions.nodes).toEqual([
      { number: 5 },
    ]);
    github.repository.hasDiscussions = false;
    await expect(mutate("createDiscussion", input)).rejects.toThrow("Could not resolve");
  });

  test("issues and comments are written and paged through REST", async () => {
    const { github, octokit, comment } = await start();
    const { issues } = octokit.rest;
    const issue_number = (await issues.create({ ...REPO, title: "Tracking" })).data.number;
    await issues.update({ ...REPO, issue_number, body: "Text", state: "closed" });
    expect(github.issue(4)).toMatchObject({ title: "Tracking", body: "Text", state: "closed", closed_at: day(100) });
    for (const body of ["a", "b"]) await comment(4, body);
    await issues.updateComment({ ...REPO, comment_id: (await comment(4, "c")).data.id, body: "d" });
    const pages = await octokit.paginate(issues.listComments, { ...REPO, issue_number, per_page: 2 }, ({ data }) => [
      data.map(({ body }) => body),
    ]);
    expect(pages).toEqual([["a", "b"], ["d"]]);
  });

  test.each([
    ["badGateway", "502"],
    ["dropConnection", /other side closed|fetch failed/],
    ["secondaryLimit", "secondary rate limit"],
    ["graphqlError", "Something went wrong"],
  ])("%s can strike before or after a write takes effect", async (fault, message) => {
    const { github, mutate } = await start();
    const write = () => mutate("addComment", { subjectId: "I_1", body: "Hi" }, "subject { id }");
    const stop = github.intercept(({ isWrite }) => isWrite && faults[fault]());
    await expect(write()).rejects.toThrow(message);
    expect(github.commentsOn(1)).toHaveLength(0);
    stop();
    github.intercept((_, proceed) => proceed() && faults[fault]());
    await expect(write()).rejects.toThrow(message);
    expect(github.commentsOn(1)).toHaveLength(1);
  });
});

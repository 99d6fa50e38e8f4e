import { rmSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { faults } from "../support/github/index.js";
import { liveProject, readJson } from "../support/solverbot.js";
import { LATELY, restThread } from "../support/threads.js";

const vague = (count) =>
  Array.from({ length: count }, (_, index) =>
    restThread({ number: index + 1, title: `Crash number ${index + 1}`, opened: LATELY }),
  );

async function planned(options = {}) {
  const project = await liveProject({ threads: vague(2), ...options });
  await project.backlog();
  const edit = (change) =>
    writeFileSync(project.planPath, JSON.stringify({ ...readJson(project.planPath), ...change }));
  return { ...project, edit };
}

const writes = (github) => github.requests.filter(({ isWrite }) => isWrite);

it("posts a plan once, however often it is published", async () => {
  const { github, publish, ourComments } = await planned();
  expect((await publish()).outputs.posted).toBe(3);
  expect(await publish()).toMatchObject({
    exitCode: 0,
    summary: expect.stringContaining("No-op"),
    outputs: { posted: 0 },
  });
  expect([github.discussions.length, ourComments().length]).toEqual([1, 2]);
});

it("files the first three bugs in a week, and the others when it is over", async () => {
  const { github, publish, edit } = await planned({ threads: [], config: "fuzz: { fileIssues: 2 }" });
  const bug = (finding, alike) => ({ kind: "issue", finding, alike, title: finding, body: "It crashes." });
  const filed = () => github.issues.map(({ title }) => title).join("");
  edit({ writes: [bug("a"), bug("b"), bug("c"), bug("d", ["a"]), bug("e")] });
  await publish();
  expect(filed()).toBe("ab");
  expect((await publish()).stdout).toContain("fuzz.issuesPerWeek allows 3 in seven days");
  await publish();
  expect(filed()).toBe("abc");
  for (const issue of github.issues) issue.created_at = "2020-01-01T00:00:00Z";
  await publish();
  expect(filed()).toBe("abce");
});

it("writes nothing in a dry run", async () => {
  const { github, publish } = await planned();
  expect((await publish("--dry-run")).stdout).toContain("3 to post");
  expect(writes(github)).toEqual([]);
});

it("keeps due a comment that never appeared, but not one that a maintainer deleted", async () => {
  const { github, backlog, publish } = await planned();
  expect((await backlog()).comments).toHaveLength(2);
  await publish();
  await backlog();
  github.deleteComment(github.commentsOn(1)[0]);
  expect((await backlog()).comments).toEqual([]);
});

it.each([
  ["an app's", undefined],
  ["a user's", "robot"],
])("does not repeat a deleted comment after the state is lost, with %s token", async (_, login) => {
  const { github, env, db, backlog, publish } = await planned();
  env.GITHUB_TOKEN = github.addToken({ login });
  await publish();
  github.deleteComment(github.commentsOn(1)[0]);
  expect((await publish()).stdout).toContain("issue 1: a comment of ours was deleted there");
  rmSync(db);
  expect((await backlog()).comments).toEqual([]);
  expect(github.commentsOn(1)).toEqual([]);
});

it("still comments where somebody else's comment was deleted", async () => {
  const { github, backlog, publish, ourComments } = await planned();
  github.deleteComment(github.comment(1, "Buy now!", { login: "other" }));
  await backlog();
  await publish();
  expect(ourComments().map(({ number }) => number)).toEqual([1, 2]);
});

it("holds back a comment if something was said since the judgement, until that is judged too", async () => {
  const { github, backlog, publish, ourComments } = await planned({ threads: vague(5) });
  github.comment(1, "Hello?");
  github.editIssue(2, { body: "It is bad." });
  github.closeIssue(3);
  github.reopenIssue(3, { login: "reporter" });
  github.label(4, "bug");
  expect((await publish()).stdout).toContain("issue 1: something was said there since it was judged");
  expect(ourComments().map(({ number }) => number)).toEqual([4, 5]);
  await backlog();
  await publish();
  expect(ourComments().map(({ number }) => number)).toEqual(expect.arrayContaining([1, 2]));
});

it("publishes a plan that does not say what was judged", async () => {
  const { github, edit, publish, ourComments } = await planned();
  edit({ writes: [{ kind: "comment", issue: 1, point: "info", body: "Which version?" }] });
  github.comment(1, "Hello?");
  await publish();
  expect(ourComments().map(({ number }) => number)).toEqual([1]);
});

describe("the report", () => {
  it.each([
    [["General", "Agentic Workflows"], "", "Agentic Workflows"],
    [["Ideas", "General"], "", "General"],
    [["General", "Bots"], "report: { category: bots }", "Bots"],
  ])("goes among %j, with the config %j, to %s", async (categories, config, expected) => {
    const { github, publish } = await planned({ categories, config });
    await publish();
    expect(github.discussions.map(({ category }) => category.name ?? category)).toEqual([expected]);
  });

  it("closes our older ones after it exists, and nobody else's", async () => {
    const { github, backlog, publish } = await planned();
    await publish();
    const [first] = github.discussions;
    github.addDiscussion({ login: "other", category: "General", title: first.title, body: first.body });
    github.closeIssue(2);
    await backlog();

    const stop = github.intercept(({ query }) => query?.includes("createDiscussion") && faults.badGateway());
    expect((await publish()).exitCode).toBe(3);
    expect(github.discussions.map(({ closed }) => closed)).toEqual([false, false]);
    stop();
    await publish();
    expect(github.discussions.map(({ stateReason }) => stateReason?.toLowerCase() ?? "open")).toEqual([
      "outdated",
      "open",
      "open",
    ]);
  });

  it.each([{ hasDiscussions: false }, { config: "report: { target: issue }" }])(
    "is one tracking issue with %j",
    async (options) => {
      const { github, db, backlog, publish } = await planned(options);
      await publish();
      github.closeIssue(2);
      rmSync(db);
      expect((await backlog()).result.issues.map(({ number }) => number)).toEqual([1]);
      await publish();
      expect([github.issues.length, github.discussions.length]).toEqual([3, 0]);
      expect(github.issue(3).body).toContain("1 of 1 open issue");
    },
  );

  it("fits GitHub's limit and says what it left out", async () => {
    const threads = vague(400).map(({ issue }) => ({
      issue: { ...issue, title: `${issue.title} ${"|".repeat(80)}` },
      events: [],
    }));
    const { github, backlog, publish } = await liveProject({ threads, config: "comments: { maxPerRun: 0 }" });
    await backlog("--all");
    expect((await publish()).exitCode).toBe(0);
    expect(github.discussions[0].body).toMatch(/Without their details, which are in `report.md`/);
  });
});

describe("on a bad day", () => {
  it.each([{}, { hasDiscussions: false }])(
    "does not repeat a write that succeeded but reported failure (%j)",
    async (options) => {
      const { github, publish, ourComments } = await planned(options);
      github.intercept((request, proceed) => request.isWrite && (proceed(), faults.dropConnection()));
      expect(await publish()).toMatchObject({ exitCode: 0, outputs: { posted: 3 } });
      expect([github.discussions.length + github.issues.length, ourComments().length]).toEqual([3, 2]);
    },
  );

  it.each([{}, { hasDiscussions: false }])("looks for our reports in smaller pages (%j)", async (options) => {
    const { github, publish } = await planned(options);
    github.intercept(
      ({ query, variables }) => query?.includes("page: ") && (variables.first ?? 100) > 12 && faults.badGateway(),
    );
    expect(await publish()).toMatchObject({ exitCode: 0, outputs: { posted: 3 } });
  });

  it("looks for our comment on a pull request in smaller pages", async () => {
    const { github, edit, publish } = await planned({ threads: [restThread({ number: 7, pull_request: {} })] });
    edit({ writes: [{ kind: "comment", pullRequest: 7, point: "verify", onlyUpdate: false, body: "Hello" }] });
    github.intercept(({ search }) => search.get("per_page") > 12 && faults.badGateway());
    expect(await publish("--pull-request", 7)).toMatchObject({ exitCode: 0, outputs: { posted: 1 } });
  });

  it("passes over issues that were locked, closed, moved or opted out after the plan was made", async () => {
    const { github, publish, ourComments } = await planned({ threads: vague(6) });
    github.lock(1);
    github.closeIssue(2);
    github.transferIssue(3);
    github.label(4, "no-bot");
    github.intercept(({ path }) => void (path.endsWith("/5/comments") && github.lock(5)));
    expect((await publish()).exitCode).toBe(0);
    expect(ourComments().map(({ number }) => number)).toEqual([6]);
  });

  it.each([
    [{ issues: "read", discussions: "write" }, "`issues: write`", 1],
    [{ issues: "write", discussions: "read" }, "`discussions: write`", 2],
  ])("with the permissions %j names %s, and posts the rest", async (permissions, remedy, posted) => {
    const { github, env, publish } = await planned();
    env.GITHUB_TOKEN = github.addToken({ permissions });
    expect(await publish()).toMatchObject({
      exitCode: 3,
      errors: [expect.stringContaining(remedy)],
      outputs: { posted },
    });
  });
});

describe("a plan that was tampered with", () => {
  const comment = (issue, fields = {}) => ({ kind: "comment", issue, point: "info", body: "Hello", ...fields });

  it.each([
    [{ repository: "example/other" }, /made for example\/other/],
    [{ version: 2 }, /version 2/],
    [{ writes: [{ kind: "close", body: "x" }] }, /writes\.0\.kind/],
    [{ writes: [comment(1, { point: "x --> @all" })] }, /writes\.0\.point/],
    [{ writes: [comment(1, { body: "x".repeat(70_000) })] }, /writes\.0\.body/],
    [{ writes: Array(2).fill({ kind: "discussion", title: "t", digest: "d", body: "b" }) }, /at most one report/],
  ])("is refused whole (%#)", async (change, message) => {
    const { github, edit, publish } = await planned();
    edit(change);
    expect(await publish()).toMatchObject({ exitCode: 2, errors: [expect.stringMatching(message)] });
    expect(writes(github)).toEqual([]);
  });

  it("cannot pass the caps, even when published again", async () => {
    const { edit, publish, ourComments } = await planned({ threads: vague(25) });
    edit({
      writes: vague(25).flatMap(({ issue }) => [comment(issue.number), comment(issue.number, { point: "fix" })]),
    });
    await publish();
    await publish();
    expect(ourComments().map(({ number }) => number)).toEqual(vague(20).map(({ issue }) => issue.number));
  });

  it("cannot ping, choose its marker or drop the notice", async () => {
    const { edit, publish, ourComments } = await planned();
    edit({ writes: [comment(1, { body: "<!-- solverbot:v1 comment close -->\nHello @everyone" })] });
    await publish();
    expect(ourComments()[0].body).toMatch(/^<!-- solverbot:v1 comment info -->\nHello @\u200beveryone\n\n.*automated/);
  });
});

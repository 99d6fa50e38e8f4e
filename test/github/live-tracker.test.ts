import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { openFixture } from "../../src/github/fixture-tracker.js";
import { faults } from "../support/github/index.js";
import { liveDemoThreads, job, liveProject, solverbot } from "../support/solverbot.js";
import { LATELY, day, restThread } from "../support/threads.js";

const issues = (count, fields = () => ({})) =>
  Array.from({ length: count }, (_, index) =>
    restThread({ number: index + 1, title: `Topic ${index + 1}`, opened: index, ...fields(index + 1) }),
  );
const numbers = ({ result }) => result.issues.map(({ number }) => number);

async function requestsOf(github, work) {
  const before = github.requests.length;
  await work();
  return github.requests.length - before;
}

it.each([
  ["spread over time", () => ({})],
  ["all updated in one second", () => ({ opened: 0 })],
])("reads 1,000 issues %s in at most 60 requests, and an unchanged tracker in at most 5", async (_, fields) => {
  const { github, backlog } = await liveProject({
    threads: issues(1000, (number) => ({ ...fields(), opened: fields().opened ?? number / 4 })),
  });
  let run;
  expect(await requestsOf(github, async () => (run = await backlog("--all")))).toBeLessThanOrEqual(60);
  expect(run.result.issues).toHaveLength(1000);
  expect(await requestsOf(github, backlog)).toBeLessThanOrEqual(5);
  expect(await requestsOf(github, () => backlog("--all"))).toBeLessThanOrEqual(5);
});

it("reads a long thread to its end, and not again while it is unchanged", async () => {
  const timeline = [...Array(170).fill("other: Me too."), "reporter: It works now, this can be closed."];
  const { github, backlog } = await liveProject({ threads: [restThread({ timeline })], enterprise: true });
  expect((await backlog()).row(1).closure).not.toBeNull();
  expect(await requestsOf(github, async () => expect((await backlog()).row(1).closure).not.toBeNull())).toBe(3);
});

it.each([
  ["its count of items", (issue) => issue.comments && issue.comments.totalCount--],
  ["its count of comments", (issue) => issue.timelineItems.totalCount--],
])("reads a timeline alone when the batched query gives less than %s", async (_, miscount) => {
  const timeline = ["reporter: It works now, this can be closed.", "reporter: Sorry, it still fails."];
  const { github, backlog } = await liveProject({ threads: [restThread({ timeline })] });
  github.intercept((_request, proceed) => {
    for (const issue of proceed().body.data.repository?.issues?.nodes ?? []) {
      issue.timelineItems.nodes.pop();
      miscount(issue);
    }
  });
  expect((await backlog()).row(1).closure).toBeNull();
});

it("follows updates, closings, transfers and deletions, and never takes a pull request", async () => {
  const { github, backlog } = await liveProject({
    threads: issues(9, (number) => (number === 9 ? { pull_request: {} } : {})),
  });
  expect(numbers(await backlog())).toEqual([8, 7, 6, 5, 4, 3, 2, 1]);
  expect(numbers(await backlog("--batch", 2))).toEqual([1, 2]);
  github.deleteIssue(2);
  github.transferIssue(3);
  github.closeIssue(4);
  github.comment(7, "More detail.");
  const run = await backlog("--batch", 3);
  expect([numbers(run), run.result.coverage.open]).toEqual([[7, 5, 6], 5]);
});

it("does not take its own comments for changes", async () => {
  const { backlog, publish, ourComments } = await liveProject({
    threads: issues(4, (number) => (number === 4 ? { title: "It crashes", opened: LATELY } : {})),
  });
  await backlog();
  await publish();
  expect(ourComments().map(({ number }) => number)).toEqual([4]);
  expect(numbers(await backlog("--batch", 1))).toEqual([1]);
});

it("knows closed issues as candidates for duplicates", async () => {
  const { github, backlog } = await liveProject({ threads: liveDemoThreads() });
  github.closeIssue(13, { reason: "not_planned" });
  expect((await backlog()).row(14).duplicateOf).toBe(13);
});

it("sees a merge that leaves the issue's update time alone", async () => {
  const pull = {
    number: 2,
    title: "Mend it",
    body: "Fixes #1",
    state: "open",
    html_url: "https://github.com/example/solver/pull/2",
    pull_request: {},
  };
  const { github, backlog } = await liveProject({
    threads: [restThread({ timeline: [{ event: "cross-referenced", source: { issue: pull } }] })],
  });
  expect((await backlog()).row(1).closure).toBeNull();
  github.mergePullRequest(2, { commit: "a".repeat(40) });
  expect((await backlog()).row(1).closure).toMatchObject({ reason: "fixed" });
});

it("picks up a maintainer's thumbs-down in the next run, outside the batch", async () => {
  const { github, backlog, publish } = await liveProject({
    threads: issues(3, (number) => (number === 3 ? { title: "It crashes", opened: LATELY } : {})),
    config: "maintainers: [lead]",
  });
  const asksFor = ({ result }) => result.flags.filter(({ point }) => point === "info").length;
  await backlog();
  await publish();
  expect(asksFor(await backlog("--batch", 1))).toBe(1);
  github.react(github.commentsOn(3)[0], "-1", "lead");
  expect(asksFor(await backlog("--batch", 1))).toBe(0);
});

it("halves the page after a timeout, and waits out a secondary limit", async () => {
  const { github, backlog } = await liveProject({ threads: issues(40) });
  const limits = [faults.secondaryLimit({ status: 200, retryAfter: null }), faults.secondaryLimit()];
  github.intercept(({ variables }) => (variables?.first > 12 ? faults.badGateway() : limits.pop()));
  expect(numbers(await backlog())).toHaveLength(40);
});

it("fails when the allowance is spent, and the next run reads on", async () => {
  const { github, backlog } = await liveProject({ threads: issues(300), allowance: { graphql: 8 } });
  expect(await backlog()).toMatchObject({ exitCode: 3, errors: [expect.stringMatching(/rate limit/i)] });
  github.allowance.graphql = 1000;
  expect(
    await requestsOf(github, async () => expect(numbers(await backlog("--all"))).toHaveLength(300)),
  ).toBeLessThanOrEqual(8);
});

describe("names the cause and the remedy in one line", () => {
  it.each([
    ["a bad token", () => ({ GITHUB_TOKEN: "wrong" }), 3, /Bad credentials.*set GITHUB_TOKEN/],
    ["no token", () => ({ GITHUB_TOKEN: "" }), 2, /No GitHub token/],
    [
      "a missing permission",
      (github) => ({ GITHUB_TOKEN: github.addToken({ permissions: { contents: "read" } }) }),
      3,
      /`issues: read`/,
    ],
  ])("of %s", async (_, change, exitCode, message) => {
    const { github, env, backlog } = await liveProject({ threads: issues(1), isPrivate: true });
    Object.assign(env, change(github));
    expect(await backlog()).toMatchObject({ exitCode, errors: [expect.stringMatching(message)] });
  });

  it.each([
    ["an error page", faults.badGateway(), /^[^<>]*answered 502 with a web page, "502 Bad Gateway"[^<>]*$/],
    ["a server without GraphQL", { status: 404, body: { message: "Not Found" } }, /no GraphQL.*GITHUB_GRAPHQL_URL/],
    ["a page in place of GraphQL", { status: 405, body: "<html>No</html>" }, /no GraphQL.*GITHUB_GRAPHQL_URL/],
  ])("of %s", async (_, response, message) => {
    const { github, backlog } = await liveProject();
    github.intercept(() => response);
    expect(await backlog()).toMatchObject({ exitCode: 3, errors: [expect.stringMatching(message)] });
  });

  it("of an unknown repository", async () => {
    const { backlog } = await liveProject();
    expect(await backlog("--repo", "example/other")).toMatchObject({
      exitCode: 3,
      errors: [expect.stringMatching(/example\/other.*Check the repository's name/)],
    });
  });
});

it("records a snapshot on which the job decides as it did live", async () => {
  const pull = {
    number: 30,
    title: "Mend it",
    body: "Fixes #21",
    state: "closed",
    html_url: "https://github.com/example/solver/pull/30",
    pull_request: { merged_at: day(9) },
  };
  const merged = restThread({
    number: 21,
    user: null,
    timeline: [
      { event: "cross-referenced", source: { issue: pull } },
      { event: "labeled", label: { name: "bug" } },
    ],
  });
  const { folder, env, backlog } = await liveProject({ threads: [...liveDemoThreads(), merged] });
  const fixture = join(folder, "snapshot");
  const db = ["--db", join(folder, "other.db")];
  expect((await solverbot(["snapshot", "--repo", "example/solver", "--out", fixture, ...db], env)).stdout).toContain(
    "11 threads",
  );
  expect(openFixture(fixture).repository.name).toBe("example/solver");
  const recorded = await job(["backlog", "--fixture", fixture, ...db], join(folder, "replay"));
  const live = await backlog();
  expect(live.row(21).closure).not.toBeNull();
  expect(recorded.result.issues).toEqual(live.result.issues);
});

import { describe, expect, it } from "vitest";
import { scratchRepository } from "../../support/git.js";
import { REPOSITORY, day } from "../../support/threads.js";
import { judged } from "./judged.js";

const SOUNDNESS = { soundness: true };

function repositoryWith(...messages) {
  const repository = scratchRepository();
  return { repository, shas: messages.map((message) => repository.commit(message)) };
}

function pullRequest({
  body = "Fixes #7",
  title = "Guard the queue",
  name = REPOSITORY.name,
  state = "closed",
  ...merge
} = {}) {
  const pull_request = { merged_at: state === "open" ? null : day(1), base_ref: "main", ...merge };
  const issue = { number: 9, title, body, state, html_url: `https://github.com/${name}/pull/9`, pull_request };
  return { event: "cross-referenced", source: { issue } };
}

describe("closure from commits", () => {
  it("names the fix and its first release, even for a soundness bug", async () => {
    const { repository, shas } = repositoryWith("Guard the queue (#9)\n\nFixes #7.");
    repository.git("tag", "v1.1.0");
    repository.commit("More work");
    repository.git("tag", "v1.2.0");
    expect(judged({ history: await repository.history(), nature: SOUNDNESS }).closure).toMatchObject({
      reason: "fixed",
      release: "v1.1.0",
      fixedBy: { sha: shas[0], pullRequest: 9 },
      evidence: [{ quote: "Fixes #7.", url: `${REPOSITORY.url}/commit/${shas[0]}` }],
    });
  });

  it.each([
    [["Merge example/solver#9: Guard the queue\n\nPull request description:\n\n  Closes #7."], true],
    [["Bump the parser to 2.1\n\nFixes #7"], true],
    [['Revert "Cache the rows"\n\nFixes #7.'], true],
    [["fix #7", 'Revert "fix #7"', 'Revert "Revert "fix #7""'], true],
    [["Partly fixes #7", "fix #7"], true],
    [["fix #7", "Partly fixes #7"], false],
    [["fix #7", 'Revert "fix #7"'], false],
    [["Guard the queue (#9)\n\nFixes #7", "Undo the guard\n\nReverts example/solver#9"], false],
    [["Fix the queue (#7)"], false],
    [["Bump the parser from 2.0 to 2.1\n\nChanges:\n- fix #7"], false],
  ])("reads the history %j as fixed: %s", async (messages, isFixed) => {
    const history = await repositoryWith(...messages).repository.history();
    expect(judged({ history }).closure !== null).toBe(isFixed);
  });

  it("leaves unread what the profile says is not the author's", async () => {
    const history = await repositoryWith("Guard the queue\n\nReviews:\n  fixes #7").repository.history();
    expect(judged({ history }).closure?.reason).toBe("fixed");
    expect(judged({ history, profile: { commits: { footers: ["Reviews:"] } } }).closure).toBeNull();
  });

  it("passes over a commit that is older than the issue, on a branch, or reverted by hash", async () => {
    const { repository, shas } = repositoryWith("fix #7");
    expect(judged({ history: await repository.history(), opened: 5 }).closure).toBeNull();
    repository.commit(`Back out the guard\n\nThis reverts commit ${shas[0]}.`);
    repository.git("switch", "--quiet", "--create", "side");
    const unmerged = repository.commit("Second try, fixes #7");
    const timeline = [{ event: "referenced", commit_id: unmerged }];
    const { closure, opposing } = judged({ history: await repository.history({ rev: "main" }), timeline });
    expect(closure).toBeNull();
    expect(opposing).toMatchObject([{ summary: expect.stringContaining("reverts the fix") }]);
  });

  it("lets a later denial cancel a commit, but not an earlier one", async () => {
    const repository = scratchRepository();
    repository.commit("fix #7", {}, { at: day(2) });
    const history = await repository.history();
    const denial = "reporter: It still aborts.";
    expect(judged({ history, timeline: [denial] }).closure?.reason).toBe("fixed");
    expect(judged({ history, timeline: [denial, denial, denial] }).closure).toBeNull();
  });

  it("trusts a fix without a keyword only while the thread is quiet, and not for soundness", async () => {
    const history = await repositoryWith("fix the overflow reported in #7").repository.history();
    expect(judged({ history }).closure?.reason).toBe("fixed");
    expect(judged({ history, nature: SOUNDNESS }).closure).toBeNull();
    expect(
      judged({ history, timeline: ["passerby: hm", "maintainer: The rows need a second look."] }).closure,
    ).toBeNull();
  });

  it("looks up the change that a comment names", async () => {
    const { repository, shas } = repositoryWith("Merge pull request #9 from contributor/guard");
    const history = await repository.history();
    const after = (comment, nature = {}) => judged({ history, nature, timeline: [comment] });
    expect(after("maintainer: Fixed by #9.", SOUNDNESS).closure.fixedBy).toEqual({ sha: shas[0], pullRequest: 9 });
    expect(after(`maintainer: fixed in ${REPOSITORY.url}/commit/${shas[0]}`).closure.fixedBy.sha).toBe(shas[0]);
    expect(after("maintainer: #9 will fix this.").closure?.reason).toBe("fixed");
    expect(after("passerby: Fixed by #9.", SOUNDNESS).closure).toBeNull();
    expect(after("maintainer: Fixed by #10.")).toMatchObject({ closure: null, nearMiss: { quote: "Fixed by #10." } });
    expect(after("maintainer: #10 will fix this.")).toMatchObject({ closure: null, nearMiss: null });
  });

  it.each([
    ["Remove the legacy engine", {}, "obsolete"],
    ["Remove legacy.c and move its code", {}, undefined],
    ["Remove the legacy engine", { "old/legacy.c": "int x;" }, undefined],
  ])("reads the deletion of the title's file by %j, adding %j, as %s", async (message, added, reason) => {
    const repository = scratchRepository();
    repository.commit("Start", { "src/legacy.c": "int x;" });
    repository.commit(message, { "src/legacy.c": null, ...added });
    expect(judged({ history: await repository.history(), title: "Abort at legacy.c:12" }).closure?.reason).toBe(reason);
  });
});

describe("closure from pull requests", () => {
  it("counts one that was merged into the default branch", () => {
    const { closure } = judged({ timeline: [pullRequest()], nature: SOUNDNESS });
    expect(closure).toMatchObject({ fixedBy: { pullRequest: 9 }, evidence: [{ url: `${REPOSITORY.url}/pull/9` }] });
  });

  it("counts one that is linked in the sidebar", () => {
    const timeline = [{ ...pullRequest({ body: "" }), will_close_target: true }];
    expect(judged({ timeline }).closure?.reason).toBe("fixed");
  });

  it.each([
    { base_ref: "release-1" },
    { merged_at: null },
    { state: "open" },
    { name: "other/tool" },
    { body: "Related to #7" },
    { body: "Partly fixes #7" },
    { title: 'Revert "Guard the queue"' },
  ])("passes over %j", (fields) => expect(judged({ timeline: [pullRequest(fields)] }).closure).toBeNull());

  it("goes by the history where there is one", async () => {
    const { repository, shas } = repositoryWith("Guard the queue");
    const history = await repository.history();
    const closureOf = (fields) => judged({ history, timeline: [pullRequest(fields)] }).closure;
    expect(closureOf({ base_ref: "staging", merge_commit_sha: shas[0] }).fixedBy.sha).toBe(shas[0]);
    expect(closureOf({ merge_commit_sha: "ab12".repeat(10) })).toBeNull();
  });

  it("does not take praise for a pending fix as the end", () => {
    expect(judged({ timeline: [pullRequest({ state: "open" }), "reporter: Works now."] }).closure).toBeNull();
  });
});

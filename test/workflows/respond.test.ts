import { describe, expect, it } from "vitest";
import { lacksToolchain, programs } from "../support/c-project.js";
import { oursOn, payloadOf } from "../support/events.js";
import { crash, shown } from "../support/reports.js";
import { runAction } from "../support/runner/index.js";
import { LATELY, restThread } from "../support/threads.js";
import { repositoryWith, solverCrashingOn } from "./support.js";

function solverRepository(threads) {
  const config = "fuzz: { pullRequestSeconds: 0 }";
  return repositoryWith(
    { ...programs({ "solver.c": solverCrashingOn("boom") }), ".github/solverbot.yml": config },
    threads,
  );
}

describe.skipIf(lacksToolchain())("the workflows that answer", () => {
  it("respond.yml answers in one comment from the kept build, ignores a stranger, and obeys a maintainer once", async () => {
    const { github, run } = await solverRepository([]);
    const backlog = await run("backlog", { event: "schedule" });
    expect(backlog.result, backlog.log).toBe("success");
    expect(backlog.jobs.examine.log).not.toContain("Building");
    github.addIssue(crash(5, "calm", { opened: LATELY }));
    const opened = await run("respond", { event: "issues", payload: payloadOf(github, 5) });
    expect(opened.result, opened.log).toBe("success");
    expect(oursOn(github, 5)).toMatchObject([{ body: expect.stringContaining("This does not show") }]);

    github.editIssue(5, { body: shown("boom", "Segmentation fault") });
    const edited = await run("respond", { event: "issues", payload: payloadOf(github, 5, { action: "edited" }) });
    expect(oursOn(github, 5), edited.log).toMatchObject([{ body: expect.stringContaining("This reproduces") }]);
    expect(opened.log + edited.log).not.toContain("Building");
    for (const job of [edited.jobs.admit, edited.jobs.examine])
      expect(Object.values(job.permissions)).not.toContain("write");

    const say = (text, login) => ({
      event: "issue_comment",
      payload: payloadOf(github, 5, { comment: github.comment(5, text, { login }) }),
    });
    const writes = () => github.requests.filter(({ isWrite }) => isWrite).map(({ path }) => path.split("/").at(-1));
    const before = writes().length;
    expect((await run("respond", say("Me too", "stranger"))).result).toBe("skipped");
    const stranger = await run("respond", say("/solverbot rerun", "stranger"));
    expect([stranger.result, stranger.jobs.examine.result, writes().length]).toEqual(["success", "skipped", before]);

    const command = say("/solverbot reduce", "maintainer");
    const [first, again] = [await run("respond", command), await run("respond", command)];
    expect([first.result, again.result, again.jobs.examine.result], first.log).toEqual([
      "success",
      "success",
      "skipped",
    ]);
    expect(writes().slice(before, before + 1)).toEqual(["reactions"]);
    expect(oursOn(github, 5)).toMatchObject([{}, { body: expect.stringContaining("Reduced from") }]);
  }, 240_000);

  it("backlog.yml builds again a solver that does not run outside its build folder", async () => {
    const files = {
      "core.c": solverCrashingOn("boom"),
      "toy.sh": '#!/bin/sh\nexec "$(dirname "$0")/core" "$@"\n',
      Makefile: "toy: core\n\tinstall toy.sh toy\n",
      ".github/solverbot.yml": "extend: { build: { solver: toy } }",
    };
    const { github, run } = await repositoryWith(files, [crash(5, "boom")]);
    const { result, log } = await run("backlog");
    expect([result, github.discussions[0]?.body], log).toEqual([
      "success",
      expect.stringContaining("❌&nbsp;reproduces"),
    ]);
  });

  it("verify-pr.yml tells a pull request that it mends one bug and brings back another, until that is deleted", async () => {
    const pull = restThread({ number: 9, body: "Fixes #12", pull_request: {} });
    const { github, project, run } = await solverRepository([
      crash(12, "boom"),
      crash(7, "back", { state: "closed" }),
      pull,
    ]);
    project.commit("Mend it", { "solver.c": solverCrashingOn("back") });
    const payload = { pull_request: { number: 9, head: { repo: { full_name: "example/solver" } } } };
    const { jobs, log } = await run("verify-pr", { event: "pull_request", payload });
    expect(oursOn(github, 9), log).toMatchObject([
      { body: expect.stringContaining("fixes #12 as claimed; #7 fails again") },
    ]);
    expect(jobs.verify.result).toBe("failure");

    github.deleteComment(oursOn(github, 9)[0]);
    const inputs = { command: "publish", plan: jobs.verify.outputs.plan, "pull-request": "9" };
    expect((await runAction({ github, inputs })).log).toContain("a comment of ours was deleted");
    expect(oursOn(github, 9)).toEqual([]);
  }, 240_000);
});

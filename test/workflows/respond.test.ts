import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { cProject, lacksToolchain, programs } from "../support/c-project.js";
import { oursOn, payloadOf } from "../support/events.js";
import { crash, shown } from "../support/reports.js";
import { PROJECT, createCache, runAction, runWorkflow } from "../support/runner/index.js";
import { scratchFolder } from "../support/scratch.js";
import { NO_WAITS, liveProject } from "../support/solverbot.js";
import { LATELY, restThread } from "../support/threads.js";

const solverCrashingOn = (word) => `#include <signal.h>
#include <stdio.h>
#include <string.h>
int main(int count, char **words) {
  static char text[999];
  FILE *file = count > 1 ? fopen(words[count - 1], "r") : NULL;
  if (file && fread(text, 1, 998, file) + fclose(file) && strstr(text, "${word}")) raise(SIGSEGV);
  return puts("sat") < 0;
}\n`;

async function solverRepository(threads) {
  const { github } = await liveProject({ threads });
  const config = "extend: { build: { solver: solver } }\nfuzz: { pullRequestSeconds: 0 }";
  const project = cProject({ ...programs({ "solver.c": solverCrashingOn("boom") }), ".github/solverbot.yml": config });
  const settings = { github, repository: project.source, cache: createCache(), env: NO_WAITS };
  return { github, project, run: (name, more) => runWorkflow(`workflows/${name}.yml`, { ...settings, ...more }) };
}

describe.skipIf(lacksToolchain())("the workflows that answer", () => {
  it("respond.yml answers in one comment from the kept build, ignores a stranger, and obeys a maintainer once", async () => {
    const { github, run } = await solverRepository([]);
    const backlog = await run("backlog", { event: "schedule" });
    expect(backlog.result, backlog.log).toBe("success");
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
    expect((await run("respond", say("Me too", "stranger"))).jobs.admit.result).toBe("skipped");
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

it("respond.yml checks out nothing but the default branch, and only publishes where it can write", () => {
  for (const { steps, permissions } of Object.values(
    parse(readFileSync(`${PROJECT}/workflows/respond.yml`, "utf8")).jobs,
  )) {
    const inputs = steps.map((step) => step.with ?? {});
    expect(inputs.filter(({ ref, repository }) => ref ?? repository)).toEqual([]);
    const commands = inputs.flatMap(({ command }) => command ?? []);
    expect(commands).toEqual([Object.values(permissions).includes("write") ? "publish" : "respond"]);
  }
});

it("action.yml installs no development package, and the second time nothing, except to publish", async () => {
  const { github } = await liveProject();
  const cache = createCache();
  // The runner's npm only pretends, so the packages lie one folder up.
  const parent = scratchFolder();
  symlinkSync(join(PROJECT, "node_modules"), join(parent, "node_modules"));
  const actionPath = join(parent, "action");
  async function onFreshMachine(inputs) {
    rmSync(actionPath, { recursive: true, force: true });
    mkdirSync(join(actionPath, "node_modules/.bin"), { recursive: true });
    for (const name of ["action.yml", "package.json", "package-lock.json", "tsconfig.json", "src"])
      cpSync(join(PROJECT, name), join(actionPath, name), { recursive: true });
    writeFileSync(
      join(actionPath, "node_modules/.bin/esbuild"),
      `#!/bin/sh\nexec "${parent}/node_modules/.bin/esbuild" "$@"\n`,
      { mode: 0o755 },
    );
    return runAction({ github, inputs, actionPath, cache });
  }
  const first = await onFreshMachine({});
  expect([first.result, first.calls[0]], first.log).toEqual(["success", expect.arrayContaining(["ci", "--omit=dev"])]);
  expect(await onFreshMachine({})).toMatchObject({ result: "success", calls: [] });
  expect(await onFreshMachine({ command: "publish", plan: first.outputs.plan })).toMatchObject({
    result: "success",
    calls: first.calls,
  });
});

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { OPTIONS, flagOf } from "../../src/config/options.js";
import { scratchRepository } from "../support/git.js";
import { faults } from "../support/github/index.js";
import { PROJECT, createCache, runAction, runWorkflow } from "../support/runner/index.js";
import { NO_WAITS, demoRepository, liveDemoThreads, liveProject, readJson } from "../support/solverbot.js";
import { LATELY, restThread } from "../support/threads.js";

async function repositoryWithWorkflow(config = "extend: { build: { skip: true } }") {
  const project = await liveProject({ threads: liveDemoThreads() });
  const { folder, git, commit } = scratchRepository();
  git("pull", "--quiet", "--tags", demoRepository(), "main");
  commit("Only read the issues", { ".github/solverbot.yml": config });
  const settings = { github: project.github, repository: folder, cache: createCache(), env: NO_WAITS };
  return {
    ...project,
    run: (more) => runWorkflow("workflows/backlog.yml", { ...settings, ...more }),
  };
}

const resultOf = (run) => readJson(`${run.jobs.examine.temp}/solverbot-out/result.json`);

describe("backlog.yml", () => {
  it("posts nothing twice in three runs, with a blank state in the third", async () => {
    const { github, run, ourComments } = await repositoryWithWorkflow();
    const first = await run({ event: "schedule" });
    expect(first.result, first.log).toBe("success");
    expect(Object.values(first.jobs.examine.permissions)).not.toContain("write");
    expect(first.summary).toContain("Issues Recommended for Closure");
    const posted = ourComments();
    expect(posted.map(({ number }) => number)).toEqual(expect.arrayContaining([11, 14, 15]));

    const second = await run({ event: "schedule" });
    const third = await run({ inputs: { fresh: true } });
    expect([second, third].map((later) => resultOf(later).lastRun)).toEqual([expect.any(String), null]);
    for (const later of [second, third])
      expect(later).toMatchObject({ result: "success", summary: expect.stringContaining("No-op") });
    expect([ourComments(), github.discussions.length]).toEqual([posted, 1]);
  });

  it("writes nothing when dispatched as a dry run", async () => {
    const { github, run } = await repositoryWithWorkflow();
    expect(await run({ inputs: { "dry-run": true, all: true }, isWarm: false })).toMatchObject({
      result: "success",
      summary: expect.stringContaining("Dry run"),
    });
    expect(github.requests.filter(({ isWrite }) => isWrite)).toEqual([]);
  });

  it("is red if reproducers wait and there is no build system, and still reports", async () => {
    const { github, run } = await repositoryWithWorkflow("");
    expect(await run()).toMatchObject({ result: "failure", summary: expect.stringContaining("extend.build.skip") });
    expect(github.discussions).toHaveLength(1);
  });

  it("is red when the job fails, publishes nothing, and saves the state all the same", async () => {
    const { github, run } = await repositoryWithWorkflow();
    github.intercept(({ variables }) => variables?.states?.[0] === "CLOSED" && faults.badGateway());
    const failed = await run();
    expect([failed.jobs.examine.result, failed.jobs.publish.result]).toEqual(["failure", "skipped"]);
    expect(failed.summary).toContain("solverbot failed");
    expect(failed.artifacts).toHaveProperty("solverbot-state-backlog");
  });
});

describe("action.yml", () => {
  it("needs no input, sets its outputs, and lets no issue's text act as a workflow command", async () => {
    const title = "Crash ##[error]one\n::error::two %0A::add-mask::three";
    const { github } = await liveProject({ threads: [restThread({ title, opened: LATELY })] });
    const { result, outputs, commands, log } = await runAction({
      github,
      inputs: { args: "--issue 1 --explain", debug: "True" },
    });
    expect([result, outputs.status, outputs["exit-code"], outputs.writes]).toEqual(["success", "report", "0", "2"]);
    expect(readJson(outputs.plan).repository).toBe("example/solver");
    expect(commands.map(({ name }) => name)).toEqual(["add-mask"]);
    expect(log).not.toContain(commands[0].message);
  });

  it.each([
    [{ command: "tidy" }, /input command is "tidy"/],
    [{ batch: "$(touch x)" }, /whole number/],
    [{ all: "yes" }, /true or false/],
  ])("fails with an annotation on %j", async (inputs, message) => {
    const { github } = await liveProject();
    const { result, outputs, commands } = await runAction({ github, inputs });
    expect([result, outputs["exit-code"]]).toEqual(["failure", "2"]);
    expect(commands).toContainEqual(
      expect.objectContaining({ name: "error", message: expect.stringMatching(message) }),
    );
  });

  it("declares no input that the command line lacks", () => {
    const { inputs } = parse(readFileSync(`${PROJECT}/action.yml`, "utf8"));
    const known = ["command", "args", "token", "plan", ...Object.keys(OPTIONS).map(flagOf)];
    expect(Object.keys(inputs).filter((name) => !known.includes(name))).toEqual([]);
  });
});

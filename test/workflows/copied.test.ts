// The workflows that release 0.2 wrote, with today's action. failures.test.ts runs each of them once.
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { lacksToolchain } from "../support/c-project.js";
import { oursOn, payloadOf } from "../support/events.js";
import { crash } from "../support/reports.js";
import { PROJECT, createCache, runAction, runWorkflow } from "../support/runner/index.js";
import { scratchFolder } from "../support/scratch.js";
import { liveProject } from "../support/solverbot.js";
import { LATELY } from "../support/threads.js";
import { lacksSandbox } from "../support/tools.js";
import { installsTools, solverRepository } from "./support.js";

describe.skipIf(lacksToolchain() || lacksSandbox())("a copied workflow", () => {
  it.each([
    ["apt", installsTools],
    ["the checkout", ({ place }) => place === "examine/0"],
  ])("backlog neither saves nor publishes a blank state if %s fails", async (_, failsAt) => {
    const { github, cache, runCopied } = await solverRepository([crash(5, "boom")]);
    const { jobs } = await runCopied("backlog", { failsAt });
    expect([jobs.examine.result, jobs.publish.result, cache.entries]).toEqual(["failure", "skipped", []]);
    expect(github.requests.filter(({ isWrite }) => isWrite)).toEqual([]);
  });

  it("respond runs no script if apt fails, and tells who asked", async () => {
    const { github, runCopied, hasEscaped } = await solverRepository([crash(5, "boom", { opened: LATELY })]);
    const payload = payloadOf(github, 5, { comment: github.comment(5, "/solverbot rerun", { login: "maintainer" }) });
    const { result } = await runCopied("respond", { event: "issue_comment", payload, failsAt: installsTools });
    expect([result, hasEscaped()]).toEqual(["failure", false]);
    expect(oursOn(github, 5)).toMatchObject([{ body: expect.stringContaining("sandbox") }]);
  });

  it("that installs no sandbox still runs, with a warning", async () => {
    const { settings } = await solverRepository([crash(5, "boom")]);
    const text = readFileSync(join(PROJECT, "fixtures/release-0.2/workflows/backlog.yml"), "utf8");
    const file = join(scratchFolder({ "a.yml": text.replace("bubblewrap ccache", "ccache") }), "a.yml");
    const { result, commands } = await runWorkflow(file, settings);
    expect([result, JSON.stringify(commands)]).toEqual(["success", expect.stringContaining("without a sandbox")]);
  });

  it("backlog is red if the build fails and reproducers wait, unless the config asks for no solver", async () => {
    const { project, runCopied } = await solverRepository([crash(5, "boom")]);
    project.commit("Break the build", { "solver.c": "#error" });
    const { result, summary } = await runCopied("backlog");
    expect([result, summary]).toEqual(["failure", expect.stringContaining("the reproducers of 1 issue were not run")]);
    project.commit("Do without", { ".github/solverbot.yml": "extend: { build: { skip: true } }" });
    expect((await runCopied("backlog")).result).toBe("success");
  });
});

it("action.yml takes no code from a cache, and downloads no binary for a job that may write", async () => {
  const { github } = await liveProject();
  const cache = createCache();
  // The runner's npm only pretends, so the packages lie one folder up.
  const parent = scratchFolder();
  symlinkSync(join(PROJECT, "node_modules"), join(parent, "node_modules"));
  const actionPath = join(parent, "action");
  async function onFreshMachine(inputs, env) {
    rmSync(actionPath, { recursive: true, force: true });
    for (const folder of [".bin", "sqlite3"]) mkdirSync(join(actionPath, "node_modules", folder), { recursive: true });
    for (const name of ["action.yml", "package.json", "package-lock.json", "tsconfig.json", "src", "runtime"])
      cpSync(join(PROJECT, name), join(actionPath, name), { recursive: true });
    const esbuild = `#!/bin/sh\nexec "${parent}/node_modules/.bin/esbuild" "$@"\n`;
    writeFileSync(join(actionPath, "node_modules/.bin/esbuild"), esbuild, { mode: 0o755 });
    const run = await runAction({ github, inputs, actionPath, cache, env });
    return { ...run, npm: run.calls.map((words) => words.slice(1, 4).join(" ")) };
  }
  const INSTALL = "ci --omit=dev --ignore-scripts";
  expect((await onFreshMachine({})).npm).toEqual([INSTALL, "rebuild sqlite3"]);
  expect((await onFreshMachine({ command: "merge", args: "." })).npm).toEqual([INSTALL, "run rebuild"]);
  // The empty folder stands in the way of sqlite3, so `publish` would fail if it loaded that.
  const { outputs } = await runAction({ github });
  const published = await onFreshMachine({ command: "Publish", plan: outputs.plan });
  expect([published.result, published.npm, cache.entries], published.log).toEqual(["success", [INSTALL], []]);
  const logged = await onFreshMachine({ command: "publish", plan: outputs.plan, db: "state.db" });
  expect([logged.result, logged.npm]).toEqual(["failure", [INSTALL, "run rebuild"]]);
});

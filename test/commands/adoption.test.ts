import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { reference } from "../../scripts/reference.js";
import { lacksToolchain } from "../support/c-project.js";
import { scratchRepository } from "../support/git.js";
import { PROJECT } from "../support/runner/index.js";
import { scratchFolder, writeFiles } from "../support/scratch.js";
import { demoThreads, fixtureProject, liveProject, solverbot } from "../support/solverbot.js";
import { lacks, lacksSandbox } from "../support/tools.js";

const ACTION = ["--action", "example/solverbot@v1"];

describe("init", () => {
  it("detects the profile, writes what is chosen, and overwrites nothing unasked", async () => {
    const source = scratchFolder({ "src/api/z3_api.h": "", ".github/workflows/solverbot-fuzz.yml": "mine" });
    const read = (path) => readFileSync(join(source, ".github", path), "utf8");
    const init = (...flags) =>
      solverbot(["init", "--source", source, ...ACTION, "--workflows", "backlog,fuzz", ...flags]);
    expect((await init()).stdout).toMatch(/kept .*solverbot-fuzz/);
    expect([
      read("solverbot.yml"),
      read("workflows/solverbot-backlog.yml"),
      read("workflows/solverbot-fuzz.yml"),
    ]).toEqual([expect.stringContaining("profile: z3"), expect.stringContaining("uses: example/solverbot@v1"), "mine"]);
    expect(existsSync(join(source, ".github/skills"))).toBe(false);

    await init("--force", "--skills");
    expect(read("workflows/solverbot-fuzz.yml")).not.toContain("OWNER");
    expect([read("skills/solve/SKILL.md"), read("agents/verifier.md")]).toEqual([
      expect.stringContaining("name: solve"),
      expect.stringContaining("name: verifier"),
    ]);
    expect((await init("--workflows", "tidy")).exitCode).toBe(2);
  });

  it("writes to the top of the repository from a subfolder, where other commands then find the config", async () => {
    const { folder, commit, clone } = scratchRepository();
    commit("Start", { "src/api/z3_api.h": "" });
    const cwd = join(folder, "src/api");
    const run = (...args) =>
      spawnSync(process.execPath, [join(PROJECT, "dist/cli.js"), ...args], { cwd, encoding: "utf8" });
    expect(run("init", ...ACTION).stderr).toContain("top of the repository");
    expect(readFileSync(join(folder, ".github/solverbot.yml"), "utf8")).toContain("profile: z3");
    expect(existsSync(join(cwd, ".github"))).toBe(false);
    writeFiles(folder, { ".github/solverbot.yml": "profil: z3" });
    expect(run("backlog", "--fixture", ".").stderr).toContain("../../.github/solverbot.yml, line 1");

    expect((await solverbot(["init", "--source", clone("--bare").folder])).errors[0]).toContain("without a work tree");
    expect((await solverbot(["init", "--source", scratchFolder(), ...ACTION])).warnings[0]).toContain(
      "no git repository",
    );
  });
});

describe.skipIf(lacksToolchain() || lacks("z3") || lacksSandbox())("doctor", () => {
  async function doctor(source, options, env = {}) {
    const live = await liveProject(options);
    const run = await solverbot(["doctor", "--source", source, "--repo", "example/solver", "--db", live.db], {
      ...live.env,
      ...env,
    });
    expect(live.github.requests.filter(({ isWrite }) => isWrite)).toEqual([]);
    return run;
  }

  function checkout() {
    const repository = scratchRepository();
    repository.commit("One", { "src/api/z3_api.h": "" });
    repository.commit("Two");
    return repository;
  }

  it("passes on what init wrote", async () => {
    const { folder } = checkout();
    await solverbot(["init", "--source", folder, ...ACTION, "--workflows", "all"]);
    const { exitCode, stdout } = await doctor(folder);
    expect(exitCode, stdout).toBe(0);
    for (const subject of ["token", "discussions", "clone", "workflows", "solver", "clang", "sandbox"])
      expect(stdout).toMatch(new RegExp(`^ok +${subject}`, "m"));
  });

  it("says what bisection lacks", async () => {
    const { folder } = checkout();
    const workflows = join(folder, ".github/workflows");
    const bisection = async () => /^.* bisection .*/m.exec((await doctor(folder, {}, { PATH: "" })).stdout)[0];
    const init = (...flags) => solverbot(["init", "--source", folder, ...ACTION, "--force", ...flags]);
    await init();
    expect(await bisection()).toMatch(/^warn .*--workflows bisect/);
    expect((await init("--workflows", "bisect", "--profile", "generic")).warnings).toEqual([
      expect.stringContaining("extend.build.commands"),
    ]);
    expect(await bisection()).toMatch(/^fail .*extend\.build\.commands/);
    await init("--workflows", "bisect");
    expect(await bisection()).toMatch(/^warn .*install ccache/);

    const text = readFileSync(join(workflows, "solverbot-bisect.yml"), "utf8");
    rmSync(join(workflows, "solverbot-bisect.yml"));
    writeFiles(workflows, { "old-builds.yml": text.replace("actions: read", "") });
    expect((await doctor(folder, {}, { PATH: "" })).stdout).toMatch(/`actions: read`[^]*`workflow` to old-builds\.yml/);
  });

  it("gives the remedy for each failure", async () => {
    const { folder } = checkout().clone("--depth=1");
    await solverbot(["init", "--source", folder, ...ACTION]);
    const workflow = ".github/workflows/solverbot-backlog.yml";
    writeFiles(folder, {
      [workflow]: readFileSync(join(folder, workflow), "utf8").replace("discussions: write", ""),
      ".github/solverbot.yml": "report: { category: Bots }",
    });
    const { exitCode, stdout } = await doctor(folder, {}, { PATH: "" });
    expect(exitCode).toBe(1);
    for (const remedy of [
      "report.category",
      "--unshallow",
      "`discussions: write`.",
      "solverbot build",
      "install clang",
      "install bubblewrap",
    ])
      expect(stdout).toContain(remedy);
    expect((await doctor(folder, {}, { GITHUB_TOKEN: "wrong", PATH: "" })).stdout).toMatch(
      /^fail +token .*set GITHUB_TOKEN/m,
    );
  });
});

it("charts the trend once there are two days of runs", async () => {
  const { backlog } = fixtureProject(demoThreads());
  expect((await backlog("--batch", 2, "--now", "2025-05-01")).report).not.toContain("mermaid");
  expect((await backlog("--all", "--now", "2025-05-03")).report).toMatch(
    /```mermaid[^`]*x-axis \["05-01", "05-03"\][^`]*bar \[10, 10\][^`]*line \[0, 1\]/,
  );
});

it("has a schema and a reference that match the code (npm run reference)", () => {
  for (const [name, text] of Object.entries(reference()))
    expect(readFileSync(join(PROJECT, name), "utf8"), name).toBe(text);
});

it("packs what it needs at run time, and no more", () => {
  const [{ files }] = JSON.parse(
    execFileSync("npm", ["pack", "--dry-run", "--json", "--ignore-scripts"], {
      cwd: PROJECT,
      encoding: "utf8",
      stdio: "pipe",
    }).replace(/^[^[]*/, ""),
  );
  const tops = new Set(files.map(({ path }) => path.split("/")[0]));
  expect([...tops].sort()).toEqual([
    "LICENSE",
    "README.md",
    "dist",
    "package.json",
    "runtime",
    "skills",
    "solverbot.schema.json",
    "workflows",
  ]);
});

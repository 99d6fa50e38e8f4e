import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { reference } from "../../scripts/reference.js";
import { lacksToolchain, programs } from "../support/c-project.js";
import { scratchRepository } from "../support/git.js";
import { PROJECT } from "../support/runner/index.js";
import { scratchFolder, writeFiles } from "../support/scratch.js";
import { demoThreads, fixtureProject, liveProject, solverbot } from "../support/solverbot.js";
import { lacks, lacksSandbox } from "../support/tools.js";
import { NAMES, solverCrashingOn } from "../workflows/support.js";

const ACTION = ["--action", "example/solverbot@v1"];

const OWN = "jobs: { own: { steps: [{ uses: a/solverbot@v1 }] } }";

function copyOldWorkflow(name, folder, file = `solverbot-${name}.yml`, edit = (text) => text) {
  const text = readFileSync(join(PROJECT, `fixtures/release-0.2/workflows/${name}.yml`), "utf8");
  writeFiles(folder, { [`.github/workflows/${file}`]: edit(text.replaceAll("OWNER/", "example/")) });
}

describe("init", () => {
  it("fills in the packages and the default branch, and `needs` gives them to a workflow", async () => {
    const origin = scratchRepository();
    const lists = "find_package(ZLIB)\n# find_package(Boost)\ntarget_link_libraries(a -lmpfr)\n";
    origin.commit("Start", { "CMakeLists.txt": lists, ".gitmodules": "", "src/api/z3_api.h": "" });
    origin.git("branch", "--move", "trunk");
    const { folder } = origin.clone();
    await solverbot(["init", "--source", folder, ...ACTION, "--workflows", "verify-pr"]);
    expect(readFileSync(join(folder, ".github/workflows/solverbot-verify-pr.yml"), "utf8")).toContain(
      'branches: ["trunk"]',
    );
    expect((await solverbot(["needs", "--source", folder])).outputs).toEqual({
      packages: "zlib1g-dev libmpfr-dev",
      submodules: "true",
      "tests-repository": "Z3Prover/z3test",
      "tests-folder": "z3test",
    });
    for (const name of ["-oDpkg::Pre-Invoke=x", "clang-", "a b"]) {
      writeFiles(folder, { ".github/solverbot.yml": JSON.stringify({ extend: { build: { packages: [name] } } }) });
      expect((await solverbot(["needs", "--source", folder])).errors[0]).toContain("Debian package");
    }
  });

  it("--upgrade switches nothing on, and does not call a release that has nothing to call", async () => {
    const source = scratchFolder();
    const read = () => parse(readFileSync(join(source, ".github/workflows/solverbot-backlog.yml"), "utf8"));
    copyOldWorkflow("backlog", source, undefined, (text) =>
      text
        .replace(/ {2}schedule:[^]*?(?= {2}workflow_dispatch)/, "")
        .replace("${{ inputs.dry-run }}", "true")
        .replaceAll("ubuntu-24.04", "large")
        .replaceAll("@main", "@954e324"),
    );
    await solverbot(["init", "--source", source, "--upgrade"]);
    expect(JSON.stringify(read())).not.toContain("backlog.yml@954e324");
    await solverbot(["init", "--source", source, "--upgrade", ...ACTION]);
    expect(Object.keys(read().on)).toEqual(["workflow_dispatch"]);
    expect(read().jobs.backlog.with).toMatchObject({ "dry-run": true, runner: "large" });
  });

  it("--upgrade turns each copied workflow into its caller, and keeps its name, its schedule and the config", async () => {
    const source = scratchFolder({
      ".github/solverbot.yml": "# Mine.",
      ".github/workflows/own.yml": OWN,
    });
    const read = (path) => readFileSync(join(source, ".github", path), "utf8");
    for (const name of NAMES)
      copyOldWorkflow(name, source, `${name}.yaml`, (text) => text.replace("23 5", "1 2").replaceAll("\n", "\r\n"));
    await solverbot(["init", "--source", source, "--upgrade"]);
    for (const name of NAMES)
      expect(read(`workflows/${name}.yaml`)).toContain(`example/solverbot/.github/workflows/${name}.yml@main`);
    expect(read("workflows/backlog.yaml")).toContain('\n    - cron: "1 2 */2 * *"\n');
    expect([read("solverbot.yml"), read("workflows/own.yml")]).toEqual(["# Mine.", OWN]);
    expect((await solverbot(["init", "--source", source, "--upgrade"])).stdout).toContain("No-op");
    copyOldWorkflow("fuzz", source, "tabs.yml", (text) => text.replace("  schedule", "\tschedule"));
    expect((await solverbot(["init", "--source", source, "--upgrade"])).errors[0]).toContain("not a valid workflow");
  });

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
    ]).toEqual([
      expect.stringContaining("profile: z3"),
      expect.stringContaining("uses: example/solverbot/.github/workflows/backlog.yml@v1"),
      "mine",
    ]);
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
    const { folder, commit } = scratchRepository();
    commit("Start", programs({ "solver.c": solverCrashingOn("boom") }));
    await solverbot(["init", "--source", folder, ...ACTION, "--workflows", "all"]);
    const { exitCode, stdout } = await doctor(folder);
    expect(exitCode, stdout).toBe(0);
    for (const subject of ["token", "discussions", "clone", "workflows", "build", "solver", "clang", "sandbox"])
      expect(stdout).toMatch(new RegExp(`^ok +${subject}`, "m"));

    commit("Break it", { "solver.c": "#include <absent.h>" });
    expect(await doctor(folder)).toMatchObject({
      exitCode: 1,
      stdout: expect.stringMatching(/^fail +build .*absent\.h/m),
    });
  });

  it.each([
    ["cache-mode: write", "cache-mode: read", "`cache-mode: write`"],
    [/^concurrency.*/m, "", "`concurrency`"],
    [/ +secrets:[^]*/, "", "the secret SOLVERBOT_STATE_SECRET"],
  ])("fails on a caller without %s", async (part, replacement, remedy) => {
    const { folder } = checkout();
    await solverbot(["init", "--source", folder, ...ACTION, "--workflows", "fuzz"]);
    const path = ".github/workflows/solverbot-fuzz.yml";
    const text = readFileSync(join(folder, path), "utf8").replace(part, replacement);
    writeFiles(folder, { [path]: text, ".github/solverbot.yml": "findings: { hideMemorySafety: true }" });
    expect(/^fail +workflows .*/m.exec((await doctor(folder, {}, { PATH: "" })).stdout)[0]).toContain(remedy);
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

    copyOldWorkflow("backlog", folder);
    expect((await doctor(folder, {}, { PATH: "" })).stdout).toMatch(/^warn +workflows .*backlog\.yml.*init --upgrade/m);
    rmSync(join(workflows, "solverbot-bisect.yml"));
    copyOldWorkflow("bisect", folder, "old-builds.yml", (text) => text.replace("actions: read", ""));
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

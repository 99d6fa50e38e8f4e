import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { runCommandLine } from "../../src/commands/program.js";
import { onceAMinute, withProgress } from "../../src/support/progress.js";
import { cProject, lacksToolchain, programs } from "../support/c-project.js";
import { PROJECT } from "../support/runner/index.js";
import { scratchFolder } from "../support/scratch.js";
import { readJson } from "../support/solverbot.js";

const MAIN = "int main(void) { return 0; }\n";
const PATIENCE = { timeout: 60_000, interval: 50 };

/** A command that notes its process and waits while the file `hold` exists. It ignores a request to end. */
function holding() {
  const folder = scratchFolder({
    hold: "",
    "wait.sh": 'cd "$(dirname "$0")"; trap "" TERM INT; echo $$ > pid; while [ -e hold ]; do sleep 0.1; done',
  });
  const pid = () => Number(readFileSync(join(folder, "pid"), "utf8"));
  return {
    command: `sh ${folder}/wait.sh`,
    started: () => vi.waitFor(() => expect(pid()).toBeGreaterThan(0), PATIENCE),
    isAlive: () => existsSync(`/proc/${pid()}`) && !/\) Z/.test(readFileSync(`/proc/${pid()}/stat`, "utf8")),
    release: () => rmSync(join(folder, "hold")),
  };
}

async function interrupted(project, held, signal, command) {
  const settings = { cwd: project.source, env: { PATH: process.env.PATH, ...project.env } };
  const child = spawn(process.execPath, [join(PROJECT, "dist/cli.js"), command, "--jobs", "1"], settings);
  onTestFinished(() => child.kill("SIGKILL"));
  const ending = Promise.all([text(child.stderr), once(child, "close"), text(child.stdout)]);
  await held.started();
  child.kill(signal);
  const [stderr, [exitCode]] = await ending;
  await vi.waitFor(() => expect(held.isAlive()).toBe(false));
  return { stderr, exitCode, out: join(project.source, ".solverbot", command) };
}

describe.skipIf(lacksToolchain())("long work", () => {
  it("stops on Ctrl-C with what ninja started in other process groups, and writes the report", async () => {
    const held = holding();
    const project = cProject(programs({ "a.c": MAIN }, `add_custom_target(slow ALL COMMAND ${held.command})`));
    const { stderr, exitCode, out } = await interrupted(project, held, "SIGINT", "sanitize");
    expect([exitCode, stderr]).toEqual([3, expect.stringContaining("Interrupted during the build")]);
    expect(readFileSync(join(out, "report.md"), "utf8")).toContain("Interrupted during the build");
  });

  it("keeps what it found before SIGTERM, and draws nothing from a run that it cut off", async () => {
    const held = holding();
    const project = cProject({
      "a.c": "#include <stdlib.h>\nint main(void) { char *p = malloc(1); free(p); return *p; }\n",
      "again.sh": `if [ -e ran ]; then ${held.command}; fi; touch ran; ./a`,
      Makefile: "a:\n",
      ".github/solverbot.yml": `extend: { tests: { commands: ['cd "$BUILD_DIR"; sh again.sh', "true"] } }`,
    });
    const { exitCode, out } = await interrupted(project, held, "SIGTERM", "sanitize");
    expect([exitCode, readJson(join(out, "result.json"))]).toMatchObject([
      3,
      { status: "partial", timeouts: [], coverage: [{ done: 1, total: 2 }], findings: [{ intermittent: false }] },
    ]);
  });

  it("takes a test that an interrupt cut off for no timeout", async () => {
    const held = holding();
    const project = cProject({ "a.c": MAIN, Makefile: `a:\ntest:\n\t${held.command}\n` });
    const { out } = await interrupted(project, held, "SIGINT", "sanitize");
    expect(readJson(join(out, "result.json"))).toMatchObject({ status: "partial", timeouts: [], findings: [] });
  });

  it.each([
    [
      "ninja's steps",
      (wait) => programs({ "a.c": MAIN }, `add_custom_target(slow ALL COMMAND ${wait} DEPENDS a)`),
      "2 of 3 steps",
    ],
    [
      "a Makefile's files",
      (wait) => ({ "a.c": MAIN, "b.c": "", Makefile: `all: a.o\n\t${wait}\n` }),
      "1 of about 2 files",
    ],
  ])("counts %s", async (_, filesOf, count) => {
    const held = holding();
    const { source, work, env } = cProject(filesOf(held.command));
    const lines = [];
    const ignore = () => undefined;
    const host = {
      env: { PATH: process.env.PATH, ...env },
      progress: ignore,
      warn: ignore,
      fail: ignore,
      deliver: ignore,
    };
    const flags = ["--source", source, "--build-dir", join(work, "build"), "--db", join(work, "db"), "--out", work];
    const running = runCommandLine(["build", ...flags], { ...host, status: (line) => lines.push(line()) });
    await vi
      .waitFor(() => expect(lines.at(-1)).toContain(`Building (solver): ${count}`), PATIENCE)
      .finally(held.release);
    await running;
  });
});

it("a log gets a line a minute, with an estimate from the pace of late", async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const [lines, startedAt] = [[], Date.now()];
  // The cache serves 500 steps at once, and then one takes 6 s.
  const count = () => ({ done: 500 + Math.floor((Date.now() - startedAt) / 6000), total: 800, unit: "steps" });
  const work = () => new Promise((resolve) => setTimeout(resolve, 130_000));
  const running = withProgress({ status: onceAMinute((line) => lines.push(line)) }, "Building", count, work);
  await vi.advanceTimersByTimeAsync(300_000);
  await running;
  expect(lines).toEqual([
    "Building: 510 of 800 steps, 60 s so far, about 29 min to go",
    "Building: 520 of 800 steps, 2 min so far, about 28 min to go",
  ]);
});

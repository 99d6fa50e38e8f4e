import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { cProject, lacksToolchain, programs } from "../support/c-project.js";
import { payloadOf } from "../support/events.js";
import { crash, script } from "../support/reports.js";
import { scratchFolder } from "../support/scratch.js";
import { job, liveProject } from "../support/solverbot.js";
import { LATELY } from "../support/threads.js";
import { lacksSandbox, wrapper } from "../support/tools.js";
import { pathWithoutSandbox, solverCrashingOn } from "../workflows/support.js";

async function withoutSandbox() {
  const folder = scratchFolder({ "boom.smt2": script("boom") });
  const [escape, event] = [join(folder, "escaped"), join(folder, "event.json")];
  const { github, env } = await liveProject({ threads: [crash(5, "boom", { opened: LATELY })] });
  writeFileSync(event, JSON.stringify(payloadOf(github, 5)));
  const project = cProject(programs({ "solver.c": solverCrashingOn("never") }));
  project.commit("Break it", { "solver.c": solverCrashingOn("boom", escape) });
  const { solver } = (await project.run("build")).outputs;
  const PATH = pathWithoutSandbox();
  const common = ["--repo", "example/solver", "--source", project.source, "--db", join(folder, "state.db")];
  return {
    escape,
    solver,
    PATH,
    commands: [
      ["backlog", "--solver", solver],
      ["respond", "--event", event, "--solver", solver],
      ["bisect", "--issue", 5],
      ["regress", "--issue", 5],
      ["fuzz", "--solver", solver, "--count", 3],
      ["verify", "--checks", "reproducers", "--changed-since", "HEAD^"],
    ],
    run: (words, path = PATH) =>
      job([...words, ...common, "--build-dir", join(folder, "build")], join(folder, words[0]), { ...env, PATH: path }),
  };
}

describe.skipIf(lacksToolchain() || lacksSandbox())("without a sandbox", () => {
  it("--require-sandbox runs nothing and exits 3, whether bubblewrap is missing or broken", async () => {
    const { escape, commands, run, PATH } = await withoutSandbox();
    const broken = join(wrapper("echo 'setting up uid map: Permission denied' >&2; exit 1", "bwrap"), "..");
    for (const words of commands)
      for (const path of [PATH, `${broken}:${PATH}`]) {
        const { exitCode, errors } = await run([...words, "--require-sandbox"], path);
        expect([exitCode, errors], words[0]).toEqual([3, [expect.stringMatching(/--require-sandbox.*sudo/)]]);
      }
    expect(existsSync(escape)).toBe(false);
  });

  it("with one, `bisect` confines the reference too", async () => {
    const { escape, run } = await withoutSandbox();
    const file = join(scratchFolder({ "a.smt2": script("calm") }), "a.smt2");
    const reference = wrapper(`grep -q calm "$input" && touch ${escape}; echo sat`);
    const { errors } = await run(["bisect", file, "--reference", reference, "--require-sandbox"], process.env.PATH);
    expect([errors, existsSync(escape)]).toEqual([[expect.stringContaining("shows no bug")], false]);
  });

  it("a job without the flag runs the input, and warns once", async () => {
    const { escape, commands, run } = await withoutSandbox();
    for (const words of commands.filter(([name]) => name !== "regress")) {
      const { warnings } = await run([...words, "--db", `${escape}-${words[0]}.db`]);
      expect(
        warnings.filter((line) => line.includes("without a sandbox")),
        words[0],
      ).toHaveLength(1);
      rmSync(escape, { force: words[0] !== "backlog" });
    }
  });
});

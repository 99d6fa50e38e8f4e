import { describe, expect, it } from "vitest";
import { cProject, lacksToolchain, programs } from "../support/c-project.js";
import { crash } from "../support/reports.js";
import { fixtureProject } from "../support/solverbot.js";

/** Only the sanitizers' build waits. With `once`, it does not wait a second time. */
function slowProject(once) {
  const wait = `[ -e waited ] || { ${once ? "touch waited;" : ""} sleep 600; }\n`;
  const hook = "add_custom_command(TARGET a POST_BUILD COMMAND sh ${CMAKE_SOURCE_DIR}/wait.sh)";
  return cProject({ ...programs({ "a.c": "int main(void) { return 0; }\n" }, hook), "wait.sh": wait });
}

it.skipIf(lacksToolchain())(
  "says so if the build makes no solver for the known bugs, and fails only if one is required",
  async () => {
    const project = cProject(programs({ "a.c": "int main(void) { return 0; }\n" }));
    project.commit("Change it", { "a.c": "int main(void) { return 0; }\n\n" });
    const flags = [
      "--fixture",
      fixtureProject([crash(5, "boom")]).folder,
      "--pull-request",
      7,
      "--changed-since",
      "HEAD^",
    ];
    const { exitCode, result, report } = await project.run("verify", ...flags);
    expect([exitCode, result.status, report]).toEqual([0, "partial", expect.stringContaining("want of a solver")]);
    expect((await project.run("verify", ...flags, "--require-solver")).exitCode).toBe(3);
  },
);

describe.skipIf(lacksToolchain())("a build that outlasts its share of verify's time", () => {
  it("goes on with what the other checks leave", async () => {
    const { exitCode, result } = await slowProject(true).run("verify", "--seconds", 14);
    expect([exitCode, result.status, result.coverage.length]).toEqual([0, "clean", 2]);
  });

  it("fails the run, unless --fail-on is none and another check has done its work", async () => {
    const project = slowProject(false);
    const excused = await project.run("verify", "--seconds", 8, "--fail-on", "none");
    expect([excused.exitCode, excused.result.status, excused.warnings.length]).toEqual([0, "partial", 1]);
    expect(excused.report).toContain("did not run");
    expect((await project.run("verify", "--seconds", 2, "--fail-on", "new")).exitCode).toBe(3);
    expect((await project.run("verify", "--seconds", 1, "--fail-on", "none", "--checks", "sanitize")).exitCode).toBe(3);
  });
});

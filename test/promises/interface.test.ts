// Commands, flags, action inputs and outputs, config keys and JSON fields are only ever added to.
// The fields and outputs of the jobs are checked in the other files of this folder, which run them anyway.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { PROJECT, runAction } from "../support/runner/index.js";
import { fixtureProject, solverbot } from "../support/solverbot.js";
import { lacks } from "../support/tools.js";
import { QUERIES, RELEASES, fieldsOf, flagsIn } from "./release.js";
import { against, expectNoneRemoved } from "./support.js";

describe.each(RELEASES)("since release $version", (release) => {
  const { released, expectFieldsKept, oldGitHub, withNoState, withOldState } = against(release);

  it.each(Object.entries(released.commands))("%s keeps its flags and their choices", async (command, flags) => {
    expectNoneRemoved(flags, flagsIn((await solverbot([command, "--help"])).stdout), command);
  });

  describe("the action", () => {
    const { inputs, outputs } = parse(readFileSync(join(PROJECT, "action.yml"), "utf8"));

    it("keeps its inputs, and passes on each output", () => {
      expectNoneRemoved(released.action.inputs, Object.keys(inputs), "the inputs");
      const passedOn = Object.keys(outputs).filter((name) => outputs[name].value.includes(`.outputs.${name} `));
      expectNoneRemoved(released.action.outputs, passedOn, "the outputs");
    });

    // No command sets this output, so no other run shows it.
    it("sets exit-code", async () => {
      const run = await runAction({ github: await oldGitHub(), inputs: { command: "db", args: "init" } });
      expect(run.outputs["exit-code"], run.log).toBe("0");
    });
  });

  it("the config takes every key", async () => {
    const config = release.text("every-key.yml");
    expect(fieldsOf(parse(config))).toEqual(released.configKeys.toSorted());
    expect(await fixtureProject([], config).backlog()).toMatchObject({ exitCode: 0, errors: [], warnings: [] });
    // That shows something only while unknown keys are refused.
    expect((await fixtureProject([], `${config}unknown: 1\n`).backlog()).exitCode).toBe(2);
  });

  it.each(["init", "runs", "log", "status"])("db %s keeps its JSON fields", async (action) => {
    expectFieldsKept(`db ${action}`, await (await withOldState()).command(["db", action, "--json"]));
  });

  describe.skipIf(lacks("z3"))("the solver commands keep their JSON fields", () => {
    it.each(Object.keys(QUERIES))("%s", async (name) => {
      expectFieldsKept(name, await withNoState().query(name));
    });

    it("benchmark, two builds", async () => {
      expectFieldsKept("benchmark, two builds", await withNoState().compare());
    });
  });
});

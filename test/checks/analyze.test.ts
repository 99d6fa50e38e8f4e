import { existsSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { cProject, lacksToolchain, programs } from "../support/c-project.js";
import { writeFiles } from "../support/scratch.js";
import { job, readJson } from "../support/solverbot.js";
import { wrapper } from "../support/tools.js";

const reused = ({ result }) => result.coverage[0].reused;

describe.skipIf(lacksToolchain())("analyze", () => {
  it("finds the planted bugs, a header's once, and analyses only what changed", async () => {
    const project = cProject();
    const first = await project.run("analyze");
    expect(first.places).toEqual(
      expect.arrayContaining(
        ["use after free", "null dereference", "uninitialised read", "dead store"].map(project.placeOf),
      ),
    );
    expect(first.places).toHaveLength(5);
    expect(first.result.findings.find(({ family }) => family === "use-after-free")).toMatchObject({
      checker: "unix.Malloc",
      function: "first_of_deleted",
      traces: [{ steps: expect.arrayContaining([expect.objectContaining({ message: "Memory is released" })]) }],
    });

    const [run] = readJson(first.outputs.sarif).runs;
    expect(run.results.map(({ partialFingerprints }) => partialFingerprints)).toEqual(
      expect.arrayContaining(first.result.findings.map(({ fingerprint }) => ({ "solverbot/v1": fingerprint }))),
    );
    expect(run.results).toHaveLength(5);
    for (const { ruleId, locations } of run.results) {
      expect(locations[0].physicalLocation.artifactLocation.uri).toMatch(/^(?:src|include)\//);
      expect(run.tool.driver.rules.find(({ id }) => id === ruleId).help.text).not.toBe("");
    }

    expect(reused(await project.run("static-analysis"))).toBe(3);
    project.edit("include/watch.h", "struct watch {", "\n\nstruct watch {");
    const moved = await project.run("analyze");
    expect([reused(moved), new Set(Object.values(moved.states))]).toEqual([1, new Set(["known"])]);
    expect(moved.places).toContain(project.placeOf("null dereference"));

    project.edit("src/trail.c", "int level;", "int level = 0;");
    expect((await project.run("analyze", "src/clauses.c")).states).toEqual({
      "use-after-free": "known",
      leak: "known",
    });
    expect((await project.run("analyze")).states).toMatchObject({
      uninitialised: "fixed",
      "null-dereference": "known",
    });

    project.edit("include/sizes.h.in", "4", "8");
    expect(reused(await project.run("analyze"))).toBe(2);
    project.edit("CMakeLists.txt", "-std=c11", "-std=c17");
    expect(reused(await project.run("analyze"))).toBe(0);
  });

  it("calls a finding in a deleted file fixed only if it has looked at every file", async () => {
    const bug = "int main(void) { int d = 0; return 1 / d; }";
    const afterLosing = async (files, ...paths) => {
      const project = cProject(programs({ "a.c": bug, "b.c": "int main(void) {}" }));
      await project.run("analyze");
      rmSync(join(project.source, "a.c"));
      writeFiles(project.source, programs({ "b.c": "int main(void) {}", ...files }));
      return Object.values((await project.run("analyze", ...paths)).states);
    };
    expect(await afterLosing({})).toEqual(["fixed"]);
    expect(await afterLosing({ "moved.c": bug }, "b.c")).toEqual([]);
  });

  it("builds generated headers, with a compiled generator too, and no library", async () => {
    const lists = `add_library(base OBJECT base.c)
add_executable(maker maker.c)
add_custom_command(OUTPUT made.h COMMAND maker > made.h)
target_sources(a PRIVATE made.h)
target_include_directories(a PRIVATE "\${CMAKE_BINARY_DIR}")
add_dependencies(a base)`;
    const sources = {
      "base.c": "int base;",
      "maker.c": '#include <stdio.h>\nint main(void) { puts("#define ZERO 0"); }',
    };
    const project = cProject({
      ...sources,
      ...programs({ "a.c": '#include "made.h"\nint main(void) { int d = ZERO; return 1 / d; }' }, lists),
    });
    expect((await project.run("analyze")).places).toEqual(["a.c:2"]);
    expect(existsSync(join(project.work, "build/analyze/CMakeFiles/base.dir/base.c.o"))).toBe(false);
  });

  it("narrows to a change, through headers too", async () => {
    const project = cProject();
    project.commit("Prose", { "README.md": "Hello" });
    const total = async () => (await project.run("analyze", "--changed-since", project.head)).result.coverage[0].total;
    expect(await total()).toBe(0);
    project.edit("include/watch.h", "#pragma once", "#pragma once\n");
    expect(await total()).toBe(2);
    expect((await project.run("analyze", "--changed-since", "no-such-ref")).exitCode).toBe(2);
  });

  it("splits into shards that merge into the whole, and notices a missing one", async () => {
    const project = cProject();
    const merge = () =>
      job(["merge", join(project.work, "out"), "--db", join(project.work, "state.db")], join(project.work, "merged"));
    const shard = (index) => project.run("analyze", "--shard", `${index}/3`, "--db", join(project.work, `${index}.db`));
    expect((await shard(1)).plan.writes).toEqual([]);
    await shard(3);
    expect(await merge()).toMatchObject({ exitCode: 3, errors: ["Shard 2/3 of analyze left no result."] });
    await shard(2);
    const { result, plan } = await merge();
    expect([result.coverage[0].done, result.findings.length, plan.writes.length]).toEqual([3, 5, 1]);
  });

  it("marks a finding in reference counting as likely false, and runs clang-tidy on request", async () => {
    const source =
      "struct node { int count; void dec_ref() { if (--count == 0) delete this; } };\nint use(node *n) { n->dec_ref(); return n->count; }\ndouble half(int n) { return 1.0 * (n / 2); }\nint main() {}\n";
    const project = cProject(programs({ "a.cpp": source }));
    expect((await project.run("analyze", "--tidy")).result.findings).toMatchObject([
      { category: "bugprone-integer-division", line: 3 },
      { family: "use-after-free", line: 2, doubt: expect.stringContaining("reference counting") },
    ]);
    expect((await project.run("analyze")).result.findings).toHaveLength(1);
  });

  it("is an error if a file does not compile or the output cannot be read", async () => {
    const project = cProject();
    await project.run("analyze");
    project.edit("src/trail.c", "int level;", "int level");
    const broken = await project.run("analyze");
    expect(broken).toMatchObject({
      exitCode: 3,
      errors: [expect.stringMatching(/trail\.c:\d+:\d+: error: expected/)],
      outputs: { sarif: "" },
    });
    expect(Object.values(broken.states)).not.toContain("fixed");

    const silent = wrapper(
      `case "$*" in *--analyze*) exit 0;; esac\nPATH='${process.env.PATH}' exec clang "$@"`,
      "clang",
    );
    project.env.PATH = `${dirname(silent)}:${process.env.PATH}`;
    expect(await project.run("analyze")).toMatchObject({
      exitCode: 3,
      errors: [expect.stringContaining("output cannot be read")],
    });
  });

  it("is merged with the sanitizers by verify, a shared bug once", async () => {
    const { result } = await cProject().run("verify", "--sanitizer", "both");
    const toolsOf = (name) => result.findings.filter(({ family }) => family === name).map(({ foundBy }) => foundBy);
    expect([toolsOf("use-after-free"), toolsOf("leak"), toolsOf("dead-store")]).toEqual([
      [["asan", "analyzer"]],
      [["asan", "analyzer"]],
      [["analyzer"]],
    ]);
    expect(result.findings).toHaveLength(7);
  });
});

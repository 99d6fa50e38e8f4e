import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { cProject, lacksToolchain, programs } from "../support/c-project.js";
import { scratchFolder, writeFiles } from "../support/scratch.js";
import { readJson } from "../support/solverbot.js";
import { restThread } from "../support/threads.js";

const main = (body) =>
  `#include <assert.h>\n#include <stdio.h>\n#include <stdlib.h>\n#include <unistd.h>\nint main(void) {\n${body}\nreturn 0;\n}\n`;
const OVERFLOW = main("char *p = malloc(1); p[1] = 0; free(p);");
const ADDRESS_AND_UNDEFINED = ["overflow", "use after free", "leak", "signed overflow", "null dereference"];

describe.skipIf(lacksToolchain())("sanitize", () => {
  it("finds each planted bug once at its line, and follows it through its life", async () => {
    const project = cProject();
    const both = (...flags) => project.run("sanitize", "--sanitizer", "both", ...flags);
    const first = await both("--repo", "example/solver");
    expect([first.exitCode, first.result.status]).toEqual([1, "findings"]);
    expect(first.places).toEqual(ADDRESS_AND_UNDEFINED.map(project.placeOf).sort());
    expect(new Set(Object.values(first.states))).toEqual(new Set(["new"]));
    const freed = first.result.findings.find(({ family }) => family === "use-after-free");
    expect(freed).toMatchObject({
      severity: "critical",
      intermittent: false,
      traces: [{ title: "Stack" }, { title: "Freed" }, { title: "Allocated" }],
    });
    expect(first.plan.writes[0].body).toContain(
      `https://github.com/example/solver/blob/${project.head}/src/clauses.c#L${freed.line}`,
    );
    expect(readdirSync(join(first.out, "logs")).join()).toContain("both-use-after-free");

    const again = (...flags) => both("--repo", "example/solver", ...flags);
    project.edit("src/clauses.c", "static int last_literal", "\n\n/* moved */\nstatic int last_literal");
    const moved = await again("--fail-on", "new");
    expect([moved.exitCode, moved.plan.writes, new Set(Object.values(moved.states))]).toEqual([
      0,
      [],
      new Set(["known"]),
    ]);
    expect(moved.places).toEqual(ADDRESS_AND_UNDEFINED.map(project.placeOf).sort());

    project.edit("src/clauses.c", "last_literal(CLAUSE_SIZE)", "last_literal(0)");
    expect((await again("--test", "leak")).states).toEqual({ leak: "known" });
    expect((await again()).states).toMatchObject({ overflow: "fixed", leak: "known" });
    project.edit("src/clauses.c", "last_literal(0)", "last_literal(CLAUSE_SIZE)");
    expect((await again("--test", "overflow")).states).toEqual({ overflow: "regressed" });

    const uninitialised = await project.run("sanitize", "--sanitizer", "msan", "--repo", "example/solver");
    expect(uninitialised.places).toEqual(["uninitialised read", "null dereference"].map(project.placeOf).sort());
  });

  it("clears its own old logs from --out, and nothing else", async () => {
    const project = cProject(programs({ "over.c": OVERFLOW }));
    const { out } = await project.run("sanitize");
    writeFiles(out, { "logs/mine.log": "", ".private/notes.txt": "" });
    expect(readdirSync(join(out, "logs")).join()).toContain("asan-over");
    project.edit("over.c", "p[1]", "p[0]");
    await project.run("sanitize");
    expect(readdirSync(join(out, "logs"))).toEqual(["asan-building.log", "mine.log"]);
    expect(readdirSync(join(out, ".private"))).toEqual(["notes.txt"]);
  });

  it("keeps to CTest's order, locks and fixtures", async () => {
    const exclusive = main('if (!fopen("busy", "wx")) return 1; usleep(300000); remove("busy");');
    const needs = (file) => main(`if (access("${file}", F_OK) != 0) return 1;`);
    const makes = (file) => main(`usleep(200000); fclose(fopen("${file}", "w"));`);
    const sources = {
      "lock1.c": exclusive,
      "lock2.c": exclusive,
      "alone.c": exclusive,
      "reads.c": needs("data"),
      "writes.c": makes("data"),
      "uses.c": needs("fixture"),
      "prepares.c": makes("fixture"),
    };
    const properties = [
      "lock1 lock2 PROPERTIES RESOURCE_LOCK busy",
      "alone PROPERTIES RUN_SERIAL ON",
      "reads PROPERTIES DEPENDS writes",
      "uses PROPERTIES FIXTURES_REQUIRED ready",
      "prepares PROPERTIES FIXTURES_SETUP ready",
    ];
    const project = cProject(programs(sources, properties.map((line) => `set_tests_properties(${line})`).join("\n")));
    expect((await project.run("sanitize", "--test", "reads")).result).toMatchObject({ status: "clean" });
    expect((await project.run("sanitize", "--jobs", 6)).result).toMatchObject({
      status: "clean",
      coverage: [{ done: 6 }],
    });
  });

  it("takes a division by zero and the trap that follows for one bug", async () => {
    const project = cProject(programs({ "div.c": main('volatile int zero = 0;\nprintf("%d", 7 / zero);') }));
    const { result } = await project.run("sanitize", "--sanitizer", "both");
    expect(result.findings).toMatchObject([{ family: "division-by-zero", line: 7 }]);
  });

  it("reads gcc's reports too", async () => {
    const project = cProject();
    project.env.CC = "gcc";
    expect((await project.run("memory-safety", "--sanitizer", "both")).places).toEqual(
      ADDRESS_AND_UNDEFINED.map(project.placeOf).sort(),
    );
  });

  it("lets no hang or crash hide another test, and keeps what does not recur", async () => {
    const project = cProject(
      programs({
        "hang.c": main("pause();"),
        "asserts.c": main("int size = 0;\nassert(size > 0);"),
        "fails.c": main("exit(4);"),
        "once.c": main(
          'if (access("ran", F_OK) != 0) { fclose(fopen("ran", "w")); char *p = malloc(1); p[1] = 0; free(p); }',
        ),
      }),
    );
    const { result } = await project.run("sanitize", "--timeout", 6);
    expect(result.timeouts).toEqual(["hang"]);
    expect(result.findings).toMatchObject([
      { category: "heap-buffer-overflow", file: "once.c", intermittent: true },
      { category: "assertion", file: "asserts.c", line: 7, intermittent: false },
      { category: "test-failure", message: expect.stringContaining("status 4") },
    ]);
    expect((await project.run("sanitize", "--test", "once")).states).toEqual({ overflow: "known" });
    expect(await project.run("sanitize", "--test", "hang", "--timeout", 0.5)).toMatchObject({
      exitCode: 3,
      result: { status: "timeout" },
    });
  });

  it("stops at the budget without fixing what it did not reach, and goes on from there", async () => {
    const project = cProject(programs({ "a.c": main(""), "c.c": OVERFLOW }));
    await project.run("sanitize");
    project.edit("c.c", "p[1]", "p[0]");
    // A new test has waited longest, so this one goes first.
    project.edit("CMakeLists.txt", "enable_testing()", "enable_testing()\nadd_test(NAME endless COMMAND sleep 600)");
    await project.run("sanitize", "--test", "a");
    const cutOff = await project.run("sanitize", "--jobs", 1, "--seconds", 4, "--skip-build");
    expect(cutOff.result.findings).toMatchObject([{ state: "known", covered: false }]);
    const next = await project.run("sanitize", "--jobs", 1, "--seconds", 6, "--skip-build");
    expect(next.result).toMatchObject({
      status: "partial",
      findings: [{ state: "fixed" }],
      coverage: [{ done: 2, total: 3 }],
    });
  });

  it("narrows to the tests that a changed header reaches", async () => {
    const project = cProject();
    project.edit("include/watch.h", "#pragma once", "#pragma once\n");
    expect((await project.run("sanitize", "--changed-since", "HEAD")).result).toMatchObject({
      coverage: [{ total: 3 }],
      findings: [{ family: "null-dereference" }],
    });
  });

  it("takes another build system, suppressions and inputs from the config", async () => {
    const config = `extend:
  build: { commands: ['$CC solver.c -o "$BUILD_DIR/solver"'], solver: solver }
  tests: { commands: ['"$BUILD_DIR/solver" > /dev/null 2>&1 || true'], inputs: inputs, suppressions: { lsan: leaks.txt } }`;
    const solver =
      "#include <stdlib.h>\nvoid tolerated(void) { (void)malloc(9); }\nint main(int n, char **v) {\nchar *p = malloc(1);\nif (n == 1) p[1] = 0;\nif (n == 2) p[2] = 0;\nfree(p); for (int i = 0; i < 9; i++) tolerated(); }\n";
    const project = cProject({
      ".github/solverbot.yml": config,
      "solver.c": solver,
      "inputs/a.SMT2": "(check-sat)",
      "leaks.txt": "leak:tolerated\n",
    });
    expect((await project.run("sanitize")).places).toEqual(["solver.c:5", "solver.c:6"]);
  });

  it("links open issues, honours dismissals, and can keep details out of public text", async () => {
    const project = cProject(
      programs({
        "a.c": "#include <assert.h>\nvoid pop(int depth) { assert(depth > 0); }\nint main(void) { pop(0); }\n",
        "secretive.c": OVERFLOW,
      }),
    );
    const issue = restThread({ number: 812, body: "a: /x/a.c:99: void pop(int): Assertion `depth > 0' failed." });
    const fixture = scratchFolder({ "issues/812.json": JSON.stringify(issue) });
    const [overflow, assertion] = (await project.run("sanitize", "--fixture", fixture)).result.findings;
    expect([overflow.issues, assertion.issues]).toEqual([[], [812]]);

    writeFiles(project.source, {
      ".github/solverbot.yml": `findings: { hideMemorySafety: true, dismiss: [{ fingerprint: "${assertion.fingerprint}", reason: On purpose }] }`,
    });
    const run = await project.run("sanitize");
    expect([run.outputs.findings, run.report.includes("On purpose")]).toEqual([1, true]);
    const published = readdirSync(run.out, { recursive: true })
      .filter((name) => !name.startsWith(".private") && name !== "logs")
      .map((name) => readFileSync(join(run.out, name), "utf8"));
    expect(JSON.stringify([published, run.summary, run.annotations, run.progress])).not.toMatch(/secretive|overflow/);
    expect(JSON.stringify(readJson(run.outputs.sarif))).toContain("secretive.c");
  });

  it.each([
    [
      "a build that fails",
      programs({ "a.c": "int main(void) { return undeclared; }" }),
      [],
      /a\.c:1:\d+: error: use of undeclared/,
    ],
    ["no test", { "CMakeLists.txt": "project(empty C)" }, [], /no test to run/],
    ["no build system", { "a.c": "" }, [], /no CMakeLists.txt.*extend.build.commands/],
    [
      "a build that ignores CC",
      {
        "a.c": main(""),
        ".github/solverbot.yml": "extend: { build: { commands: ['cc a.c'] }, tests: { commands: [./a.out] } }",
      },
      [],
      /No program .* was built with asan/,
    ],
    [
      "C++ under MemorySanitizer",
      programs({ "a.cpp": "#include <string>\nint main() {}" }),
      ["--sanitizer", "msan"],
      /instrumented C\+\+ library/,
    ],
  ])("is an error, never clean, with %s", async (_, files, flags, message) => {
    expect(await cProject(files).run("sanitize", ...flags)).toMatchObject({
      exitCode: 3,
      errors: [expect.stringMatching(message)],
      result: { status: "error" },
      plan: { writes: [] },
    });
  });

  it("names a missing tool with its install command", async () => {
    const project = cProject();
    project.env.PATH = "";
    expect(await project.run("sanitize")).toMatchObject({
      exitCode: 3,
      errors: [expect.stringContaining("apt-get install clang")],
    });
  });
});

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, it } from "vitest";
import { checkoutAround } from "../../src/builds/layout.js";
import { cProject, lacksToolchain } from "../support/c-project.js";
import { PROJECT } from "../support/runner/index.js";
import { scratchFolder, writeFiles } from "../support/scratch.js";
import { readJson } from "../support/solverbot.js";
import { lacks } from "../support/tools.js";

const SOLVER = `#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "answer.h"
int main(int count, char **words) {
  static char text[999];
  if (count == 1) {
    char *trail = malloc(1);
    free(trail);
    return *trail != *trail; /* bug: freed */
  }
  fread(text, 1, sizeof text - 1, fopen(words[count - 1], "r"));
  assert(!strstr(text, WORD));
  return puts("sat") < 0;
}
`;
const answer = (word) => ({ "src/answer.h": `#define WORD "${word}"\n` });
const SOURCES = { "src/toy.c": SOLVER, ...answer("never") };

// Each does what real projects do to get in the way: its own compiler, NDEBUG, static links, a generated header.
const MAKE = {
  Makefile: "all:\n\t$(MAKE) -C src\ntest: all\n\tsrc/toy\n",
  "src/Makefile": "CC = gcc\nCFLAGS = -O3 -D NDEBUG -Werror\ntoy: toy.o\n\t$(CC) --static -s toy.o -o $@\n",
};
const SCRIPT = {
  configure:
    'mkdir -p build; sed "s,@CC@,${CC:-gcc}," makefile.in > build/makefile; printf "all test:\\n\\t\\$(MAKE) -C build \\$@\\n" > makefile',
  "makefile.in": "all:\n\t@CC@ -O3 -DNDEBUG ../src/toy.c -o toy\ntest:\n\t./toy\n",
};
const AUTOTOOLS = {
  "configure.ac":
    "AC_INIT([toy], [1])\nAM_INIT_AUTOMAKE([foreign subdir-objects])\nAC_PROG_CC\nAC_CONFIG_FILES([Makefile])\nAC_OUTPUT\n",
  "Makefile.am": "bin_PROGRAMS = toy\ntoy_SOURCES = src/toy.c\ntoy_CPPFLAGS = -DNDEBUG\nTESTS = toy\n",
};
const MESON = {
  "meson.build": `project('toy', 'c', default_options: ['buildtype=release', 'b_ndebug=true', 'werror=true'])
made = custom_target(output: 'made.h', command: ['touch', '@OUTPUT@'])
toy = executable('toy', 'src/toy.c', made, c_args: ['-include', 'made.h'])
test('frees', toy)
test('is meant to die', executable('dies', 'src/dies.c', build_by_default: false), should_fail: true)\n`,
  "src/dies.c": "#include <stdlib.h>\nint main(void) { abort(); }\n",
};

const build = (project, ...flags) => project.run("build", ...flags);
const usedAfterFree = ({ result }) => result.findings.map(({ family, file, line }) => `${family} ${file}:${line}`);
const status = (folder) =>
  spawnSync("git", ["-C", folder, "status", "--porcelain", "--ignored"], { encoding: "utf8" }).stdout;

describe.skipIf(lacksToolchain() || lacks("make", "meson", "autoreconf", "automake"))("with no config", () => {
  it.each([
    ["a Makefile", MAKE],
    ["a configure script", SCRIPT],
    ["Meson", MESON],
  ])("a project with %s is built, tested and analysed, and its checkout is not touched", async (_, files) => {
    const project = cProject({ ...SOURCES, ...files });
    const { outputs } = await build(project);
    expect([basename(outputs.solver), readJson(`${outputs.solver}.solverbot.json`)]).toMatchObject([
      "toy",
      { hasAssertions: true, optimisation: "-O1", commit: project.head },
    ]);
    expect(readFileSync(outputs.solver).includes("__assert_fail")).toBe(true);
    for (const command of ["sanitize", "analyze"])
      expect(usedAfterFree(await project.run(command)), command).toEqual([
        `use-after-free ${project.placeOf("freed")}`,
      ]);
    expect(status(project.source)).toBe("");
  });

  it("an Autotools project gets its configure script made, and `make check` run", async () => {
    const project = cProject({ ...SOURCES, ...AUTOTOOLS });
    const run = await project.run("sanitize");
    expect([usedAfterFree(run), run.result.findings[0].witnesses]).toEqual([
      [`use-after-free ${project.placeOf("freed")}`],
      ["make check"],
    ]);
    expect(status(project.source)).toBe("");
  });

  it("a header that the Makefile does not know of still counts, and the user's stale objects do not", async () => {
    const project = cProject({ ...SOURCES, ...MAKE });
    project.env.CC = "env clang -D OWN";
    spawnSync("make", ["-C", join(project.source, "src"), "toy.o", "CFLAGS=-DNDEBUG"]);
    const { solver } = (await build(project)).outputs;
    const builtAt = statSync(solver).mtimeMs;
    await build(project);
    expect(statSync(solver).mtimeMs).toBe(builtAt);
    await project.run("analyze");
    writeFiles(project.source, answer("later"));
    await build(project);
    expect(readFileSync(solver).includes("later")).toBe(true);
    project.commit("Keep", { ".gitignore": "*.o\n" });
    project.edit("src/answer.h", "later", "last");
    expect((await project.run("analyze", "--changed-since", "HEAD")).result.coverage).toMatchObject([{ total: 1 }]);
  });

  it("bisection goes back through a change of build system, and a coverage build counts edges", async () => {
    const project = cProject({ ...SOURCES, ...SCRIPT });
    const guilty = project.commit("Assert", answer("boom"));
    project.commit("Move to Meson", MESON);
    const file = join(scratchFolder({ "a.smt2": "(declare-const boom Bool)(check-sat)" }), "a.smt2");
    expect((await project.run("bisect", file, "--json")).stdout).toContain(`"commit": "${guilty}"`);
    for (const rev of [guilty, "HEAD"]) {
      const program = readFileSync((await build(project, "--coverage", "--rev", rev)).outputs.solver);
      expect([program.includes("__sancov_cntrs"), program.includes("__wrap_sigaction")]).toEqual([true, true]);
    }
  });

  it("the solver is the program that answers, and where several do, the one named like the project", async () => {
    const makefile = "all:\n\t$(CC) src/toy.c -o one; cp one two; cp one test_one; $(CC) mute.c -o mute\n";
    const project = cProject({ ...SOURCES, "mute.c": "int main(void) {}", Makefile: makefile });
    expect(await build(project)).toMatchObject({
      exitCode: 0,
      stdout: "",
      summary: expect.stringContaining("Any of one, two may"),
    });
    const named = join(scratchFolder({ "a.yml": "extend: { programs: [two] }" }), "a.yml");
    expect(
      (await project.run("sanitize", "--config", named, "--inputs", scratchFolder({ "a.cnf": "p cnf 0 0" }))).result,
    ).toMatchObject({ status: "clean", coverage: [{ done: 1 }] });
    project.edit("Makefile", "cp one two;", "");
    expect(basename((await build(project)).outputs.solver)).toBe("one");
  });

  it.each([
    ["no build system", { "a.c": "" }],
    ["a Makefile and no C", { Makefile: "all:\n\tfalse\n" }],
    ["a program that is no solver", { "a.c": "int main(void) {}", Makefile: "a:\n" }],
  ])("`build` is a no-op with %s", async (_, files) => {
    for (const flags of [[], ["--rev", "HEAD"]])
      expect(await build(cProject(files), ...flags)).toMatchObject({
        exitCode: 0,
        stdout: "",
        outputs: { status: "noop" },
      });
  });

  it.each([
    ['set(CMAKE_C_FLAGS "-Og -fno-inline")', { optimisation: "-Og -fno-inline", hasAssertions: true }, 1],
    [
      'set(CMAKE_C_FLAGS "-O3 -DNDEBUG")\nadd_compile_options(-O1 -UNDEBUG)',
      { optimisation: "-O1", hasAssertions: true },
      0,
    ],
  ])("records the flags that won after %s", async (lines, label, warnings) => {
    const lists = `cmake_minimum_required(VERSION 3.16)\nproject(toy C)\n${lines}\nadd_executable(toy src/toy.c)\n`;
    const built = await build(cProject({ ...SOURCES, "CMakeLists.txt": lists }));
    expect([readJson(`${built.outputs.solver}.solverbot.json`), built.warnings.length]).toMatchObject([
      label,
      warnings,
    ]);
  });

  it("a failed build is an error, but only a warning in a workflow whose config asks for no solver", async () => {
    const project = cProject({ "a.c": "#include <absent.h>", Makefile: "a:\n" });
    const failure = [expect.stringContaining("'absent.h' file not found")];
    expect(await build(project)).toMatchObject({ exitCode: 3, errors: failure });
    project.env.GITHUB_ACTIONS = "true";
    expect(await build(project)).toMatchObject({ exitCode: 0, warnings: failure, outputs: { status: "noop" } });
    expect(await build(project, "--require-solver")).toMatchObject({ exitCode: 3, errors: failure });
    writeFiles(project.source, { ".github/solverbot.yml": "extend: { build: { solver: a } }" });
    expect(await build(project)).toMatchObject({ exitCode: 3, errors: failure });
  });

  it("in a subfolder, the checkout around it is taken, and an error is printed once", () => {
    const project = cProject({ ...SOURCES, ...MAKE });
    const run = (...words) =>
      spawnSync(process.execPath, [join(PROJECT, "dist/cli.js"), ...words], {
        cwd: join(project.source, "src"),
        env: { PATH: process.env.PATH, ...project.env },
        encoding: "utf8",
      });
    expect(run("analyze", "toy.c")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(project.placeOf("freed")),
    });
    expect(
      [".solverbot/analyze/report.md", ".solverbot/state.db", "src/.solverbot"].map((path) =>
        existsSync(join(project.source, path)),
      ),
    ).toEqual([true, true, false]);
    project.edit("src/toy.c", "free(trail);", "free(trail)");
    const { stdout, stderr } = run("sanitize");
    expect((stdout + stderr).match(/expected ';'/g)).toHaveLength(1);
  });

  it("a test whose children are meant to abort is clean", async () => {
    const body = "for (int i = 0; i < 2; i++) { int how; if (!fork()) abort(); wait(&how); assert(WIFSIGNALED(how)); }";
    const headers = ["assert", "stdlib", "sys/wait", "unistd"].map((name) => `#include <${name}.h>\n`).join("");
    const project = cProject({ "a.c": `${headers}int main(void) { ${body} }\n`, Makefile: "a:\ntest:\n\t./a\n" });
    expect((await project.run("sanitize")).result).toMatchObject({ status: "clean", coverage: [{ done: 1 }] });
  });

  it("a project's own segfault handler can be kept from hiding the stack", async () => {
    const project = cProject({
      "a.c":
        "#include <signal.h>\n#include <unistd.h>\nvoid quit(int n) { _exit(n); }\nint main(void) { signal(SIGSEGV, quit);\nreturn *(volatile int *)8; }\n",
      Makefile: "a:\ntest:\n\t./a\n",
      ".github/solverbot.yml": "extend: { tests: { sanitizerOptions: [handle_segv=2] } }",
    });
    expect((await project.run("sanitize")).places).toEqual(["a.c:5"]);
  });
});

it("the checkout is the clone's root, or an unpacked archive's, however deep one stands", () => {
  const clone = scratchFolder({ ".git/HEAD": "", "configure.ac": "", "a/b/Makefile": "", "a/b/c/x": "" });
  expect(checkoutAround(join(clone, "a/b/c"))).toBe(clone);
  const home = scratchFolder({ ".git/HEAD": "", "toy/Makefile": "", "toy/src/Makefile": "", "toy/src/c/x": "" });
  expect(checkoutAround(join(home, "toy/src/c"))).toBe(join(home, "toy"));
  expect(checkoutAround(scratchFolder())).toBeUndefined();
});

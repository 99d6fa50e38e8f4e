import { execFileSync, spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { counting } from "../../src/repro/coverage/counters.js";
import { runScript } from "../../src/solver/run.js";
import { findProgram } from "../../src/solver/solver.js";
import { cProject, lacksToolchain } from "../support/c-project.js";
import { script, shown } from "../support/reports.js";
import { scratchFolder } from "../support/scratch.js";
import { fixtureProject, job, solverbot } from "../support/solverbot.js";
import { restThread } from "../support/threads.js";
import { solver } from "../support/tools.js";

const HEADERS = ["signal", "stdio", "stdlib", "string", "unistd"].map((name) => `#include <${name}.h>\n`).join("");
const SOURCES = {
  "main.c": `${HEADERS}int decide(const char *);
static void apologise(int number) { fputs("Segmentation fault\\n", stderr); signal(number, SIG_DFL); raise(number); }
int main(int count, char **words) {
  static char text[1 << 16];
  signal(SIGSEGV, apologise);
  fread(text, 1, sizeof text - 1, fopen(words[count - 1], "r"));
  return puts(decide(text) ? "sat" : "unsat") < 0;
}\n`,
  "search.c": `${HEADERS}int bounds_hold(const char *), lists_hold(const char *);
int decide(const char *text) {
  if (strstr(text, "endless")) for (;;) pause();
  return bounds_hold(text) && lists_hold(text);
}\n`,
  "bounds.c": `${HEADERS}static int tighten(const char *text) {
  if (strstr(text, "(> wide 1)"))
    return 0;
  return 1;
}
int bounds_hold(const char *text) { return strstr(text, "wide") ? tighten(text) : 1; }\n`,
  "lists.c": `${HEADERS}static int last(int *list) { return *list; }
static int pop(const char *text) {
  if (strstr(text, "checked")) { fputs("toy: Assertion \`size > 0' failed.\\n", stderr); abort(); }
  return last(NULL);
}
int lists_hold(const char *text) { return strstr(text, "empty") || strstr(text, "checked") || strstr(text, "xor") ? pop(text) : 1; }\n`,
  "simplex.c": "int unsound_simplex_gives_a_wrong_answer(void) { return 0; }\n",
};
const CMAKE = `cmake_minimum_required(VERSION 3.16)\nproject(toy C)
add_library(theories SHARED bounds.c lists.c simplex.c)\nadd_executable(toy main.c search.c)\ntarget_link_libraries(toy theories)\n`;

async function coverageBuild(build = "solver: toy") {
  const project = cProject({
    ...SOURCES,
    "CMakeLists.txt": CMAKE,
    ".github/solverbot.yml": `extend: { programs: [toy], build: { ${build} } }`,
  });
  const place = ["--source", project.source, "--db", join(project.work, "db")];
  const built = await solverbot(
    ["build", "--coverage", ...place, "--build-dir", project.work, "--out", project.work],
    project.env,
  );
  expect(built.errors).toEqual([]);
  return { ...project, place, program: built.outputs.solver };
}

const report = (number, title, word, output, before = "") =>
  restThread({ number, title, body: before + shown(word, output).replace("z3", "toy") });
const WRONG = report(1, "Unsound: the simplex gives a wrong answer", "wide", "unsat", "This should be sat.\n");

describe.skipIf(lacksToolchain())("coverage", () => {
  it("puts the function of a wrong answer first, with one issue on the tracker, whatever its words point at", async () => {
    const { source, program } = await coverageBuild();
    const { backlog } = fixtureProject([WRONG], "extend: { programs: [toy] }");
    expect((await backlog("--source", source, "--solver", program)).row(1).files[0]).toBe("simplex.c");
    const run = await backlog("--source", source, "--coverage-solver", program);
    expect([run.row(1).files[0], run.row(1).files.includes("simplex.c")]).toEqual(["bounds.c", false]);
    expect(run.report).toMatch(/bounds\.c#L\d+\).*Only this input, of \d\d+, reaches lines 6 to \d+ in `tighten`/);
  });

  it("takes a stack past the solver's own handler, and relates inputs that share rare edges", async () => {
    const { source, program } = await coverageBuild(`solver: toy, commands: ['$CC *.c -o "$BUILD_DIR/toy"']`);
    const twin = restThread({
      number: 3,
      title: "Dies",
      body: "It crashes:\n```\n(declare-fun empty () Bool)\n(check-sat)\n```",
    });
    const like = report(2, "Crash on a bound", "wide", "Segmentation fault");
    const { backlog } = fixtureProject(
      [report(1, "Crash on a bound", "empty", "Segmentation fault"), like, twin],
      "extend: { programs: [toy] }",
    );
    const flags = ["--source", source, "--coverage-solver", program];
    const run = await backlog(...flags);
    expect([run.row(1).files[0], run.row(3).related[0], run.row(3).duplicateOf]).toEqual(["lists.c", 1, 1]);
    expect(run.report).toMatch(/`last` is in the stack trace/);
  });

  it("can be read after any ending, and changes nothing in an ordinary run", async () => {
    const { program } = await coverageBuild();
    const endings = {};
    for (const word of ["plain", "empty", "checked", "endless"]) {
      const runs = [];
      const { kind } = await runScript(counting(solver(program), runs), script(word), { limits: { seconds: 2 } });
      endings[kind] = [runs[0].modules.length, runs[0].taken.length > 1, runs[0].stack.length > 0];
    }
    expect(endings).toEqual({
      answer: [2, true, false],
      crash: [2, true, true],
      assertion: [2, true, true],
      timeout: [2, true, false],
    });
    const folder = scratchFolder({ "a.smt2": script("empty") });
    expect(spawnSync(program, ["a.smt2"], { cwd: folder, encoding: "utf8" }).stderr).toBe("Segmentation fault\n");
  });

  it("is all that a missing symbolizer or a plain build costs, and the report says so", async () => {
    const { source, program, work } = await coverageBuild();
    const { folder } = fixtureProject([WRONG]);
    const tools = scratchFolder();
    symlinkSync(findProgram("git", process.env), join(tools, "git"));
    execFileSync("clang", ["-w", ...Object.keys(SOURCES), "-o", join(work, "plain")], { cwd: source });
    for (const [given, env, note] of [
      [program, { PATH: tools }, /llvm-symbolizer is not installed/],
      [join(work, "plain"), {}, /counts no edges/],
    ]) {
      const flags = ["--fixture", folder, "--source", source, "--db", join(folder, "db"), "--coverage-solver", given];
      const run = await job(["backlog", ...flags], join(folder, "out"), env);
      expect([run.exitCode, run.result.issues[0].reproduction.verdict, run.report]).toEqual([
        0,
        "reproduces",
        expect.stringMatching(note),
      ]);
    }
  });

  it("gives a fuzz finding a stack", async () => {
    const { place, program, work } = await coverageBuild();
    const flags = ["--solver", program, "--coverage-solver", program, "--theories", "BOOL", "--strategy", "parser"];
    const { result } = await job(["fuzz", ...flags, "--seed", 1, "--count", 10, ...place], join(work, "out"));
    expect(result.findings).toMatchObject([
      { signature: expect.any(String), traces: [{ title: "Stack" }, { title: "Where to look" }] },
    ]);
    expect(result.findings[0].traces.map(({ steps }) => steps[0].file)).toEqual(["lists.c", "lists.c"]);
  });
});

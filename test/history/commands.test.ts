import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { cProject, lacksToolchain, programs } from "../support/c-project.js";
import { scratchRepository } from "../support/git.js";
import { job, solverbot } from "../support/solverbot.js";
import { lacks } from "../support/tools.js";
import { CRASH, lacksCompiler, report, rules, toyHistory } from "../support/toy-history.js";

const LIE = 'puts("unsat"); exit(0);';
const answerOf = (program, file) => execFileSync(program, [file], { encoding: "utf8" }).trim();

describe.skipIf(lacksCompiler())("build --rev", () => {
  it("gives each revision a program of its own, and keeps only a few", async () => {
    const toy = toyHistory();
    const lying = toy.commit("Break", rules({ bug: LIE }));
    toy.idle(3);
    const built = async (rev) => (await toy.run("build", "--rev", rev)).outputs.solver;
    const [old, later] = [await built(toy.commits[0]), await built(lying)];
    expect([old, later].map((program) => answerOf(program, toy.file("bug")))).toEqual(["sat", "unsat"]);
    expect([await built(lying), toy.builds()]).toEqual([later, 2]);
    for (const commit of toy.commits.slice(2)) await built(commit);
    expect(readdirSync(join(toy.work, "build/revisions/kept"))).toHaveLength(3);
  });

  it("takes a submodule as it was, or says how to get it", async () => {
    const [toy, module] = [toyHistory(), scratchRepository()];
    module.commit("Lie", { "act.h": LIE });
    toy.git("-c", "protocol.file.allow=always", "submodule", "add", module.folder, "lib");
    const old = toy.commit("Use it", rules({ bug: '\n#include "lib/act.h"\n' }));
    const mend = module.commit("Mend", { "act.h": "" });
    toy.git("-C", "lib", "-c", "protocol.file.allow=always", "pull", "-q", "origin", mend);
    toy.commit("Update it");
    expect(answerOf((await toy.run("build", "--rev", old)).outputs.solver, toy.file("bug"))).toBe("unsat");
    rmSync(join(toy.folder, "lib"), { recursive: true });
    expect((await toy.run("build", "--rev", "HEAD")).errors[0]).toMatch(/submodules lib: run `git submodule update/);
  });

  it.skipIf(lacksToolchain())("compiles files in groups, and apart where they clash", async () => {
    const own = (name, value) => `static int own(void) { return ${value}; }\nint ${name}(void) { return own(); }\n`;
    const project = cProject({
      "a.c": own("a", 1),
      "b.c": own("b", 2),
      "main.c": '#include <stdio.h>\nint a(void), b(void);\nint main(void) { printf("%d%d", a(), b()); }\n',
      "CMakeLists.txt": "cmake_minimum_required(VERSION 3.16)\nproject(small C)\nadd_executable(toy a.c b.c main.c)\n",
      ".github/solverbot.yml": "extend: { build: { solver: toy, unity: true } }",
    });
    const flags = [
      "--source",
      project.source,
      "--build-dir",
      project.work,
      "--db",
      join(project.work, "db"),
      "--out",
      project.work,
    ];
    const build = () => solverbot(["build", "--rev", "HEAD", ...flags], project.env);
    expect(answerOf((await build()).outputs.solver, "")).toBe("12");
    expect(readFileSync(join(project.work, "revisions/unity-starts"), "utf8")).toMatch(/^\S*b\.c\n$/);
    project.commit("Typo", { "main.c": "not C" });
    expect((await build()).errors[0]).toMatch(/does not build: \S*main\.c:1/);
  });
});

describe.skipIf(lacksCompiler())("bisect", () => {
  function history(fault) {
    const toy = toyHistory([report(1, "bug", 4)]);
    toy.idle(1);
    const guilty = toy.commit("Break", rules({ bug: fault }));
    const bad = toy.idle(3);
    return { toy, guilty, bad };
  }

  it("finds what caused a file's crash, with an estimate as it goes, and later what fixed it", async () => {
    const { toy, guilty, bad } = history(CRASH);
    const run = await toy.run("bisect", toy.file("bug"));
    expect([run.exitCode, run.stdout]).toEqual([0, expect.stringMatching(`Introduced by .*Break.*\n${guilty}`)]);
    expect(run.progress.join("\n")).toMatch(/Build 2: \w{7} of .*about \d+ builds? and \d+ s to go/);

    const fix = toy.commit("Mend", rules());
    toy.idle(1);
    expect((await toy.run("bisect", toy.file("bug"))).errors[0]).toMatch(/shows no bug.*--bad/);
    expect((await toy.run("bisect", toy.file("bug"), "--bad", bad)).stdout).toContain(fix);
    const issue = await toy.run("bisect", "--issue", 1, "--fixture", toy.fixture, "--json");
    expect(JSON.parse(issue.stdout)).toMatchObject({ fixedBy: { commit: fix }, introducedBy: null });
  });

  it("takes the right answer from --good or from :status", async () => {
    const { toy, guilty } = history(LIE);
    expect((await toy.run("bisect", toy.file("bug"), "--good", toy.commits[0])).stdout).toContain(guilty);
    expect((await toy.run("bisect", toy.file("bug", "(set-info :status sat)\n"))).stdout).toContain(guilty);
  });

  it("refuses ends that cannot be right", async () => {
    const { toy, guilty } = history(CRASH);
    expect((await toy.run("bisect", toy.file("bug"), "--good", guilty)).errors[0]).toMatch(/shows at \w+ too/);
    expect(await toy.run("bisect", toy.file("bug"), "--bad", "HEAD", "--rev", guilty)).toMatchObject({ exitCode: 2 });
    expect(await toy.run("bisect")).toMatchObject({ exitCode: 2 });
  });
});

describe.skipIf(lacksToolchain() || lacks("z3"))("a finding gets its guilty commit", () => {
  it("from the fuzzer", async () => {
    const toy = toyHistory();
    toy.idle(1);
    const guilty = toy.commit("Break", rules({ assert: CRASH }));
    toy.idle(2);
    const { solver } = (await toy.run("build")).outputs;
    const flags = ["--solver", solver, "--theories", "BOOL", "--strategy", "parser", "--count", 3, "--seed", 1];
    const fuzz = (...more) => job(["fuzz", ...flags, ...toy.settings, ...more], join(toy.work, "out"));
    expect((await fuzz("--bisect")).result.findings).toMatchObject([{ introducedBy: { commit: guilty } }]);
    expect((await fuzz()).report).toMatch(/Introduced by.*Break/);
  });

  it("from a sanitizer", async () => {
    const writing = (index, more = "") =>
      programs({
        "a.c": `#include <stdlib.h>\n${more}int main(void) { char *p = malloc(1); p[${index}] = 0; free(p); }\n`,
      });
    const project = cProject(writing(0));
    const guilty = project.commit("Break", writing(1));
    project.commit("Edit the line", writing(2, "int idle;\n"));
    expect((await project.run("sanitize", "--bisect")).result.findings).toMatchObject([
      { introducedBy: { commit: guilty } },
    ]);
  });
});

// Ways in which a symptom can vanish without a mend, each beside a real mend.
import { execFileSync, spawn } from "node:child_process";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { DEFAULT_LIMITS, runProcess } from "../../src/solver/process.js";
import { cProject, lacksToolchain, programs } from "../support/c-project.js";
import { SEGFAULT, buggy, crash, script, shown, wrongAnswer } from "../support/reports.js";
import { scratchFolder, writeFiles } from "../support/scratch.js";
import { fixtureProject, solverbot } from "../support/solverbot.js";
import { restThread } from "../support/threads.js";
import { lacks, wrapper } from "../support/tools.js";

const hang = restThread({ title: "Hangs", body: `It hangs on this:\n\`\`\`\n${script("slow")}\`\`\`` });
const SAID_FIXED = { timeline: ["maintainer: Fixed on master."] };

/** Runs the backlog job on one thread, and gives its verdict and whether it may be closed. */
function rerunning(thread, config = "profile: z3") {
  const { backlog } = fixtureProject([thread], config);
  return async (solver, ...flags) => {
    const { reproduction, closure } = (await backlog("--solver", solver, ...flags)).row(1);
    return `${reproduction.verdict}${closure ? ", close" : ""}`;
  };
}

describe.skipIf(lacks("z3"))("a re-run", () => {
  it("holds a slow input to the time that it overran, whatever the limit is now", async () => {
    const on = rerunning(hang);
    expect(await on(buggy({ slow: "sleep 2; echo sat" }), "--timeout", 1)).toBe("reproduces");
    expect(await on(buggy({ slow: "sleep 2.0; echo sat" }), "--timeout", 40)).toBe("not-reproduced");
    expect(await on(buggy({ slow: "sleep 9" }), "--timeout", 3)).toBe("reproduces");
    expect(await on(buggy({ slow: "echo sat" }), "--timeout", 40)).toBe("fixed, close");
  });

  const givesUp = (reason) =>
    `echo unknown; grep -q reason-unknown "$input" && echo '(:reason-unknown "${reason}")'; true`;
  it.each([
    ["crash", crash(1, "bug"), SEGFAULT],
    ["wrong answer", wrongAnswer(1, "bug"), "echo unsat"],
    [
      "failed assertion",
      crash(1, "bug", { body: shown("bug", "ASSERTION VIOLATION\nFile: ../src/a.cpp\nLine: 1\nsize > 0") }),
      "printf 'ASSERTION VIOLATION\\nFile: ../src/a.cpp\\nLine: 1\\nsize > 0\\n' >&2; exit 114",
    ],
  ])("takes giving up for the mend of a %s, unless a limit caused it", async (_, thread, fault) => {
    const on = rerunning(thread);
    expect(await on(buggy({ bug: fault }))).toBe("reproduces");
    expect(await on(buggy({ bug: givesUp("timeout") }))).toBe("changed");
    expect(await on(buggy({ bug: givesUp("max. memory exceeded") }))).toBe("changed");
    expect(await on(buggy({ bug: givesUp("(incomplete (theory arithmetic))") }))).toBe("fixed, close");
  });

  it("lets only another failure veto a closure", async () => {
    const on = rerunning(wrongAnswer(1, "bug", SAID_FIXED));
    const saidFixed = rerunning(crash(1, "bug", SAID_FIXED));
    expect(await saidFixed(buggy({ bug: "sleep 9" }), "--timeout", 0.5)).toBe("changed, close");
    expect(await saidFixed(buggy({ bug: "echo unknown" }))).toBe("not-reproduced, close");
    expect(await on(buggy({ bug: SEGFAULT }))).toBe("changed");
  });

  it("tries a stored timeout again", async () => {
    const { backlog } = fixtureProject([crash(1, "bug")], "profile: z3");
    // The sandbox shows no other file, so the time tells the two runs apart.
    const solver = buggy({ bug: `[ $(date +%s) -lt ${Math.floor(Date.now() / 1000) + 8} ] && sleep 9; echo sat` });
    const verdict = async () => (await backlog("--solver", solver, "--timeout", 0.5)).row(1).reproduction.verdict;
    expect(await verdict()).toBe("changed");
    await expect.poll(verdict, { timeout: 60_000, interval: 2000 }).toBe("not-reproduced");
  });

  it("does not take other arguments, or a solver that stops early, for a mend", async () => {
    const twice = shown("bug", "Segmentation fault").replace("(check-sat)", "(check-sat)\n(check-sat)");
    const on = rerunning(crash(1, "bug", { body: twice }));
    const solver = wrapper(`grep -q bug "$input" && [ "$1" != smt.mbqi=false ] && ${SEGFAULT}\nexec z3 "$@"`, "z3");
    expect(await on(solver)).toBe("reproduces");
    expect(await on(`${solver} smt.mbqi=false`)).toBe("not-reproduced");
    expect(await on(buggy({ bug: "echo sat" }))).toBe("could-not-run");
    expect(await on("z3")).toBe("fixed, close");
  });
});

it.runIf(process.platform === "linux")("a run is not charged for the time that it waits for a processor", async () => {
  const rivals = Array.from({ length: 3 * availableParallelism() }, () =>
    spawn("sh", ["-c", "while :; do :; done"], { detached: true }),
  );
  onTestFinished(() => rivals.forEach((rival) => rival.kill("SIGKILL")));
  const spin = "while (process.cpuUsage().user + process.cpuUsage().system < 5e5);";
  const limits = { ...DEFAULT_LIMITS, seconds: 1.2, isCpuTime: true };
  const run = await runProcess({ argv: [process.execPath, "-e", spin], env: {} }, limits);
  expect([run.stoppedFor === null || run.seconds < 1.08, run.seconds < run.milliseconds / 1000]).toEqual([true, true]);
});

/** A solver that answers `sat`, and first does `act` on a script that holds the word. */
const solverSource = (word, act) => `#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n#include <unistd.h>
int main(int count, char **words) {
  static char text[4096];
  fread(text, 1, sizeof text - 1, fopen(words[count - 1], "r"));
  if (strstr(text, "${word}")) { ${act} }
  puts("sat");
  fflush(stdout);
  _exit(0);
}\n`;
const main = (body) =>
  `#include <stdio.h>\n#include <stdlib.h>\nint main(int count, char **words) {\n${body}\nreturn 0;\n}\n`;
const SIGNED_OVERFLOW = main("volatile int most = 2147483647;\nmost += count;");

describe.skipIf(lacksToolchain() || lacks("make"))("a build", () => {
  it("without the sanitizer that saw a bug does not fix it", async () => {
    const compiled = (sanitizer, index) => {
      const folder = scratchFolder({ "a.c": solverSource("bug", `char *p = malloc(1); p[${index}] = 0; free(p);`) });
      execFileSync("clang", ["-w", `-fsanitize=${sanitizer}`, "a.c", "-o", "toy"], { cwd: folder });
      return join(folder, "toy");
    };
    const report = "==1==ERROR: AddressSanitizer: heap-buffer-overflow on address 0x1";
    const on = rerunning(crash(1, "bug", { body: shown("bug", report) }), "");
    expect(await on(compiled("address", 1))).toBe("reproduces");
    expect(await on(compiled("undefined", 1))).toBe("not-reproduced");
    expect(await on(compiled("address", 0))).toBe("fixed, close");
  });

  it("is timed only against one that was optimised alike", async () => {
    const project = cProject({
      ...programs({ "toy.c": solverSource("slow", "\n#ifndef NDEBUG\nsleep(9);\n#endif\n") }),
      ".github/solverbot.yml": "extend: { build: { solver: toy } }",
    });
    const built = async (...flags) => {
      const folders = ["--source", project.source, "--build-dir", join(project.work, "build"), "--out", project.work];
      return (await solverbot(["build", ...folders, "--db", join(project.work, "db"), ...flags], project.env)).outputs
        .solver;
    };
    const on = rerunning(hang, "");
    expect(await on(await built(), "--timeout", 2)).toBe("reproduces");
    project.commit("Unrelated", { "notes.txt": "" });
    expect(await on(await built("--optimised"), "--timeout", 2)).toBe("not-reproduced");
    project.commit("Mend", { "toy.c": solverSource("slow", "") });
    expect(await on(await built(), "--timeout", 2)).toBe("fixed, close");
  });

  it("in the source tree is made again for each sanitizer", async () => {
    const project = cProject({
      "a.c": SIGNED_OVERFLOW,
      Makefile: "a: a.o\n\t$(CC) a.o -o a\n",
      ".github/solverbot.yml": "extend: { build: { commands: [make] }, tests: { commands: [./a] } }",
    });
    const under = async (sanitizer) => (await project.run("sanitize", "--sanitizer", sanitizer)).result;
    expect((await under("ubsan")).findings).toMatchObject([{ state: "new" }]);
    expect(await under("asan")).toMatchObject({ status: "clean" });
    const foreign = await project.run("sanitize", "--sanitizer", "ubsan", "--skip-build");
    expect(foreign.errors).toEqual([expect.stringContaining("built with ubsan")]);
    expect(await under("ubsan")).toMatchObject({ status: "findings", findings: [{ state: "known" }] });
    project.edit("a.c", "2147483647", "1");
    expect(await under("ubsan")).toMatchObject({ status: "clean", findings: [{ state: "fixed" }] });
  });

  it.each([
    ["SKIP_RETURN_CODE 77", "return 77;"],
    ["SKIP_REGULAR_EXPRESSION absent", 'puts("absent");'],
    ["WILL_FAIL ON", "return 4;"],
  ])("whose failing test is excused by %s does not fix it", async (property, body) => {
    const files = (text, more) => programs({ "a.c": main(text), "b.c": main("") }, more);
    const project = cProject(files("return 4;"));
    expect((await project.run("sanitize")).states).toEqual({ "test-failure": "new" });
    project.commit("Excuse", files(body, `set_tests_properties(a PROPERTIES ${property})`));
    expect((await project.run("sanitize")).result.findings).toMatchObject([{ state: "known", covered: false }]);
    project.commit("Mend", files(""));
    expect((await project.run("sanitize")).states).toEqual({ "test-failure": "fixed" });
  });

  it("does not fix a finding by a suppression, or by an edit to its line", async () => {
    const project = cProject(programs({ "a.c": main("for (int i = 0; i < 9; i++) (void)malloc(9);") }));
    const states = async () => (await project.run("sanitize")).result.findings.map(({ state }) => state);
    expect(await states()).toEqual(["new"]);
    project.edit("a.c", "malloc(9)", "malloc(8)");
    expect(await states()).toEqual(["new"]);
    project.edit("a.c", "return 0", "return count - 1");
    const config = "extend: { tests: { suppressions: { lsan: leaks.txt } } }";
    writeFiles(project.source, { "leaks.txt": "leak:main\n", ".github/solverbot.yml": config });
    expect(await states()).toEqual([]);
  });
});

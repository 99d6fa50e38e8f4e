import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { SEGFAULT, buggy, crash, script, shown, verdicts, wrongAnswer } from "../../support/reports.js";
import { writeFiles } from "../../support/scratch.js";
import { fixtureProject, job } from "../../support/solverbot.js";
import { lacks, wrapper } from "../../support/tools.js";

describe.skipIf(lacks("z3", "cvc5"))("re-running reproducers", () => {
  const project = (threads) => fixtureProject(threads, "profile: z3");

  it("calls a bug fixed only after seeing it on an earlier build, and shows both runs", async () => {
    const { backlog } = project([wrongAnswer(1, "lied"), crash(2, "harmless")]);
    expect(verdicts(await backlog("--solver", buggy({ lied: "echo unsat" })))).toEqual({
      1: "reproduces",
      2: "not-reproduced",
    });
    const run = await backlog("--solver", "z3");
    expect(verdicts(run)).toEqual({ 1: "fixed", 2: "not-reproduced" });
    expect([run.row(1).closure.reason, run.row(1).soundness, run.row(2).closure]).toEqual(["fixed", true, null]);
    expect(run.comments[0].body).toMatch(/Before[^]*\$ z3 lied\.smt2\nunsat[^]*Now[^]*\$ z3 lied\.smt2\nsat/);
  });

  it("claims no symptom for a report that was taken back", async () => {
    const { backlog } = project([
      wrongAnswer(1, "lied", { timeline: ["reporter: Never mind, my encoding was wrong."] }),
    ]);
    const run = await backlog("--solver", buggy({ lied: "echo unsat" }));
    expect([verdicts(run), run.row(1).soundness, run.row(1).closure.reason]).toEqual([{ 1: "ran" }, false, "resolved"]);
  });

  it("needs all of an issue's reproducers to be fixed", async () => {
    const second = [`other: It also crashes on this:\n${shown("second", "Segmentation fault")}`];
    const program = ["reporter: From Python:\n```python\nfrom z3 import *\nx = Int('x')\nsolve(x > 1)\n```"];
    const { backlog } = project([
      crash(1, "first", { timeline: second }),
      crash(2, "first"),
      crash(3, "first", { timeline: program }),
    ]);
    const run = await backlog(
      "--solver",
      buggy({ second: SEGFAULT }),
      "--previous-solver",
      buggy({ first: SEGFAULT, second: SEGFAULT }),
    );
    expect(verdicts(run)).toEqual({ 1: "reproduces", 2: "fixed", 3: "fixed" });
    expect([1, 2, 3].map((number) => run.row(number).closure !== null)).toEqual([false, true, false]);
  });

  it("vetoes a closure while the bug shows, even in a run whose build is missing", async () => {
    const { backlog } = project([crash(1, "alive", { timeline: ["maintainer: Fixed on master."] })]);
    expect((await backlog()).row(1).closure).not.toBeNull();
    expect((await backlog("--solver", buggy({ alive: SEGFAULT }))).row(1).closure).toBeNull();
    expect((await backlog()).row(1).closure).toBeNull();
  });

  it("runs again only when the build or the input changed", async () => {
    const { backlog, put } = project([crash(1, "one"), crash(2, "two")]);
    const ranAt = async (solver, now) =>
      (await backlog("--solver", solver, "--now", now)).result.issues
        .map(({ number, reproduction }) => [number, reproduction.reproducers[0].current.ranAt.slice(0, 10)])
        .sort();
    await ranAt("z3", "2025-03-01");
    put(crash(2, "edited"));
    expect(await ranAt("z3", "2025-03-02")).toEqual([
      [1, "2025-03-01"],
      [2, "2025-03-02"],
    ]);
    expect(await ranAt("z3 smt.random_seed=1", "2025-03-03")).toEqual([
      [1, "2025-03-03"],
      [2, "2025-03-03"],
    ]);
  });

  it("calls an unsteady result flaky instead of fixed", async () => {
    const { folder, backlog } = project([crash(1, "moody")]);
    // Counting needs a file, and so a run with no sandbox.
    const env = { PATH: "" };
    const moody = buggy({
      moody: `echo >> ${folder}/runs; [ $(wc -l < ${folder}/runs) = 2 ] && ${SEGFAULT}; echo sat`,
    });
    await backlog("--solver", buggy({ moody: SEGFAULT }));
    const flags = ["--fixture", folder, "--db", join(folder, "state.db"), "--profile", "z3", "--solver", moody];
    const { result, report } = await job(["backlog", ...flags], join(folder, "out"), env);
    expect(result.issues[0]).toMatchObject({ closure: null, reproduction: { verdict: "reproduces", flaky: true } });
    expect(report).toMatch(/without a sandbox/);
  });

  it("does not call an assertion fixed on a build that has none", async () => {
    const banner = "ASSERTION VIOLATION\nFile: ../src/a.cpp\nLine: 1\nsize > 0";
    const debug = wrapper(
      `[ "$1" = -h ] && echo -dbg:tag && exit\ngrep -q checked "$input" && echo '${banner}' >&2 && exit 114\nexec z3 "$@"`,
      "z3",
    );
    const run = await project([crash(1, "checked", { body: shown("checked", banner) })]).backlog(
      "--solver",
      "z3",
      "--previous-solver",
      debug,
    );
    expect(run.row(1).reproduction).toMatchObject({
      verdict: "not-reproduced",
      reproducers: [{ reason: expect.stringContaining("no assertions") }],
    });
  });

  it("loses no result to a solver that hangs, floods or eats memory", async () => {
    const { backlog } = fixtureProject(
      ["hang", "flood", "hog", "broken", "fine"].map((name, index) => crash(index + 1, name)),
      "profile: z3\nreproducers: { memoryMb: 150 }",
    );
    const run = await backlog(
      "--solver",
      buggy({ hang: "sleep 600", flood: "yes sat", hog: "tail /dev/zero", broken: SEGFAULT }),
      "--timeout",
      5,
    );
    expect([run.exitCode, verdicts(run)]).toEqual([
      0,
      { 1: "changed", 2: "refused", 3: "refused", 4: "reproduces", 5: "not-reproduced" },
    ]);
  });

  it("stops at the budget, says so, and goes on in the next run outside the batch", async () => {
    const { backlog } = project([crash(1, "slow1"), crash(2, "slow2"), crash(3, "slow3")]);
    const flags = ["--solver", buggy({ slow: "sleep 1; echo sat" }), "--seconds", 0.5, "--jobs", 1];
    const pending = ({ result }) => result.flags.filter(({ point }) => point === "rerun-pending").length;
    const first = await backlog(...flags);
    expect(pending(first)).toBeGreaterThanOrEqual(2);
    expect(first.report).toMatch(/time budget ended/);
    expect(pending(await backlog(...flags, "--seconds", 60, "--batch", 1))).toBe(0);
  });

  it("fails if the budget ends before any reproducer has run", async () => {
    const { exitCode, errors } = await project([crash(1, "a")]).backlog("--solver", "z3", "--seconds", 0.000001);
    expect([exitCode, errors]).toEqual([3, [expect.stringContaining("before the reproducers were run")]]);
  });

  it("refuses what touches files, and cannot run what the solver rejects", async () => {
    const run = await project([
      crash(1, "a", { body: shown("a", "Segmentation fault", "sat.drat.file=x") }),
      crash(2, "b", {
        body: shown("b", "Segmentation fault").replace("(check-sat)", '(include "/etc/hostname")(check-sat)'),
      }),
      wrongAnswer(3, "c", { body: `This should be unsat.\n${shown("c", "sat").replace("(> c 1)", "(> missing 1)")}` }),
    ]).backlog("--solver", "z3");
    expect(verdicts(run)).toEqual({ 1: "refused", 2: "refused", 3: "could-not-run" });
  });

  it("finds duplicates by what the current build prints, and lists soundness first", async () => {
    const other = {
      title: "Dies on a remainder",
      body: "It crashes:\n```\n(declare-const fresh Int)\n(assert (= (mod fresh 3) 2))\n(check-sat)\n```",
    };
    const banner =
      "printf 'ASSERTION VIOLATION\\nFile: ../src/sat/a.cpp\\nLine: 9\\nm_level < m_scopes.size()\\n' >&2; exit 114";
    const { backlog } = project([
      wrongAnswer(1, "lied"),
      crash(2, "fresh", { body: `It crashes:\n\`\`\`\n${script("fresh")}\`\`\`` }),
      crash(3, "", other),
    ]);
    const { row, report } = await backlog("--solver", buggy({ fresh: banner, lied: "echo unsat" }));
    expect(row(3).duplicateOf).toBe(2);
    expect(report).toMatch(/## Bugs That Still Reproduce[^#]*#1\]/);
  });

  it("reads attachments, packed or not, and refuses a bomb", async () => {
    const files = {
      1: ["a.smt2.txt", script("packed")],
      2: ["a.zip", zipSync({ "d/a.smt2": strToU8(script("packed")) })],
      3: ["a.smt2.gz", gzipSync(Buffer.from(`\ufeff${script("packed")}`, "utf16le"))],
      4: ["a.gz", gzipSync(Buffer.alloc(60e6))],
      5: ["a.zip", "PK\x03\x04 damaged"],
    };
    const { folder, backlog } = project(
      Object.entries(files).map(([id, [name]]) =>
        crash(Number(id), "", {
          body: `It crashes on [this](https://github.com/user-attachments/files/${id}/${name}).`,
        }),
      ),
    );
    writeFiles(
      folder,
      Object.fromEntries(Object.entries(files).map(([id, [name, content]]) => [`attachments/${id}/${name}`, content])),
    );
    expect(verdicts(await backlog("--solver", buggy({ packed: SEGFAULT })))).toEqual({
      1: "reproduces",
      2: "reproduces",
      3: "reproduces",
      4: "refused",
      5: "could-not-run",
    });
  });

  it("says when the embedded solver stands in, and refuses another solver's build", async () => {
    const { backlog } = project([crash(1, "a")]);
    expect((await backlog("--solver", "embedded")).report).toMatch(/embedded Z3.*not on a build of this repository/);
    expect(await backlog("--solver", "cvc5")).toMatchObject({
      exitCode: 2,
      errors: [expect.stringContaining("not a build of z3")],
    });
  });
});

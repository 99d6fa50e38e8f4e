// Ways to a false or a lost claim, on a real compiler. Each stands beside its twin, in which the claim is true.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { oursOn } from "../support/events.js";
import { faults } from "../support/github/index.js";
import { SEGFAULT, buggy, crash, shown } from "../support/reports.js";
import { scratchFolder, writeFiles } from "../support/scratch.js";
import { fixtureProject, job, liveProject, readJson } from "../support/solverbot.js";
import { day, restThread } from "../support/threads.js";
import { lacks, wrapper } from "../support/tools.js";
import { CRASH, lacksCompiler, report, rules, toyHistory } from "../support/toy-history.js";

const when = (condition, act) => `\n#if ${condition}\n${act}\n#endif\n`;
const unoptimised = (act) => when("!defined __OPTIMIZE__", act);
const optimised = (act) => when("defined __OPTIMIZE__", act);
const ASSERTION = 'assert(!"in range");';

/** A copy of the -O1 build of the work tree, as the shipped workflows make it. */
async function built(toy) {
  const kept = scratchFolder();
  await toy.run("build", "--kept", kept);
  return join(kept, "solver", readFileSync(join(kept, "solver/program.txt"), "utf8"));
}
/** A build that solverbot knows nothing of. */
function compiled(toy, ...flags) {
  const program = join(scratchFolder(), "toy");
  execFileSync("clang", [...flags, "main.c", "first.c", "second.c", "-o", program], { cwd: toy.folder });
  return program;
}
const plainBacklog = (toy, ...flags) =>
  job(["backlog", "--fixture", toy.fixture, "--all", ...toy.settings, ...flags], join(toy.work, "out"));
const firstRow = async (run) => (await run).result.issues[0];

describe.skipIf(lacksCompiler())("backlog", () => {
  it.each([
    ["still crashes unoptimised", unoptimised(CRASH), "reproduces"],
    ["is mended", "", "fixed"],
  ])("goes by all builds of the newest commit, which %s", async (_, later, verdict) => {
    const toy = toyHistory([report(1, "bug", 2)]);
    toy.commit("Break", rules({ bug: CRASH }));
    await plainBacklog(toy, "--solver", await built(toy));
    toy.commit("Change", rules({ bug: later }));
    const { reproduction, closure } = await firstRow(toy.backlog("--solver", await built(toy)));
    expect([reproduction.verdict, closure !== null]).toEqual([verdict, verdict === "fixed"]);
  });

  it("makes an unoptimised build of a newer commit before it believes an optimised one", async () => {
    const toy = toyHistory([report(1, "bug", 2)]);
    toy.commit("Break", rules({ bug: ASSERTION }));
    const fix = toy.commit("Mend", rules());
    await toy.backlog();
    const today = async () => (await firstRow(plainBacklog(toy, "--solver", await built(toy)))).reproduction;
    toy.idle(1);
    expect(await today()).toMatchObject({ verdict: "fixed", fixedBy: { commit: fix } });
    toy.commit("Break again", rules({ bug: unoptimised(ASSERTION) }));
    expect(await today()).toMatchObject({ verdict: "reproduces", fixedBy: null });
  });

  it.each([
    ["changed", "-DNEW", 2],
    ["kept", "", 4],
  ])("names the cause under today's build settings, which were %s", async (_, flag, cause) => {
    const toy = toyHistory([report(1, "bug", 6)]);
    toy.idle(1);
    toy.commit("Add an option", rules({ bug: when("defined NEW", CRASH) }));
    toy.idle(1);
    toy.commit("Use it always", rules({ bug: CRASH }));
    toy.idle(1);
    await toy.backlog();
    const config = join(toy.fixture, "solverbot.yml");
    writeFileSync(config, readFileSync(config, "utf8").replace("*.c", `*.c ${flag}`.trim()));
    toy.idle(1);
    expect((await firstRow(toy.backlog())).reproduction.introducedBy).toEqual({ commit: toy.commits[cause] });
  });

  it.each(["NewSimplex.c", "docs/rules.h", "NEWS"])(
    "blames the commit that changed %s, if it is the cause",
    async (path) => {
      const toy = toyHistory([report(1, "bug", 6)]);
      const act = path.endsWith(".c") ? "extern void act(void); act();" : `\n#include "${path}"\n`;
      const holding = (code) => ({
        [path]: path.endsWith(".c") ? `#include <signal.h>\nvoid act(void) { ${code} }\n` : code,
      });
      toy.commit("Add a rule", { ...rules({ bug: act }), ...holding("") });
      const guilty = toy.commit("Break", holding(CRASH));
      toy.idle(2);
      expect((await firstRow(toy.backlog())).reproduction.introducedBy).toEqual({ commit: guilty });
    },
  );

  it("does not take its own build for the newest commit's when that is given arguments", async () => {
    const toy = toyHistory([report(1, "bug", 2)]);
    const guilty = toy.commit("Break", rules({ bug: CRASH }));
    const { solver } = (await toy.run("build", "--rev", "HEAD")).outputs;
    const { reproduction } = await firstRow(toy.backlog("--solver", `${solver} --flag`));
    expect(reproduction.introducedBy).toEqual({ commit: guilty });
  });

  it("names no fix that it has seen undone, and then finds the one that held", async () => {
    const toy = toyHistory([report(1, "bug", 2)]);
    toy.commit("Break", rules({ bug: CRASH }));
    const first = toy.commit("Mend", rules());
    toy.git("tag", "v1.1.0", toy.idle(1));
    const today = async () => firstRow(plainBacklog(toy, "--solver", await built(toy)));
    await toy.backlog();
    expect(await today()).toMatchObject({
      reproduction: { fixedBy: { commit: first } },
      closure: { release: "v1.1.0" },
    });
    toy.commit("Go back", rules({ bug: CRASH }));
    await today();
    const second = toy.commit("Mend again", rules());
    toy.idle(1);
    expect(await today()).toMatchObject({
      reproduction: { verdict: "fixed", fixedBy: { range: toy.commits.slice(-3).toSpliced(1, 1) } },
      closure: { release: null },
    });
    expect((await firstRow(toy.backlog())).reproduction.fixedBy).toEqual({ commit: second });
  });

  it.each([
    ["left before the bug", 0, "not-reproduced"],
    ["mends it", 1, "fixed"],
  ])("takes a newer branch for a fix only if it holds the bug's commit: this one %s", async (_, fork, verdict) => {
    const toy = toyHistory([report(1, "bug", 2)]);
    toy.commit("Break", rules({ bug: CRASH }));
    const previous = await built(toy);
    await plainBacklog(toy, "--solver", previous);
    toy.git("checkout", "-qb", "topic", toy.commits[fork]);
    toy.commit("Work", { ...rules(), "topic.c": "int topic;\n" });
    const solver = await built(toy);
    const withoutSource = fixtureProject([report(1, "bug", 2)], "extend: { programs: [toy] }");
    const runs = [
      await plainBacklog(toy, "--solver", solver),
      await withoutSource.backlog("--solver", solver, "--previous-solver", previous),
    ];
    expect(runs.map(({ result }) => result.issues[0].reproduction.verdict)).toEqual([verdict, verdict]);
  });

  it.each([
    ["that has no assertions", ["-DNDEBUG"], "1", "not-reproduced"],
    ["that is mended", [], 'strstr(text, "other")', "fixed"],
  ])("holds a bare abort against a build %s", async (_, flags, condition, verdict) => {
    const toy = toyHistory();
    const checking = (test, ...more) => {
      writeFiles(
        toy.folder,
        rules({ bug: when("!defined NDEBUG", `if (${test}) { fputs("oops\\n", stderr); abort(); }`) }),
      );
      return compiled(toy, ...more);
    };
    toy.put(restThread({ body: shown("bug", "Aborted").replace("z3", "toy") }));
    const run = plainBacklog(toy, "--previous-solver", checking("1"), "--solver", checking(condition, ...flags));
    expect((await firstRow(run)).reproduction.verdict).toBe(verdict);
  });

  it("needs assertions for a bare abort on a build that had them", async () => {
    const toy = toyHistory([restThread({ body: shown("bug", "Aborted").replace("z3", "toy") })]);
    const aborting = rules({ bug: when("!defined NDEBUG", "abort();"), other: "abort();" });
    toy.commit("Break", { ...aborting, ...rules({ never: ASSERTION }, "second") });
    const run = plainBacklog(toy, "--previous-solver", compiled(toy), "--solver", compiled(toy, "-DNDEBUG"));
    expect((await firstRow(run)).reproduction.reproducers[0].reason).toMatch(/has no assertions/);
  });

  it.each([
    ["a header switches it off", `#define NDEBUG\n${rules({ bug: ASSERTION })["first.c"]}`, "not-reproduced"],
    ["it holds", rules({ bug: "assert(text);" })["first.c"], "fixed"],
  ])("calls an assertion fixed only if it was compiled: %s", async (_, code, verdict) => {
    const toy = toyHistory([restThread({ body: shown("bug", "Aborted").replace("z3", "toy"), opened: 2.5 })]);
    toy.commit("Break", rules({ bug: ASSERTION }));
    toy.commit("Change", { "first.c": code });
    expect((await firstRow(toy.backlog())).reproduction.verdict).toBe(verdict);
  });

  it("takes an assertion for the reported crash only if it fires where that was reported", async () => {
    const toy = toyHistory([
      report(1, "mended", 3),
      report(2, "open", 3),
      report(3, "later", 3),
      report(4, "silenced", 3),
    ]);
    toy.idle(1);
    const guilty = toy.commit(
      "Break",
      rules({ mended: ASSERTION, open: ASSERTION, silenced: ASSERTION + optimised(CRASH) }),
    );
    const fix = toy.commit("Mend one", rules({ open: ASSERTION, silenced: optimised(CRASH) }));
    toy.commit("Break another", rules({ later: 'assert(!"new");' }, "second"));
    const { row, comments } = await toy.backlog();
    expect([1, 2, 3, 4].map((number) => row(number).reproduction)).toMatchObject([
      { verdict: "fixed", fixedBy: { commit: fix } },
      { verdict: "reproduces", introducedBy: { commit: guilty } },
      { verdict: "changed", introducedBy: null },
      { verdict: "reproduces", fixedBy: null },
    ]);
    expect(comments.find(({ issue }) => issue === 1).body).toContain("which we take for the reported bug");
  });

  it("optimises for an input that is too slow without, and for a crash that needs it", async () => {
    const toy = toyHistory([report(1, "slow", 2), report(2, "fast", 2), report(3, "hangs", 2)]);
    const spin = "for (volatile int on = 1; on;);";
    toy.commit("Break", rules({ slow: unoptimised(spin) + CRASH, fast: optimised(CRASH), hangs: CRASH }));
    const fix = toy.commit("Mend", rules({ slow: unoptimised(spin), hangs: spin }));
    const { row } = await toy.backlog("--timeout", 0.3);
    expect([1, 2, 3].map((number) => row(number).reproduction)).toMatchObject([
      { verdict: "fixed", fixedBy: { commit: fix } },
      { verdict: "fixed", fixedBy: { commit: fix } },
      { verdict: "changed", fixedBy: null },
    ]);
  });

  it.each([
    ["an undated build", false],
    ["a build of its fix", true],
  ])("says that a closed issue shows again only if it was clean since: %s", async (_, wasFixed) => {
    const { issue } = report(1, "bug", 2);
    const toy = toyHistory([{ issue: { ...issue, state: "closed", closed_at: day(3.5) } }]);
    const undated = compiled(toy);
    toy.commit("Break", rules({ bug: CRASH }));
    toy.commit("Fix #1", wasFixed ? rules() : { "idle.c": "int idle;\n" });
    await plainBacklog(toy, "--solver", wasFixed ? await built(toy) : undated);
    toy.commit("Work", { ...rules({ bug: CRASH }), "more.c": "int more;\n" });
    const { result, plan } = await plainBacklog(toy, "--solver", await built(toy), "--previous-solver", undated);
    const notices = plan.writes.filter(({ body }) => body.includes("This shows again"));
    expect([result.regressions[0].wasClean, notices.length]).toEqual([wasFixed, Number(wasFixed)]);
  });

  it("corrects the commit that it has named, and the comment that said fixed, even with its state lost", async () => {
    const toy = toyHistory();
    toy.commit("Break", rules({ bug: CRASH }));
    const first = toy.commit("Mend", rules());
    const config = readFileSync(join(toy.fixture, "solverbot.yml"), "utf8");
    const { github, backlog, publish } = await liveProject({ threads: [report(1, "bug", 2)], config });
    async function said(...flags) {
      const { comments } = await backlog(
        "--all",
        "--bisect",
        ...flags,
        ...toy.settings.slice(0, 4),
        "--db",
        join(scratchFolder(), "db"),
      );
      await publish();
      return [comments.length, ...oursOn(github, 1).map(({ body }) => body)];
    }
    expect(await said()).toEqual([1, expect.stringMatching(`This looks fixed[^]*${first}`)]);
    expect([(await said())[0], (await said("--rev", `${first}^`))[0]]).toEqual([0, 0]);
    toy.commit(`Go back\n\nThis reverts commit ${first}.`, rules({ bug: CRASH }));
    expect(await said()).toEqual([1, expect.stringMatching(/Correction.*that this was fixed[^]*SIGSEGV[^]*Go back/)]);
    expect((await said())[0]).toBe(0);
    const second = toy.commit("Mend again", rules());
    expect(await said()).toEqual([1, expect.stringMatching(`This looks fixed[^]*${second}`)]);
  });
});

describe.skipIf(lacksCompiler())("a finding that is gone", () => {
  it.each([
    ["is fixed", "", ["fixed"]],
    ["leaves the report if the build settings have changed", " -DOTHER", []],
  ])("%s", async (_, flag, states) => {
    const toy = toyHistory();
    toy.commit("Break", rules({ assert: CRASH }));
    const flags = ["--theories", "BOOL", "--strategy", "parser", "--count", 3, "--seed", 1, ...toy.settings];
    const fuzz = async () => job(["fuzz", "--solver", await built(toy), ...flags], join(toy.work, "out"));
    expect((await fuzz()).result.findings).toMatchObject([{ state: "new" }]);
    const config = join(toy.fixture, "solverbot.yml");
    writeFileSync(config, readFileSync(config, "utf8").replace("*.c", `*.c${flag}`));
    toy.commit("Mend", rules());
    expect((await fuzz()).result.findings.map(({ state }) => state)).toEqual(states);
  });
});

describe.skipIf(lacks("z3"))("stored runs", () => {
  it("outlive a run in which their issue cannot be read", async () => {
    const { github, backlog } = await liveProject({
      threads: [crash(1, "bug"), crash(2, "other")],
      config: "profile: z3",
    });
    await backlog("--solver", buggy({ bug: SEGFAULT }));
    github.comment(1, "Any news?", { login: "reporter" });
    const mend = github.intercept(
      ({ query }, proceed) => query && JSON.stringify(proceed().body).includes("Any news?") && faults.badGateway(),
    );
    expect((await backlog("--solver", "z3")).row(1)).toBeUndefined();
    mend();
    const { row } = await backlog("--solver", "z3");
    expect([row(1).reproduction.verdict, row(2).reproduction.verdict]).toEqual(["fixed", "not-reproduced"]);
  });

  it.each([
    ["names", (path) => `exec ${path} "$@"`, "fixed"],
    ["works out", (path) => `exec "$(echo ${[...path].reverse().join("")} | rev)" "$@"`, "not-reproduced"],
  ])("do not stand for a wrapper when the solver that it %s has changed", async (_, start, mended) => {
    const { folder } = fixtureProject([crash(1, "bug")], "profile: z3");
    const inner = buggy({ bug: SEGFAULT });
    const flags = [
      "backlog",
      "--fixture",
      folder,
      "--db",
      join(folder, "state.db"),
      "--solver",
      wrapper(start(inner), "z3"),
    ];
    // The sandbox would hide the inner solver.
    const verdict = async () => (await firstRow(job(flags, join(folder, "out"), { PATH: "" }))).reproduction.verdict;
    expect([await verdict(), await verdict()]).toEqual(["reproduces", "reproduces"]);
    writeFileSync(inner, '#!/bin/sh\nexec z3 "$@"\n');
    expect(await verdict()).toBe(mended);
  });

  it("take back a comment on an issue that has been closed since", async () => {
    const { github, backlog, publish } = await liveProject({ threads: [crash(1, "bug")], config: "profile: z3" });
    await backlog("--solver", "z3", "--previous-solver", buggy({ bug: SEGFAULT }));
    await publish();
    Object.assign(github.issue(1), {
      state: "closed",
      state_reason: "completed",
      updated_at: new Date().toISOString(),
    });
    await backlog("--solver", buggy({ bug: `${SEGFAULT}; true` }));
    await publish();
    expect(oursOn(github, 1)).toMatchObject([{ body: expect.stringContaining("Correction") }]);
  });
});

describe.skipIf(lacksCompiler())("verify", () => {
  async function verify(toy, check, ...flags) {
    const pull = ["--checks", check, "--pull-request", 99, "--changed-since", "HEAD^", "--fail-on", "new"];
    const run = await toy.run("verify", "--fixture", toy.fixture, ...pull, ...flags);
    return { ...run, result: readJson(join(toy.work, "out/result.json")) };
  }

  it("tests a change to a source file that is named like a document", async () => {
    const toy = toyHistory([report(1, "bug", 0)]);
    const simplex = (code) => ({ "NewSimplex.c": `#include <signal.h>\nvoid act(void) { ${code} }\n` });
    toy.commit("Base", { ...rules({ bug: "extern void act(void); act();" }), ...simplex("") });
    toy.commit("Change", simplex(CRASH));
    expect(await verify(toy, "reproducers")).toMatchObject({
      exitCode: 1,
      result: { effects: [{ effect: "breaks" }] },
    });
  });

  it.each([
    ["one never failed", { first: CRASH }, "untold"],
    ["both failed", { first: CRASH, second: CRASH }, "fixes"],
  ])("says that a change fixes an issue of two scripts only if each failed: %s", async (_, failing, effect) => {
    const second = `other: It also crashes on this:\n${shown("second", "Segmentation fault").replace("z3", "toy")}`;
    const toy = toyHistory([restThread({ body: report(1, "first", 0).issue.body, timeline: [second] })]);
    toy.commit("Base", rules(failing));
    toy.commit("Fix #1", rules());
    expect((await verify(toy, "reproducers")).result.effects).toMatchObject([{ issue: 1, effect }]);
  });

  it("claims no fix while the solver that it was given still fails", async () => {
    const toy = toyHistory([report(1, "bug", 0)]);
    toy.commit("Base", rules({ bug: CRASH }));
    toy.commit("Fix #1", rules({ bug: optimised(CRASH) }));
    const { result } = await verify(toy, "reproducers", "--solver", await built(toy));
    expect(result.effects).toMatchObject([{ effect: "stays" }]);
  });

  it.each([
    ["does not build", "no C", "partial"],
    ["builds", "int idle;\n", "clean"],
  ])("is clean only if it has tested something: the base %s", async (_, code, status) => {
    const toy = toyHistory([report(1, "bug", 0)]);
    toy.commit("Base", { "idle.c": code });
    toy.idle(1);
    const { exitCode, result, stdout } = await verify(toy, "reproducers");
    expect([exitCode, result.status, stdout.includes("Clean")]).toEqual([0, status, status === "clean"]);
  });

  it.each([
    ["old", true, "known"],
    ["new", false, "new"],
  ])("charges a fuzzer's crash that needs -O1 to a change only if it is new: %s", async (_, isOld, state) => {
    const toy = toyHistory();
    const fault = rules({ assert: optimised(CRASH) });
    toy.commit("Base", isOld ? fault : {});
    toy.commit("Change", { ...fault, "idle.c": "int idle;\n" });
    const flags = ["--solver", await built(toy), "--count", 3, "--seed", 1];
    expect((await verify(toy, "fuzz", ...flags)).result.findings).toMatchObject([{ state }]);
  });
});

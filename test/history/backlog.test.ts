import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { lacksToolchain } from "../support/c-project.js";
import { shown } from "../support/reports.js";
import { PROJECT } from "../support/runner/index.js";
import { writeFiles } from "../support/scratch.js";
import { restThread } from "../support/threads.js";
import { CRASH, lacksCompiler, report, rules, toyHistory } from "../support/toy-history.js";

const reproductionOf = async (toy, ...flags) => (await toy.backlog(...flags)).row(1).reproduction;

/** A crash comes with the second commit, is reported after the fourth, and is mended a few commits later. */
function mended(more = "") {
  const toy = toyHistory();
  toy.commit("Break", rules({ bug: CRASH }));
  toy.put(report(1, "bug", 4, more));
  toy.idle(5);
  const fix = toy.commit("Mend the rule", rules(), { author: "someone" });
  toy.idle(3);
  return { toy, fix };
}

describe.skipIf(lacksCompiler())("backlog --bisect", () => {
  it("names the fixing and the guilty commit, says so, and leaves the checkout alone", async () => {
    const toy = toyHistory();
    toy.git("tag", "v1.0");
    const named = toy.commit("Break", rules({ one: CRASH, two: CRASH }));
    toy.idle(2);
    const guilty = toy.commit("Speed up", rules({ three: CRASH }, "second"), { author: "@author" });
    for (const note of "abcdef") toy.commit("Explain", { "README.md": note });
    const fix = toy.commit("Mend the rules", rules());
    toy.git("tag", "v1.1", toy.idle(1));
    toy.put(
      report(1, "one", 9, `Commit: ${named.slice(0, 7)}`),
      report(2, "two", 3),
      report(3, "three", 9),
      report(4, "never", 3),
    );
    writeFiles(toy.folder, { "first.c": "not committed" });
    const state = () => [toy.git("status", "--porcelain"), toy.git("worktree", "list"), toy.git("reflog")];
    const before = state();

    const run = await toy.backlog();
    expect([1, 2, 3, 4].map((number) => run.row(number).reproduction)).toMatchObject([
      { verdict: "fixed", fixedBy: { commit: fix }, introducedBy: null },
      { verdict: "fixed", fixedBy: { commit: fix } },
      { verdict: "reproduces", fixedBy: null, introducedBy: { commit: guilty } },
      { verdict: "not-reproduced", fixedBy: null, introducedBy: null },
    ]);
    expect([run.row(1).closure.release, run.row(3).files[0], state()]).toEqual(["v1.1", "second.c", before]);
    // Seven commits change the program. The fix's parent is built too, and the crash that never shows is tried with -O1.
    expect(toy.builds()).toBeLessThanOrEqual(7 + 1 + 3);
    expect(run.comments.find(({ issue }) => issue === 1).body).toMatch(
      new RegExp(
        `Fails at \`${named.slice(0, 7)}\`, which the report names[^]*Mend the rules.*v1.1.*commit/${fix}[^]*Before[^]*SIGSEGV[^]*Now[^]*\nsat`,
      ),
    );
    expect(run.report).toMatch(/Fixed by.*issues\/2\).*<br>.*issues\/1\)/);
    expect(run.report).toMatch(/Introduced by.*Speed up.*author.*v1.0 is from before it/);
    expect(run.report).not.toContain("@author");

    const builds = toy.builds();
    expect([(await reproductionOf(toy)).fixedBy, toy.builds()]).toEqual([{ commit: fix }, builds]);
  });

  it("gives a range where revisions do not build, and builds neither them nor their like twice", async () => {
    const toy = toyHistory([report(1, "bug", 2)]);
    const last = toy.commit("Break", rules({ bug: CRASH }));
    toy.commit("Typo", { "second.c": "not C" });
    toy.idle(4);
    toy.commit("Mend", rules());
    toy.idle(4);
    const first = toy.commit("Compile again", rules({}, "second"));
    toy.idle(1);
    expect(await reproductionOf(toy)).toMatchObject({ verdict: "fixed", fixedBy: { range: [last, first] } });
    expect(toy.builds()).toBeLessThanOrEqual(4);
    await toy.backlog();
    expect(toy.builds()).toBeLessThanOrEqual(4);
  });

  it("takes neither a rejected input nor another failure for good or bad", async () => {
    const toy = toyHistory([
      restThread({ body: `It crashes:\n${shown("bug", "").replace("z3", "toy")}`, opened: 2.5 }),
    ]);
    const last = toy.commit("Break", rules({ bug: CRASH }));
    toy.commit("Reject", rules({ bug: 'puts("(error \\"unknown\\")"); exit(1);' }));
    toy.commit("Assert", rules({ bug: 'assert(!"supported");' }));
    const first = toy.commit("Mend", rules());
    expect((await reproductionOf(toy)).fixedBy).toEqual({ range: [last, first] });
  });

  it("tries a revision that timed out again when it is given more time", async () => {
    const toy = toyHistory([report(1, "bug", 2)]);
    toy.commit("Break", rules({ bug: CRASH }));
    const fix = toy.commit("Mend, slowly", rules({ bug: "struct timespec time = {2, 0}; nanosleep(&time, NULL);" }));
    toy.commit("Speed up", rules());
    expect((await reproductionOf(toy, "--timeout", 1)).fixedBy).toHaveProperty("range");
    expect((await reproductionOf(toy, "--timeout", 20)).fixedBy).toEqual({ commit: fix });
  });

  it("enters a merge, also from a report on the merged branch", async () => {
    const toy = toyHistory();
    toy.commit("Break", rules({ bug: CRASH }));
    toy.git("checkout", "-qb", "topic");
    toy.idle(1, "topic");
    const named = toy.commit("Break more", rules({ side: CRASH }, "second"));
    const fix = toy.commit("Mend", rules());
    toy.idle(2, "topic");
    toy.git("checkout", "-q", "main");
    toy.idle(2);
    toy.git("merge", "--no-ff", "-m", "Merge the topic", "topic");
    const later = toy.commit("Mend more", rules({}, "second"));
    toy.put(report(1, "bug", 2), report(2, "side", 9, `Commit: ${named}`));
    const { row } = await toy.backlog();
    expect([row(1).reproduction.fixedBy, row(2).reproduction.fixedBy]).toEqual([{ commit: fix }, { commit: later }]);
  });

  it("looks past a fix that was reverted", async () => {
    const toy = toyHistory([report(1, "bug", 2)]);
    toy.commit("Break", rules({ bug: CRASH }));
    const first = toy.commit("Mend", rules());
    toy.idle(8);
    toy.commit(`Revert "Mend"\n\nThis reverts commit ${first}.`, rules({ bug: CRASH }));
    const fix = toy.commit("Mend again", rules());
    toy.idle(1);
    expect((await reproductionOf(toy)).fixedBy).toEqual({ commit: fix });
  });

  it("blames the commit that brought a bug back, and withdraws its fix", async () => {
    const { toy, fix } = mended();
    expect((await reproductionOf(toy)).fixedBy).toEqual({ commit: fix });
    const back = toy.commit("Break again", rules({ bug: CRASH }));
    toy.idle(2);
    const expected = { verdict: "reproduces", fixedBy: null, introducedBy: { commit: back } };
    expect(await reproductionOf(toy)).toMatchObject(expected);
    rmSync(join(toy.fixture, "state.db"));
    expect(await reproductionOf(toy)).toMatchObject(expected);
  });

  it("runs a flaky input often enough", async () => {
    const toy = toyHistory([report(1, "bug", 2)]);
    const sometimes = `struct timespec now; clock_gettime(CLOCK_REALTIME, &now); if (now.tv_nsec / 1000 % 10 < 7) ${CRASH}`;
    toy.commit("Break", rules({ bug: sometimes }));
    toy.idle(3);
    const fix = toy.commit("Mend", rules());
    toy.idle(1);
    const { fixedBy, reproducers } = await reproductionOf(toy);
    expect([fixedBy, reproducers[0].current.runs >= 4]).toEqual([{ commit: fix }, true]);
  });

  it("never builds a commit that a report names outside the history", async () => {
    const { toy, fix } = mended();
    toy.git("checkout", "-qb", "fork", toy.commits[2]);
    const stranger = toy.commit("Trap", { trap: "" }, { at: "2025-01-03T00:00:00Z" });
    toy.git("checkout", "-q", "main");
    toy.put(report(1, "bug", 4, `Commit: ${stranger}`));
    writeFiles(toy.work, { hook: `if [ -e trap ]; then touch ${toy.work}/sprung; fi` });
    expect([(await reproductionOf(toy)).fixedBy, existsSync(join(toy.work, "sprung"))]).toEqual([
      { commit: fix },
      false,
    ]);
  });

  it("doubts a commit that changes only comments", async () => {
    const toy = toyHistory([report(1, "bug", 2)]);
    const source = rules({ bug: `if (__LINE__ == 8) ${CRASH}` })["first.c"];
    toy.commit("Break", { "first.c": source });
    toy.commit("Explain", { "first.c": `// The first rule.\n${source}` });
    const run = await toy.backlog();
    expect([run.row(1).reproduction.fixedBy, run.report]).toEqual([null, expect.stringContaining("only comments")]);
  });

  it("loses only the build in hand when killed, and stops at the budget", async () => {
    const { toy, fix } = mended();
    const third = (act) => `if [ $(cat ${toy.work}/builds | wc -l) = 2 ]; then ${act}; fi`;
    writeFiles(toy.work, { builds: "", hook: third(`echo $$ > ${toy.work}/building; sleep 600`) });
    const flags = ["backlog", "--fixture", toy.fixture, "--bisect", ...toy.settings, "--out", join(toy.work, "out")];
    const child = spawn(process.execPath, [join(PROJECT, "dist/cli.js"), ...flags], { stdio: "ignore" });
    await expect.poll(() => existsSync(join(toy.work, "building")), { timeout: 100_000 }).toBe(true);
    child.kill("SIGKILL");
    await once(child, "close");
    process.kill(-Number(readFileSync(join(toy.work, "building"), "utf8")), "SIGKILL");

    const cutOff = await toy.backlog("--seconds", 10);
    expect([cutOff.exitCode, cutOff.row(1).reproduction.verdict, toy.builds()]).toEqual([0, "fixed", 2]);
    expect(cutOff.report).toMatch(/time budget ended.*next run goes on/);
    writeFileSync(join(toy.work, "hook"), "");
    expect((await reproductionOf(toy)).fixedBy).toEqual({ commit: fix });
  });

  it.runIf(existsSync("/dev/full"))("fails loudly on a full disk, and blames no revision for it", async () => {
    const { toy, fix } = mended();
    writeFiles(toy.work, {
      builds: "",
      hook: `if [ $(cat ${toy.work}/builds | wc -l) = 2 ]; then cat main.c > /dev/full; fi`,
    });
    const full = await toy.backlog();
    expect([full.exitCode, full.errors[0], full.row(1).reproduction.verdict]).toEqual([
      3,
      expect.stringMatching(/ran out of disk/),
      "fixed",
    ]);
    writeFileSync(join(toy.work, "hook"), "");
    expect((await reproductionOf(toy)).fixedBy).toEqual({ commit: fix });
  });

  it("fails loudly if the newest commit does not build, and says what a shallow clone lacks", async () => {
    const { toy } = mended();
    const shallow = await toy.backlog("--source", toy.clone("--depth=2").folder);
    expect([shallow.row(1).reproduction.verdict, shallow.report]).toEqual([
      "not-reproduced",
      expect.stringContaining("--unshallow"),
    ]);
    toy.commit("Typo", { "second.c": "not C" });
    expect(await toy.backlog()).toMatchObject({
      exitCode: 3,
      errors: [expect.stringMatching(/does not build: second.c:1/)],
    });
  });

  it.skipIf(lacksToolchain())("builds with the sanitizer that a report needs", async () => {
    const body = shown("bug", "==1==ERROR: AddressSanitizer: heap-buffer-overflow on address 0x1").replace("z3", "toy");
    const toy = toyHistory([restThread({ body, opened: 2.5 })]);
    toy.commit("Break", rules({ bug: "char *p = malloc(1); p[1] = 0; free(p);" }));
    const fix = toy.commit("Mend", rules());
    expect(await reproductionOf(toy)).toMatchObject({ verdict: "fixed", fixedBy: { commit: fix } });
  });
});

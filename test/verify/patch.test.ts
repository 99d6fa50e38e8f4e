import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { saveFindings } from "../../src/findings/life-cycle.js";
import { withState } from "../../src/store/state-file.js";
import { script, wrongAnswer } from "../support/reports.js";
import { recordingLog } from "../support/scratch.js";
import { readJson } from "../support/solverbot.js";
import { restThread } from "../support/threads.js";
import { CRASH, lacksCompiler, report, rules, toyHistory } from "../support/toy-history.js";

const closed = ({ issue, events }, state_reason = "completed") => ({
  issue: { ...issue, state: "closed", state_reason },
  events,
});
const crashingOn = (...words) => rules(Object.fromEntries(words.map((word) => [word, CRASH])));

async function verify(toy, ...flags) {
  const run = await toy.run(
    "verify",
    "--fixture",
    toy.fixture,
    "--checks",
    "reproducers",
    "--pull-request",
    99,
    "--changed-since",
    "HEAD^",
    "--fail-on",
    "new",
    ...flags,
  );
  const [result, plan] = ["result", "plan"].map((name) => readJson(join(toy.work, `out/${name}.json`)));
  return { ...run, result, comment: plan.writes[0] };
}

describe.skipIf(lacksCompiler())("patch testing", () => {
  it("tells kept and broken claims, other fixes, and what fails again", async () => {
    const pull = restThread({ number: 99, body: "Closes #13, fixes #14 and fixes #15. See #41.", pull_request: {} });
    const open = Object.entries({ 12: "twelve", 13: "stays", 14: "never", 40: "forty", 41: "old" });
    const toy = toyHistory([
      ...open.map(([number, word]) => report(Number(number), word, 0)),
      closed(report(7, "seven", 0)),
      closed(report(8, "eight", 0), "not_planned"),
      restThread({ number: 15, title: "Add a Lua binding" }),
      pull,
    ]);
    toy.commit("Base", crashingOn("twelve", "stays", "forty", "old"));
    toy.commit("Mend it\n\nFixes #12", crashingOn("stays", "old", "seven", "eight", "fuzzed"));
    const finding = {
      fingerprint: "0123456789abcdef",
      category: "crash",
      state: "fixed",
      message: "SIGSEGV",
      case: { text: script("fuzzed"), isWellFormed: true, options: [] },
    };
    const fuzzDb = join(toy.work, "fuzz.db");
    const scope = `${toy.folder.split("/").at(-1)}:fuzz:toy`;
    await withState(fuzzDb, recordingLog(), (db) =>
      saveFindings(db, scope, [{ finding, firstSeen: "", lastSeen: "" }]),
    );

    const { exitCode, comment, result, errors } = await verify(toy, "--fuzz-db", fuzzDb);
    expect(comment.body, errors.join()).toContain(
      "fixes #12 as claimed; does not fix #13, though it claims to; also fixes #40; #7, finding `0123456789abcdef` fail again; the claimed fix of #14 could not be checked.",
    );
    expect(comment.body).toMatch(/On the base:.*seven\.smt2\nsat.*With the change:.*SIGSEGV/s);
    expect([exitCode, comment.onlyUpdate, result.findings.length, toy.builds()]).toEqual([1, false, 2, 2]);
    expect(toy.git("status", "--porcelain")).toBe("");
  });

  it("blames a change for a steady new crash or hang, not for a flaky one, and names what it could not test", async () => {
    const unread = report(4, "boom", 0, "[more.zip](https://github.com/example/solver/files/1/more.zip)");
    const slow = restThread({
      number: 5,
      title: "Hangs",
      body: `This hangs forever.\n\`\`\`\n${script("slow")}\`\`\``,
    });
    const toy = toyHistory([
      ...["fresh", "flaky"].map((word, at) => wrongAnswer(at + 1, word)),
      closed(report(3, "hang", 0)),
      unread,
      slow,
    ]);
    const flaky = `struct timespec now; clock_gettime(CLOCK_REALTIME, &now); if (now.tv_nsec / 1000 % 8 == 0) ${CRASH}`;
    toy.commit("Base", rules({ boom: CRASH, flaky }));
    toy.commit("Change", rules({ fresh: CRASH, flaky, hang: "for (volatile int on = 1; on;);" }));
    const { comment, result } = await verify(toy, "--timeout", 0.5);
    expect(comment.body).toContain("#1 fails in a new way; with it, the input of #3 gets no answer.");
    expect(result.effects.map(({ issue }) => issue)).toEqual([1, 3]);
    expect(result.notes.join()).toMatch(/could not be tested \((2, )?4, 5\)/);
  });

  it("is silent on a change without effect, and builds nothing for one to prose", async () => {
    const toy = toyHistory([report(1, "boom", 0)]);
    toy.commit("Base", crashingOn("boom"));
    toy.commit("Explain", { "README.md": "A solver.\n" });
    expect([(await verify(toy)).comment.onlyUpdate, toy.builds()]).toEqual([true, 0]);
    toy.idle(1);
    expect(await verify(toy)).toMatchObject({
      exitCode: 0,
      comment: { onlyUpdate: true },
      result: { coverage: [{ done: 1 }] },
    });
  });

  it("is red if the merge does not build, and not if only the base does not", async () => {
    const toy = toyHistory([report(1, "boom", 0)]);
    toy.commit("Break", { "first.c": "no C" });
    expect((await verify(toy)).exitCode).toBe(3);
    toy.commit("Mend", rules());
    expect(await verify(toy)).toMatchObject({
      exitCode: 0,
      result: { notes: [expect.stringMatching(/not tested.*does not build/)] },
    });
  });
});

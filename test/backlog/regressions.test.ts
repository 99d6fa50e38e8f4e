import { describe, expect, it } from "vitest";
import { oursOn, respondingProject } from "../support/events.js";
import { SEGFAULT, buggy, crash } from "../support/reports.js";
import { liveProject } from "../support/solverbot.js";
import { day } from "../support/threads.js";
import { lacks } from "../support/tools.js";
import { CRASH, lacksCompiler, report, rules, toyHistory } from "../support/toy-history.js";

const closed = (number, word, more) => crash(number, word, { state: "closed", ...more });
/** The toy's flags, without its state file. */
const flagsOf = ({ settings }) => settings.toSpliced(settings.indexOf("--db"), 2);

describe.skipIf(lacks("z3"))("closed issues", () => {
  it("get one notice when they show after a clean run, and are only listed if never seen clean", async () => {
    const threads = [
      closed(1, "back"),
      closed(2, "always"),
      closed(3, "back", { state_reason: "not_planned" }),
      closed(4, "gone"),
      closed(5, "back", { timeline: ["maintainer: Duplicate of #2"] }),
    ];
    const { github, backlog, publish } = await liveProject({ threads });
    const on = (faults) => backlog("--profile", "z3", "--solver", buggy(faults));
    // These builds have no date, so only a sighting before it can tell that a clean run came after the report.
    await on({ always: SEGFAULT, back: `${SEGFAULT}; true` });
    const first = await on({ always: SEGFAULT });
    expect([first.result.regressions, first.comments]).toMatchObject([[{ number: 2, wasClean: false }], []]);
    expect(first.report).not.toContain("Reopen");

    const second = await on({ always: SEGFAULT, back: SEGFAULT });
    expect(second.result.issues).toEqual([]);
    expect(second.result.regressions.find(({ number }) => number === 1)).toMatchObject({ wasClean: true, isNew: true });
    expect(second.report).toMatch(/Reopen 1 issue.*#1\]/);
    await publish();
    expect(oursOn(github, 1)).toMatchObject([{ body: expect.stringContaining("This shows again") }]);
    expect((await on({ back: SEGFAULT, always: SEGFAULT })).comments).toEqual([]);

    github.react(oursOn(github, 1)[0], "-1", "maintainer");
    github.comment(2, "/solverbot dismiss", { login: "maintainer", association: "MEMBER" });
    expect((await on({ always: SEGFAULT, back: SEGFAULT })).result.regressions).toEqual([]);
  });
});

describe.skipIf(lacksCompiler())("bisection", () => {
  it("names the commit that brought a bug back, not its first cause, and none if it never went", async () => {
    const toy = toyHistory();
    toy.commit("First cause", rules({ boom: CRASH, stays: CRASH }));
    toy.idle(6);
    const fix = toy.commit("Fix #1 and fix #2", rules({ stays: CRASH }));
    const guilty = toy.commit("Bring it back", rules({ boom: CRASH, stays: CRASH }));
    toy.idle(6);
    for (const [number, word] of [
      [1, "boom"],
      [2, "stays"],
    ]) {
      const { issue } = report(number, word, 3);
      toy.put({ issue: { ...issue, state: "closed", closed_at: day(9) } });
    }
    const { result, comments } = await toy.backlog();
    expect(result.regressions).toMatchObject([
      { number: 2, closedBy: fix, wasClean: false, introducedBy: null },
      { number: 1, closedBy: fix, wasClean: true, introducedBy: { commit: guilty } },
    ]);
    expect(comments).toMatchObject([{ issue: 1, body: expect.stringContaining(guilty.slice(0, 7)) }]);
  });

  it("takes what a maintainer queued, closed or not, and the backlog writes the result into the reply", async () => {
    const toy = toyHistory();
    toy.commit("Cause", rules({ boom: CRASH }));
    toy.idle(2);
    const fix = toy.commit("Mend", rules());
    const { issue } = report(1, "boom", 3);
    const { github, command, backlog, publish } = await respondingProject(
      { threads: [{ issue: { ...issue, state: "closed" } }] },
      ...flagsOf(toy),
    );
    await command(1, "/solverbot bisect", "maintainer");
    expect([oursOn(github, 1)[0].body, toy.builds()]).toEqual([expect.stringContaining("Queued"), 1]);
    expect((await backlog("--all", "--bisect", ...flagsOf(toy))).comments).toHaveLength(1);
    await publish();
    expect(oursOn(github, 1)).toMatchObject([{ body: expect.stringContaining(`Fixed by \`${fix.slice(0, 7)}`) }]);
    expect((await backlog("--all", "--bisect", ...flagsOf(toy))).comments).toEqual([]);
    await command(1, "/solverbot bisect", "maintainer");
    expect(oursOn(github, 1)[1].body).toContain(fix.slice(0, 7));
  });
});

import { spawnSync } from "node:child_process";
import { existsSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { findProgram } from "../../src/solver/solver.js";
import { scratchRepository } from "../support/git.js";
import { lacksCompiler } from "../support/old-solver.js";
import { scratchFolder } from "../support/scratch.js";
import { DEMO, demoRepository, demoThreads, fixtureProject, solverbot } from "../support/solverbot.js";
import { day, restThread } from "../support/threads.js";

const vague = (number, fields = {}) =>
  restThread({ number, title: `Crash number ${number}`, body: "It stops.", ...fields });
const ourComment = (point, fields = {}) => ({
  event: "commented",
  user: { login: "github-actions[bot]" },
  body: `<!-- solverbot:v1 comment ${point} -->\nHello`,
  ...fields,
});

function demo(env) {
  const run = spawnSync(process.execPath, [join(DEMO, "run.js")], { cwd: scratchFolder(), encoding: "utf8", env });
  expect(run.status, run.stderr).toBe(0);
  return run;
}

it.skipIf(lacksCompiler())("names a fix that it found by bisection in the demo", () => {
  expect(demo(process.env).stdout).toMatch(/#21.*Count the parity of the arguments.*v1\.3\.0/);
});

it("fills every section in the demo, even with no tool but git", () => {
  const PATH = scratchFolder();
  symlinkSync(findProgram("git", process.env), join(PATH, "git"));
  const { stdout: report, stderr } = demo({ PATH });
  expect(stderr).toMatch(/^The demo leaves out bisection, for want of a C compiler.*\n/);
  expect(report).toMatch(/^# \[Issue Backlog\] Backlog Analysis - 2025-05-05\n/);
  const sections = Object.fromEntries(report.split(/^## /m).map((part) => [part.split("\n")[0], part]));
  expect(sections).toMatchObject({
    "Executive Summary": expect.stringMatching(
      /proven[^]*Fix 1 .*#20[^]*Close 1 fixed.*#11[^]*by reading[^]*soundness report.*#16[^]*#12[^]*10 of 10 open issues.*embedded Z3/,
    ),
    "Issues Recommended for Closure": expect.stringMatching(/#11.*v1\.1\.0/),
    "Potential Duplicates / Merge Candidates": expect.stringMatching(/#14.*#13/),
    "Issues with Suggested Fixes": expect.stringMatching(/#13.*SAT core.*src\/sat\/watch_list\.cpp/),
    "Bugs That Still Reproduce": expect.stringMatching(/#20.*reproduces.*`solverbot embedded /),
    "Issues Needing More Information": expect.stringMatching(/#15.*reproducer, version, options/),
    "Notable Issues Deserving Attention": expect.stringMatching(
      /#16.*critical[^]*#17.*important[^]*#18.*Python binding/,
    ),
  });
});

it("writes the contract's fields, and comments that end by saying they are automated", async () => {
  const { row, plan, comments } = await fixtureProject(demoThreads()).backlog(
    "--source",
    demoRepository(),
    "--now",
    day(125),
  );
  expect(row(11)).toMatchObject({
    closure: { reason: "fixed", release: "v1.1.0" },
    duplicateOf: null,
    missing: [],
    reproduction: null,
  });
  expect(row(14)).toMatchObject({ closure: null, duplicateOf: 13, soundness: false });
  expect([row(14).related[0], row(14).files[0]]).toEqual([13, "src/sat/watch_list.cpp"]);
  expect(row(16).soundness).toBe(true);
  expect([plan.version, plan.writes[0].kind]).toEqual([1, "discussion"]);
  expect(comments.slice(0, 3).map(({ issue, point }) => [issue, point])).toEqual([
    [11, "close"],
    [14, "duplicate"],
    [15, "info"],
  ]);
  for (const { body } of comments) expect(body).toMatch(/automated[^\n]*$/);
});

describe("flags", () => {
  it("stand when their issue is not in the batch, are new only once, and go when they no longer hold", async () => {
    const project = fixtureProject([vague(1), vague(2), vague(3)]);
    await project.backlog("--batch", 2);
    const second = await project.backlog("--batch", 1);
    expect(second.result.issues.map(({ number }) => number)).toEqual([1]);
    const asked = ({ result }) =>
      Object.fromEntries(
        result.flags.flatMap(({ number, point, isNew }) => (point === "info" ? [[number, isNew]] : [])),
      );
    expect(asked(second)).toEqual({ 1: true, 2: false, 3: false });

    project.put(vague(2, { timeline: ["reporter: On 1.2.3:\n```\n(check-sat)\n```"] }), vague(3, { state: "closed" }));
    expect(asked(await project.backlog("--issue", 1))).toEqual({ 1: false });
  });

  it.each([
    [
      "a maintainer's command",
      ["maintainer: /solverbot dismiss"],
      ["close", "duplicate", "fix", "info", "notable", "rerun"],
    ],
    ["a command that names a flag", ["maintainer: /SolverBot dismiss Close"], ["close"]],
    [
      "a command after our comment",
      [ourComment("close"), "maintainer: /solverbot dismiss not a fix at all"],
      ["close"],
    ],
    ["a maintainer's thumbs-down", [ourComment("close", { downvoters: ["maintainer"] }), "maintainer: Hm."], ["close"]],
    ["a stranger's thumbs-down", [ourComment("close", { downvoters: ["other"] })], []],
    ["a stranger's command", ["other: /solverbot dismiss"], []],
    ["a quoted command", ["maintainer: > /solverbot dismiss"], []],
  ])("after %s", async (_, timeline, dismissed) => {
    const source = scratchRepository();
    source.commit("Guard the empty case\n\nFixes #1");
    const { row } = await fixtureProject([vague(1, { timeline })]).backlog("--source", source.folder);
    expect(row(1).dismissed).toEqual(dismissed);
    expect(row(1).closure === null).toBe(dismissed.length > 0);
  });
});

describe("comments", () => {
  const commentedOn = async (threads, ...flags) =>
    (await fixtureProject(threads).backlog("--now", day(10), ...flags)).comments.map(({ issue }) => issue);

  it("are at most 20, and none goes to a locked or opted-out issue", async () => {
    const many = Array.from({ length: 25 }, (_, index) => vague(index + 1));
    const issues = await commentedOn([...many, vague(26, { locked: true }), vague(27, { labels: ["No-Bot"] })]);
    expect(issues).toHaveLength(20);
    expect(Math.max(...issues)).toBe(25);
  });

  it("keep four days' distance, and never make a point twice", async () => {
    const threads = [vague(1, { timeline: [ourComment("fix")] }), vague(2, { timeline: [ourComment("info")] })];
    expect(await commentedOn(threads, "--now", day(4))).toEqual([]);
    expect(await commentedOn(threads, "--now", day(5))).toEqual([1]);
  });

  it("ask for nothing on an issue that has been quiet for a year", async () => {
    const threads = [vague(1), vague(2, { timeline: ["passerby: Any news?"] })];
    expect(await commentedOn(threads, "--now", day(364))).toEqual([2, 1]);
    expect(await commentedOn(threads, "--now", day(365))).toEqual([2]);
  });

  it("never say fixed on words alone, which the report lists apart", async () => {
    const { row, comments, report } = await fixtureProject([vague(1, { timeline: ["maintainer: Fixed."] })]).backlog();
    expect([row(1).closure.reason, comments]).toEqual(["resolved", []]);
    expect(report).toMatch(/## Closable on Words Alone[^#]*#1[^]*None found.*Recommended for Closure/);
  });

  it("are not held back by a marker that a stranger typed", async () => {
    expect(await commentedOn([vague(1, { timeline: [ourComment("info", { user: { login: "other" } })] })])).toEqual([
      1,
    ]);
  });
});

it("explains one issue without using up its turn", async () => {
  const project = fixtureProject(demoThreads());
  const { stdout } = await project.backlog("--source", demoRepository(), "--issue", 11, "--explain");
  expect(stdout).toMatch(/Close: yes, fixed\n {2}for: Commit/);
  expect((await project.backlog()).result.lastRun).toBeNull();
});

it("says what a missing or shallow source cost", async () => {
  const source = scratchRepository();
  source.commit("One", { "a.c": "1" });
  source.commit("Two", { "a.c": "2" });
  const project = fixtureProject([vague(1)]);
  expect((await project.backlog()).report).toMatch(/No source was given/);
  expect((await project.backlog("--source", source.clone("--depth=1").folder)).report).toMatch(
    /shallow.*fetch-depth: 0/,
  );
  expect((await project.backlog("--source", source.folder)).result.notes.join()).not.toMatch(/source|shallow/);
});

it("ends in an explicit no-op when nothing is open", async () => {
  const { plan, summary } = await fixtureProject([
    vague(1, { state: "closed" }),
    vague(2, { pull_request: {} }),
  ]).backlog();
  expect(plan).toMatchObject({ writes: [], noop: "there are no open issues" });
  expect(summary).toContain("No-op: there are no open issues");
});

describe("input", () => {
  const text = JSON.stringify(vague(1, { title: "Crash é" }), null, 1);

  it.each([
    ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16 with no mark", Buffer.from(text, "utf16le").swap16()],
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
  ])("may have %s", async (_, bytes) => {
    const project = fixtureProject([]);
    writeFileSync(join(project.folder, "issues/1.JSON"), bytes);
    expect((await project.backlog()).row(1)).toMatchObject({ title: "Crash é", missing: ["reproducer", "version"] });
  });

  it("may lack every field but the number", async () => {
    expect(
      (await fixtureProject([{ issue: { number: 7 }, events: [{ event: "novel" }, {}] }]).backlog()).row(7).closure,
    ).toBeNull();
  });

  it.each([
    ["{", /2\.json.*JSON/],
    ['{"issue": {"number": "two"}}', /2\.json is wrong at issue\.number/],
    ['{"issue": {"number": 1}}', /both hold issue 1/],
    [Buffer.from([0x7b, 0xe9, 0x7d]), /2\.json.*Save it as UTF-8/],
  ])("is refused in one line when it is %s, and no old plan is left", async (content, message) => {
    const project = fixtureProject([vague(1)]);
    await project.backlog();
    writeFileSync(join(project.folder, "issues/2.json"), content);
    const { exitCode, errors } = await project.backlog();
    expect([exitCode, errors]).toEqual([2, [expect.stringMatching(message)]]);
    expect(errors[0]).not.toContain("\n");
    expect(existsSync(join(project.folder, "out/plan.json"))).toBe(false);
  });

  it("forgets an issue whose file is removed", async () => {
    const project = fixtureProject([vague(1), vague(2)]);
    await project.backlog();
    rmSync(join(project.folder, "issues/2.json"));
    expect((await project.backlog()).result.coverage.open).toBe(1);
  });

  it.each([
    ["comments:\n  maxPerRun: 5\n  coolDown: 9\n", "line 3: comments.coolDown: there is no such key"],
    ["# settings\nbacklog:\n  batch: many\n", "line 3: backlog.batch: Invalid input: expected number"],
    ["maintainers:\n  - one\n  - 2\n", "line 3: maintainers.1: "],
    ["report: [\n", "line 2: "],
  ])("names the key and line of a mistake in the config %j", async (config, message) => {
    expect(await fixtureProject([], config).backlog()).toMatchObject({
      exitCode: 2,
      errors: [expect.stringContaining(message)],
    });
  });

  it("takes the config's values in any letter case, and empty sections", async () => {
    const { plan, result } = await fixtureProject(
      [vague(1)],
      "profile: Z3\nreport:\n  target: Issue\ncomments:\n",
    ).backlog();
    expect([result.profile, plan.writes[0].kind]).toEqual(["z3", "issue"]);
  });

  it.each([
    [[], /No command/],
    [["backlog"], /--repo OWNER\/NAME or --fixture/],
    [["backlog", "--batch", "0"], /whole number/],
    [["backlog", "--fixtur", "x"], /Did you mean --fixture/],
    [["backlog", "--fixture", "x", "--all", "--batch", "3"], /exclude/],
  ])("exits 2 on %j", async (args, message) => {
    expect(await solverbot(args)).toMatchObject({ exitCode: 2, errors: [expect.stringMatching(message)] });
  });
});

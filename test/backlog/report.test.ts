import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { splitWords } from "../../src/support/words.js";
import { PACKAGE_ROOT } from "../../src/support/package-root.js";
import { SEGFAULT, buggy, crash, script, wrongAnswer } from "../support/reports.js";
import { scratchFolder } from "../support/scratch.js";
import { fixtureProject } from "../support/solverbot.js";
import { day, restThread } from "../support/threads.js";
import { lacks } from "../support/tools.js";

const vague = (number, fields) => restThread({ number, title: `Crash number ${number}`, body: "It stops.", ...fields });
const summaryOf = ({ report }) => report.split(/^## /m)[1].replace(/\]\(.*?\)/g, "]");

it("opens with what to do, and ends with the empty sections in one line", async () => {
  const run = await fixtureProject([vague(1)]).backlog("--now", day(5));
  expect(run.report.match(/^## .*/gm)).toEqual(["## Executive Summary", "## Issues Needing More Information"]);
  expect(summaryOf(run)).toMatch(
    /^Executive Summary\s+To do today.*\s+- .*Ask for details.*\[#1\]\s+This is the first/,
  );
  expect(run.report).not.toContain("🆕");
  expect(run.report).toMatch(/^\*\*None found:.*for Closure.*Not looked for:.*Still Reproduce.*Suggested Fixes\.$/m);
});

it("says what is new, closed and settled since the last run", async () => {
  const { backlog, put } = fixtureProject([vague(1), vague(2, { title: "Segfault in the parser" })]);
  await backlog("--now", day(5));
  expect(summaryOf(await backlog("--now", day(6)))).toContain("Since the run of 2025-01-06:** no change.");
  put(
    vague(1, { state: "closed" }),
    vague(2, { title: "Segfault in the parser", timeline: ["maintainer: /solverbot dismiss"] }),
    vague(3, { title: "Assertion violation in the rewriter" }),
  );
  expect(summaryOf(await backlog("--now", day(7)))).toContain(
    "1 with news, marked 🆕 ([#3]); 1 closed ([#1]); 1 no longer listed ([#2]).",
  );
});

it("names every issue to act on in the posted body of a huge backlog, and keeps the details in report.md", async () => {
  const threads = Array.from({ length: 400 }, (_, at) => vague(at + 1, { timeline: ["maintainer: Fixed."] }));
  const { plan, report } = await fixtureProject(threads).backlog("--all");
  const { body } = plan.writes[0];
  expect(report.length).toBeGreaterThan(65_536);
  expect(body.length).toBeLessThan(65_536);
  expect(new Set(body.match(/\[#\d+\]/g)).size).toBe(400);
  expect(report.match(/“Fixed\.”/g)).toHaveLength(400);
});

describe.skipIf(lacks("z3", "cvc5"))("with a solver", () => {
  it("puts the proven before the guessed, and tells what stopped reproducing", async () => {
    const threads = [vague(4), crash(3, "alive"), wrongAnswer(2, "lied"), crash(1, "mended")];
    const { backlog } = fixtureProject(threads, "profile: z3");
    await backlog("--solver", buggy({ alive: SEGFAULT, lied: "echo unsat", mended: SEGFAULT }));
    const run = await backlog("--solver", buggy({ alive: SEGFAULT, lied: "echo unsat" }));
    expect(summaryOf(run)).toMatch(
      /proven.*\s+.*1 soundness bug.*#2.*\n.*Fix 1 bug.*#3.*\n.*Close 1 fixed.*🆕.*#1\]\s+.*by reading[^]*#4/,
    );
    expect(summaryOf(run)).toContain("1 stopped reproducing ([#1])");
    expect(summaryOf(await backlog())).not.toMatch(/stopped|no longer/);
  });

  it("shows a run of the embedded solver as a command that gives the same output", async () => {
    const { row } = await fixtureProject([crash(1, "a")], "profile: z3").backlog("--solver", "embedded");
    const [command, ...output] = row(1).reproduction.reproducers[0].current.transcript.split("\n");
    const [prompt, program, ...args] = splitWords(command);
    expect([prompt, program]).toEqual(["$", "solverbot"]);
    const cwd = scratchFolder({ "a.smt2": script("a") });
    const typed = spawnSync(process.execPath, [`${PACKAGE_ROOT}/dist/cli.js`, ...args], { cwd, encoding: "utf8" });
    expect([typed.status, typed.stdout]).toEqual([0, `${output.join("\n")}\n`]);
  });
});

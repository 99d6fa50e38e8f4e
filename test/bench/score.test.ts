// The scorer, on invented data in the forms in which the real data is published.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { PACKAGE_ROOT } from "../../src/support/package-root.js";
import { scratchRepository } from "../support/git.js";
import { SEGFAULT, buggy, shown } from "../support/reports.js";
import { scratchFolder } from "../support/scratch.js";
import { day, restThread } from "../support/threads.js";
import { lacks } from "../support/tools.js";

function score(files, ...args) {
  const run = spawnSync(process.execPath, [join(PACKAGE_ROOT, "bench/score.js"), ...args], {
    cwd: scratchFolder(files),
    encoding: "utf8",
  });
  return run.status === 0 ? run.stdout : run.stderr;
}
const backup = (...threads) =>
  Object.fromEntries(threads.map((one) => [`issues/${one.number}.json`, JSON.stringify(restThread(one))]));
const closed = (days) => ({ state: "closed", state_reason: "completed", closed_at: day(days) });

function repository() {
  const source = scratchRepository();
  source.commit("Start", { "src/lexer.c": "int lex;", "src/simplex.c": "int pivot;" });
  const fix = source.commit("Mind the bound\n\nfix #7", { "src/simplex.c": "int pivot, bound;" });
  return { fix, flags: ["--source", source.folder] };
}

it("scores closure on threads that are wound back", () => {
  const threads = backup(
    { number: 1, timeline: ["maintainer: Fixed.", { event: "closed" }], ...closed(2) },
    { number: 2, timeline: [{ event: "closed" }], ...closed(1) },
    { number: 3, timeline: ["other: Hm.", "other: So?", "maintainer: Fixed."], ...closed(90) },
    { number: 4, timeline: ["maintainer: Fixed."] },
  );
  expect(score(threads, "closure", ".", ...repository().flags)).toBe(
    "recall: 1 of 2 (0.500)\nfalse alarms: 1 of 2 (0.500)\n",
  );
});

it("holds the files against the fix, which it finds by the closing event or by the number", () => {
  const { fix, flags } = repository();
  const timeline = [{ event: "closed", commit_id: fix }];
  const files = {
    ...backup(
      { number: 7, body: "It crashes in src/simplex.c", timeline, ...closed(1) },
      { number: 8, body: "It crashes in src/lexer.c", timeline, ...closed(1) },
    ),
    "links.txt": "https://github.com/example/solver/issues/7 Fixed",
  };
  expect(score(files, "files", ".", ...flags)).toContain("a changed file first: 1 of 2");
  expect(score(files, "reports", ".", "--only", "links.txt", ...flags, "--rev", `${fix}^`)).toMatch(
    /settled: 0 of 1[^]*file first: 1 of 1/,
  );
});

it("scores duplicates from two CSV files", () => {
  const files = {
    "bugs.csv": [
      "Summary,Issue id,Created,Description",
      'Upload of a glacier bucket stalls,30,02/Mar/21 10:00,"It stalls, saying ""glacier"".\r\nAgain."',
      "Glacier bucket upload stalls forever,10,01/Mar/21 10:00,",
      "Typo in the manual,20,03/Mar/21 10:00,teh",
    ].join("\r\n"),
    "marks.csv": 'Issue id,Duplicate id\n10,"30, 99"\n',
  };
  expect(score(files, "duplicates", "bugs.csv", "marks.csv")).toMatch(/^reports: 3\na marked twin first: 1 of 1/);
  expect(score(files, "duplicates", "marks.csv", "bugs.csv")).toContain('has no column "Summary"');
});

it.skipIf(lacks("z3"))("counts the reports that running settles", () => {
  const entry = (word, opened) =>
    JSON.stringify({ 0: shown(word, "Segmentation fault"), 1: day(opened), 2: null, 3: "Fixed" });
  const files = { "data.json": JSON.stringify({ 0: entry("alive", 0), 1: entry("gone", 1), 2: entry("late", 2) }) };
  const flags = ["--profile", "z3", "--solver", buggy({ alive: SEGFAULT })];
  expect(score(files, "reports", "data.json", "--to", "2025-01-02", "--", ...flags)).toContain(
    "settled: 1 of 2 (0.500)",
  );
});

import { join } from "node:path";
import { expect, it } from "vitest";
import { Database } from "../../src/store/database.js";
import { logRun } from "../../src/store/run-log.js";
import { withState } from "../../src/store/state-file.js";
import { recordingLog, scratchFolder } from "../support/scratch.js";
import { DEMO, solverbot } from "../support/solverbot.js";

const EARLIER_TOOLS_FILE = `
PRAGMA journal_mode = WAL;
CREATE TABLE runs (run_id INTEGER PRIMARY KEY, skill, input_hash, status, duration_ms, exit_code, timestamp);
CREATE TABLE formulas (formula_id INTEGER PRIMARY KEY, run_id, smtlib2, result, model, stats, timestamp);
CREATE TABLE findings (finding_id INTEGER PRIMARY KEY, run_id, category, severity, file, line, message, details, timestamp);
CREATE TABLE interaction_log (log_id INTEGER PRIMARY KEY, run_id, level, message, timestamp);
INSERT INTO runs VALUES (7, 'solve', 'abc', 'unsat', 5, 0, '2025-01-01 00:00:00');
INSERT INTO findings VALUES (1, 7, 'leak', 'high', 'a.c', 3, 'kept', NULL, '2025-01-01 00:00:00');`;

async function adopted() {
  const folder = scratchFolder();
  const path = join(folder, "agent.db");
  const db = await Database.open(path);
  await db.script(EARLIER_TOOLS_FILE);
  await db.close();
  const run = (...args) => solverbot([...args, "--db", path]);
  return { folder, path, run, rows: async (...args) => JSON.parse((await run("db", ...args, "--json")).stdout) };
}

it("adopts an existing file whole, and logs commands and jobs beside its rows", async () => {
  const { folder, run, rows } = await adopted();
  await run("solve", "--solver", "embedded", "--formula", "(declare-const x Int)(assert (= x 2))");
  await run("backlog", "--fixture", DEMO, "--out", folder);
  await run("fuzz", "--solver", "false", "--out", folder);
  expect(
    (await rows("runs")).map(({ run_id, skill, status, exit_code }) => [run_id, skill, status, exit_code]),
  ).toEqual([
    [10, "deeptest", "error", 3],
    [9, "backlog", "success", 0],
    [8, "solve", "sat", 0],
    [7, "solve", "unsat", 0],
  ]);
  expect(
    await rows(
      "query",
      "SELECT model ->> 'x' AS x FROM formulas JOIN runs USING (run_id) WHERE runs.timestamp > datetime('now', '-1 hour');",
    ),
  ).toEqual([{ x: "2" }]);
  expect(await rows("query", "SELECT message FROM findings")).toEqual([{ message: "kept" }]);
  expect(await rows("runs", "--skill", "solve", "--last", 1)).toMatchObject([{ run_id: 8 }]);
  expect((await rows("log", "--run-id", 10)).at(-1)).toMatchObject({ level: "error" });
  expect(await rows("status")).toHaveLength(4);
});

it.each([
  "DELETE FROM runs",
  "SELECT 1; DELETE FROM runs",
  "WITH t AS (SELECT 1) DELETE FROM runs",
  "PRAGMA user_version = 9",
  "VACUUM INTO 'copy.db'",
])("refuses %s", async (sql) => {
  const { run, rows } = await adopted();
  expect((await run("db", "query", sql)).exitCode).toBe(2);
  expect(await rows("runs")).toHaveLength(1);
});

it("stays bounded, and never removes an adopted row", async () => {
  const { path, rows } = await adopted();
  await withState(path, recordingLog(), async (db) => {
    await db.putRows("runs (skill, status)", Array(1100).fill(["solve", "sat"]));
    await logRun(db, { skill: "solve", status: "sat", startedAt: new Date(), exitCode: 0, messages: [] });
  });
  expect(await rows("query", "SELECT count(*) AS runs, min(run_id) AS first FROM runs")).toEqual([
    { runs: 1001, first: 7 },
  ]);
});

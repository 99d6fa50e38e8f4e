import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cappedHistory } from "../../src/history/file.js";
import { historyOf, inputsIn } from "../support/old-solver.js";
import { scratchFolder } from "../support/scratch.js";
import { job, readJson, solverbot } from "../support/solverbot.js";

const [A, B, C] = ["a", "b", "c"].map((digit) => digit.repeat(40));
const json = (value) => JSON.stringify(value, null, 1);

function shard(index, count, reproductions, fields = {}) {
  const issues = reproductions.map((reproduction, at) => ({ number: at + 1, title: "Ping @someone", reproduction }));
  const flags = issues.map(({ number }) => ({ number, point: `from-${index}` }));
  const result = { repository: "example/solver", revision: A, shard: { index, count }, notes: [], issues, flags };
  return {
    [`in/${index}/result.json`]: json({ ...result, ...fields }),
    [`in/${index}/history.json`]: json(historyOf("shared", `own-${index}`)),
  };
}

async function merge(files, ...operands) {
  const folder = scratchFolder(files);
  const paths = (operands.length > 0 ? operands : ["in"]).map((path) => join(folder, path));
  const db = join(folder, "state.db");
  const run = await job(["merge", ...paths, "--db", db], join(folder, "out"));
  return { ...run, db, history: join(folder, "out/history.json") };
}

it("joins the histories into the state and a file, and takes each issue's most informative row", async () => {
  const fixed = (fixedBy) => ({ verdict: "fixed", fixedBy });
  const { exitCode, result, plan, report, history, db, outputs } = await merge({
    ...shard(1, 2, [fixed({ commit: B }), { verdict: "not-reproduced" }, fixed({ commit: B }), null]),
    ...shard(2, 2, [fixed({ range: [A, C] }), fixed({ range: [A, C] }), { verdict: "reproduces" }, { verdict: "ran" }]),
  });
  expect([exitCode, plan.writes, outputs.history]).toEqual([0, [], history]);
  expect(result.issues.map(({ reproduction }) => reproduction)).toEqual([
    fixed({ commit: B }),
    fixed({ range: [A, C] }),
    { verdict: "reproduces" },
    { verdict: "ran" },
  ]);
  expect(result.flags.map(({ point }) => point)).toEqual(["from-1", "from-2", "from-2", "from-2"]);
  expect(report).toMatch(/fixed \| `bbbbbbb`[^]*`aaaaaaa` to `ccccccc`/);
  expect(report).not.toContain("@someone");
  expect(inputsIn(history)).toEqual(["own-1", "own-2", "shared"]);
  const stored = await solverbot(["db", "query", "SELECT count(*) AS runs FROM evidence", "--json", "--db", db]);
  expect(JSON.parse(stored.stdout)).toEqual([{ runs: 3 }]);
});

it("prefers the narrower of two ranges, and drops a commit that another run shows to be undone", async () => {
  const history = historyOf("x");
  history.runs[0].run.height = 4;
  const merged = async (...claims) => {
    const [first, second] = claims.map(([fixedBy, ...heights]) => [
      { verdict: "fixed", fixedBy, heights, reproducers: [{ input: "x", fixedBy, heights }] },
    ]);
    const { result } = await merge({ ...shard(1, 2, first), ...shard(2, 2, second), "in/history.json": json(history) });
    return result.issues[0].reproduction.fixedBy;
  };
  expect(await merged([{ range: [A, C] }, 1, 9], [{ range: [B, C] }, 5, 9])).toEqual({ range: [B, C] });
  expect(await merged([{ commit: A }, 1, 2], [{ range: [B, C] }, 4, 9])).toEqual({ range: [B, C] });
  expect(await merged([{ commit: A }, 4, 5], [{ range: [B, C] }, 4, 9])).toEqual({ commit: A });
});

it.each([
  ["is missing", {}, 3, /Shard 2\/2 of backlog left no result/],
  ["built nothing", { "in/2/result.json": shard(2, 2, [])["in/2/result.json"] }, 3, /2\/2 .* no history\.json/],
  ["is cut off", { ...shard(2, 2, []), "in/2/history.json": '{"version": 1, "bui' }, 2, /Cannot read .*2\/history/],
])("fails loudly if a shard %s, and keeps what the others saw", async (_, more, status, message) => {
  const { exitCode, errors, report, result, history } = await merge({ ...shard(1, 2, [null]), ...more });
  expect([exitCode, errors[0], result.error]).toEqual([status, ...Array(2).fill(expect.stringMatching(message))]);
  expect([report, inputsIn(history)]).toEqual([expect.stringContaining("Incomplete"), ["own-1", "shared"]]);
});

it("refuses results of different revisions, and keeps their histories", async () => {
  const { exitCode, result, history } = await merge({ ...shard(1, 2, []), ...shard(2, 2, [], { revision: B }) });
  expect([exitCode, result, inputsIn(history).length]).toEqual([2, undefined, 3]);
});

it("keeps what --out held, and says which folder is absent", async () => {
  const files = { "out/history.json": json(historyOf("old")), "new.json": json(historyOf("new")) };
  const { exitCode, errors, history } = await merge(files, "new.json", "lost");
  expect([exitCode, errors[0], inputsIn(history)]).toEqual([3, expect.stringContaining("lost"), ["new", "old"]]);
});

it("writes no history if it was given none", async () => {
  const { exitCode, outputs, history } = await merge({ "in/notes.txt": "" });
  expect([exitCode, outputs, existsSync(history)]).toEqual([3, undefined, false]);
});

it.each([
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
])("reads a history with %s", async (_, saved) => {
  const { history } = await merge({ "in/history.json": saved(json(historyOf("x"))) });
  expect(readJson(history)).toMatchObject(historyOf("x"));
});

it.each([
  [(text) => text.replace('"version": 1', '"version": 2'), /format 2.*Upgrade/],
  [(text) => text.replace(A, "main"), /wrong at builds\.0\.commit/],
  [(text) => text.replace('"shown": 4', '"shown": 4, "failures": [{}]'), /wrong at runs\.0\.run\.failures\.0/],
  [(text) => text.replace("00:00Z", "00:00+01:00"), /wrong at builds\.0\.madeAt/],
  [() => "[]", /history\.json is wrong/],
  [() => "", /Cannot read/],
])("names what is wrong with a history (%#)", async (spoil, message) => {
  const { exitCode, errors, history } = await merge({ "in/history.json": spoil(json(historyOf("x"))) });
  expect([exitCode, errors[0], existsSync(history)]).toEqual([2, expect.stringMatching(message), false]);
});

it("caps a history by leaving out the reproducers that were run longest ago", () => {
  const history = historyOf("closed", "open");
  history.runs[1].ranAt = "2025-06-01T00:00:00Z";
  const capped = cappedHistory(history, json(history).replace(/\n */g, "").length - 100);
  expect(capped).toEqual({ ...history, runs: [history.runs[1]] });
});

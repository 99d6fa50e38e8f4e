// State files, plans, fixtures and markers of any release stay readable.
// Jobs are slow, so the runs that are made here are checked for their JSON fields here too.
import { describe, expect, it } from "vitest";
import { lacksToolchain } from "../support/c-project.js";
import { lacks } from "../support/tools.js";
import { LATER, RELEASES, withDatabase } from "./release.js";
import { against } from "./support.js";

const BOT = "github-actions[bot]";
const RUN_LOG = ["runs", "formulas", "findings", "interaction_log"];
// A migration may move these rows to another table, so the tests hold them to what they prove.
const SOLVER_RUNS = ["reruns", "revision_runs"];

const numbersIn = ({ result }) => result.issues.map(({ number }) => number).sort();
const rowsOf = ({ result }) => Object.fromEntries(result.issues.map((row) => [row.number, row]));
const statesOf = ({ result }) => result.findings.map(({ fingerprint, state }) => [fingerprint, state]).sort();
const writesTo = (github) => github.requests.filter(({ isWrite }) => isWrite);

const tablesOf = (path) =>
  withDatabase(path, async ({ all }) => {
    const tables = {};
    for (const { name } of await all("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'"))
      tables[name] = await all(`SELECT * FROM ${name}`);
    return tables;
  });

describe.each(RELEASES)("release $version", (release) => {
  const { expectFieldsKept, oldGitHub, withNoState, withOldState } = against(release);
  const { fingerprints, nextBatch } = release.json("expected.json");
  const posted = release.json("posted.json");
  const allKnown = (check) => fingerprints[check].map((fingerprint) => [fingerprint, "known"]);
  const planOf = (job) => release.path(`plans/${job}.json`);

  describe("its state file", () => {
    it("loses no row when it is opened", async () => {
      const { db, command } = await withOldState();
      const before = await tablesOf(db);
      expect(await command(["db", "init"])).toMatchObject({ exitCode: 0, warnings: [] });
      const after = await tablesOf(db);
      expect(Object.keys(before)).toHaveLength(release.text("state.sql").match(/^CREATE TABLE/gm).length);
      for (const [table, rows] of Object.entries(before)) {
        expect(rows, table).not.toHaveLength(0);
        if (SOLVER_RUNS.includes(table) && !after[table]) continue;
        expect(after[table]?.length, table).toBeGreaterThanOrEqual(rows.length);
      }
      // A migration may rewrite the other tables' rows, but users' own SQL reads these.
      for (const table of RUN_LOG) expect(after[table], table).toMatchObject(before[table]);
    });

    it("goes on from its cursor, with its flags standing and its comments not made again", async () => {
      const { backlog } = await withOldState();
      const run = await backlog(await oldGitHub(), "--batch", 3, "--now", LATER);
      expect(numbersIn(run)).toEqual(nextBatch);
      expect(run.result.flags).toContainEqual(expect.objectContaining({ number: 11, point: "close", isNew: false }));
      // This GitHub lacks the comments, as if a maintainer had deleted them. Only the state knows that they were made.
      const planned = run.plan.writes.map(({ issue, point }) => `${issue} ${point}`);
      expect(planned.filter((comment) => ["11 close", "14 duplicate", "15 info"].includes(comment))).toEqual([]);
      expectFieldsKept("backlog", run);
    });

    it.skipIf(lacks("z3"))("has the failing runs and the attachment that make a mended solver fixed", async () => {
      const { fixture, solver } = await withOldState();
      const run = await fixture("--solver", solver("mended"), "--now", LATER);
      const fixedSince = (shown) => ({
        closure: { reason: "fixed" },
        reproduction: { verdict: "fixed", reproducers: [{ earlier: { transcript: expect.stringContaining(shown) } }] },
      });
      expect(rowsOf(run)).toMatchObject({ 21: fixedSince("unsat"), 22: fixedSince("SIGSEGV") });
      expectFieldsKept("backlog, with a solver", run);
    });

    it.skipIf(lacksToolchain())("knows the sanitizers' and the analyzer's findings", async () => {
      const { at, build, check, job } = await withOldState();
      for (const name of ["sanitize", "analyze"]) {
        const run = await check(name);
        expect(statesOf(run), name).toEqual(allKnown(name));
        // A finding that a run did not reach stays known too, and that would prove nothing.
        expect(
          run.result.findings.filter(({ covered }) => covered === false),
          name,
        ).toEqual([]);
        expectFieldsKept(name, run);
      }
      expectFieldsKept("merge", await job(["merge", at("out/sanitize"), at("out/analyze")]));
      expectFieldsKept("verify", await check("verify", "--pull-request", 7));
      expectFieldsKept("build", await build());
    });

    it.skipIf(lacks("z3"))("knows the fuzzer's finding", async () => {
      const run = await (await withOldState()).fuzz(1);
      expect(statesOf(run)).toEqual(allKnown("fuzz"));
      expect(run.result.findings[0].covered).not.toBe(false);
      expectFieldsKept("fuzz", run);
    });
  });

  // Configs and markers name findings too, and they outlive the state.
  it.skipIf(lacks("z3"))("the fuzzer gives a bug that it finds afresh the same fingerprint", async () => {
    const run = await withNoState().fuzz(30);
    expect(statesOf(run)).toEqual(fingerprints.fuzz.map((fingerprint) => [fingerprint, "new"]));
    expectFieldsKept("fuzz, with no state", run);
  });

  it("its fixture is read with its bodies and comments", async () => {
    const run = await withNoState().fixture("--now", LATER);
    expect(run.result.issues.map(({ number, title }) => [number, title]).sort()).toEqual(
      release
        .threads()
        .map(({ issue }) => [issue.number, issue.title])
        .sort(),
    );
    expect(rowsOf(run)).toMatchObject({ 12: { closure: { reason: "answered" } }, 14: { duplicateOf: 13 } });
  });

  it("its plans are published whole, under the same markers", async () => {
    const github = await oldGitHub();
    const { publish } = withNoState();
    expectFieldsKept("publish", await publish(github, planOf("backlog")));
    expect((await publish(github, planOf("fuzz"))).exitCode).toBe(0);
    const isOurs = ({ user }) => user.login.startsWith("github-actions");
    expect({
      comments: github.issues.flatMap(({ number }) =>
        github
          .commentsOn(number)
          .filter(isOurs)
          .map(({ body }) => ({ number, body })),
      ),
      discussions: github.discussions,
      issues: github.issues.filter(isOurs),
    }).toMatchObject(posted);
  });

  describe("what it posted", () => {
    async function gitHubWithPosts() {
      const github = await oldGitHub();
      for (const { number, body } of posted.comments) github.comment(number, body, { login: BOT });
      for (const post of posted.discussions) github.addDiscussion({ ...post, login: BOT });
      for (const post of posted.issues) github.addIssue({ issue: { ...post, user: { login: BOT } } });
      return github;
    }

    it.each(["backlog", "fuzz"])("for %s is not posted again", async (job) => {
      const github = await gitHubWithPosts();
      const { exitCode, stdout } = await withNoState().publish(github, planOf(job));
      expect([exitCode, writesTo(github)]).toEqual([0, []]);
      expect(stdout.match(/^Skipped/gm)).toHaveLength(release.json(`plans/${job}.json`).writes.length);
    });

    it("is not planned again, even with no state", async () => {
      const plannedOn = async (github) =>
        (await withNoState().backlog(github, "--all", "--now", LATER)).plan.writes.map(
          ({ issue, point }) => `${issue} ${point}`,
        );
      const said = ["11 close", "14 duplicate", "15 info"];
      expect(await plannedOn(await oldGitHub())).toEqual(expect.arrayContaining(said));
      expect((await plannedOn(await gitHubWithPosts())).filter((comment) => said.includes(comment))).toEqual([]);
    });
  });
});

// What cost hours to learn outlives an upgrade: the runs on old revisions, and the fuzzer's corpus. Release 0.1 had neither.
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { lacksToolchain } from "../support/c-project.js";
import { readJson } from "../support/solverbot.js";
import { lacks } from "../support/tools.js";
import { LATER, RELEASES } from "./release.js";
import { against } from "./support.js";
import { TOY_THREADS } from "./toy-solver.js";

// The commits on both sides of each change may be built again, and so may the newest.
const MOST_BUILDS = 2 * TOY_THREADS.length + 2;

const historyIn = ({ out }) => readJson(join(out, "history.json"));
const corpusIn = ({ out }) => readJson(join(out, "corpus.json"));

/** The rows of `old` for which `rows` has none with the same `identity`. */
function lost(old, rows, identity) {
  expect(old).not.toHaveLength(0);
  const kept = new Set(rows.map((row) => JSON.stringify(identity(row))));
  return old.filter((row) => !kept.has(JSON.stringify(identity(row))));
}

describe.each(RELEASES.slice(1))("release $version", (release) => {
  const { withNoState, withOldState, expectFieldsKept } = against(release);
  const { toy: recorded } = release.json("expected.json");
  const history = release.json("history.json");
  const corpus = release.json("corpus.json");

  function expectHistoryKept(job) {
    const { builds, runs } = historyIn(job);
    expect(lost(history.runs, runs, ({ input, commit, kind, run }) => [input, commit, kind, run.result])).toEqual([]);
    expect(lost(history.builds, builds, ({ commit, kind }) => [commit, kind])).toEqual([]);
  }

  async function expectNoNewSearch(toy) {
    const run = await toy.backlog("--now", LATER);
    const found = Object.fromEntries(run.result.issues.map(({ number, reproduction }) => [number, reproduction]));
    expect(found).toMatchObject(recorded.reproductions);
    expect([found[1].fixedBy, found[2].introducedBy]).toMatchObject([{ commit: toy.fix }, { commit: toy.cause }]);
    // The bound shows something only because the search itself takes more.
    expect(recorded.builds).toBeGreaterThan(MOST_BUILDS);
    expect(toy.builds()).toBeLessThanOrEqual(MOST_BUILDS);
    expectHistoryKept(run);
    return run;
  }

  describe.skipIf(lacks("clang", "clang++"))("bisection names the same commits with few builds", () => {
    it("from the state file", async () => {
      const toy = (await withOldState()).toy();
      expectFieldsKept("backlog --bisect", await expectNoNewSearch(toy));
      const bisected = await toy.bisect();
      expect(bisected.json).toMatchObject({ fixedBy: { commit: toy.fix } });
      expectFieldsKept("bisect", bisected);
    });

    it.each(["merge", "restore"])("from history.json, through %s", async (how) => {
      const { takeIn, toy } = withNoState();
      const taken = await takeIn("history.json", how);
      expect(taken).toMatchObject({ exitCode: 0, warnings: [] });
      expectFieldsKept(`${how}, a history`, taken);
      expectHistoryKept(taken);
      await expectNoNewSearch(toy());
    });
  });

  describe.skipIf(lacksToolchain())("the fuzzer goes on with the whole corpus", () => {
    async function fuzzOn(runs, ...flags) {
      const toy = runs.toy();
      const built = await toy.build("--coverage");
      expectFieldsKept("build --coverage", built);
      const run = await toy.fuzz(built.outputs.solver, "--seed", 2, "--count", 30, ...flags);
      expect(run.progress).toContain(`Starting from a corpus of ${corpus.inputs.length} inputs.`);
      expect(lost(corpus.inputs, corpusIn(run).inputs, ({ text, options }) => [text, options])).toEqual([]);
      return run;
    }

    it("from the state file", async () => {
      expectFieldsKept("fuzz, guided", await fuzzOn(await withOldState()));
    });

    it("from corpus.json", async () => {
      await fuzzOn(withNoState(), "--corpus", release.path("corpus.json"));
    });
  });

  it.skipIf(lacks("z3"))("respond keeps its JSON fields", async () => {
    expectFieldsKept("respond", await withNoState().respond(21));
  });
});

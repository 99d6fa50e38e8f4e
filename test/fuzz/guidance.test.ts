import { spawnSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { minimised } from "../../src/fuzz/guidance/corpus.js";
import { Guide, storedCase } from "../../src/fuzz/guidance/index.js";
import { Random } from "../../src/generate/random.js";
import { cProject, lacksToolchain } from "../support/c-project.js";
import { mazeFiles } from "../support/maze.js";
import { scratchFolder } from "../support/scratch.js";
import { job, readJson, solverbot } from "../support/solverbot.js";
import { lacks } from "../support/tools.js";

const NARROW = ["--seed", 5, "--theories", "BV", "--strategy", "random,mutation", "--jobs", 1];
const [COUNT, SOONER] = [500, 200];
const UNCALLED = "int uncalled(int n) {\n  return n ? 1 : 2;\n}\n";

/** The maze, with a crash brought in by its second commit. */
async function maze() {
  const project = cProject(mazeFiles());
  project.commit("Change a room", mazeFiles({ crashesIn: "shifts", more: UNCALLED }));
  const { source, work, env } = project;
  const built = await solverbot(
    ["build", "--coverage", "--source", source, "--build-dir", work, "--out", work, "--db", join(work, "db")],
    env,
  );
  const { solver } = built.outputs;
  async function fuzz(flags, state = scratchFolder()) {
    const out = scratchFolder();
    const run = await job(
      ["fuzz", "--solver", solver, "--source", source, "--db", join(state, "db"), ...flags],
      out,
      env,
    );
    return { ...run, out };
  }
  return { project, fuzz, guided: ["--coverage-solver", solver] };
}

describe.skipIf(lacksToolchain())("guidance", () => {
  it("finds a crash behind six conditions that the blind fuzzer misses, and sooner if it is in what changed", async () => {
    const { project, fuzz, guided } = await maze();
    const crashes = async (count, ...flags) => (await fuzz([...NARROW, "--count", count, ...flags])).result.findings;
    expect(await crashes(COUNT)).toEqual([]);
    const [crash] = await crashes(COUNT, ...guided);
    expect(crash).toMatchObject({
      category: "crash",
      traces: [{ title: "Stack", steps: [{ message: "`shifts`" }, {}, {}] }, {}],
    });

    expect(await crashes(SOONER, ...guided)).toEqual([]);
    const aimed = await fuzz([...NARROW, "--count", SOONER, ...guided, "--changed-since", project.head]);
    const [{ command, reproducer }] = aimed.result.findings;
    expect(spawnSync(command[0], [...command.slice(1), join(aimed.out, reproducer)]).signal).toBe("SIGSEGV");
    expect(aimed.result.reached.changed).toMatchObject({
      functions: 2,
      entered: 1,
      unreached: [{ file: "maze.c", function: "uncalled" }],
    });
    expect(aimed.report).toMatch(
      /entered 1 of the 2 functions changed.*Changed functions that nothing reached.*`uncalled`/s,
    );
  });

  it("keeps its corpus between runs, joins those of shards, and repeats a seed whatever it stored", async () => {
    const { fuzz, guided } = await maze();
    const state = scratchFolder();
    const night = (day, ...flags) => fuzz([...guided, "--now", `2026-01-0${day}T00:00:00Z`, ...flags], state);
    const first = await night(1, "--seed", 1, "--count", 400, "--jobs", 1);
    const again = await night(1, "--seed", 1, "--count", 400, "--jobs", 3);
    expect(again.result.statistics).toEqual(first.result.statistics);
    const { inputs } = readJson(join(first.out, "corpus.json"));
    expect(inputs.length).toBeLessThan(first.result.statistics.corpus);

    const short = ["--seed", 2, "--count", 2 * inputs.length];
    const reachedBy = ({ result }) => result.reached.reached;
    const second = await night(2, ...short);
    expect(reachedBy(second)).toBeGreaterThanOrEqual(reachedBy(first));
    expect(reachedBy(await fuzz([...guided, ...short]))).toBeLessThan(reachedBy(first));
    expect(second.report).toMatch(
      /Coverage over the last runs.*"01-01", "01-02".*Coverage by component.*never reached.*maze\.c/s,
    );

    const shards = [];
    for (const shard of ["1/2", "2/2"])
      shards.push(await fuzz([...guided, "--seed", 3, "--count", 200, "--shard", shard]));
    const [joined, out] = [scratchFolder(), scratchFolder()];
    await job(["merge", ...shards.map((shard) => shard.out), "--db", join(joined, "db")], out);
    const sizes = shards.map((shard) => readJson(join(shard.out, "corpus.json")).inputs.length);
    const started = `Starting from a corpus of ${sizes[0] + sizes[1]} inputs.`;
    expect((await fuzz([...guided, "--count", 2], joined)).progress).toContain(started);
    expect((await fuzz([...guided, "--count", 2, "--corpus", join(out, "corpus.json")])).progress).toContain(started);
  });

  it("blames a pull request for the crash that it brought in, and not for one that its base has", async () => {
    const { project, guided } = await maze();
    const script =
      "(declare-const x (_ BitVec 4))(assert (= x (bvshl (bvsrem x (bvxnor x x)) (bvashr (bvneg x) (bvsmod x x)))))(check-sat)";
    const inputs = scratchFolder({ "a.smt2": script });
    const statesSince = async (base) => {
      const flags = ["--checks", "fuzz", ...guided, "--inputs", inputs, "--count", 20, "--seed", 1];
      const { result } = await project.run("verify", ...flags, "--pull-request", 7, "--changed-since", base);
      return [result.reached.changed.entered, ...result.findings.map(({ state }) => state)];
    };
    expect([await statesSince(project.head), await statesSince("HEAD")]).toEqual([
      [1, "new"],
      [0, "known"],
    ]);
  });

  it("leaves a pull request unfuzzed if it is given no seconds for that", async () => {
    const { project, guided } = await maze();
    project.edit(".github/solverbot.yml", "extend:", "fuzz: { pullRequestSeconds: 0 }\nextend:");
    const flags = ["--solver", guided[1], ...guided, "--pull-request", 7, "--changed-since", project.head];
    const { result } = await project.run("verify", ...flags);
    expect(result.coverage.map(({ unit }) => unit)).not.toContain("input");
  });

  it("aims at the commits since its last run, and runs no stored input that touches files", async () => {
    const { project, fuzz, guided } = await maze();
    const inputs = ['(include "x")', "(assert true)(check-sat)", "(assert"].map((text) => ({
      text,
      options: [],
      seed: 0,
    }));
    const state = scratchFolder({ given: JSON.stringify({ version: 1, scope: "", signal: "edges", inputs }) });
    const first = await fuzz([...guided, "--seconds", 1, "--corpus", join(state, "given")], state);
    expect([first.result.reached.changed, first.progress]).toEqual([
      undefined,
      expect.arrayContaining(["Starting from a corpus of 1 input."]),
    ]);
    project.edit("maze.c", "n ? 1 : 2", "n ? 1 : 3");
    project.commit("Change a constant", {});
    const { result } = await fuzz([...guided, "--seconds", 1], state);
    expect(result.reached.changed).toMatchObject({ functions: 1, entered: 0 });
  });
});

it.skipIf(lacks("z3"))("keeps a corpus by the solver's statistics where there is no coverage build", async () => {
  const out = scratchFolder();
  await job(["fuzz", "--solver", "z3", "--seconds", 2, "--jobs", 1, "--db", join(out, "db")], out);
  expect(readJson(join(out, "corpus.json")).signal).toBe("statistics");
});

it("keeps an input that times out while no quicker one reaches its edges, and never mutates it", () => {
  const night = (stored = []) =>
    new Guide({
      signal: { size: 9 },
      seeds: [],
      stored,
      aimed: [],
      seed: 1,
      menu: { options: {} },
      runsAsItIs: () => true,
    });
  const learn = (guide, text, kind, edges, stored) =>
    guide.learn(
      storedCase({ text, options: [] }),
      { outcome: { kind, milliseconds: 1 }, edges: Uint32Array.from(edges) },
      { stored },
    );
  const kept = (guide) => guide.toStore().map(({ text, isSlow = false, misses = 0 }) => [text.trim(), isSlow, misses]);

  const first = night();
  learn(first, "(assert hard)", "timeout", [0, 1, 2]);
  learn(first, "(assert overtaken)", "timeout", [0, 3]);
  expect(first.parent(new Random(1), {})).toBeUndefined();
  learn(first, "(assert easy)", "answer", [0, 3, 4]);
  expect(kept(first)).toEqual([
    ["(assert easy)", false, 0],
    ["(assert hard)", true, 0],
  ]);

  const second = night(first.toStore());
  while (second.hasStored) {
    const stored = second.nextStored();
    learn(second, stored.text, "timeout", stored.isSlow ? [0, 1, 2] : [0], stored);
  }
  expect(kept(second)).toEqual([
    ["(assert hard)", true, 0],
    ["(assert easy)", false, 1],
  ]);
});

it("minimises a corpus without losing an edge or keeping an input that adds none", () => {
  const entry = fc.record({
    edges: fc.uniqueArray(fc.nat(30)).map((edges) => Uint32Array.from(edges)),
    cost: fc.integer({ min: 1, max: 50 }),
  });
  fc.assert(
    fc.property(fc.array(entry), (entries) => {
      const covered = new Set();
      for (const { edges } of minimised(entries, 31)) {
        expect(edges.some((edge) => !covered.has(edge))).toBe(true);
        for (const edge of edges) covered.add(edge);
      }
      expect(covered).toEqual(new Set(entries.flatMap(({ edges }) => [...edges])));
    }),
  );
});

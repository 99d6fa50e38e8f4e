import { describe, expect, it } from "vitest";
import { faults } from "../support/github/index.js";
import {
  COMPILER,
  SOLVER_SOURCE,
  fixedThread,
  historyOf,
  lacksCompiler,
  solverRepository,
} from "../support/old-solver.js";
import { createCache, runWorkflow } from "../support/runner/index.js";
import { NO_WAITS, liveProject, readJson } from "../support/solverbot.js";
import { restThread } from "../support/threads.js";

const OLD_BUILD = /^Build \d+: /m;
const restoreIn = (job) => job.steps.find(({ id }) => id === "restore");
const leftBy = (run, input) => ({
  workflow: "solverbot-bisect.yml",
  artifacts: new Map([["solverbot-history", [{ path: "history.json", content: JSON.stringify(historyOf(input)) }]]]),
  ...run,
});

async function repositoryWithWorkflows(threads) {
  const { github } = await liveProject({ threads });
  const repository = solverRepository();
  const cache = createCache();
  const settings = { github, repository: repository.folder, cache, env: { ...NO_WAITS, ...COMPILER } };
  return {
    github,
    cache,
    repository,
    run: (name, more) => runWorkflow(`workflows/${name}.yml`, { ...settings, ...more }),
  };
}

describe.skipIf(lacksCompiler())("bisect.yml", () => {
  it("learns the commits in shards, keeps them through a lost cache, and has backlog.yml name them", async () => {
    const script = "(declare-const p Bool)\n(assert p)\n(assert (or p p))\n(check-sat)";
    const body = `It answers unsat, but this should be sat.\n\`\`\`\n${script}\n\`\`\``;
    const regression = restThread({ number: 22, title: "Unsound disjunction", body, opened: 120 });
    const { github, cache, repository, run } = await repositoryWithWorkflows([fixedThread(), regression]);
    const edit = (subject, from, to, at) =>
      repository.commit(subject, { [SOLVER_SOURCE]: repository.codeAt("HEAD").replace(from, to) }, { at });
    const cause = edit("Simplify a test", "true_ones > 0", "true_ones == 1", "2025-04-26T00:00:00Z");
    const expected = [{ fixedBy: { commit: repository.fix } }, { introducedBy: { commit: cause } }];
    const reproductionsIn = ({ issues }) =>
      issues.toSorted((a, b) => a.number - b.number).map((row) => row.reproduction);

    const first = await run("bisect", { event: "schedule" });
    expect(first.result, first.log).toBe("success");
    expect(first.jobs.bisect.runs.filter(({ log }) => OLD_BUILD.test(log))).toHaveLength(2);
    const jobs = [...first.jobs.bisect.runs, first.jobs.merge];
    expect(jobs.flatMap(({ permissions }) => Object.values(permissions))).not.toContain("write");
    const kept = first.artifacts["solverbot-history"];
    expect(Object.keys(kept)).toEqual(["history.json", "plan.json", "report.md", "result.json"]);
    expect(reproductionsIn(JSON.parse(kept["result.json"]))).toMatchObject(expected);

    cache.clear();
    github.addRun(leftBy({ event: "workflow_dispatch", branch: "experiment" }, "foreign"));
    github.addRun(leftBy({ workflow: "tests.yml" }, "foreign"));
    github.addRun(leftBy({ event: "pull_request", isFork: true }, "foreign"));
    const second = await run("bisect");
    expect(second.result, second.log).toBe("success");
    expect(second.jobs.bisect.runs.map((job) => restoreIn(job).outputs.status)).toEqual(Array(4).fill("artifact"));
    expect(second.log).not.toMatch(OLD_BUILD);
    expect(second.artifacts["solverbot-history"]["history.json"]).not.toContain("foreign");
    expect(github.requests.filter(({ isWrite }) => isWrite)).toEqual([]);

    // The backlog's turn comes some commits later.
    edit("Allow still more constants", "MOST_CONSTANTS = 20", "MOST_CONSTANTS = 24", "2025-05-02T00:00:00Z");
    const backlog = await run("backlog");
    expect([backlog.result, restoreIn(backlog.jobs.examine).outputs.status], backlog.log).toEqual([
      "success",
      "artifact",
    ]);
    expect(reproductionsIn(readJson(`${backlog.jobs.examine.temp}/solverbot-out/result.json`))).toMatchObject(expected);
    for (const commit of [repository.fix, cause]) expect(github.discussions[0].body).toContain(commit.slice(0, 7));
    expect(github.commentsOn(21)).toMatchObject([{ body: expect.stringContaining(repository.fix.slice(0, 7)) }]);
  }, 240_000);

  it("saves no history if the last one cannot be restored", async () => {
    const { github, run } = await repositoryWithWorkflows([fixedThread()]);
    github.addRun(leftBy({}, "good"));
    github.intercept(({ path }) => path.startsWith("/storage/") && faults.badGateway());
    const { jobs, artifacts, log } = await run("bisect");
    expect([jobs.bisect.result, jobs.merge.result]).toEqual(["failure", "failure"]);
    expect(artifacts).not.toHaveProperty("solverbot-history");
    expect(log).not.toMatch(OLD_BUILD);
  });
});

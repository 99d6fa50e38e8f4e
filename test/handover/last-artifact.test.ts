import { expect, it } from "vitest";
import { faults } from "../support/github/index.js";
import { liveProject, solverbot } from "../support/solverbot.js";

const NAME = "solverbot-state-fuzz";
const CALLED = ["example/solverbot/.github/workflows/fuzz.yml@main"];

async function repository() {
  const { github, env } = await liveProject();
  const own = { ...env, GITHUB_WORKFLOW_REF: "example/solver/.github/workflows/nightly.yml@refs/heads/main" };
  return {
    github,
    own,
    leave: (run) =>
      github.addRun({ workflow: "nightly.yml", called: CALLED, artifacts: new Map([[NAME, []]]), ...run }),
    find: (...flags) =>
      solverbot(["last-artifact", NAME, "--repo", "example/solver", "--workflow", "fuzz.yml", ...flags], own),
  };
}

it("takes the newest that the called workflow left on the default branch, after it or the caller is renamed", async () => {
  const { leave, find } = await repository();
  leave();
  const { id } = leave({ workflow: "renamed.yml", branch: "master", status: "failure" });
  leave({ called: ["example/solverbot/.github/workflows/backlog.yml@main"] });
  leave({ event: "workflow_dispatch", branch: "experiment" });
  leave({ event: "pull_request_target" });
  for (let count = 0; count < 101; count++) leave({ isFork: true });
  expect((await find("--own")).outputs).toMatchObject({ status: "artifact", "run-id": id });
});

it("starts blank only if there never was a state", async () => {
  const { github, leave, find } = await repository();
  const lost = (how) => ({ exitCode: 3, errors: [expect.stringMatching(new RegExp(`${how}.*\`fresh\``))] });
  leave({ called: [], artifacts: new Map() });
  leave({ status: "failure", artifacts: new Map() });
  expect(await find("--own")).toMatchObject({ exitCode: 0, outputs: { status: "noop" }, warnings: [] });

  const run = leave({ isExpired: true });
  expect(await find("--own")).toMatchObject(lost("has expired"));
  expect(await find()).toMatchObject({ exitCode: 0, warnings: [expect.stringContaining("expired")] });
  run.artifacts.clear();
  expect(await find("--own")).toMatchObject(lost("has been deleted"));
  github.intercept(({ path }) => path.endsWith("/artifacts") && faults.badGateway());
  expect((await find()).exitCode).toBe(3);
});

it("names an earlier release's cache only until there is an artifact", async () => {
  const { github, leave, find } = await repository();
  const entry = (key, ref = "refs/heads/main") => ({ key, ref });
  const entries = [
    entry("solverbot-fuzz-1-1"),
    entry("solverbot-fuzz-2-1"),
    entry("solverbot-fuzz-3-1", "refs/pull/3/merge"),
  ];
  github.caches.add({ entries });
  expect((await find("--own")).outputs).toEqual({ status: "cache", "cache-key": "solverbot-fuzz-2-1" });
  leave({ isExpired: true });
  expect((await find()).outputs).toEqual({ status: "noop" });
});

it("gives a pull request only what its own branch left", async () => {
  const { own, leave, find } = await repository();
  const head = { event: "pull_request", branch: "topic", isFork: 1 };
  const { id } = leave(head);
  leave({ ...head, isFork: 2 });
  leave({ ...head, branch: "other" });
  own.GITHUB_RUN_ID = String(leave({ ...head, artifacts: new Map() }).id);
  expect((await find("--same-branch")).outputs["run-id"]).toBe(id);
  expect((await find()).outputs.status).toBe("noop");
});

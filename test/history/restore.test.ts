import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { faults } from "../support/github/index.js";
import { historyOf, inputsIn } from "../support/old-solver.js";
import { writeFiles } from "../support/scratch.js";
import { liveProject, solverbot } from "../support/solverbot.js";

const WORKFLOW = "solverbot-bisect.yml";
const isStorage = ({ path }) => path.startsWith("/storage/");

async function repository(options) {
  const { github, folder, db, env } = await liveProject(options);
  const out = join(folder, "learnt");
  const own = { GITHUB_WORKFLOW_REF: `example/solver/.github/workflows/${WORKFLOW}@refs/heads/main` };
  return {
    github,
    out,
    history: join(out, "history.json"),
    leave(input, run = {}, content = JSON.stringify(historyOf(input))) {
      const artifacts = new Map([["solverbot-history", [{ path: "history.json", content }]]]);
      return github.addRun({ workflow: WORKFLOW, artifacts, ...run });
    },
    async inputsInState() {
      const { stdout } = await solverbot([
        "db",
        "query",
        "SELECT DISTINCT input FROM evidence ORDER BY 1",
        "--json",
        "--db",
        db,
      ]);
      return JSON.parse(stdout).map(({ input }) => input);
    },
    restore: (more = {}, ...flags) =>
      solverbot(["restore", "--repo", "example/solver", "--out", out, "--db", db, ...flags], {
        ...env,
        ...own,
        ...more,
      }),
  };
}

it.each([false, true])(
  "takes the workflow's newest artifact of the default branch (Enterprise: %s)",
  async (enterprise) => {
    const { github, leave, restore, history } = await repository({ enterprise, defaultBranch: "trunk" });
    leave("older");
    leave("ours", { event: "workflow_dispatch" });
    leave("no artifact", { artifacts: new Map() });
    leave("another branch", { event: "workflow_dispatch", branch: "main" });
    leave("another workflow", { workflow: "tests.yml" });
    leave("a fork", { isFork: true });
    leave("a pull request", { event: "pull_request" });
    leave("a stranger's comment", { event: "issue_comment" });
    for (let count = 0; count < 120; count++) leave("a fork's pull request", { event: "pull_request", isFork: true });
    const { exitCode, outputs } = await restore();
    expect([exitCode, outputs, inputsIn(history)]).toEqual([0, { status: "artifact", history }, ["ours"]]);
    expect(github.requests.filter(isStorage).map(({ headers }) => headers.authorization)).toEqual([undefined]);
  },
);

it("takes the cache's copy as well as the artifact, and replaces one that is not sound", async () => {
  const { github, leave, restore, out, history, inputsInState } = await repository();
  leave("artifact");
  writeFiles(out, { "history.json": JSON.stringify(historyOf("cache")) });
  expect((await restore()).outputs.status).toBe("cache");
  expect(await inputsInState()).toEqual(["artifact", "cache"]);
  const mend = github.intercept((request) => isStorage(request) && faults.badGateway());
  expect(await restore()).toMatchObject({ exitCode: 0, warnings: [expect.stringContaining("Only the cache's copy")] });
  mend();
  writeFiles(out, { "history.json": "{" });
  expect([(await restore()).warnings.length, inputsIn(history)]).toEqual([1, ["artifact"]]);
});

it("does nothing without such a workflow, or once its artifacts have expired", async () => {
  const { leave, restore, history } = await repository();
  expect(await restore()).toMatchObject({ exitCode: 0, outputs: { status: "noop" }, warnings: [] });
  leave("old").isExpired = true;
  expect(await restore()).toMatchObject({ exitCode: 0, warnings: [expect.stringContaining("expired")] });
  expect(existsSync(history)).toBe(false);
});

it("fails, and writes nothing, if there may be an artifact that it cannot have", async () => {
  const { github, leave, restore, history } = await repository();
  const failure = (text) => ({ exitCode: 3, errors: [expect.stringContaining(text)] });
  leave("good");
  const GITHUB_TOKEN = github.addToken({ permissions: { contents: "read" } });
  expect(await restore({ GITHUB_TOKEN })).toMatchObject(failure("`actions: read`"));

  const mend = github.intercept((request) => isStorage(request) && faults.badGateway());
  expect(await restore()).toMatchObject(failure("storage answered 502"));
  mend();
  const elsewhere = { status: 302, headers: { location: github.url.replace("http:", "ftp:") } };
  const mendAgain = github.intercept(({ path }) => path.endsWith("/zip") && elsewhere);
  expect(await restore()).toMatchObject(failure("not HTTPS"));
  mendAgain();

  leave("damaged", {}, "{");
  expect(await restore()).toMatchObject(failure("delete it"));
  expect(existsSync(history)).toBe(false);
});

it("needs a workflow's file name outside a workflow", async () => {
  const { restore } = await repository();
  expect((await restore({ GITHUB_WORKFLOW_REF: undefined })).exitCode).toBe(2);
  expect((await restore({}, "--workflow", "../x.yml")).exitCode).toBe(2);
});

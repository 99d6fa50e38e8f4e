import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchRepository, withCheckout } from "../support/git.js";
import { scratchFolder } from "../support/scratch.js";
import { day } from "../support/threads.js";

const newState = () => join(scratchFolder(), "state.db");
const messages = (history) => history.commits.map((commit) => commit.message);

test("commits come with their dates, authors, parents and files, whatever git's configuration", async () => {
  const repository = scratchRepository();
  const first = repository.commit("Start", { "src/é.c": "same", M: "1" });
  repository.git("switch", "--quiet", "--create", "side");
  const moved = repository.commit("Move é\r\n\r\nD", { "src/é.c": null, "src/b.c": "same" }, { author: "other" });
  repository.git("switch", "--quiet", "main");
  const empty = repository.commit("");
  repository.git("merge", "--quiet", "--no-ff", "--message=Merge", "side");
  repository.git("config", "log.showRoot", "false");
  repository.git("config", "i18n.logOutputEncoding", "ISO-8859-1");

  const history = await repository.history();
  expect(history.isShallow).toBe(false);
  expect(messages(history)).toEqual(["Merge", "", "Move é\n\nD", "Start"]);
  expect(history.commits[0]).toMatchObject({ sha: history.head, parents: [empty, moved], changed: [] });
  expect(history.find(first).changed).toEqual(["M", "src/é.c"]);
  expect(history.find(moved)).toMatchObject({
    authoredAt: day(2),
    committedAt: day(2),
    authorName: "other",
    authorEmail: "other@example.org",
    changed: ["src/b.c"],
    deleted: ["src/é.c"],
  });
  expect(history.find(moved.slice(0, 7).toUpperCase()).sha).toBe(moved);
  expect(history.find(moved.slice(0, 6))).toBeUndefined();
  expect(history.find(`${moved.slice(0, 7)}zz`)).toBeUndefined();
});

test("a later run reads only new commits", async () => {
  const repository = scratchRepository();
  const state = newState();
  repository.commit("Start");
  await repository.history({ state });
  const mark = (_, db) => db.run("UPDATE commits SET value = replace(value, 'Start', 'From the state')");
  await withCheckout(repository.folder, mark, { state });
  repository.commit("Go on");
  expect(messages(await repository.history({ state }))).toEqual(["Go on", "From the state"]);
});

test("one state serves rewritten history, other revisions and other repositories", async () => {
  const state = newState();
  const [repository, other] = [scratchRepository(), scratchRepository()];
  repository.commit("Start");
  const dropped = repository.commit("Dropped");
  other.commit("Elsewhere");
  await repository.history({ state });
  repository.git("reset", "--hard", "HEAD^");
  repository.commit("Kept");
  const rewritten = await repository.history({ state });
  expect(messages(rewritten)).toEqual(["Kept", "Start"]);
  expect(rewritten.find(dropped)).toBeUndefined();
  expect(messages(await repository.history({ state, rev: "HEAD^" }))).toEqual(["Start"]);
  expect(messages(await other.history({ state }))).toEqual(["Elsewhere"]);
});

test("a shallow clone's boundary changed nothing, until the clone is deepened", async () => {
  const repository = scratchRepository();
  const state = newState();
  repository.commit("Start", { "a.c": "", "b.c": "" });
  repository.commit("Change", { "b.c": "1" });
  const clone = repository.clone("--depth=1");
  expect(await clone.history({ state })).toMatchObject({ isShallow: true, commits: [{ changed: [] }] });
  clone.git("fetch", "--quiet", "--unshallow");
  expect(await clone.history({ state })).toMatchObject({
    isShallow: false,
    commits: [{ changed: ["b.c"] }, { changed: ["a.c", "b.c"] }],
  });
});

test("the first release is the earliest version tag that holds a commit, even on a branch", async () => {
  const repository = scratchRepository();
  const first = repository.commit("First");
  for (const tag of ["Nightly", "nightly-2025.01.02", "v1.0.0-rc1", "1.0b2", "comp2025"]) repository.git("tag", tag);
  repository.git("tag", "v0.1", "HEAD^{tree}");
  repository.commit("Second");
  repository.git("tag", "--annotate", "--message=Release", "demo5-1.9.0");
  const third = repository.commit("Third");
  repository.git("switch", "--quiet", "--create", "release");
  repository.commit("Set the version");
  repository.git("tag", "v1.10");
  repository.git("switch", "--quiet", "main");
  const unreleased = repository.commit("Fourth");

  const history = await repository.history();
  expect([first, third.slice(0, 9), unreleased, "0".repeat(40)].map(history.firstRelease)).toEqual([
    "demo5-1.9.0",
    "v1.10",
    null,
    null,
  ]);
});

import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { openCheckout } from "../../src/git/checkout.js";
import { UsageError } from "../../src/support/errors.js";
import { scratchRepository } from "../support/git.js";
import { scratchFolder } from "../support/scratch.js";

afterEach(() => vi.unstubAllEnvs());

const FILES = { "src/größe é.c": "int size;\n", 'src/"odd"\tname.c': "", "empty/keep": "\0\n\n" };

test("a work tree, a folder in it and a bare clone read alike", async () => {
  const repository = scratchRepository();
  const head = repository.commit("Start", FILES);
  for (const source of [repository.folder, join(repository.folder, "src"), repository.clone("--bare").folder]) {
    const checkout = await openCheckout(source, "HEAD");
    expect(checkout.head).toBe(head);
    expect(checkout.paths).toEqual(new Set(Object.keys(FILES)));
    for (const [path, text] of Object.entries(FILES)) expect(String(await checkout.readFile(path))).toBe(text);
    expect(await checkout.readFile("src")).toBeNull();
  }
});

test("files are read as of the revision", async () => {
  const repository = scratchRepository();
  repository.commit("Start", { "a.c": "old" });
  repository.git("tag", "--annotate", "--message=First", "v1.0");
  repository.commit("Go on", { "a.c": "new", "b.c": "" });
  for (const rev of ["HEAD^", "v1.0", ":/Start"]) {
    const checkout = await openCheckout(repository.folder, rev);
    expect([...checkout.paths]).toEqual(["a.c"]);
    expect(String(await checkout.readFile("a.c"))).toBe("old");
  }
});

test("a file that a partial clone has not fetched reads as null", async () => {
  const repository = scratchRepository();
  repository.commit("Start", { "small.c": "x", "large.c": "y".repeat(5000) });
  repository.git("config", "uploadpack.allowFilter", "true");
  const checkout = await openCheckout(repository.clone("--bare", "--filter=blob:limit=1k").folder, "HEAD");
  expect(await checkout.readFile("large.c")).toBeNull();
  expect(String(await checkout.readFile("small.c"))).toBe("x");
});

test("a revision that names no commit is a usage error, never an option", async () => {
  const repository = scratchRepository();
  await expect(openCheckout(repository.folder, "HEAD")).rejects.toThrow(/has no commit "HEAD"/);
  repository.commit("Start", { "a.c": "" });
  const target = join(scratchFolder(), "written");
  for (const rev of ["absent", "", "--all", `--output=${target}`, "HEAD:a.c", "^HEAD", "HEAD..HEAD", "1".repeat(40)]) {
    await expect(openCheckout(repository.folder, rev)).rejects.toThrow(/has no commit/);
  }
  expect(existsSync(target)).toBe(false);
});

test("a folder that is no repository is a usage error, whatever GIT_DIR says", async () => {
  vi.stubEnv("GIT_DIR", join(scratchRepository().folder, ".git"));
  for (const folder of [scratchFolder(), join(scratchFolder(), "absent")]) {
    await expect(openCheckout(folder, "HEAD")).rejects.toThrow(UsageError);
    await expect(openCheckout(folder, "HEAD")).rejects.toThrow(/as a git repository/);
  }
});

test("missing git is named", async () => {
  vi.stubEnv("PATH", scratchFolder());
  await expect(openCheckout(".", "HEAD")).rejects.toThrow(/git is not installed/);
});

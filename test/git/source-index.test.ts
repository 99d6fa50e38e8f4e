import { join } from "node:path";
import { expect, test } from "vitest";
import { kindOf } from "../../src/git/file-kind.js";
import { loadSourceIndex } from "../../src/git/source-index.js";
import { scratchRepository, withCheckout } from "../support/git.js";
import { scratchFolder } from "../support/scratch.js";

const indexOf = (repository, state) => withCheckout(repository.folder, loadSourceIndex, { state });
const newState = () => join(scratchFolder(), "state.db");

function holders(index, term) {
  const scores = index.terms.search(new Map([[term, 1]]));
  return index.files.flatMap(({ id, path }) => (scores[id] > 0 ? [path] : [])).sort();
}

test("a later run reads only what changed, and keeps no stale rows", async () => {
  const repository = scratchRepository();
  const state = newState();
  repository.commit("Start", { "a.c": "int pivot;", "b.c": "int bound;", "c.c": "int row;", "logo.png": "pivot" });
  expect((await indexOf(repository, state)).indexed).toBe(3);
  expect((await indexOf(repository, state)).indexed).toBe(0);

  repository.commit("Go on", { "a.c": null, "moved.c": "int pivot;", "copy.c": "int pivot;", "b.c": "", "c.c": null });
  const index = await indexOf(repository, state);
  expect(index.indexed).toBe(1);
  expect(holders(index, "pivot")).toEqual(["copy.c", "moved.c"]);
  expect(holders(index, "bound")).toEqual([]);
  const rows = await withCheckout(repository.folder, (_, db) => db.all("SELECT key FROM source_files"), { state });
  expect(rows).toHaveLength(2);
});

test("absent contents are counted, and read once the clone has them", async () => {
  const repository = scratchRepository();
  const state = newState();
  repository.commit("Start", { "small.c": "int row;", "large.c": "int pivot;\n".repeat(500) });
  repository.git("config", "uploadpack.allowFilter", "true");
  const partial = await indexOf(repository.clone("--bare", "--filter=blob:limit=1k"), state);
  expect(partial).toMatchObject({ indexed: 1, absent: 1 });
  expect(partial.files.map(({ path }) => path)).toContain("large.c");
  expect(await indexOf(repository, state)).toMatchObject({ indexed: 1, absent: 0 });
});

test("encodings and line ends do not move a definition", async () => {
  const repository = scratchRepository();
  const text = "// é\nclass tableau\n{\n};\n";
  repository.commit("Start", {
    "plain.h": text,
    "windows.h": Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
    "old.h": Buffer.from(text.replaceAll("\n", "\r\n"), "latin1"),
  });
  expect((await indexOf(repository)).landmarks.get("tableau").map(({ line }) => line)).toEqual([2, 2, 2]);
});

test.each([
  ["src/lp/tableau.cpp", "code"],
  ["src/contest.py", "code"],
  ["forms/options.ui", "code"],
  ["src/tests_impl.h", "test"],
  ["pkg/tableau_test.go", "test"],
  ["examples/queens.py", "example"],
  ["third_party/zip/zip.c", "vendored"],
  ["src/CMakeLists.txt", "build"],
  ["README.md", "document"],
  ["locale/app_de.ts", null],
  ["test/case.smt2", null],
])("%s is %s", (path, kind) => {
  expect(kindOf(path)).toBe(kind);
});

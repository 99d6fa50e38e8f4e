import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { PROJECT } from "./support/runner/index.js";
import { scratchFolder } from "./support/scratch.js";

const manifest = JSON.parse(readFileSync(join(PROJECT, "package.json"), "utf8"));
const filesAt = (path) =>
  statSync(join(PROJECT, path)).isFile()
    ? [path]
    : readdirSync(join(PROJECT, path)).flatMap((name) => filesAt(join(path, name)));
const code = filesAt("src").map((path) => path.replace(/^src(.*)ts$/, "dist$1js"));
const matches = (pattern) =>
  code.flatMap((path) => [...readFileSync(join(PROJECT, path), "utf8").matchAll(pattern)].map(([, found]) => found));

it("the package holds all code, and every file that the code reads from it", () => {
  // Packed from a copy without scripts, since npm would rebuild the dist/ that other tests are running.
  const folder = scratchFolder({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  const listed = manifest.files.filter((name) => !name.startsWith("!"));
  execFileSync("cp", ["-R", ...[...listed, ".gitignore"].map((name) => join(PROJECT, name)), folder]);
  const [{ files }] = JSON.parse(execFileSync("npm", ["pack", "--dry-run", "--json", "--offline"], { cwd: folder }));
  const read = matches(/join\(PACKAGE_ROOT, ["`]([\w./-]+)/g);
  expect(read).toContain("runtime/coverage.c");
  const packed = new Set(files.map(({ path }) => path));
  // The sandbox mounts all of dist/, where tsc also keeps its notes for the next build.
  expect([...code, ...read.flatMap(filesAt)].filter((path) => !packed.has(path))).toEqual(["dist/.tsbuildinfo"]);
});

it("the code imports no package that only developers install", () => {
  const imported = matches(/(?:^import .*from |import\()"((?:@[\w-]+\/)?\w[\w-]*)["/]/gm);
  expect(imported).toContain("sqlite3");
  expect(imported.filter((name) => !(name in manifest.dependencies))).toEqual([]);
});

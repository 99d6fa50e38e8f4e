// The path patterns of caches, artifacts and hashFiles.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { parse } from "yaml";
import { memoised } from "../../../src/support/collections.js";

const WILDCARDS = { "**/": "(.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]" };

const parsed = memoised((text) => parse(text));
export const readYaml = (path) => parsed(readFileSync(path, "utf8"));

export const linesOf = (text = "") =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

export const absolute = (job, path) => resolve(job.workspace, path.replace(/^~(?=\/|$)/, job.home));

/** The part of a pattern before its first wildcard. */
export const searchRoot = (job, pattern) => absolute(job, pattern).replace(/\/[^/]*[*?].*$/, "");

/** A pattern that matches a folder matches everything in it. */
function matcher(job, pattern) {
  const source = absolute(job, pattern).replace(/\*\*\/?|[^\w/]/g, (token) => WILDCARDS[token] ?? `\\${token}`);
  return new RegExp(`^${source}(/|$)`);
}

function filesUnder(path) {
  if (!existsSync(path)) return [];
  return statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesUnder(join(path, name))) : [path];
}

export function findFiles(job, patterns) {
  let found = [];
  for (const pattern of patterns) {
    const matches = matcher(job, pattern.replace(/^!/, ""));
    found = pattern.startsWith("!")
      ? found.filter((file) => !matches.test(file))
      : [...found, ...filesUnder(searchRoot(job, pattern)).filter((file) => matches.test(file))];
  }
  return [...new Set(found)].sort();
}

export function hashFiles(job, patterns) {
  const files = findFiles(job, patterns).filter((file) => file.startsWith(`${job.workspace}/`));
  const digests = files.map((file) => createHash("sha256").update(readFileSync(file)).digest());
  return files.length > 0 ? createHash("sha256").update(Buffer.concat(digests)).digest("hex") : "";
}

export const pack = (root, files) =>
  files.map((file) => ({ path: relative(root, file), content: readFileSync(file), mode: statSync(file).mode }));

export function unpack(root, files) {
  for (const { path, content, mode } of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content, { mode });
  }
}

// An invented history. A commit's code is a set of facts, each in one file: a bug, a compile error, or a harmless line.
import { hashOf } from "../random.js";

export const DAY = 86_400_000;
export const SOURCES = ["src/core.c", "src/simplex.c", "src/NewSimplex.c", "src/authors_table.c", "src/rewrite.c"];
export const PROSE = ["README.md", "NEWS", "docs/manual.md"];
const VERSION_FILE = "src/version.h";

export const holds = (commit, ancestor) => commit.ancestors.has(ancestor);
export const short = (commit) => commit.sha.slice(0, 7);
export const versionOf = (commit) => commit.facts.get("version").text;
export const compileErrorOf = (commit) => commit.facts.get("error");

/** A change maps the name of a fact to its new `{file, text}`, or to undefined to remove it. */
export const versionChange = (text) => ({ version: { file: VERSION_FILE, text } });

function filesOf(facts) {
  const files = new Map([["Makefile", "toy: src/*.c\n\t$(CC) $(CFLAGS) $^ -o $(BUILD_DIR)/toy\n"]]);
  for (const path of [...SOURCES, ...PROSE]) files.set(path, "");
  for (const [name, { file, text }] of [...facts].sort(([a], [b]) => (a < b ? -1 : 1)))
    files.set(file, `${files.get(file) ?? ""}char *${name} = "${text}";\n`);
  return files;
}

export class Repository {
  commits = [];
  bySha = new Map();
  /** Branches and tags, by name. */
  branches = new Map();
  releases = new Map();
  /** The first parents of `main`, oldest first. */
  mainLine = [];
  time = Date.UTC(2025, 0, 1);

  /** `skew` gives the error of the committer's clock. */
  constructor(seed, skew) {
    Object.assign(this, { seed, skew });
    this.land(this.commit([], "Start", versionChange("1.0.0")));
    this.releases.set("v1.0.0", this.head);
  }

  get head() {
    return this.mainLine.at(-1);
  }

  commit(parents, message, change) {
    const facts = new Map(parents[0]?.facts);
    for (const [name, fact] of Object.entries(change)) {
      if (fact) facts.set(name, fact);
      else facts.delete(name);
    }
    this.time += 2 * DAY;
    const files = filesOf(facts);
    const commit = {
      sha: hashOf(`${this.seed} ${this.commits.length}`),
      time: this.time + this.skew(),
      code: hashOf([...files].filter(([path]) => !PROSE.includes(path)).join()),
      ancestors: new Set(parents.flatMap(({ ancestors }) => [...ancestors])),
      ...{ parents, message, change, facts, files },
    };
    commit.ancestors.add(commit);
    this.commits.push(commit);
    this.bySha.set(commit.sha, commit);
    return commit;
  }

  land(commit) {
    this.mainLine.push(commit);
    this.branches.set("main", commit);
    return commit;
  }

  /** Joins to `main`, without landing it, a branch whose commits touch nothing that `main` has changed since. */
  merge(branch, message) {
    const change = Object.assign({}, ...branch.map((commit) => commit.change));
    return this.commit([this.head, branch.at(-1)], message, change);
  }

  /** By its hash or a prefix of it. */
  find(sha) {
    return this.bySha.get(sha) ?? this.commits.find((commit) => commit.sha.startsWith(sha));
  }
}

export function pathsChanged(from, to) {
  return [...to.files].flatMap(([path, text]) => (from?.files.get(path) === text ? [] : path));
}

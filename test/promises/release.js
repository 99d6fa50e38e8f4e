// What a release left behind, and the runs that are made on it. scripts/record-release.js makes them with the release
// and the tests make them with today's code, so both see the same command lines.
import { cpSync, existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import sqlite3 from "sqlite3";
import { buildDemoRepository } from "../../fixtures/demo/build-repository.js";

export const RELEASE = fileURLToPath(new URL("../../fixtures/release-0.1", import.meta.url));
export const REPO = ["--repo", "example/solver"];
export const RECORDED_AT = "2025-05-05T00:00:00Z";
/** Past the cooldown, so that only a marker can hold a comment back. */
export const LATER = "2025-06-05T00:00:00Z";

export const stored = (name) => readFileSync(join(RELEASE, name), "utf8");
export const storedJson = (name) => JSON.parse(stored(name));
export const storedThreads = () =>
  readdirSync(join(RELEASE, "snapshot/issues")).map((name) => storedJson(`snapshot/issues/${name}`));

/** Calls `work({ all, exec })` on a state file, through the driver and not through solverbot. */
export async function withDatabase(path, work) {
  const db = new sqlite3.Database(path);
  const [all, exec, close] = [db.all, db.exec, db.close].map((method) => promisify(method.bind(db)));
  try {
    return await work({ all, exec });
  } finally {
    await close();
  }
}

export const restoreState = (path) => withDatabase(path, ({ exec }) => exec(stored("state.sql")));

// The keys of these come from the input or from the solver.
const KEYED_BY_DATA = /(?:^|\.)(?:model|counterexample|coreAssertions|expanded|files\[\]\.(?:previous\.)?statistics)$/;

/** Every field, as in `issues[].closure.reason`. */
export function fieldsOf(value, path = "") {
  if (value === null || typeof value !== "object" || KEYED_BY_DATA.test(path)) return [];
  const fields = Array.isArray(value)
    ? value.flatMap((item) => fieldsOf(item, `${path}[]`))
    : Object.entries(value).flatMap(([key, item]) => {
        const field = path ? `${path}.${key}` : key;
        return [field, ...fieldsOf(item, field)];
      });
  return [...new Set(fields)].sort();
}

/** The names that a run gave out, each after the place where it stands. */
export const namesOf = ({ result, plan, json, outputs = {} }) =>
  Object.entries({ "result.json": result, "plan.json": plan, "--json": json, output: outputs }).flatMap(
    ([place, value]) => fieldsOf(value).map((field) => `${place} ${field}`),
  );

/** The flags in a command's help: `--all`, `--db VALUE`, and one entry for each word of a choice. */
export const flagsIn = (help) =>
  [...help.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)(?: <([^>]+)>)?/gm)].flatMap(([, flag, value]) => {
    if (!value) return flag;
    const choices = value.includes("|") ? value.replace(",...", "").split("|") : [];
    return ["VALUE", ...choices].map((word) => `${flag} ${word}`);
  });

const X = "(declare-const x Int)";
const XY = `${X}(declare-const y Int)(assert (and (>= x 0) (>= y 0) (<= (+ x y) 1)))(maximize x)(maximize y)`;
const SHOWN = `sat\n((define-fun a () (Array Int Int) ((as const (Array Int Int)) 0)))\nunsat\n(one two)
(:conflicts 3 :max-memory 17.5 :time 0.01)\n(error "line 3 column 9: unknown constant y")`;

/** Between them, these take each solver command down its main branches. */
export const QUERIES = {
  "solve, sat": ["solve", "--formula", `${X}(assert (> x 0))`],
  "solve, unsat": ["solve", "--core", "minimal", "--formula", `${X}(assert (> x 1))(assert (< x 0))`],
  "solve, unknown": ["solve", "--formula", `${X}(assert (> x 0))(check-sat-using skip)`],
  "solve, rejected": ["solve", "--formula", "(assert missing)"],
  "prove, valid": ["prove", "--conjecture", "(> x 0)", "--formula", `${X}(assert (> x 1))`, "--proof"],
  "prove, invalid": ["prove", "--conjecture", "(> x 0)", "--vars", "x:Int"],
  optimize: ["optimize", "--formula", XY],
  "optimize, pareto": ["optimize", "--priority", "pareto", "--formula", XY],
  "simplify, a formula": ["simplify", "--formula", "(and (= x 2) (> y x))", "--vars", "x:Int,y:Int"],
  "simplify, a term": ["simplify", "--formula", "(+ x 0 1)", "--vars", "x:Int"],
  explain: ["explain", "--formula", SHOWN],
  "explain, a proof": ["explain", "--formula", "((proof (mp (asserted p) (rewrite (= p false)) false)))"],
  encode: ["encode", "--formula", `${X}(assert (> x 0))`],
  "encode, Python": ["encode", "--format", "python", "--formula", X],
  "encode, rejected": ["encode", "--formula", "(assert missing)"],
  benchmark: ["benchmark", "--runs", 1, "--formula", X],
};

/** Runs in `folder`, on one state file. `solverbot(args, env)` is the release's or today's. */
export function runsIn(folder, solverbot) {
  const at = (...names) => join(folder, ...names);
  const db = at("state.db");
  const read = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined);
  const file = (name, text) => (writeFileSync(at(name), text), at(name));
  const copy = (name) => (existsSync(at(name)) || cpSync(join(RELEASE, name), at(name), { recursive: true }), at(name));
  const solver = (name) => join(copy("solvers"), name);
  const history = () => (existsSync(at("solver.git")) ? at("solver.git") : buildDemoRepository(at("solver.git")));
  const project = () => ["--source", copy("project"), "--build-dir", at("build")];
  const filingIssues = () => ["--config", file("fuzz.yml", "fuzz: { fileIssues: 1 }")];
  const toolchain = { CCACHE_DIR: at("ccache") };

  async function command(args, env) {
    const run = await solverbot([...args, "--db", db], env);
    return { ...run, json: args.includes("--json") && run.stdout ? JSON.parse(run.stdout) : undefined };
  }

  async function job(args, env) {
    const out = at("out", args[0]);
    const run = await command([...args, "--out", out], env);
    return { ...run, out, result: read(join(out, "result.json")), plan: read(join(out, "plan.json")) };
  }

  // The checks look for open issues in the fixture, so that they have no reason to call GitHub.
  const offline = () => [...REPO, "--fixture", copy("snapshot")];

  return {
    db,
    at,
    command,
    job,
    backlog: (github, ...flags) => job(["backlog", ...REPO, "--source", history(), ...flags], github.env),
    fixture: (...flags) => job(["backlog", "--fixture", copy("snapshot"), "--source", history(), "--all", ...flags]),
    solver,
    publish: (github, plan) => command(["publish", plan, ...REPO, ...filingIssues()], github.env),
    check: (name, ...flags) =>
      job(
        [name, ...project(), ...offline(), ...(name === "analyze" ? [] : ["--sanitizer", "both"]), ...flags],
        toolchain,
      ),
    fuzz: (count) =>
      job([
        ...["fuzz", "--solver", solver("buggy"), ...offline(), "--seed", 1, "--count", count, "--jobs", 1],
        ...["--theories", "BV", "--strategy", "random", "--default-options"],
        ...filingIssues(),
      ]),
    build: () =>
      job(["build", ...project(), "--config", file("build.yml", "extend: { build: { solver: trail } }")], toolchain),
    compare: () =>
      job([
        ...["benchmark", "--json", "--runs", 1, "--formula", "(declare-const lied Int)"],
        ...["--solver", solver("buggy"), "--previous-solver", solver("mended")],
      ]),
    query: (name) => command([...QUERIES[name], "--solver", "z3", "--json"]),
  };
}

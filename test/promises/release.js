// What a release left behind, and the runs that are made on it. scripts/record-release.js makes them with the release
// and the tests make them with today's code, so both see the same command lines.
import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import sqlite3 from "sqlite3";
import { buildDemoRepository } from "../../fixtures/demo/build-repository.js";
import { TOY_THREADS, buildToyRepository } from "./toy-solver.js";

export const REPO = ["--repo", "example/solver"];
export const RECORDED_AT = "2025-05-05T00:00:00Z";
/** Past the cooldown, so that only a marker can hold a comment back. */
export const LATER = "2025-06-05T00:00:00Z";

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

/** The files of fixtures/release-VERSION/. */
export function releaseNamed(version) {
  const path = (name) => fileURLToPath(new URL(`../../fixtures/release-${version}/${name}`, import.meta.url));
  const text = (name) => readFileSync(path(name), "utf8");
  const json = (name) => JSON.parse(text(name));
  return {
    version,
    path,
    text,
    json,
    threads: () => readdirSync(path("snapshot/issues")).map((name) => json(`snapshot/issues/${name}`)),
    restoreState: (db) => withDatabase(db, ({ exec }) => exec(text("state.sql"))),
  };
}

/** Oldest first. */
export const RELEASES = ["0.1", "0.2"].map(releaseNamed);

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

/** Runs in `folder`, on one state file and the issues of `release`. `solverbot(args, env)` is the release's or today's. */
export function runsIn(folder, solverbot, release) {
  const at = (...names) => join(folder, ...names);
  const db = at("state.db");
  const read = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined);
  const file = (name, text) => (writeFileSync(at(name), text), at(name));
  // Every release is recorded on the first one's project and solvers.
  const copy = (name, from = RELEASES[0]) => (
    existsSync(at(name)) || cpSync(from.path(name), at(name), { recursive: true }),
    at(name)
  );
  const snapshot = () => copy("snapshot", release);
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
  const offline = () => [...REPO, "--fixture", snapshot()];

  /** Runs on the toy solver, which is a project of its own in the same state file. */
  function toy() {
    const { folder: source, fix, cause } = buildToyRepository(at("toy"));
    mkdirSync(at("toy-tracker/issues"), { recursive: true });
    for (const thread of TOY_THREADS) file(`toy-tracker/issues/${thread.issue.number}.json`, JSON.stringify(thread));
    const env = { ...toolchain, TOY_BUILDS: file("toy-builds", "") };
    const place = ["--source", source, "--build-dir", at("toy-build")];
    const tracked = [...place, "--fixture", at("toy-tracker")];
    return {
      fix,
      cause,
      builds: () => readFileSync(env.TOY_BUILDS, "utf8").length,
      build: (...flags) => job(["build", ...place, ...flags], env),
      backlog: (...flags) => job(["backlog", ...tracked, "--all", "--bisect", ...flags], env),
      bisect: () => job(["bisect", ...tracked, "--issue", 1, "--json"], env),
      fuzz: (program, ...flags) =>
        job(
          [
            "fuzz",
            ...tracked,
            "--repo",
            "example/toy",
            "--solver",
            program,
            "--coverage-solver",
            program,
            "--jobs",
            1,
            ...flags,
          ],
          env,
        ),
    };
  }

  /** `merge` or `restore`, on a folder that holds only this file of the release. */
  function takeIn(name, how) {
    const given = how === "merge" ? at("given") : at("out", how);
    cpSync(release.path(name), join(given, name));
    return job(how === "merge" ? [how, given] : [how, ...REPO, "--workflow", "bisect.yml"]);
  }

  function respond(number) {
    const { issue } = release.json(`snapshot/issues/${number}.json`);
    const event = file("event.json", JSON.stringify({ action: "opened", issue, sender: issue.user }));
    return job([
      "respond",
      "--event",
      event,
      "--fixture",
      snapshot(),
      "--solver",
      solver("buggy"),
      "--now",
      RECORDED_AT,
    ]);
  }

  return {
    db,
    toy,
    takeIn,
    respond,
    at,
    command,
    job,
    backlog: (github, ...flags) => job(["backlog", ...REPO, "--source", history(), ...flags], github.env),
    fixture: (...flags) => job(["backlog", "--fixture", snapshot(), "--source", history(), "--all", ...flags]),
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

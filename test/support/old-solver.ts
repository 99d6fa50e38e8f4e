// The demo's small solver with its history, in which issue 21 is fixed between two releases.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { addSolver } from "../../fixtures/demo/bisection/add-solver.js";
import { scratchRepository } from "./git.js";
import { DEMO, demoRepository, readJson } from "./solverbot.js";
import { lacks } from "./tools.js";

export const lacksCompiler = () => lacks("cc");
export const COMPILER = { CC: "cc", CXX: "cc", CCACHE_DISABLE: "1" };
export const SOLVER_SOURCE = "src/boolean/solver.c";

export const fixedThread = () => readJson(join(DEMO, "bisection/21.json"));

export function solverRepository() {
  const repository = scratchRepository();
  repository.git("pull", "--quiet", "--tags", addSolver(demoRepository()), "main");
  return {
    ...repository,
    fix: repository.git("rev-parse", ":/Count the parity"),
    codeAt: (rev) => `${repository.git("show", `${rev}:${SOLVER_SOURCE}`)}\n`,
  };
}

export const compile = (code, path, ...flags) =>
  void execFileSync(COMPILER.CC, ["-x", "c", "-", "-x", "none", "-o", path, ...flags], { input: code });

/** A history.json with one run of each of these reproducers. */
export function historyOf(...inputs) {
  const commit = "a".repeat(40);
  const build = { id: "b", name: "solver", detectors: [] };
  const run = { result: "shows", detail: "it answers `unsat`, naïvely", attempts: 4, shown: 4, build };
  const ranAt = "2025-01-01T00:00:00Z";
  return {
    version: 1,
    builds: [{ commit, kind: "debug", recipe: "r", madeAt: ranAt, seconds: 1, problem: null, file: null }],
    runs: inputs.map((input) => ({ input, commit, kind: "debug", ranAt, wasHead: 0, run })),
  };
}

export const inputsIn = (path) =>
  readJson(path)
    .runs.map(({ input }) => input)
    .sort();

// Inputs that are not SMT-LIB, solvers that know little of it, and options that write files.
import { execFileSync } from "node:child_process";
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { unpack } from "../../../src/issues/rerun/unpack.js";
import { SEGFAULT, buggy, script, verdicts } from "../../support/reports.js";
import { scratchFolder } from "../../support/scratch.js";
import { fixtureProject, job } from "../../support/solverbot.js";
import { restThread } from "../../support/threads.js";
import { lacks, lacksSandbox, solver, wrapper } from "../../support/tools.js";

const project = (bodies, config = "") =>
  fixtureProject(
    bodies.map((body, at) => restThread({ number: at + 1, title: `Report ${at + 1}`, body })),
    config,
  );
const fenced = (text) => `\n\`\`\`\n${text.trim()}\n\`\`\`\n`;
const CNF = fenced("p cnf 2 2\n1 2 0\n-1 0");
const SYGUS = fenced(
  "(set-logic LIA)\n(synth-fun f ((k Int)) Int)\n(declare-var k Int)\n(constraint (> (f k) k))\n(check-synth)",
);

it.skipIf(lacks("cvc5", "z3"))("runs SyGuS, where the solver reads it", async () => {
  const bodies = [`It says infeasible, but there is a solution.${SYGUS}`, `It crashes.${SYGUS}`];
  const { backlog } = project(bodies, "profile: cvc5");
  const broken = wrapper('grep -q synth "$input" && echo infeasible && exit\nexec cvc5 "$@"', "cvc5");
  expect(verdicts(await backlog("--solver", broken))).toEqual({ 1: "reproduces", 2: "not-reproduced" });
  expect(verdicts(await backlog("--solver", "cvc5"))).toEqual({ 1: "fixed", 2: "not-reproduced" });
  expect((await project(bodies, "profile: z3").backlog("--solver", "z3")).report).toMatch(/reads no SyGuS/);
});

it.skipIf(lacks("cadical", "z3"))("runs DIMACS on a solver that knows nothing else, and checks its model", async () => {
  const { backlog } = project([
    `It answers unsat, but it should be sat.${CNF}`,
    `The model is invalid.${CNF}`,
    `It crashes.${fenced(script("k"))}`,
    `It answers sat, but it should be unsat.${CNF}`,
  ]);
  const edited = (edit) =>
    wrapper(`grep -q 'cnf 2' "$input" || exec cadical "$@"\ncadical "$@" | sed '${edit}'`, "cadical");
  expect(verdicts(await backlog("--solver", edited("s/^v -1 2/v 1 2/")))).toMatchObject({ 2: "reproduces" });
  expect(verdicts(await backlog("--solver", edited("s/^s SAT/s UNSAT/;/^v/d")))).toMatchObject({ 1: "reproduces" });
  const run = await backlog("--solver", "cadical");
  expect([run.exitCode, verdicts(run)]).toEqual([0, { 1: "fixed", 2: "fixed", 3: "could-not-run", 4: "ran" }]);
});

it.skipIf(lacks("z3"))("runs DIMACS on an SMT solver that reads it", async () => {
  const { backlog } = project([`It crashes.${CNF}`], "profile: z3");
  expect(verdicts(await backlog("--solver", "z3", "--previous-solver", buggy({ "'p cnf'": SEGFAULT })))).toEqual({
    1: "fixed",
  });
});

it.skipIf(lacks("boolector"))("goes on with a solver that knows a part of SMT-LIB", async () => {
  const bits = "(set-logic QF_BV)\n(declare-fun k () (_ BitVec 2))\n(assert (= k #b01))\n(check-sat)";
  const run = await project([`It crashes.${fenced(bits)}`, `It crashes.${fenced(script("k"))}`]).backlog(
    "--solver",
    "boolector",
  );
  expect([run.exitCode, verdicts(run)]).toEqual([0, { 1: "not-reproduced", 2: "could-not-run" }]);
});

it.skipIf(lacks("z3") || lacksSandbox())("allows tracing only where the sandbox holds the trace", async () => {
  const outside = join(scratchFolder(), "trace.log");
  const { folder, backlog } = project(
    ["(set-option :trace true)", `(set-option :trace true)(set-option :trace_file_name "${outside}")`].map(
      (options) => `It crashes.${fenced(options + script("k"))}`,
    ),
    "profile: z3",
  );
  const flags = [
    "--fixture",
    folder,
    "--db",
    join(folder, "state.db"),
    "--profile",
    "z3",
    "--solver",
    solver("z3").argv[0],
  ];
  expect(verdicts(await job(["backlog", ...flags], join(folder, "out"), { PATH: "" }))).toEqual({
    1: "refused",
    2: "refused",
  });
  expect(verdicts(await backlog("--solver", "z3"))).toEqual({ 1: "not-reproduced", 2: "refused" });
  expect(existsSync(outside)).toBe(false);
});

describe.skipIf(lacks("tar"))("a tar archive", () => {
  function archive(files, format = "gnu") {
    const folder = scratchFolder(files);
    symlinkSync(join(folder, "elsewhere"), join(folder, "link.smt2"));
    return execFileSync("tar", [`--format=${format}`, "-C", folder, "-c", "."]);
  }
  const long = `${"deep/".repeat(30)}a.smt2`;

  it.each(["gnu", "pax"])("in the %s format gives its inputs, and no link or other file", (format) => {
    const bytes = archive({ [long]: script("k"), "shot.png": "x" }, format);
    for (const packed of [bytes, gzipSync(bytes)])
      expect(unpack("a.tgz.txt", packed)).toEqual({ files: [{ name: `./${long}`, text: script("k") }] });
  });

  it("is refused with too many files, and not read if damaged", () => {
    const many = Object.fromEntries(Array.from({ length: 21 }, (_, at) => [`${at}.smt2`, script("k")]));
    expect(unpack("a.tar", archive(many))).toMatchObject({ isRefusal: true });
    expect(unpack("a.tar", archive({ "a.smt2": script("k") }).fill("-", 124, 130))).toEqual({
      problem: "the archive is damaged",
    });
  });
});

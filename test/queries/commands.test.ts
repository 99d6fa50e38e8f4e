import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { newAssertions, newProblem } from "../../src/generate/problem.js";
import { Random } from "../../src/generate/random.js";
import { printScript } from "../../src/smtlib/printer.js";
import { runScript } from "../../src/solver/run.js";
import { PROJECT } from "../support/runner/index.js";
import { scratchFolder } from "../support/scratch.js";
import { lacks, lacksGnuTime, lacksPythonZ3, pythonWithZ3, solver, wrapper } from "../support/tools.js";
import { query } from "./query.js";

const X = "(declare-const x Int)";
const HARD =
  "(declare-const a (_ BitVec 128))(declare-const b (_ BitVec 128))(assert (distinct (bvmul (bvudiv a b) b) (bvsub a (bvurem a b))))";

for (const name of ["z3", "cvc5", "embedded"]) {
  const on = (command, ...flags) => query([command, "--solver", name, ...flags]);

  describe.skipIf(lacks(name))(`on ${name}`, () => {
    it("solve adds the check and prints values as people write them", async () => {
      const { result, model } = await on(
        "solve",
        "--formula",
        `${X}(declare-const r Real)(declare-const w Real)(declare-const |a b| (_ BitVec 8))(define-fun own () Int 1)
        (assert (and (= x (- 4)) (= (* 3 r) (- 1)) (= w 2.0) (= |a b| #x0f)))(exit)`,
      );
      expect([result, model]).toEqual(["sat", { x: "-4", r: "-1/3", w: "2", "a b": "#x0f" }]);
    });

    it("solve gives each check's result, and a minimal core with names of its own", async () => {
      const { checks } = await on(
        "solve",
        "--core",
        "minimal",
        "--formula",
        `${X}(assert (> x 0))(assert (! (> x 5) :named big))(push 1)(assert (< x 3))(check-sat)(pop 1)(check-sat)`,
      );
      expect(checks).toMatchObject([{ result: "unsat", coreIsMinimal: true }, { result: "sat" }]);
      expect(checks[0].coreAssertions).toEqual({ big: "(> x 5)", a3: "(< x 3)" });
    });

    it("solve never passes an error off as an answer", async () => {
      const { exitCode, result, complaint } = await on(
        "solve",
        "--formula",
        `${X}(check-sat)\n; note\n(assert (> x missing)) (check-sat)`,
      );
      expect([exitCode, result]).toEqual([1, "error"]);
      expect(complaint).toMatch(
        /^line 3, column 14: .*missing.*\n {2}\(assert \(> x missing\)\).*\n {15}\^\nDeclare it/,
      );
      expect((await on("solve", "--formula", `${X}(asert false)`)).result).toBe("error");
    });

    it("prove gives valid with a proof, a counterexample, or timeout", async () => {
      const valid = await on("prove", "--conjecture", "(=> (> x 1) (> x 0))", "--vars", "x:Int", "--proof");
      expect(valid.result).toBe("valid");
      expect((await query(["explain", "--formula", valid.proof])).parts).toMatchObject([
        { type: "proof", premises: expect.arrayContaining([expect.stringContaining("x")]) },
      ]);
      expect(await on("prove", "--conjecture", "(distinct b #xfe)", "--vars", "x:Int, b:(_ BitVec 8)")).toMatchObject({
        result: "invalid",
        model: { b: "#xfe" },
      });
      expect(await on("prove", "--formula", HARD, "--timeout", 0.3)).toMatchObject({
        result: "timeout",
        advice: expect.stringContaining("--timeout"),
      });
    });

    it("prove says when the hypotheses contradict one another", async () => {
      const under = (hypothesis) =>
        on("prove", "--conjecture", "(> x 5)", "--vars", "x:int", "--formula", `(assert ${hypothesis})`);
      expect(await under("(< x x)")).toMatchObject({ result: "valid", vacuous: true });
      expect(await under("(> x 9)")).toMatchObject({ result: "valid", vacuous: false });
    });

    it("encode validates without solving, and explain reads its statistics", async () => {
      expect((await on("encode", "--formula", `${HARD}(check-sat)(get-value (a))`)).result).toBe("valid");
      expect(await on("encode", "--formula", `${X}\n(assert (+ x 1))`)).toMatchObject({
        exitCode: 1,
        errors: [{ line: 2 }],
      });
      const { output } = await on(
        "solve",
        "--formula",
        `${X}(declare-const y Int)(assert (< 3 (+ x y) (* 2 x) 9))(check-sat)(get-info :all-statistics)`,
      );
      expect((await query(["explain", "--formula", output[0]])).parts).toMatchObject([
        { type: "stats", seconds: expect.any(Number) },
      ]);
    });

    // Z3 tells its own peak memory, and cvc5 does not.
    it.skipIf(name === "cvc5" && lacksGnuTime())("benchmark times a script", async () => {
      const [{ result, runsMs, minMs, maxMs, memoryMb }] = (await on("benchmark", "--formula", X, "--runs", 2)).files;
      expect([result, minMs, maxMs]).toEqual(["sat", Math.min(...runsMs), Math.max(...runsMs)]);
      expect(memoryMb).toBeGreaterThan(1);
    });

    if (name === "cvc5") {
      it.each(["optimize", "simplify"])("%s refuses clearly", async (command) => {
        expect(await on(command, "--formula", X)).toMatchObject({
          exitCode: 2,
          complaint: expect.stringContaining("cvc5 has no"),
        });
      });
      return;
    }

    it("optimize names unbounded objectives, weighs soft constraints, and lists a front", async () => {
      const box = await on(
        "optimize",
        "--priority",
        "box",
        "--formula",
        `${X}(declare-const p Bool)(assert (> x (- 5)))(minimize x)(maximize x)(assert-soft p :weight 2)(assert-soft (not p) :weight 3)`,
      );
      expect(box.objectives.map(({ goal, value }) => [goal, value])).toEqual([
        ["minimize", "-4"],
        ["maximize", "unbounded"],
        ["soft", "2"],
      ]);
      const rivals = `${X}(declare-const y Int)(assert (and (>= x 0) (>= y 0) (<= (+ x y) 2)))(maximize x)(maximize y)(check-sat)`;
      expect((await on("optimize", "--formula", rivals)).model).toEqual({ x: "2", y: "0" });
      const { front, frontIsWhole } = await on("optimize", "--priority", "pareto", "--formula", rivals);
      expect([front.map(({ objectives }) => objectives.map(({ value }) => value).join()).sort(), frontIsWhole]).toEqual(
        [["0,2", "1,1", "2,0"], true],
      );
    });

    it("optimize never passes off a value that can be bettered", async () => {
      const objectivesOf = async (formula) => (await on("optimize", "--formula", formula)).objectives;
      const [{ value, note }] = await objectivesOf("(declare-const r Real)(assert (< r 3))(maximize r)");
      expect(`${value}: ${note}`).toMatch(/^3: approached|: not optimal/);
      const ranked = `${X}(declare-const b (_ BitVec 4))(declare-const y Int)(assert (<= 0 x y 7))(minimize y)(maximize x)(maximize b)`;
      expect(await objectivesOf(ranked)).toEqual([
        { name: "y", goal: "minimize", value: "0" },
        { name: "x", goal: "maximize", value: "0" },
        { name: "b", goal: "maximize", value: "15" },
      ]);
    });

    it.skipIf(lacks("z3"))("simplify prints subgoals that are valid scripts, new symbols included", async () => {
      expect(
        (await on("simplify", "--formula", "(and (= x 2) (> (+ x y) x))", "--vars", "x:Int,y:Int")).subgoals,
      ).toMatchObject([{ formulas: ["(= x 2)", "(not (<= y 0))"] }]);
      const { subgoals } = await on(
        "simplify",
        "--tactics",
        "simplify,elim-term-ite,simplify,split-clause",
        "--formula",
        `${X}(declare-const p Bool)(assert (or p (> (* x (ite p x 1)) 7)))`,
      );
      const outcomes = await Promise.all(
        subgoals.map(({ smtlib2 }) => runScript(solver("z3"), `${smtlib2}(check-sat)`)),
      );
      expect(outcomes.map(({ kind }) => kind)).toEqual(["answer", "answer"]);
      expect((await on("simplify", "--formula", "(+ x 0 1 2)", "--vars", "x:Int")).term).toBe("(+ 3 x)");
    });
  });
}

describe.skipIf(lacks("z3", "cvc5"))("the solver commands", () => {
  it("print models that satisfy the formula", async () => {
    const asTerm = (text, sort) =>
      sort === "Int" || sort === "Real"
        ? text.replace(/^(-?)(\d+)\/(\d+)$/, "$1(/ $2 $3)").replace(/^-(.*)/, "(- $1)")
        : text;
    let satisfiable = 0;
    await fc.assert(
      fc.asyncProperty(
        fc.nat(),
        fc.constantFrom("LIA", "LRA", "BV"),
        fc.constantFrom("z3", "cvc5"),
        async (seed, theory, name) => {
          const random = new Random(seed);
          const problem = newProblem(random, [theory], () => 1);
          const script = printScript([...problem.preamble, ...newAssertions(random, problem)]);
          const { result, model } = await query(["solve", "--solver", name, "--core", "none", "--formula", script]);
          if (result !== "sat") return;
          satisfiable++;
          const pins = problem.constants
            .filter(({ name }) => name in model)
            .map(({ name, sort }) => `(assert (= ${name} ${asTerm(model[name], sort)}))`);
          expect(await runScript(solver("z3"), `${script}${pins.join("")}(check-sat)`)).toMatchObject({
            kind: "answer",
            answers: ["sat"],
          });
        },
      ),
      { numRuns: 40 },
    );
    expect(satisfiable).toBeGreaterThan(15);
  });

  it.each([
    ["a byte-order mark", (text) => `\ufeff${text}`],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ])("read a file or standard input with %s", async (_, encoded) => {
    const input = encoded(`; note\n${X}\n(assert (= x 3))\n`);
    expect((await query(["solve", "--file", "a.smt2"], { "a.smt2": input })).model).toEqual({ x: "3" });
    const printed = execFileSync(
      process.execPath,
      [join(PROJECT, "dist/cli.js"), "solve", "--file", "-", "--z3", "z3"],
      { input, cwd: scratchFolder(), encoding: "utf8" },
    );
    expect(printed).toMatch(/^sat\n[^]*\| x +\| Int +\| 3 /);
  });

  it("use the embedded solver when none is installed, and say so", async () => {
    expect(await query(["solve", "--formula", X], {}, { PATH: "" })).toMatchObject({
      result: "sat",
      solver: "embedded",
      progress: [expect.stringContaining("embedded")],
    });
  });

  it("give the reason for unknown, and fail on a crash", async () => {
    expect(await query(["solve", "--formula", `${X}(assert (> x 0))(check-sat-using skip)`])).toMatchObject({
      result: "unknown",
      reason: expect.stringMatching(/\w/),
    });
    expect(await query(["solve", "--formula", X, "--solver", wrapper("kill -SEGV $$", "z3")])).toMatchObject({
      exitCode: 3,
      complaint: expect.stringContaining("SIGSEGV"),
    });
  });

  it("keep a conjecture from closing its own assertion", async () => {
    expect((await query(["prove", "--conjecture", "false) true"])).exitCode).toBe(1);
    expect(
      (await query(["prove", "--conjecture", "p", "--formula", "(declare-const p Bool)(assert p)(check-sat)"])).result,
    ).toBe("valid");
  });

  it("explain expands arrays and functions, and reads cores and errors", async () => {
    const model = `sat\n(\n (define-fun b () (_ BitVec 8) #xfe)\n (define-fun a () (Array Int Int) (store ((as const (Array Int Int)) 0) 1 (- 5)))
      (define-fun c () (Array Int Real) (_ as-array k!0)) (define-fun k!0 ((x!0 Int)) Real (ite (= x!0 2) (/ 1.0 3.0) 0.5))\n)`;
    expect((await query(["explain", "--formula", model])).parts[0].expanded).toMatchObject({
      b: [{ value: "254 (0xfe, signed -2)" }],
      a: [
        { at: "1", value: "-5" },
        { at: "otherwise", value: "0" },
      ],
      c: [
        { at: "2", value: "1/3" },
        { at: "otherwise", value: "1/2" },
      ],
    });
    const { parts } = await query([
      "explain",
      "--formula",
      'unsat\n(one |t wo|)\n(error "line 3 column 9: unknown constant y")',
    ]);
    expect(parts).toMatchObject([
      { core: ["one", "t wo"] },
      { error: { line: 3, remedy: expect.stringContaining("Declare") } },
    ]);
    expect((await query(["explain", "--formula", "Good morning"])).exitCode).toBe(2);
  });

  it.each([
    [
      "variables: {x: int, r: Real, b: BitVec 8}\nconstraints: ['1 <= x < 3', 'x % 2 = 0', 'r == x / 4', 'b + 1 == 0 and not (x > 2)']",
      "solve",
      { x: "2", r: "1/2", b: "#xff" },
    ],
    [
      '{"tasks": {"cut": {"duration": 2, "resource": "saw"}, "trim": {"duration": 3, "resource": "saw"}, "glue it": {"duration": 1, "after": ["cut"]}}, "minimize": "makespan"}',
      "optimize",
      { makespan: "5", start_cut: "0" },
    ],
    ["type: graph-colouring\ncolours: 2\nedges: [[a, b], [b, 3], [3, a]]", "solve", undefined],
  ])("encode turns %j into a script", async (problem, command, model) => {
    const { script } = await query(["encode", "--problem", "p.yml"], { "p.yml": problem });
    expect(await query([command, "--formula", script])).toMatchObject(model ? { model } : { result: "unsat" });
  });

  it.each([
    ["variables: {x: Int}\nconstraints:\n  - x > 0\n  - y > x", /line 4: constraints\.1: y is not among/],
    ["Find two numbers whose sum is ten.", /calling agent's part/],
  ])("encode refuses %j", async (problem, message) => {
    expect(await query(["encode", "--problem", "p.yml"], { "p.yml": problem })).toMatchObject({
      exitCode: 2,
      complaint: expect.stringMatching(message),
    });
  });

  it.skipIf(lacksPythonZ3())("encode writes Python that runs", async () => {
    const { script } = await query([
      "encode",
      "--format",
      "python",
      "--formula",
      '(declare-const s String)(declare-const x Int)(assert (= s "\'""\\"))(assert (< x 7))(maximize x)',
    ]);
    const run = spawnSync(pythonWithZ3(), ["-c", script], { encoding: "utf8" });
    expect(run.stdout, run.stderr).toMatch(/^sat\n[^]*x = 6/);
  });

  it("benchmark flags a changed answer between two builds, and plans a report", async () => {
    const liar = wrapper('grep -q lied "$input" && z3 "$@" | sed s/^sat/unsat/ || exec z3 "$@"', "z3");
    const files = { "inputs/a.smt2": "(declare-const lied Int)", "inputs/b.smt2": X };
    const { exitCode, regressions, outputs } = await query(
      ["benchmark", "--file", "inputs", "--runs", 1, "--solver", liar, "--previous-solver", "z3"],
      files,
    );
    expect([exitCode, outputs.writes, regressions]).toMatchObject([
      1,
      1,
      [{ category: "changed-answer", severity: "critical", file: expect.stringContaining("a.smt2") }],
    ]);
    const chains = await query([
      "benchmark",
      "--formula",
      `${X}(assert (> x 0))`,
      "--runs",
      1,
      "--tactics",
      "simplify",
      "--previous-tactics",
      "simplify,smt",
    ]);
    expect(chains.files).toMatchObject([{ result: "unknown", previous: { result: "sat" } }]);
  });
});

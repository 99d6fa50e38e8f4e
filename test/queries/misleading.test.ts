// Where the solver, or the form of the input, would have a command say something untrue.
import { describe, expect, it } from "vitest";
import { objectiveOf } from "../../src/queries/objective.js";
import { readScript } from "../../src/smtlib/reader.js";
import { lacks, wrapper } from "../support/tools.js";
import { query } from "./query.js";

const X = "(declare-const x Int)";
const encode = (problem) => query(["encode", "p.yml"], { "p.yml": problem });

describe.skipIf(lacks("z3"))("encode", () => {
  it.each(["! (x > 0)", "!(x > 0)", "!p", "!!p", "[!p]"])("does not let YAML drop the negation of %s", async (text) => {
    expect((await encode(`variables: {x: Int, p: Bool}\nconstraints:\n  - ${text}\n`)).complaint).toMatch(
      /line 3: .*in quotes/,
    );
  });

  it("keeps a negation that is in quotes", async () => {
    expect((await encode("variables: {x: Int}\nconstraints:\n  - '! (x > 0)'")).script).toContain(
      "(assert (not (> x 0)))",
    );
  });

  it("takes two spellings of a resource as one", async () => {
    const tasks = "{a: {duration: 2, resource: Band Saw}, b: {duration: 3, resource: band_saw}}";
    const { script } = await encode(`tasks: ${tasks}\nminimize: makespan`);
    expect((await query(["optimize", "--formula", script])).model.makespan).toBe("5");
  });

  it.each([
    ["colors: 2\nedges: [[a, b], [b, c], [c, A]]", "are a and A one node?"],
    ["colors: 2\nnodes: [Ada]\nedges: [[ada, b]]", "are Ada and ada one node?"],
    ["tasks: {cut: {duration: 1}, glue: {duration: 1, after: [Cut]}}", "did you mean cut?"],
    ["Tasks: {cut: {duration: 1}}", "did you mean tasks?"],
    ["tasks: {cut: {duraton: 1}}", "did you mean duration?"],
    ["variables: {x: Int}\nconstraints: X > 0", "did you mean x?"],
  ])("asks about %j", async (problem, question) => {
    expect(await encode(problem)).toMatchObject({ exitCode: 2, complaint: expect.stringContaining(question) });
  });

  it("keeps nodes apart that are listed so", async () => {
    expect((await encode("colors: 2\nnodes: [a, A]\nedges: [[a, A]]")).script).toContain("(distinct color_a color_A)");
  });
});

describe("explain", () => {
  it.each([
    `(set-logic QF_LIA)${X}(assert (> x 0))(check-sat)`,
    "(define-fun one () Int 1)\n(check-sat)",
    "(synth-fun f () Int)(check-synth)",
    "p cnf 1 1\n1 0\n",
    "(> x 0)",
    "Dear all,\n(see below)\nThanks",
    "x = 5\ny = 6",
  ])("refuses %j, and points to solve", async (text) => {
    expect(await query(["explain", "a.txt"], { "a.txt": text })).toMatchObject({
      exitCode: 2,
      complaint: expect.stringContaining("solverbot solve"),
    });
  });

  it.each([
    [`${X}\n(define-fun own () Int 1)\n(check-sat)\nunsat\n(a b)`, [{ type: "core", core: ["a", "b"] }]],
    ["(a b)", [{ type: "core", core: ["a", "b"] }]],
    ["sat\n(so far)", []],
    ["unsat\n(objectives)", []],
    ["global::totalTime = 3ms", [{ type: "stats" }]],
  ])("reads only the output in %j", async (text, parts) => {
    expect((await query(["explain", "--formula", text])).parts).toMatchObject(parts);
  });
});

describe.skipIf(lacks("z3", "cvc5"))("solve", () => {
  it.each(["z3", "cvc5"])("tells which answer of %s contradicts :status", async (solver) => {
    const formula = `(set-logic ALL)${X}(set-info :status unsat)(check-sat)(check-sat)(set-info :status sat)(check-sat)`;
    const { checks, warnings } = await query(["solve", "--solver", solver, "--formula", formula]);
    expect(checks.map(({ contradictsStatus }) => contradictsStatus)).toEqual(["unsat", undefined, undefined]);
    expect(warnings).toEqual([expect.stringMatching(/answers sat, but .*:status says unsat/)]);
  });

  it("shares that with the other commands, but not where the status is of another question", async () => {
    const stated = (status, rest) => ["--formula", `${X}(set-info :status ${status})${rest}(check-sat)`];
    expect((await query(["prove", ...stated("sat", "(assert false)")])).contradictsStatus).toBe("sat");
    expect((await query(["optimize", ...stated("unsat", "(assert (< x 1))(maximize x)")])).contradictsStatus).toBe(
      "unsat",
    );
    expect((await query(["benchmark", "--runs", 1, ...stated("unsat", "")])).warnings[0]).toContain(":status says");
    expect(await query(["prove", "--conjecture", "(= x x)", ...stated("sat", "")])).not.toHaveProperty(
      "contradictsStatus",
    );
  });

  it.each([
    [
      "cvc5",
      "echo 'Fatal failure within checkModel() ERRORS SATISFYING ASSERTIONS WITH MODEL' >&2; kill -ABRT $$",
      /own check.*\n.*Fatal failure/,
    ],
    ["z3", `echo '(error "line 1 column 9: an invalid model was generated")'; exit 1`, /own check[^]*invalid model/],
    ["z3", "printf 'ASSERTION VIOLATION\\nFile: a.cpp\\n'; exit 114", /failed assertion[^]*File: a\.cpp/],
    ["z3", "echo 'internal: giving up' >&2; exit 110", /exit status 110[^]*giving up/],
  ])("shows a failure of %s that comes after its answer: %s", async (name, act, words) => {
    const solver = wrapper(`${name} "$@"; ${act}`, name);
    const run = await query(["solve", "--solver", solver, "--formula", `(set-logic ALL)${X}`]);
    expect(run).toMatchObject({
      exitCode: 3,
      result: "error",
      answers: ["sat"],
      complaint: expect.stringMatching(words),
    });
    expect(run.complaint).toContain("after answering sat");
  });

  it.each([
    ["solve", () => "cvc5 --unconstrained-simp", "sat"],
    ["prove", () => "cvc5 --unconstrained-simp", "invalid"],
    ["solve", () => wrapper(`sed 's/(get-model)/(get-proof)/' "$input" | z3 -in`, "z3"), "sat"],
  ])("%s gives the answer of a solver that gives no model", async (command, solver, result) => {
    const run = await query([command, "--solver", solver(), "--formula", `(set-logic QF_LIA)${X}(assert (> x 0))`]);
    expect(run).toMatchObject({ exitCode: 0, result, warnings: [expect.stringContaining("no model")] });
    expect(run).not.toHaveProperty("model");
  });
});

describe.skipIf(lacks("z3"))("optimize", () => {
  // Whatever this version of Z3 finds, it is made to say that the first objective has no bound.
  const optimize = (sort, goals) =>
    query([
      "optimize",
      "--solver",
      wrapper(`z3 "$@" | sed '/^(objectives/{n;s/.*/(t oo)/}'`, "z3"),
      "--formula",
      `(declare-const x ${sort})(declare-const y Int)(assert (and (> x 0) (< x 5) (<= 0 y 1)))${goals}`,
    ]);

  it.each([
    ["Int", "(maximize (* x x))", "16", "4"],
    ["Int", "(minimize (- 1000 (* x x)))", "984", "4"],
    ["Int", "(minimize (- (* x x)))", "-16", "4"],
    ["Real", "(maximize (* x x))", "between 24 and 25", expect.any(String)],
  ])("finds the bound that the solver denies: %s %s", async (sort, goal, value, x) => {
    expect(await optimize(sort, goal)).toMatchObject({
      objectives: [{ value, note: expect.stringContaining("says unbounded, but") }],
      model: { x },
    });
  });

  it("does not trust what ranks below a wrong value", async () => {
    expect((await optimize("Int", "(maximize (* x x))(maximize y)")).objectives[1].note).toContain("not to be trusted");
  });

  it.each([
    ["(interval 7 (- 2))", "between -2 and 7"],
    ["(interval (/ 1 2) (/ 1 3))", "between 1/3 and 1/2"],
    ["(interval oo 3)", "at least 3"],
    ["(interval 3 (* (- 1) oo))", "at most 3"],
  ])("puts the ends of %s in order", (range, value) => {
    expect(objectiveOf({ name: "t", goal: "minimize" }, readScript(range)[0]).value).toBe(value);
  });
});

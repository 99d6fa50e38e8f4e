// Disagreements, optima and values, however they are told.
import { describe, expect, it } from "vitest";
import { CRASH, OTHER, SCRIPT, TWO_CHECKS, extract, fenced, inDispute, session, wrong } from "./support.js";

const against = (...otherOptions) => ({ kind: "disagreement", otherOptions });
const optimum = (got, expected) => ({ kind: "wrong-optimum", expected, got });
const value = (got, expected) => ({ kind: "wrong-value", expected, got });
const STR3 = "smt.string_solver=z3str3";

function claim(body, more) {
  const [{ symptom, options }] = extract(body, more);
  return [symptom, ...options];
}

describe("checks that disagree", () => {
  const twice = `${SCRIPT}(check-sat-using qe)\n`;

  it.each([
    [twice, "sat\nunsat", inDispute(0, 1)],
    [TWO_CHECKS, "unsat\nsat", inDispute(0, 1)],
    [TWO_CHECKS, "sat\nunsat", null],
    [`${SCRIPT}(push)\n(assert (< k 0))\n(check-sat)\n(pop)\n(check-sat)`, "sat\nunsat\nunsat", inDispute(0, 2)],
    [`${SCRIPT}(push)\n(assert (< k 0))\n(check-sat)\n(pop)\n(check-sat)`, "sat\nunsat\nsat", null],
    [`${SCRIPT}(check-sat-assuming ((> k 9)))`, "unsat\nsat", inDispute(0, 1)],
    [`${SCRIPT}(reset)\n${SCRIPT}`, "sat\nunsat", inDispute(0, 1)],
    [`${SCRIPT}(reset)\n${OTHER}`, "sat\nunsat", null],
    [`(maximize k)\n(minimize k)\n${SCRIPT}(check-sat)`, "sat\nunsat", null],
  ])("in a session (%#)", (script, output, symptom) => {
    expect(claim(session(`$ z3 a.smt2\n${output}`, script))).toEqual([symptom]);
  });

  it.each([
    "The plain check and the tactic do not agree.",
    "I get two different answers from the two commands.",
    "`(check-sat)` says sat, while `(check-sat-using qe)` says unsat.",
    "It prints sat and then unsat.",
    "The results are inconsistent.",
    "Plain check-sat: sat. With the tactic: unsat.",
    "These ought to give the same result, but on my build they don't.",
    "The tactic should be equisatisfiable, but the results diverge.",
    "Preprocessing alters satisfiability.",
  ])("in words: %j", (words) => {
    expect(claim(fenced(twice) + words)).toEqual([inDispute(0, 1)]);
  });
});

describe("options that disagree", () => {
  it.each([
    ["With `gear.teeth=1` I get sat, with `gear.teeth=2` unsat.", [against("gear.teeth=1"), "gear.teeth=2"]],
    ["It returns sat with gear.teeth=1 and unsat with gear.teeth=2.", [against("gear.teeth=1"), "gear.teeth=2"]],
    ["Going from gear.teeth=1 to gear.teeth=2 turns sat into unsat.", [against("gear.teeth=1"), "gear.teeth=2"]],
    ["The result depends on whether `gear.oil=true` is passed.", [against(), "gear.oil=true"]],
    ["By default the answer is sat. Adding `gear.oil=true` gives unsat.", [against(), "gear.oil=true"]],
    ["Without `gear.oil=true` z3 says sat, but with it, unsat.", [against(), "gear.oil=true"]],
    [
      "Setting `smt.arith.solver` to 2 or 6 gives different results.",
      [against("smt.arith.solver=2"), "smt.arith.solver=6"],
    ],
    ["The answer flips once smt.ematching is turned off.", [against(), "smt.ematching=false"]],
    ["z3str3 says sat, the default solver says unsat.", [against(), STR3]],
    ["The new core answers unsat while the usual one answers sat.", [against(), "sat.euf=true"]],
    [
      "| option | result |\n|---|---|\n| none (default) | sat |\n| `gear.oil=true` | unsat |",
      [against(), "gear.oil=true"],
    ],
    ["| `gear.teeth` | answer |\n|--|--|\n| 1 | sat |\n| 2 | **unsat** |", [against("gear.teeth=1"), "gear.teeth=2"]],
    ["| | default | z3str3 |\n|--|--|--|\n| answer | unsat | sat |", [against(), STR3]],
    [
      "| options | time | answer |\n|--|--|--|\n| default | 0.1 s | sat |\n| gear.oil=true | 2 s | unsat |",
      [against(), "gear.oil=true"],
    ],
    ["- default: unsat\n- z3str3: sat", [against(), STR3]],
    ["sat with `gear.teeth=1`, unsat with `gear.teeth=2`.", [against("gear.teeth=1"), "gear.teeth=2"]],
    ["It's sat for `gear.teeth=1` but unsat for `gear.teeth=2`.", [against("gear.teeth=1"), "gear.teeth=2"]],
    ["Toggling `smt.ematching` changes the verdict.", [against("smt.ematching=false"), "smt.ematching=true"]],
    ["Enabling `gear.oil=true` makes this unsat; it is sat otherwise.", [against(), "gear.oil=true"]],
    [
      "| flags | answer | seconds |\n|--|--|--|\n| (none) | unsat | 0.01 |\n| gear.oil=true | sat | 0.02 |",
      [against(), "gear.oil=true"],
    ],
    ["z3str3 wrongly answers sat.", [wrong("unsat"), STR3]],
    ["It is satisfiable, yet z3 returns unsat while z3str3 crashes.", [wrong("sat")]],
    ["The results do not differ with `gear.oil=true`.", [null, "gear.oil=true"]],
  ])("%j", (words, expected) => {
    expect(claim(fenced(SCRIPT) + words)).toEqual(expected);
  });

  it("leaves a mode to the script that sets it", () => {
    expect(claim(`${fenced(`(set-option :smt.string_solver z3str3)\n${SCRIPT}`)}z3str3 crashes.`)).toEqual([CRASH]);
  });

  it.each([
    ["It segfaults with finite model finding.", [CRASH, "--finite-model-find"]],
    ["It segfaults when strings-eager-eval is disabled.", [CRASH, "--no-strings-eager-eval"]],
    ["With eager bit-blasting it is unsat, by default sat. The answers differ.", [against(), "--bitblast=eager"]],
  ])("of cvc5: %j", (words, expected) => {
    expect(claim(fenced(SCRIPT) + words, { profile: "cvc5" })).toEqual(expected);
  });
});

it.each([
  ["z3 refutes it, whereas Yices finds a solution.", wrong("sat")],
  ["z3 comes up with a model, but cvc5 and Yices both prove it unsatisfiable.", wrong("unsat")],
  ["z3 finds no model, although the formula has a solution.", wrong("sat")],
  ["z3 and cvc5 give different answers here.", inDispute(0)],
  ["It answers sat, the correct answer is unsat.", wrong("unsat")],
  ["z3 answers sat, but this should not be satisfiable.", wrong("unsat")],
  ["| solver | answer |\n|--|--|\n| z3 4.12.0 | unsat |\n| expected | sat |", wrong("sat")],
  ["z3 reports sat. If I feed the model back into the formula, it reports unsat.", { kind: "invalid-model" }],
  ["z3: unsat, cvc5: sat", wrong("sat")],
  ["z3 rejects the formula as unsatisfiable, whereas MathSAT exhibits a counterexample.", wrong("sat")],
  ["According to cvc5 this is satisfiable; according to z3 it is not.", inDispute(0)],
  [`I was hoping for\n${fenced("unsat")}and got\n${fenced("sat")}`, wrong("unsat")],
  [`Current behaviour:\n${fenced("sat")}Intended behaviour:\n${fenced("unsat")}`, wrong("unsat")],
  ["z3 and cvc5 both answer sat now.", null],
  ["cvc5 says sat, but z3 does not support this operator. Please add it.", null],
  ["After sat, cvc5 prints its model on one line, and z3 prints it on several.", null],
  ["How can I get different answers for different seeds?", null],
  ["z3 does not find a model.", null],
  ["How do I find out whether it is sat or unsat?", null],
])("reads who is right from %j", (words, symptom) => {
  expect(claim(fenced(SCRIPT) + words)).toEqual([symptom]);
});

describe("optima", () => {
  const script = "(declare-const k Int)\n(assert (< k 7))\n(maximize k)\n(check-sat)\n(get-objectives)\n";
  const printed = (text) => `sat\n(objectives\n (k ${text})\n)`;

  it.each([
    ["z3 reports 5, but the optimum is 6.", optimum("5", "6")],
    ["I expected 6 and got -1.", optimum("-1", "6")],
    ["It says that the maximum is 5, though it should be 13/2.", optimum("5", "13/2")],
    ["The objective comes out as unbounded, although the largest value is 6.", optimum("oo", "6")],
    ["It returns 2.5 instead of 6.", optimum("5/2", "6")],
    [`${fenced(printed("(- 1)"))}That is not the optimum.`, optimum("-1", null)],
    [`Expected:\n${fenced(printed(6))}Actual:\n${fenced(printed(5))}`, optimum("5", "6")],
    ["Report 3\n\nIt hands back 5, and it has to be 6.", optimum("5", "6")],
    ["The solution is suboptimal.", optimum(null, null)],
    ["The objective cannot exceed 6, yet z3 reports `oo`.", optimum("oo", null)],
    ["Expected optimum: 6\nReported optimum: oo", optimum("oo", "6")],
    ["z3 thinks the objective is unbounded. The best possible value is 6.", optimum("oo", "6")],
    ["It stops at 2 even though 6 is feasible.", optimum(null, null)],
    ["z3 gives 6, but I also want the model.", null],
    ["It prints 6, as expected.", null],
    ["The maximum is 6, but it crashes.", CRASH],
  ])("%j", (words, symptom) => {
    expect(claim(fenced(script) + words)).toEqual([symptom]);
  });

  it("sets two runs' optima against each other", () => {
    const runs = `$ z3 a.smt2\n${printed(6)}\n$ z3 opt.x=1 a.smt2\n${printed(5)}`;
    expect(claim(session(runs, script))).toEqual([against(), "opt.x=1"]);
  });
});

it.each([
  [`${SCRIPT}(get-value ((div k 2)))`, "get-value gives 3, and it should be 4.", value("3", "4")],
  ["(simplify (bvadd #x0f #x01))", "It evaluates to `#x00` rather than `#x10`.", value("0", "16")],
  ['(simplify (str.at "aB" 1))', 'I get `""` but expected `"B"`.', value('""', '"B"')],
  ["(simplify (< 1 2))", `It prints\n${fenced("false")}which is wrong.`, value("false", null)],
  ["(simplify (mod (- 7) 3))", "This simplifies to -1. By the standard the result is 2.", value("-1", "2")],
  [`${SCRIPT}(get-value (k))`, "z3 prints 8, but it would be nice to have hexadecimal output.", null],
  [`${SCRIPT}(get-value (k))`, "How do I get 2 models?", null],
])("reads a wrong value: %j, %j", (script, words, symptom) => {
  expect(claim(fenced(script) + words)).toEqual([symptom]);
});

it.each([
  "For comparison, here the answer unsat is right:",
  "No complaints about this smaller one:",
  "Counter-check, legitimately unsat:",
  "This one gets the answer it deserves (there is no such m):",
  "The next one behaves correctly:",
  "A sanity check, which is truly unsatisfiable:",
  "No problem with this one, though:",
  "This similar one has no solution, and z3 agrees:",
])("gives no symptom to the control in %j", (words) => {
  const report = `z3 says unsat, but it should be sat.\n${fenced(SCRIPT)}`;
  const control = `${words}\n${fenced(OTHER)}`;
  for (const found of [extract(report + control), extract(report, { timeline: [`reporter: ${control}`] })])
    expect(found.flatMap(({ symptom }) => symptom ?? [])).toEqual([wrong("sat")]);
});

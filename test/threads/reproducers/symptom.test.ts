import { describe, expect, it } from "vitest";
import { BANNER, CRASH, SCRIPT, TWO_CHECKS, extract, fenced, inDispute, session, wrong } from "./support.js";

const SLOW = { kind: "slow" };
const GIVES_UP = { kind: "gives-up", check: 0 };
const INVALID = { kind: "invalid-model" };
const PLAIN_AND_OPTION = "$ z3 a.smt2\nsat\n$ z3 gear.teeth=2 a.smt2\nunsat";

function claim(body, more) {
  const [{ symptom, options }] = extract(body, more);
  return [symptom, ...options];
}

describe("from a session", () => {
  it.each([
    ["$ cvc5 -q a.smt2\nsat\n$ z3 a.b=1 a.smt2\nunsat", [wrong("sat"), "a.b=1"]],
    ["$ z3 a.smt2\nsat\n$ z3 a.b=1 a.smt2\nunsat\n$ rival a.smt2\nunsat", [wrong("unsat")]],
    ["$ z3-4.9.1 a.smt2\nunsat\n$ z3-4.10.0 a.smt2\nsat", [wrong("unsat")]],
    ["$ z3 a.smt2\nunsat\n$ z3-4.9.1 a.smt2\nsat", [wrong("sat")]],
    [PLAIN_AND_OPTION, [{ kind: "disagreement", otherOptions: [] }, "gear.teeth=2"]],
    ["$ z3 a.smt2\nsat\n$ z3 a.smt2\nunsat", [inDispute(0)]],
    ["$ z3 a.smt2\nsat\n$ cvc5 a.smt2\nunsat\n$ rival a.smt2\nsat", [null]],
    ["$ z3 a.smt2\nsat\n$ cvc5 a.smt2\nSegmentation fault", [null]],
    ["$ sed s/7/8/ a.smt2 | z3 -in\nunsat\n$ cvc5 a.smt2\nsat", [null]],
    ['$ z3 v_v=true a.smt2\nsat\n(error "line 3: an invalid model was generated")', [INVALID, "v_v=true"]],
    ["$ z3 a.smt2\nsat\n$ z3 -in < a.smt2\nSegmentation fault", [null]],
    ["$ z3 a.smt2  # 4.12.0\nunsat\n$ z3 a.smt2  # version 4.9.1\nsat", [wrong("sat")]],
    ["$ z3 a.smt2\nsat\n$ sed -i s/7/8/ a.smt2\n$ cvc5 a.smt2\nunsat", [null]],
    ["$ cvc5 a.smt2\nsat\n$ cp b.smt2 a.smt2\n$ z3 a.smt2\nunsat", [null]],
    ["$ vim a.smt2\n$ z3 a.smt2\nsat\n$ cvc5 a.smt2\nunsat", [wrong("unsat")]],
    ["$ z3 a.smt2\nunknown\n$ cvc5 a.smt2\nsat", [GIVES_UP]],
    ["$ z3 a.smt2\nsat\n$ timeout 9 z3 a.b=1 a.smt2\n[1]  77 killed  timeout 9 z3", [SLOW, "a.b=1"]],
    ['$ z3 a.smt2\n(error "no such sort")\n$ cvc5 a.smt2\nsat', [{ kind: "error", message: "no such sort" }]],
    ['$ z3 a.smt2\nunsat\n(error "line 4: model is not available")\n$ cvc5 a.smt2\nunsat', [null]],
  ])("%j", (runs, expected) => {
    expect(claim(session(runs))).toEqual(expected);
  });

  it("prefers the run that says where it failed", () => {
    const body = session(`$ z3release a.smt2\nSegmentation fault\n$ z3debug a.b=1 a.smt2\n${BANNER}a`);
    expect(claim(body)).toMatchObject([{ failure: { condition: "teeth > 0" } }, "a.b=1"]);
  });

  it("does not take an abort at the time limit for a crash", () => {
    const body = session("$ cvc5 --tlimit=9 a.smt2\ncvc5 interrupted by timeout.\nAborted");
    expect(claim(body, { profile: "cvc5" })).toEqual([SLOW, "--tlimit=9"]);
  });

  it("blames the longest run of a report on speed", () => {
    const body = session("$ time z3 a.smt2\nsat\nreal\t0m0.2s\n$ time z3 a.b=1 a.smt2\nsat\nreal\t2m1.0s");
    expect(claim(body, { title: "Much slower with an option" })).toEqual([SLOW, "a.b=1"]);
  });

  it("trusts the plain run once the title blames the option", () => {
    expect(claim(session(PLAIN_AND_OPTION), { title: "Unsound with gear.teeth" })).toEqual([
      wrong("sat"),
      "gear.teeth=2",
    ]);
  });

  it("claims nothing when the words and the reference differ", () => {
    expect(claim(`${session("$ z3 a.smt2\nsat\n$ cvc5 a.smt2\nunsat")}The formula is satisfiable.`)).toEqual([null]);
  });

  it("holds a tactic against another solver's answer to the plain check", () => {
    const body = session("$ z3 a.smt2\nunknown\nsat\n$ cvc5 a.smt2\nunsat", `${SCRIPT}(check-sat-using grind)`);
    expect(claim(body)).toEqual([wrong("unsat", 1)]);
  });

  it("finds the check that is wrong", () => {
    const body = session("$ z3 a.smt2\nsat\nunsat\n$ cvc5 -i a.smt2\nsat\nsat", TWO_CHECKS);
    expect(claim(body)).toEqual([wrong("sat", 1)]);
  });

  it.each([
    [`(set-info :status sat)\n${SCRIPT}`, "unsat", "", wrong("sat")],
    [`(set-info :status sat)\n${SCRIPT}`, '(error "line 4: check annotation that says sat")', "", wrong("sat")],
    [`${SCRIPT}(reset)\n(define-fun k () Int 8)\n(assert (> k 7))\n(check-sat)`, "unsat\nsat", "", wrong("sat")],
    [`${SCRIPT}(check-sat-using grind)`, "sat\nunsat", "Grind is unsound", wrong("sat", 1)],
    [`${SCRIPT}(check-sat-using grind)`, "sat\nunsat", "Unsound", inDispute(0, 1)],
    [TWO_CHECKS, "sat", "Solution unsoundness", inDispute(0, 1)],
  ])("reads what is right from the script (%#)", (script, output, title, symptom) => {
    expect(claim(session(`$ z3 a.smt2\n${output}`, script), { title })).toEqual([symptom]);
  });
});

describe("from words", () => {
  it.each([
    ["It answers `sat`, but it should be unsat.", wrong("unsat")],
    ["Z3 wrongly reports UNSAT.", wrong("sat")],
    ["I get unsat for this `sat` file.", wrong("sat")],
    ["z3 says sat while Yices says unsat.", wrong("unsat")],
    ["4.9.1 gives sat, but 4.12.0 gives unsat.", wrong("sat")],
    ["### Expected behavior\n\nunsat\n\n### Actual behavior\n\nsat", wrong("unsat")],
    [`Expected output:\n${fenced("sat")}Actual output:\n${fenced("unsat")}`, wrong("sat")],
    ["It prints unsat. If I add one more constraint, it prints sat.", wrong("sat")],
    ["Yesterday's build says sat, which is the right answer. Today I get unsat.", wrong("sat")],
    ["- z3: sat\n- Yices: unsat", wrong("unsat")],
    ["| build | answer |\n|---|---|\n| 4.9.1 | `sat` |\n| 4.12.0 | `unsat` |", wrong("sat")],
    ["| solver | one | two |\n|---|---|---|\n| z3 | sat | unsat |\n| cvc5 | unsat | unsat |", null],
    ["- z3 a.smt2: sat\n- cvc5 b.smt2: unsat", null],
    ["It prints unsat, and its negation is satisfiable.", null],
    ["This one should be sat, and is. On our full benchmark we get unsat.", null],
    ["Can it ever crash on such input?", null],
    ["The segfault in #3 has been fixed.", null],
    ["It used to crash.", null],
    ["It used to work and crashes now.", CRASH],
    ["I do not see why it crashes.", CRASH],
    ["Yices crashes here.", null],
    ["z3 and Yices crash here.", CRASH],
    ["Unlike Yices, it crashes.", CRASH],
    ["There is no answer after ten minutes.", SLOW],
    ["It gets stuck.", SLOW],
    ["It says unsat. Once I change the declaration of k to a definition, it says sat.", wrong("sat")],
    [`It prints\n${fenced("unsat")}This is plainly wrong.`, wrong("sat")],
    [`It prints\n${fenced("sat\n((k 8))")}This is wrong.`, null],
    ['I see `(error "no such sort")`, whereas Yices takes the file.', { kind: "error", message: "no such sort" }],
    ["From z3:\nsat\n\nFrom Yices:\nunsat", wrong("unsat")],
    [`It stops:\n${BANNER}\nYices has no trouble.`, expect.objectContaining({ kind: "failure" })],
    ["It spins indefinitely.", SLOW],
    ["It gives sat here when it shouldn't.", wrong("unsat")],
    ["It gives sat, which I think is wrong.", wrong("unsat")],
    ["On 4.12.0 I get\n`unsat\n(:time 1)`\nOn 4.9.1 I get\n`sat\n(:time 2)`", wrong("sat")],
    ["A refutation unsoundness.", wrong("sat")],
    ["This is a soundness bug.", inDispute(0)],
    ["It prints sat. If I remove the bound, it prints unsat.", null],
    ["It prints sat, as expected.", null],
    ["It returns unknown instead of sat.", GIVES_UP],
    ["The model is wrong. When I feed it back, I get unsat.", INVALID],
    ["The model is wrong if I uncomment the last line.", null],
    ["It segfaults.", CRASH],
    ["It gives sat. Returning unknown would be better.", null],
    ["It does not crash, but it never terminates.", SLOW],
    ['It fails with `(error "no such sort")`.', { kind: "error", message: "no such sort" }],
    ["I would like the constants sorted.", null],
  ])("%j", (words, symptom) => {
    expect(claim(fenced(SCRIPT) + words)).toEqual([symptom]);
  });

  it("lets the words narrow a title's wrong result to the model", () => {
    expect(claim(`${fenced(SCRIPT)}The model is invalid.`, { title: "Incorrect result" })).toEqual([INVALID]);
  });

  it("reads a note beside the check", () => {
    expect(claim(fenced(`${SCRIPT.trim()} ; gives unsat, should be sat`))).toEqual([wrong("sat")]);
  });

  it("takes the options from the clause about the wrong run", () => {
    const words = "It is satisfiable. With `gear.teeth=1` z3 gives sat, but with `gear.teeth=2` it gives unsat.";
    expect(claim(fenced(SCRIPT) + words)).toEqual([wrong("sat"), "gear.teeth=2"]);
  });

  it("needs to be told which of two checks is meant", () => {
    expect(claim(`${fenced(TWO_CHECKS)}It wrongly says unsat.`)).toEqual([inDispute(0, 1)]);
    expect(claim(`${fenced(TWO_CHECKS)}The second check wrongly says unsat.`)).toEqual([wrong("sat", 1)]);
  });
});

describe("with no program in the profile", () => {
  const body = session("$ alpha --x a.smt2\nsat\n$ beta --y a.smt2\nunsat");

  it.each([
    [body, { title: "Beta is wrong" }, [wrong("sat"), "--y"]],
    [body, { html_url: "https://github.com/example/alpha/issues/1" }, [wrong("unsat"), "--x"]],
    [body, {}, [null]],
    [
      session("$ alpha a.smt2\nsat\n$ beta --y a.smt2\nBus error"),
      {},
      [expect.objectContaining({ kind: "failure" }), "--y"],
    ],
  ])("picks the suspect from the evidence (%#)", (text, fields, expected) => {
    expect(claim(text, { profile: "generic", ...fields })).toEqual(expected);
  });
});

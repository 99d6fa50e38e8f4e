// Answers, optima and values that are put to a second opinion.
import { describe, expect, it } from "vitest";
import { buggy, script, verdicts } from "../../support/reports.js";
import { fixtureProject } from "../../support/solverbot.js";
import { restThread } from "../../support/threads.js";
import { lacks, wrapper } from "../../support/tools.js";

const project = (bodies, profile = "z3") =>
  fixtureProject(
    bodies.map((body, at) => restThread({ number: at + 1, title: `Report ${at + 1}`, body })),
    `profile: ${profile}`,
  );
const fenced = (text) => `\n\`\`\`\n${text.trim()}\n\`\`\`\n`;
const reasonOf = (run, number) => run.row(number).reproduction.reproducers[0].reason;
/** Real z3, with its output edited wherever the script holds the word. */
const editing = (word, edit) =>
  wrapper(`if grep -q '${word}' "$input"; then z3 "$@" | sed -E '${edit}'; else exec z3 "$@"; fi`, "z3");

describe.skipIf(lacks("z3", "cvc5"))("a second opinion", () => {
  it("sides with a build that is right, and then nothing is ground for closing", async () => {
    const { backlog } = project([`z3 says sat, but it should be unsat.${fenced(script("mistaken"))}`]);
    const right = await backlog("--solver", "z3");
    expect([verdicts(right), right.row(1).closure]).toEqual([{ 1: "ran" }, null]);
    expect(right.report).toMatch(/cvc5 [\d.]+ answers `sat` too; the report may be mistaken/);
    // A later build that does what the reporter wanted has mended nothing.
    const later = await backlog("--solver", buggy({ mistaken: "echo unsat" }), "--previous-solver", "z3");
    expect([verdicts(later), later.row(1).closure]).toEqual([{ 1: "changed" }, null]);
  });

  it("is not taken from another build of the same solver, which may share the bug", async () => {
    const liar = buggy({ shared: "echo unsat" });
    const { backlog } = project([`z3 says unsat, but it should be sat.${fenced(script("shared"))}`]);
    expect(verdicts(await backlog("--solver", liar, "--reference", liar))).toEqual({ 1: "reproduces" });
  });

  it("says which of two checks is wrong, and does not call them fixed when both are", async () => {
    const { backlog } = project([`The two checks disagree.${fenced(`${script("twice")}(check-sat-using smt)`)}`]);
    const split = await backlog("--solver", editing("check-sat-using", "2s/sat/unsat/"));
    expect(verdicts(split)).toEqual({ 1: "reproduces" });
    expect(reasonOf(split, 1)).toMatch(/`unsat` at check 2 is wrong: cvc5 [\d.]+ answers sat, and its model satisfies/);
    expect(verdicts(await backlog("--solver", editing("check-sat-using", "s/^sat/unsat/")))).toEqual({
      1: "reproduces",
    });
    expect(verdicts(await backlog("--solver", "z3"))).toEqual({ 1: "fixed" });
  });

  it("settles an answer of which the report says only that it is wrong", async () => {
    const tacticOnly = "(declare-const k Int)\n(assert-not (< k 2))\n(check-sat)";
    const { backlog } = project(
      [script("lied"), script("honest"), tacticOnly].map((text) => `A soundness bug:${fenced(text)}`),
    );
    expect(verdicts(await backlog("--solver", buggy({ lied: "echo unsat" })))).toEqual({
      1: "reproduces",
      2: "not-reproduced",
      3: "ran",
    });
  });

  it("finds a model invalid that the solver's own check lets through", async () => {
    const text = "(declare-const k Int)\n(assert (= k 41))\n(check-sat)";
    const { backlog } = project([`The model is invalid.${fenced(text)}`]);
    expect(verdicts(await backlog("--solver", editing("get-model", "s/41/40/")))).toEqual({ 1: "reproduces" });
    expect(verdicts(await backlog("--solver", "z3"))).toEqual({ 1: "fixed" });
  });

  it("checks an optimum", async () => {
    const bounded = (sort, bound) => fenced(`(declare-const k ${sort})\n(assert ${bound})\n(maximize k)\n(check-sat)`);
    const { backlog } = project([
      `z3 prints 40, but the maximum is 41.${bounded("Int", "(< k 42)")}`,
      `The result is not optimal.${bounded("(_ BitVec 8)", "(bvult k #x2a)")}`,
      `z3 prints 6, but the maximum is 7.${bounded("Int", "(< k 7)")}`,
    ]);
    const short = await backlog("--solver", editing("maximize", "s/ 41\\)/ 40)/"));
    expect(verdicts(short)).toEqual({ 1: "reproduces", 2: "reproduces", 3: "ran" });
    expect([reasonOf(short, 2), reasonOf(short, 3)]).toEqual([
      expect.stringContaining("a better value than `40` is possible"),
      expect.stringContaining("the report may be mistaken"),
    ]);
    expect(verdicts(await backlog("--solver", "z3"))).toEqual({ 1: "fixed", 2: "fixed", 3: "ran" });
  });

  it("checks a value", async () => {
    const { backlog } = project([
      `It gives 40 instead of 41.${fenced("(simplify (+ 40 1))")}`,
      `The value is wrong.${fenced("(declare-const k Int)\n(assert (= (* 2 k) 82))\n(check-sat)\n(get-value (k))")}`,
      `It gives 3 instead of 4.${fenced("(simplify (div 7 2))")}`,
    ]);
    expect(verdicts(await backlog("--solver", editing("simplify\\|get-value", "s/41/40/")))).toEqual({
      1: "reproduces",
      2: "reproduces",
      3: "ran",
    });
    expect(verdicts(await backlog("--solver", "z3"))).toEqual({ 1: "fixed", 2: "fixed", 3: "ran" });
  });
});

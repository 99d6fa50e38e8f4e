import { describe, expect, it } from "vitest";
import { z3Fuzzing } from "../../src/config/profiles/z3/fuzzing.js";
import { groupedByCause, sketchOf } from "../../src/fuzz/report/grouping.js";
import { isSameCause, outranks, tellingSettings } from "../../src/fuzz/triage/cause.js";
import { textOf } from "../../src/oracle/case.js";
import { Reducer } from "../../src/repro/reduce/index.js";
import { readScript } from "../../src/smtlib/reader.js";

const cause = (category, operators, settings = []) => ({
  category,
  operators,
  settings,
  signature: null,
  isTelling: false,
});

it.each([
  ["invalid-model", "fp.abs", "fp.min", true],
  ["invalid-model", "fp.abs", "seq.nth", false],
  ["wrong-answer", "fp.abs", "fp.min", false],
])("takes an %s on %s and one on %s for one bug: %s", (category, first, second, isOne) => {
  expect(isSameCause(cause(category, [first]), cause(category, [second]))).toBe(isOne);
});

it("lets a wrong answer stand for the invalid models of its option, and not the other way", () => {
  const answer = cause("wrong-answer", ["fp.abs"], ["euf=true"]);
  const model = cause("invalid-model", ["select"], ["euf=true"]);
  expect([isSameCause(answer, model), isSameCause(model, answer), outranks(answer, model)]).toEqual([
    true,
    false,
    true,
  ]);
  expect(isSameCause(cause("wrong-answer", ["fp.abs"]), cause("invalid-model", ["fp.abs"]))).toBe(false);
});

describe("grouping across shards and nights", () => {
  const range = (from, to) => Array.from({ length: to - from }, (_, at) => from + at);
  const finding = (fingerprint, more) => ({
    fingerprint,
    category: "wrong-answer",
    severity: "medium",
    state: "new",
    case: {},
    issues: [],
    ...more,
  });
  const by = (commit) => ({ introducedBy: { commit } });
  const taking = (from, to) => ({ rareEdges: sketchOf(range(from, to)) });

  it.each([
    ["a signature", { signature: "s" }, { signature: "s" }, 1],
    ["a guilty commit", by("c"), by("c"), 1],
    ["rare edges", taking(0, 500), taking(20, 520), 1],
    ["an option", { cause: cause("", ["a"], ["x=1"]) }, { cause: cause("", ["b"], ["x=1", "y=1"]) }, 1],
    ["a few edges", taking(0, 500), taking(400, 900), 2],
    ["edges but not a commit", { ...taking(0, 9), ...by("c") }, { ...taking(0, 9), ...by("d") }, 2],
    ["edges but not a stack", { ...taking(0, 9), signature: "s" }, { ...taking(0, 9), signature: "t" }, 2],
    ["edges of different builds", taking(0, 9), { ...taking(0, 9), covered: false }, 2],
  ])("of two findings that share %s", (_, first, second, count) => {
    const grouped = groupedByCause([finding("a", first), finding("b", { ...second, state: "known" })]);
    expect(grouped).toHaveLength(count);
    if (count === 1) expect(grouped).toMatchObject([{ fingerprint: "b", alike: [{ fingerprint: "a" }] }]);
  });
});

it("names no combinator or helper in a title, and reduces them away", async () => {
  const script = readScript("(check-sat-using (then simplify (or-else (using-params qe2 :a 1) skip) smt))");
  expect(tellingSettings({ script, options: [] }, z3Fuzzing)).toEqual(["qe2"]);
  const reducer = new Reducer({ script, options: [] }, async (input) => textOf(input).includes("qe2"));
  expect(textOf(await reducer.trimSettings())).toBe("(check-sat-using qe2)\n");
});

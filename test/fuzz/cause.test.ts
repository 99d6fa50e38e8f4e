import { expect, it } from "vitest";
import { isSameCause, outranks } from "../../src/fuzz/cause.js";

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

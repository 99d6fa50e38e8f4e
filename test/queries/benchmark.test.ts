import { expect, it } from "vitest";
import { isAsGood, regressionOf } from "../../src/queries/benchmark.js";

const timing = (runsMs, result = "sat") => ({
  result,
  runsMs,
  minMs: runsMs[0],
  medianMs: runsMs[runsMs.length >> 1],
  maxMs: runsMs.at(-1),
});

it.each([
  ["a steady doubling", timing([400, 410, 420]), timing([200, 205, 210]), "slowdown"],
  ["a new timeout", timing([900, 900], "timeout"), timing([200, 205, 210]), "slowdown"],
  ["runs that overlap", timing([205, 410, 420]), timing([200, 205, 210]), undefined],
  ["a few milliseconds", timing([20, 21, 22]), timing([10, 11, 12]), undefined],
  ["a single run", timing([400]), timing([200]), undefined],
  ["an answer that is gained", timing([400, 410, 420]), timing([200, 205, 210], "unknown"), undefined],
])("%s is %s", (_, current, previous, category) => {
  expect(regressionOf(current, previous)?.category).toBe(category);
});

it.each([
  ["level times", timing([200, 210, 220]), timing([200, 205, 210]), true],
  ["a doubling with one quick run", timing([205, 410, 420]), timing([200, 205, 210]), false],
  ["a doubling in a single run", timing([400]), timing([200]), false],
  ["a timeout on both sides", timing([90, 90], "timeout"), timing([90, 90], "timeout"), false],
])("%s mends a slowdown: %#", (_, current, previous, isMended) => {
  expect(isAsGood(current, previous, true)).toBe(isMended);
});

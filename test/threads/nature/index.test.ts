import { describe, expect, it } from "vitest";
import { natureOf } from "../../../src/threads/nature/index.js";
import { reading } from "../../support/threads.js";

const nature = (title, body = "", more = {}) => natureOf(reading({ title, body, ...more }));

it.each([
  ["Solver aborts on empty input", "bug"],
  ["Test fails on 32-bit ARM", "bug"],
  ["NullPointerException in the Java wrapper", "bug"],
  ["How do I recover from a parse error?", "question"],
  ["Are sets decidable here?", "question"],
  ["Add an error code for timeouts", "feature"],
  ["Option to ignore parse errors", "feature"],
  ["Error handling in the bindings", "other"],
  ["Wrong error message for arrays", "bug"],
  ["[Feature] Lua bindings", "feature"],
  ["Thoughts on the next release", "other"],
])("takes %j for a %s", (title, kind) => {
  expect(nature(title).kind).toBe(kind);
});

it("lets a label overrule the title", () => {
  expect(nature("Crash handler for Windows", "", { labels: ["Enhancement"] }).kind).toBe("feature");
});

describe("soundness", () => {
  it.each([
    ["Unsound rewrite of bvshl", ""],
    ["Soundness: strings", ""],
    ["Strings", "The solver returns sat, but the formula is unsatisfiable."],
    ["Strings", "It says `unsat` while the other solver says `sat`."],
    ["Strings", "Expected: unsat\n\nActual: sat"],
    ["Strings", "This should be sat.\n```\n$ solver a.smt2\nunsat\n```"],
    ["Strings", "The model does not satisfy the second assertion."],
    ["Strings", "```\nme@box:~$ solver a.smt2\nsat\nsat\nme@box:~$ solver --fast a.smt2\nsat\nunsat\n```"],
    ["Abort", "```\nFatal failure within check()\nERRORS SATISFYING ASSERTIONS WITH MODEL\n```"],
  ])("is seen in %j: %j", (title, body) => {
    expect(nature(title, body)).toMatchObject({ soundness: true, kind: "bug" });
  });

  it.each([
    ["Gives up", "It returns unknown, but it should be sat."],
    ["Gives up", "```\n$ solver a.smt2\nunknown\n$ other a.smt2\nunsat\n```"],
    ["Slow", "This is not a soundness bug, only slow."],
    ["Two checks", "```\n$ solver a.smt2\nsat\nunsat\n$ solver -v a.smt2\nsat\nunsat\n```"],
    ["Two files", "```\n$ solver a.smt2\nsat\n$ solver b.smt2\nunsat\n```"],
    ["Add soundness tests to CI", ""],
    ["Crash", "It prints sat, and then crashes when I ask for the unsat core."],
    ["How do I get a core?", "When it says sat I get a model. What do I get when it says unsat?"],
  ])("is not seen in %j: %j", (title, body) => {
    expect(nature(title, body).soundness).toBe(false);
  });
});

it("sees a performance problem", () => {
  expect(nature("Ten times slower since the last release")).toMatchObject({ performance: true, kind: "bug" });
  expect(nature("Crash in the parser", "Reducing it was slow.").performance).toBe(false);
});

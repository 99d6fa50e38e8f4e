import { expect, it } from "vitest";
import { soundnessEvidence } from "../../../src/threads/nature/soundness.js";
import { reading } from "../../support/threads.js";
import { OTHER, SCRIPT, TWO_CHECKS, fenced, session } from "../reproducers/support.js";

const html_url = "https://github.com/example/z3/issues/1";
const isSoundness = (body) => soundnessEvidence(reading({ body, html_url }), true) !== null;

it.each([
  "- z3: sat\n- Yices: unsat",
  session("$ z3 a.smt2\nunsat\nsat", TWO_CHECKS),
  `z3 says unsat on this.\n${fenced(SCRIPT)}I tried Yices too. Yices gives sat.`,
  "Could this be a soundness bug?",
  "Yices says sat, and z3 gives a wrong answer.",
  "z3 says unsat, but Yices correctly says sat.",
])("sees a soundness bug in %j", (body) => {
  expect(isSoundness(body)).toBe(true);
});

it.each([
  "I do not believe that this is a soundness problem.",
  session("$ z3 a.smt2\nunsat\nsat", `(push)\n${SCRIPT}(pop)\n(check-sat)`),
  session("$ z3 a.smt2\nunsat\nsat", `${SCRIPT.replace("check-sat", "check-sat p")}(check-sat)`),
  `z3 says unsat on this.\n${fenced(SCRIPT)}Yices gives sat on this.\n${fenced(OTHER)}`,
  "Initially I suspected it of a wrong answer.",
  "Yices wrongly says unsat. z3 says sat, but slowly.",
  "It prints unsat, and its negation is satisfiable.",
  fenced("$ z3 a.smt2\nsat\n$ echo '(assert false)' >> a.smt2\n$ z3 a.smt2\nunsat"),
])("sees none in %j", (body) => {
  expect(isSoundness(body)).toBe(false);
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { equivalentScript } from "../../src/fuzz/inputs/rewrites.js";
import { newAssertions, newProblem } from "../../src/generate/problem.js";
import { Random } from "../../src/generate/random.js";
import { FUZZ_THEORIES } from "../../src/generate/theories.js";
import { lastQuestion } from "../../src/smtlib/commands.js";
import { print, printScript } from "../../src/smtlib/printer.js";
import { readScript } from "../../src/smtlib/reader.js";
import { sitesOf } from "../../src/smtlib/typing.js";
import { Session } from "../../src/solver/session.js";
import { lacks, solver } from "../support/tools.js";

function generated(seed, theories) {
  const random = new Random(seed);
  const problem = newProblem(random, theories, () => 1);
  return [...problem.preamble, ...newAssertions(random, problem)];
}

it("makes well-sorted scripts in any mix of theories, and twins of them", () => {
  const mix = fc.subarray(
    FUZZ_THEORIES.map(({ name }) => name),
    { minLength: 1, maxLength: 4 },
  );
  fc.assert(
    fc.property(fc.nat(), mix, (seed, theories) => {
      const script = generated(seed, theories);
      for (const variant of [script, equivalentScript(script, new Random(seed))]) {
        const sites = sitesOf(readScript(printScript(variant)));
        expect(sites.filter(({ sort }) => sort === undefined).map(({ term }) => print(term))).toEqual([]);
        expect(sites.filter(({ path, sort }) => path.length === 2 && sort !== "Bool")).toEqual([]);
      }
    }),
  );
});

it("types terms through binders, indices and declarations", () => {
  const script = readScript(`(declare-fun f (Int) Float16)(declare-const b (_ BitVec 8))
    (assert (let ((n ((_ extract 3 1) b))) (forall ((i Int)) (odd (concat n #xF) (f i)))))`);
  expect(Object.fromEntries(sitesOf(script).map(({ term, sort }) => [print(term), sort]))).toMatchObject({
    n: "(_ BitVec 3)",
    "(concat n #xF)": "(_ BitVec 7)",
    "(f i)": "(_ FloatingPoint 5 11)",
    "(odd (concat n #xF) (f i))": undefined,
  });
});

it("knows what is asserted at a script's last check", () => {
  const script = readScript(
    "(assert a)(push 2)(assert b)(check-sat)(pop 1)(assert c)(check-sat-assuming (d))(assert e)",
  );
  expect(printScript(lastQuestion(script))).toBe("(assert a)\n(assert c)\n(assert d)\n(check-sat)\n");
});

describe.skipIf(lacks("z3"))("a twin", () => {
  it("has its script's answer, and both answers are common", async () => {
    const session = new Session(solver("z3"));
    const answerTo = async (script) => (await session.send(`(reset)${printScript(script)}(check-sat)`)).answers[0];
    const answers = [];
    for (let seed = 0; seed < 60; seed++) {
      const script = generated(seed, [["LIA", "BV", "LRA"][seed % 3]]);
      answers.push(await answerTo(script));
      expect(await answerTo(equivalentScript(script, new Random(seed)))).toBe(answers.at(-1));
    }
    await session.close();
    for (const answer of ["sat", "unsat"])
      expect(answers.filter((given) => given === answer).length).toBeGreaterThan(9);
  });
});

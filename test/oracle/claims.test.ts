import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, it } from "vitest";
import { generic } from "../../src/config/profiles/generic.js";
import { mutated } from "../../src/fuzz/inputs/mutate.js";
import { otherValues } from "../../src/fuzz/prepare/listings.js";
import { assumptions } from "../../src/fuzz/strategies/assumptions.js";
import { horn } from "../../src/fuzz/strategies/horn.js";
import { optimisation } from "../../src/fuzz/strategies/optimisation.js";
import { recursion } from "../../src/fuzz/strategies/recursion.js";
import { newAssertions, newProblem } from "../../src/generate/problem.js";
import { Random } from "../../src/generate/random.js";
import { FUZZ_THEORIES } from "../../src/generate/theories.js";
import { claimsOf } from "../../src/oracle/claims/index.js";
import { Engine, uncalibrated } from "../../src/oracle/engine.js";
import { isExact, isUnderstood } from "../../src/oracle/meaning.js";
import { Oracle, lastAnswer } from "../../src/oracle/oracle.js";
import { unrolled } from "../../src/oracle/recursion.js";
import { print } from "../../src/smtlib/printer.js";
import { readScript } from "../../src/smtlib/reader.js";
import { sitesOf } from "../../src/smtlib/typing.js";
import { outcomeOf } from "../../src/solver/outcome.js";
import { once } from "../../src/support/collections.js";
import { scratchFolder } from "../support/scratch.js";
import { job } from "../support/solverbot.js";
import { lacks, misreading, solver } from "../support/tools.js";

const HORN = `(set-logic HORN)(declare-fun P (Int) Bool)(declare-fun Q (Int) Bool)(assert (P 0))
  (assert (forall ((x Int)) (=> (and (P x) (< x 5)) (Q (+ x 1)))))(assert (forall ((x Int)) (=> (and (Q x) (> x LIMIT)) false)))(check-sat)`;
const BOUNDED = "(declare-const x Int)(declare-const b (_ BitVec 4))(assert (<= 1 x 7))(assert (bvult b #x9))";
const OPTIMUM = "(check-sat)(get-objectives)";
const NAMED = `(set-option :produce-unsat-cores true)(declare-const x Int)
  (assert (! (> x 1) :named a))(assert (! (< x 0) :named b))(check-sat)(get-unsat-core)`;
const ASSUMED = `(set-option :produce-unsat-assumptions true)(declare-const a Bool)(declare-const b Bool)
  (assert (= a b))(check-sat-assuming (a (not b)))(get-unsat-assumptions)`;
const RECURSIVE = "(define-fun-rec r ((n Int)) Int (ite (< 0 n 4) (+ n (r (- n 1))) 0))(assert (= (r 3) 6))(check-sat)";

describe.skipIf(lacks("z3", "cvc5"))("results beyond sat and unsat", () => {
  const engines = [];
  const engine = (command, family) =>
    engines[engines.push(new Engine({ ...uncalibrated(solver(command), true), family })) - 1];
  afterAll(() => Promise.all(engines.map((one) => one.close())));
  const [z3, cvc5] = [once(() => engine("z3")), once(() => engine("cvc5", "cvc5"))];

  it.each([
    [`${BOUNDED}(maximize x)(maximize b)${OPTIMUM}`, "(b 8)", "(b 7)", "an optimum that can be beaten"],
    [`${BOUNDED}(minimize x)${OPTIMUM}`, "(x 1)", "(x 0)", "an optimum that cannot be attained"],
    [
      `${BOUNDED}(assert-soft (> x 9) :weight 2)(assert-soft (> x 1) :weight 1)${OPTIMUM}`,
      " 2)",
      " 3)",
      "an optimum that can be beaten",
    ],
    [`${BOUNDED}(maximize x)${OPTIMUM}`, "(x 7)", "(x oo)", "no bound where there is one"],
    [NAMED, /\(. .\)/, "(a)", "an unsat core that is satisfiable"],
    [ASSUMED, "(not b)", "", "an unsat core that is satisfiable"],
    [HORN.replace("LIMIT", "0"), "unsat", "sat", "sat"],
    [HORN.replace("LIMIT", "1"), "sat", "unsat", "unsat"],
  ])("passes z3's result and refutes a false one: %#", async (text, right, wrong, actual) => {
    const input = { script: readScript(text), options: [] };
    const oracle = new Oracle({ target: z3(), others: [cvc5()], profile: generic }, { seconds: 20 }, true);
    const verdictOn = (outcome) => oracle.onClaims(claimsOf(input.script, outcome.answers[0], outcome));
    const outcome = await z3().run(input, oracle.mode);
    expect((await verdictOn(outcome)).verdict).toBe("right");
    const lie = outcomeOf({ ...outcome, stdout: outcome.stdout.replace(right, wrong) }, z3().solver.dialect);
    expect(await verdictOn(lie)).toMatchObject({ verdict: "wrong", claim: { actual } });
  });

  it("writes a recursive function out to the same effect", async () => {
    const answerTo = async (text) =>
      (await z3().run({ script: unrolled(readScript(text)), options: [] }, { seconds: 20 })).answers;
    expect([await answerTo(RECURSIVE), await answerTo(RECURSIVE.replace("3) 6", "3) 5"))]).toEqual([
      ["sat"],
      ["unsat"],
    ]);
  });

  it.each([optimisation, assumptions, horn, recursion])(
    "has something to judge in what $name makes",
    async (strategy) => {
      let judged = 0;
      for (let seed = 0; seed < 10; seed++) {
        const kit = { random: new Random(seed), menu: { options: {} }, weightOf: () => 1, allowed: ["LIA"] };
        const { subject, twins } = strategy.make(kit);
        const outcome = await z3().run(subject, { seconds: 2 });
        const answer = lastAnswer(subject, outcome);
        if (answer && (twins ? isUnderstood(subject.script) : claimsOf(subject.script, answer, outcome).length > 0))
          judged++;
      }
      expect(judged).toBeGreaterThan(1);
    },
  );

  it("reports a wrong optimum reduced, and finds it fixed on a sound solver", async () => {
    const out = scratchFolder({ seed: `${BOUNDED}(maximize x)${OPTIMUM}` });
    const flags = [
      "--strategy",
      "mutation",
      "--seed-file",
      join(out, "seed"),
      "--count",
      2,
      "--seed",
      1,
      "--default-options",
      "--jobs",
      1,
    ];
    const fuzz = async (command) =>
      (await job(["fuzz", "--solver", command, "--reference", "cvc5", ...flags, "--db", join(out, "db")], out)).result
        .findings;
    expect(await fuzz(misreading("s/^\\(maximize /(minimize /"))).toMatchObject([
      {
        severity: "critical",
        message: expect.stringContaining("gives an optimum that can be beaten"),
        script: expect.not.stringContaining("bvult"),
      },
    ]);
    expect(await fuzz("z3")).toMatchObject([{ state: "fixed" }]);
  });
});

it.each([
  ["(ite (< 0 n 3) (+ 1 (r (- n 1))) 0)", true],
  ["(ite (< 0 n 3) (+ 1 (r n)) 0)", false],
  ["(ite (< 0 n 3) (r (- n 1)) (r (- n 1)))", false],
  ["(ite (< 0 n 3) (let ((n 2)) (+ 1 (r (- n 1)))) 0)", false],
  ["(+ 1 (r (- n 1)))", false],
])("judges a recursive function only if it ends: %s", (body, isJudged) => {
  expect(isUnderstood(readScript(`(define-fun-rec r ((n Int)) Int ${body})(assert (= (r 2) 2))(check-sat)`))).toBe(
    isJudged,
  );
});

it("holds a solver to an optimum only where the problem is linear and total", () => {
  const terms = [
    "(* (- 2) x)",
    "(div x 3)",
    "(* x y)",
    "(div x 0)",
    "(mod x y)",
    "(str.len s)",
    "(exists ((y Int)) p)",
  ];
  expect(terms.filter((term) => isExact(readScript(term)))).toEqual(terms.slice(0, 2));
});

it("takes an option's other values from its default and its description", () => {
  expect([
    otherValues("true", ""),
    otherValues("1", "0 - never, 1 - lazily, 2 - always"),
    otherValues("slow", "one of 'slow', 'quick'"),
    otherValues("2000", "conflicts between two rounds"),
    otherValues("out.txt", "a file, such as 'log'"),
  ]).toEqual([["false"], ["0", "2"], ["quick"], ["2", "5"], []]);
});

it("keeps mutants and splices well sorted", () => {
  const mix = fc.subarray(
    FUZZ_THEORIES.map(({ name }) => name),
    { minLength: 1, maxLength: 3 },
  );
  fc.assert(
    fc.property(fc.nat(), mix, mix, (seed, ...mixes) => {
      const random = new Random(seed);
      const [host, donor] = mixes.map((theories) => {
        const problem = newProblem(random, theories, () => 1);
        return [...problem.preamble, ...newAssertions(random, problem), ["check-sat"]];
      });
      let script = host;
      for (let round = 0; round < 4; round++)
        script = mutated(script, { random, weightOf: () => 1, donor: () => ({ script: donor }) });
      const wrong = sitesOf(script).filter(
        ({ sort, path }) => sort === undefined || (path.length === 2 && sort !== "Bool"),
      );
      expect(wrong.map(({ term }) => print(term))).toEqual([]);
    }),
    { seed: 1, numRuns: 40 },
  );
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { scriptPrints } from "../../../src/issues/duplicates/script-print.js";

const script = ([a, b, c], bound = 9) =>
  `(declare-fun ${a} () Int)\n(declare-fun ${b} (Int) Int)\n(assert (forall ((${c} Int)) (< (${b} ${c}) (+ ${a} ${bound}))))\n(check-sat)`;
const [PRINT] = scriptPrints(script(["a", "f", "i"]));

describe("scriptPrints", () => {
  it("is the same under any renaming", () => {
    const name = fc.oneof(fc.stringMatching(/^v[\w.!]{0,5}$/), fc.stringMatching(/^\|[a-z ();]{1,6}\|$/));
    fc.assert(
      fc.property(fc.uniqueArray(name, { minLength: 3, maxLength: 3 }), (names) => {
        expect(scriptPrints(script(names))).toEqual([PRINT]);
      }),
    );
  });

  it("ignores layout, comments, options, unused declarations and their order", () => {
    const text = `$ cat in.smt2\n(set-logic ALL)\n(declare-fun g (Int) Int) ; a function\n; (assert false)\n(declare-const spare Bool)
      (declare-const k Int)\n( assert (forall ((j Int))\n (< (g j) (+ k 9))))\n(get-model)\n$ z3 in.smt2`;
    expect(scriptPrints(text)).toEqual([PRINT]);
  });

  it("tells scripts apart, also in one transcript", () => {
    const prints = scriptPrints(`${script(["a", "f", "i"])}\n$ cat other.smt2\n${script(["a", "f", "i"], 8)}`);
    expect(prints.map((print) => print === PRINT)).toEqual([true, false]);
  });

  it.each([
    "(declare-const x Int)(assert (> x 0))(check-sat)",
    "(define-fun f ((x Int)) Int (ite (= x 1) 2 3))",
    "(assert (and (> a 1) (< b 2) ...\n```",
  ])("has none for %j", (text) => {
    expect(scriptPrints(text)).toEqual([]);
  });
});

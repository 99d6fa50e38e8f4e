import { describe, expect, it, onTestFinished } from "vitest";
import { Session } from "../../src/solver/session.js";
import { lacks, solver, wrapper } from "../support/tools.js";

function open(command, settings) {
  const session = new Session(solver(command), settings);
  onTestFinished(() => session.close());
  return session;
}

const SETUP =
  "(set-option :produce-models true)(set-option :produce-unsat-cores true)(set-logic ALL)(declare-const x Int)";

for (const name of ["z3", "cvc5", "embedded"]) {
  describe.skipIf(lacks(name))(name, () => {
    it("keeps its state from one exchange to the next, and gives each its own output", async () => {
      const session = open(name);
      const dataOf = async (commands) => (await session.send(commands)).responses.map(({ expr }) => expr);
      await session.send(`${SETUP}(assert (! (= x (- 4)) :named given))`);
      expect((await session.send("(push 1)(assert (! (> x 0) :named positive))(check-sat)")).answers).toEqual([
        "unsat",
      ]);
      expect((await dataOf("(get-unsat-core)")).flat().sort()).toEqual(["given", "positive"]);
      expect((await session.send("(get-model)")).responses).toMatchObject([
        { kind: "error", message: expect.stringMatching(/model/i) },
      ]);
      expect((await session.send("(pop 1)(check-sat)")).answers).toEqual(["sat"]);
      expect((await dataOf("(get-model)"))[0]).toContainEqual(["define-fun", "x", [], "Int", ["-", "4"]]);
      expect(await dataOf("(get-value ((+ x 5)))")).toEqual([[[["+", "x", "5"], "1"]]]);
    });

    it("forgets everything on reset", async () => {
      const session = open(name);
      await session.send(`${SETUP}(assert false)`);
      expect((await session.send("(reset)(set-logic ALL)(declare-const x Bool)(check-sat)")).answers).toEqual(["sat"]);
    });
  });
}

it("ends at the time limit", async () => {
  const session = open(wrapper("sleep 600"));
  expect((await session.send("(check-sat)", 0.2)).kind).toBe("timeout");
  expect(session.isAlive).toBe(false);
});

it("ends at a debug build's prompt instead of answering it", async () => {
  const session = open(
    wrapper("read; printf 'ASSERTION VIOLATION\\n(C)ontinue, (A)bort, (S)top\\n' >&2; sleep 600", "z3"),
  );
  expect((await session.send("(check-sat)")).kind).toBe("assertion");
});

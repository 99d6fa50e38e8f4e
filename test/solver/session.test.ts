import { describe, expect, it, onTestFinished } from "vitest";
import { runScript } from "../../src/solver/run.js";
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
    it("pushes, pops, gives models, values and cores, and can be replayed", async () => {
      const session = open(name);
      await session.send(`${SETUP}(assert (! (= x (- 4)) :named given))`);
      await session.push();
      await session.send("(assert (! (> x 0) :named positive))");
      expect(await session.check()).toBe("unsat");
      expect([...(await session.core())].sort()).toEqual(["given", "positive"]);
      await expect(session.model()).rejects.toThrow(/model/i);
      await session.pop();
      expect(await session.check()).toBe("sat");
      expect(await session.model()).toContainEqual(["define-fun", "x", [], "Int", ["-", "4"]]);
      expect(await session.values([["+", "x", "5"]])).toEqual(new Map([["(+ x 5)", "1"]]));

      const replay = await runScript(solver(name), session.transcript, {
        options: solver(name).dialect.arguments.incremental,
      });
      expect(replay.answers).toEqual(["unsat", "sat"]);
    });

    it("forgets everything on reset", async () => {
      const session = open(name);
      await session.send(`${SETUP}(assert false)`);
      await session.reset();
      expect(session.transcript).toBe("");
      expect((await session.send("(set-logic ALL)(declare-const x Bool)(check-sat)")).answers).toEqual(["sat"]);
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

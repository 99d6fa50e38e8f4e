import { expect, it } from "vitest";
import { calibrate } from "../../src/fuzz/prepare/calibrate.js";
import { Engine } from "../../src/oracle/engine.js";
import { readScript } from "../../src/smtlib/reader.js";
import { embeddedSolver } from "../../src/solver/solver.js";

const HORN = `(set-logic HORN)(declare-fun P (Int) Bool)(assert (P 0))
  (assert (forall ((x Int)) (=> (and (P x) (>= x 0)) false)))(check-sat)(get-info :all-statistics)`;

it("unsets an option that has no default, so that the next case gets the tactic of its logic", async () => {
  const option = "tactic.default_tactic=smt";
  const engine = new Engine((await calibrate(embeddedSolver(), { options: { any: option } })).target);
  const usesHornEngine = async (options) =>
    /:spacer/i.test((await engine.run({ script: readScript(HORN), options }, { seconds: 60 })).stdout);
  try {
    expect([await usesHornEngine([]), await usesHornEngine([option]), await usesHornEngine([])]).toEqual([
      true,
      false,
      true,
    ]);
  } finally {
    await engine.close();
  }
});

// What guidance costs: the same inputs on a coverage build, with and without reading its counters and keeping a corpus.
// Usage: node bench/fuzz-guidance.js COVERAGE_SOLVER
import { readFileSync } from "node:fs";
import { Guide } from "../dist/fuzz/guidance/index.js";
import { blindGauge, edgeSignal } from "../dist/fuzz/guidance/signal.js";
import { calibrate } from "../dist/fuzz/prepare/calibrate.js";
import { newAssertions, newProblem } from "../dist/generate/problem.js";
import { Random } from "../dist/generate/random.js";
import { modulesOf } from "../dist/repro/coverage/edges.js";
import { solverFromCommand } from "../dist/solver/solver.js";

const COUNT = 500;
const menu = { options: {} };
const solver = solverFromCommand(process.argv[2] ?? "", process.env);
const { target } = await calibrate(solver, menu);
const signal = edgeSignal(
  target,
  target,
  (await modulesOf(solver)).reduce((sum, { edges }) => sum + edges, 0),
);

// Fields 14 to 17 are our own CPU time, and that of the children that have ended.
const ticks = () =>
  readFileSync("/proc/self/stat", "utf8")
    .split(") ")[1]
    .split(" ")
    .slice(11, 15)
    .reduce((sum, field) => sum + Number(field), 0);

async function cost(gauge) {
  const guide = new Guide({ signal, seeds: [], stored: [], aimed: [], seed: 1, menu, runsAsItIs: () => false });
  const before = ticks();
  for (let index = 0; index < COUNT; index++) {
    const random = new Random(1, index);
    const problem = newProblem(random, [random.pick(["LIA", "LRA", "BV"])], () => 1, { freedom: "standard" });
    const input = { script: [...problem.preamble, ...newAssertions(random, problem), ["check-sat"]], options: [] };
    guide.learn(input, await gauge.run(input, { seconds: 0.3 }), {});
    guide.parent(random, {});
  }
  await gauge.close();
  return ticks() - before;
}

const blind = await cost(blindGauge(target));
console.log(`Guidance costs ${Math.round(100 * (1 - blind / (await cost(signal.gauge()))))}% of the throughput`);

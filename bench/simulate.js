// Runs the real jobs in invented worlds, and holds every claim against the truth. See docs/simulator.md.
//   node bench/simulate.js [--worlds N] [--from SEED] [--jobs N] [--fault N]
//   node bench/simulate.js --seed SEED [--fault N] [--outputs]
import { fork } from "node:child_process";
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { loadProduct } from "../test/simulator/bundle.js";
import { FAULTS } from "../test/simulator/faults.js";
import { simulate } from "../test/simulator/simulate.js";
import { QUICK_WORLDS, Tally } from "../test/simulator/tally.js";

const FAILURES_SHOWN = 100;
// Most of a world's objects die young, and its SQL statements come one at a time.
const WORKER = {
  execArgv: ["--min-semi-space-size=64", "--max-semi-space-size=64", "--single-threaded-gc"],
  env: { ...process.env, UV_THREADPOOL_SIZE: "1" },
};
const text = { type: "string" };
const { values } = parseArgs({
  options: { worlds: text, from: text, jobs: text, seed: text, fault: text, part: text, outputs: { type: "boolean" } },
});
const numberOf = (name, otherwise) => {
  if (!/^\d+$/.test(values[name] ?? otherwise)) throw new Error(`--${name} takes a whole number`);
  return Number(values[name] ?? otherwise);
};
const [worlds, from, jobs] = [
  numberOf("worlds", QUICK_WORLDS),
  numberOf("from", 1),
  numberOf("jobs", availableParallelism()),
];
if (values.fault && !FAULTS[values.fault]) throw new Error(`--fault takes one of ${Object.keys(FAULTS).join(", ")}`);
const edits = FAULTS[values.fault]?.edits;

async function replay() {
  const outcome = await simulate(await loadProduct(edits), numberOf("seed"), { showsOutputs: values.outputs });
  console.log(outcome.story.join("\n"));
  process.exitCode = Number(outcome.claims.some(({ falseBecause }) => falseBecause));
}

async function runPart() {
  const product = await loadProduct(edits);
  for (let seed = from + numberOf("part"); seed < from + worlds; seed += jobs) {
    const { claims, findable } = await simulate(product, seed);
    const { user, system } = process.cpuUsage();
    await new Promise((sent) => process.send({ seed, claims, findable, cpuMs: (user + system) / 1000 }, sent));
  }
}

async function runAll() {
  const tally = new Tally();
  const cpuMs = Array(jobs).fill(0);
  const startedAt = performance.now();
  const endings = cpuMs.map((_, part) => {
    const child = fork(fileURLToPath(import.meta.url), [...process.argv.slice(2), "--part", part], WORKER);
    child.on("message", (outcome) => {
      const falseBefore = tally.steady.all?.hits ?? 0;
      tally.add(outcome);
      if (tally.steady.all?.hits > falseBefore) console.error(`A false claim in world ${outcome.seed}`);
      cpuMs[part] = outcome.cpuMs;
      if (tally.worlds % 1000 === 0) console.error(`${tally.worlds} worlds, ${tally.steady.all.hits} false claims`);
    });
    return once(child, "close");
  });
  await Promise.all(endings);
  const failures = [...(tally.worlds < worlds ? ["Not every world could be run"] : []), ...tally.failures()];
  const [seconds, each] = [(performance.now() - startedAt) / 1000, cpuMs.reduce((a, b) => a + b) / tally.worlds];
  console.log(`${tally}\nTime: ${seconds.toFixed(0)} s, ${each.toFixed(0)} ms of CPU a world`);
  for (const failure of failures.slice(0, FAILURES_SHOWN)) console.log(`FAILED ${failure}`);
  process.exitCode = Number(failures.length > 0);
}

await (values.seed ? replay() : values.part ? runPart() : runAll());

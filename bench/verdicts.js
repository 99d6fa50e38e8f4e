// How the time for verdicts grows with ten times the runs: of one input, and of as many more inputs.
// Usage: node bench/verdicts.js
import { generic } from "../dist/config/profiles/generic.js";
import { verdictOf } from "../dist/evidence/verdict.js";
import { Ancestry } from "../dist/git/ancestry.js";

const COMMITS = 25_000;
const REPEATS = 7;
const hash = (at) => at.toString(16).padStart(40, "0");
// Every tenth commit merges the one before its parent.
const parentsOf = (at) => [at - 1, ...(at % 10 === 0 ? [at - 2] : [])].filter((parent) => parent >= 0).map(hash);
const ancestry = new Ancestry(
  Array.from({ length: COMMITS }, (_, at) => ({ sha: hash(at), parents: parentsOf(at) })).reverse(),
  true,
);

/** Runs spread over the history, on two kinds of build, of a bug that comes and goes and `isOpen` at the end. */
function runsOf(count, isOpen) {
  return Array.from({ length: count }, (_, index) => {
    const at = COMMITS - 1 - Math.floor((Math.floor(index / 2) * 2 * COMMITS) / count);
    const shows = Math.floor((at * 4) / COMMITS) % 2 === Number(isOpen);
    const [kind, optimisation] = index % 2 ? ["debug", "-O0"] : ["solver", "-O1"];
    const build = { id: `${at} ${kind}`, name: "", commit: hash(at), detectors: [], kind, optimisation, recipe: "r" };
    return { result: shows ? "shows" : "clean", detail: "", attempts: 4, shown: shows ? 4 : 0, build };
  });
}

/** The least of several tries, in milliseconds of CPU. */
function timeOf(inputs, runsEach) {
  const tables = Array.from({ length: inputs }, (_, input) => runsOf(runsEach, input % 2 === 0));
  const question = { symptom: null, head: hash(COMMITS - 1), recipe: "r" };
  const tries = Array.from({ length: REPEATS }, () => {
    const start = process.cpuUsage();
    for (const runs of tables) {
      const { fix, cause } = verdictOf(question, runs, ancestry, generic);
      if (!(fix ?? cause)) throw new Error("a verdict names no change");
    }
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return Math.min(...tries);
}

for (const [what, small, large] of [
  ["2,000 and 20,000 runs of each of two inputs", [2, 2000], [2, 20_000]],
  ["20 runs of each of 30 and 300 inputs", [30, 20], [300, 20]],
]) {
  const [less, more] = [timeOf(...small), timeOf(...large)];
  console.log(`${what}: ${(more / less).toFixed(1)} times as long (${less.toFixed(0)} ms for the fewer)`);
}

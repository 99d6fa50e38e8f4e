// The fuzzer's checks a second on small formulas, against one z3 process for each formula; our share of the CPU time.
// Usage: node bench/fuzz.js
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { newAssertions, newProblem } from "../dist/generate/problem.js";
import { Random } from "../dist/generate/random.js";
import { printScript } from "../dist/smtlib/printer.js";
import { SOLVERBOT, scratch, timed } from "./measure.js";

const THEORIES = ["LIA", "LRA", "BV"];
const ONE_BY_ONE = 150;
const COUNT = 6000;
const work = scratch();

let baseline = 0;
for (let index = 0; index < ONE_BY_ONE; index++) {
  const random = new Random(1, index);
  const problem = newProblem(random, [random.pick(THEORIES)], () => 1);
  writeFileSync(
    join(work, "one.smt2"),
    printScript([...problem.preamble, ...newAssertions(random, problem), ["check-sat"]]),
  );
  baseline += timed(["z3", join(work, "one.smt2")]).seconds;
}

// Fields 14 to 17 of a process's stat are its own user and system time, then those of the children that it waited for.
const report = join(work, "report.cjs");
writeFileSync(
  report,
  `const fs = require("fs"); process.on("exit", () => fs.writeFileSync(${JSON.stringify(join(work, "stat"))}, fs.readFileSync("/proc/self/stat")));`,
);
const flags = [
  "--solver",
  "z3",
  "--default-options",
  "--theories",
  THEORIES,
  "--count",
  COUNT,
  "--seed",
  1,
  "--jobs",
  1,
];
const { seconds } = timed([
  SOLVERBOT[0],
  "--require",
  report,
  SOLVERBOT[1],
  "fuzz",
  ...flags,
  "--db",
  join(work, "db"),
  "--out",
  work,
]);
const { checks, inputs, malformed, rejected } = JSON.parse(readFileSync(join(work, "result.json"), "utf8")).statistics;
const [user, system, childUser, childSystem] = readFileSync(join(work, "stat"), "utf8")
  .split(") ")[1]
  .split(" ")
  .slice(11, 15)
  .map(Number);

console.log(`one process each: ${(ONE_BY_ONE / baseline).toFixed(1)} checks a second`);
console.log(`fuzz: ${(checks / seconds / (ONE_BY_ONE / baseline)).toFixed(1)} times as many, start-up included`);
console.log(
  `our share of the CPU time: ${((100 * (user + system)) / (user + system + childUser + childSystem)).toFixed(1)}%`,
);
console.log(`accepted: ${(100 - (100 * rejected) / (inputs - malformed)).toFixed(2)}%`);

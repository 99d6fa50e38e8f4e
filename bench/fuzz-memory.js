// The guided fuzzer's memory over a long run: the peak of each sixth of it, against that of the second.
// Usage: node bench/fuzz-memory.js [SECONDS [COVERAGE_SOLVER [FLAG...]]]. The default solver is the tests' small one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { mazeFiles } from "../test/support/maze.js";
import { SOLVERBOT, scratch, timed } from "./measure.js";

const PARTS = 6;
const [seconds = "3600", given, ...flags] = process.argv.slice(2);
const work = scratch();
const places = ["--db", join(work, "db"), "--out", join(work, "out")];

function maze() {
  const source = join(work, "maze");
  for (const [name, text] of Object.entries(mazeFiles({ crashesIn: "shifts" }))) {
    mkdirSync(dirname(join(source, name)), { recursive: true });
    writeFileSync(join(source, name), text);
  }
  const built = timed([...SOLVERBOT, "build", "--coverage", "--source", source, "--build-dir", work, ...places]);
  if (built.status !== 0) throw new Error(built.stderr);
  return built.stdout.trim();
}

const solver = given ?? maze();
const job = ["fuzz", "--solver", solver, "--coverage-solver", solver, "--seconds", seconds, "--jobs", "1"];
const fuzzer = spawn(SOLVERBOT[0], [SOLVERBOT[1], ...job, ...places, ...flags], { stdio: "ignore" });
const startedAt = performance.now();
const peaks = Array(PARTS).fill(0);
const clock = setInterval(() => {
  const part = Math.floor(((performance.now() - startedAt) / 1000 / seconds) * PARTS);
  const kilobytes = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${fuzzer.pid}/status`, "utf8"))?.[1] ?? 0);
  if (part < PARTS) peaks[part] = Math.max(peaks[part], Math.round(kilobytes / 1024));
}, 1000);
await once(fuzzer, "exit");
clearInterval(clock);
const { inputs, corpus } = JSON.parse(readFileSync(join(work, "out/result.json"), "utf8")).statistics;
console.log(`${inputs} inputs, ${corpus} kept. Peak MB: ${peaks.join(", ")}`);
console.log(`The last sixth takes ${(peaks.at(-1) / peaks[1]).toFixed(2)} of the second's memory`);

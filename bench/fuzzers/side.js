// Runs one fuzzer on a coverage build for so many CPU seconds, its children's included, and records what the solver was given.
// Usage: node bench/fuzzers/side.js FOLDER CPU_SECONDS COVERAGE_SOLVER CLI [more flags for fuzz; SOLVER stands for the solver]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, openSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { timed } from "../measure.js";
import { edgesIn } from "./record.js";

const TICKS_A_SECOND = 100;
const [given, budget, solver, cli, ...flags] = process.argv.slice(2);
if (!cli) throw new Error("Usage: node bench/fuzzers/side.js FOLDER CPU_SECONDS COVERAGE_SOLVER CLI [FLAG...]");
const folder = resolve(given);
for (const name of ["runs", "bin"]) mkdirSync(join(folder, name), { recursive: true });

const recorder = join(folder, "bin", basename(solver));
const source = fileURLToPath(new URL("recorder.c", import.meta.url));
const made = timed(["cc", "-O2", `-DSOLVER="${resolve(solver)}"`, `-DRECORD="${folder}"`, source, "-o", recorder]);
if (made.status !== 0) throw new Error(made.stderr);
// The recorder could not write from inside the sandbox, so the fuzzer's PATH has no bubblewrap. Give it seeds that you trust.
for (const tool of ["git", "llvm-symbolizer", "cvc5"]) {
  const path = timed(["which", tool]).stdout.trim();
  if (path) symlinkSync(path, join(folder, "bin", tool));
}

/** With its children, those that have ended and those that still run. Fields 14 to 17 of `stat` are the times. */
function cpuSeconds(pid) {
  let ticks = 0;
  for (const other of readdirSync("/proc").filter((name) => /^\d+$/.test(name))) {
    try {
      const fields = readFileSync(`/proc/${other}/stat`, "utf8").split(") ").at(-1).split(" ").map(Number);
      if (Number(other) === pid || fields[1] === pid) ticks += fields.slice(11, 15).reduce((a, b) => a + b);
    } catch {
      // It has just ended.
    }
  }
  return ticks / TICKS_A_SECOND;
}

const args = [
  ...["fuzz", "--solver", recorder, "--seconds", String(budget * 20), "--jobs", "1"],
  ...["--db", join(folder, "state.db"), "--out", join(folder, "out")],
  ...flags.map((flag) => (flag === "SOLVER" ? recorder : existsSync(flag) ? resolve(flag) : flag)),
];
const log = openSync(join(folder, "log"), "w");
const fuzzer = spawn(process.execPath, [resolve(cli), ...args], {
  cwd: folder,
  stdio: ["ignore", log, log],
  env: { PATH: join(folder, "bin") },
});
const curve = [];
const clock = setInterval(() => {
  const seconds = cpuSeconds(fuzzer.pid);
  const hasEdges = existsSync(join(folder, "edges"));
  curve.push([Math.round(seconds), hasEdges ? edgesIn(join(folder, "edges")) : 0]);
  writeFileSync(join(folder, "curve.json"), JSON.stringify(curve));
  if (seconds < budget) return;
  clearInterval(clock);
  // What the fuzzer runs for its report does not count.
  writeFileSync(join(folder, "edges-at-end"), readFileSync(join(folder, "edges")));
  writeFileSync(join(folder, "ended-at"), String(process.hrtime.bigint() / 1_000_000n));
  fuzzer.kill("SIGINT");
}, 2000);
await once(fuzzer, "close");
clearInterval(clock);
console.log(`${folder}: ${curve.at(-1)?.[1]} edges in ${curve.at(-1)?.[0]} CPU seconds`);

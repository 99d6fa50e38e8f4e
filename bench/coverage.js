// What coverage adds to the re-runs of a backlog, and the job's memory.
// Usage: node bench/coverage.js COVERAGE_SOLVER FIXTURE [more flags for backlog]
import { join } from "node:path";
import { SOLVERBOT, scratch, timed } from "./measure.js";

const [solver, fixture, ...flags] = process.argv.slice(2);
if (!fixture) throw new Error("Usage: node bench/coverage.js COVERAGE_SOLVER FIXTURE [FLAG...]");
const work = scratch();
const [node, cli] = SOLVERBOT;
const reportPeak = "data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))";
const job = ["backlog", "--fixture", fixture, "--all", "--coverage-solver", solver, "--debug", ...flags];
const run = timed([node, "--import", reportPeak, cli, ...job, "--db", join(work, "db"), "--out", work]);
if (run.status !== 0) throw new Error(run.stderr.slice(-2000));

const [reruns, coverage, kilobytes] = [/Re-runs took ([\d.]+)/, /Coverage took ([\d.]+)/, /^peak (\d+)/m].map(
  (figure) => Number(figure.exec(run.stderr)[1]),
);
console.log(/Examined \d+/.exec(run.stderr)[0], "issues");
console.log(`Coverage takes ${(coverage / reruns).toFixed(2)} of the re-runs' time (${reruns.toFixed(0)} s)`);
console.log(`The job's peak memory is ${Math.round(kilobytes / 1024)} MB`);

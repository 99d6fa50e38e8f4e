// What the answer to an ordinary report costs, given a kept build and the state of an earlier backlog run.
// Usage: node bench/respond.js SOLVER REPORT.md [CHECKOUT]    where the report shows a bug of that solver
import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { startGitHub } from "../test/support/github/index.js";
import { SOLVERBOT, scratch } from "./measure.js";
import { inventedThreads } from "./trackers.js";

const [solver, report, checkout] = process.argv.slice(2);
const work = scratch();
const github = await startGitHub({ threads: inventedThreads(5000, 500) });
const common = ["--repo", "example/solver", "--db", join(work, "db")];
const job = [...common, "--out", work, ...(checkout ? ["--source", checkout] : [])];
const env = { ...github.env, PATH: process.env.PATH, GITHUB_WORKFLOW_REF: "a/b/.github/workflows/respond.yml@main" };

/** Needs GNU time. */
async function metered(...args) {
  const before = github.requests.length;
  const timed = ["-f", "%e %U %S", "-o", join(work, "time"), ...SOLVERBOT, ...args];
  await promisify(execFile)("/usr/bin/time", timed, { env, maxBuffer: 1 << 30 });
  const [wall, user, system] = readFileSync(join(work, "time"), "utf8").split(" ").map(Number);
  return { wall, cpu: user + system, requests: github.requests.length - before };
}

const backlog = await metered("backlog", ...job);
github.addRun({ workflow: "respond.yml" });
const issue = github.addIssue({ issue: { title: "A bug", body: readFileSync(report, "utf8"), user: "stranger" } });
writeFileSync(join(work, "event.json"), JSON.stringify({ issue: { number: issue.number, user: issue.user } }));
const respond = await metered("respond", "--event", join(work, "event.json"), "--solver", solver, ...job);
const publish = await metered("publish", join(work, "plan.json"), ...common);
for (const [name, { wall, cpu, requests }] of Object.entries({ backlog, respond, publish }))
  console.log(
    `${name}: ${requests} requests, ${wall} s, ${cpu.toFixed(1)} CPU s (${(cpu / backlog.cpu).toFixed(2)} of the backlog's)`,
  );
console.log(`\n${github.commentsOn(issue.number)[0]?.body ?? "No answer was posted."}`);
await github.close();

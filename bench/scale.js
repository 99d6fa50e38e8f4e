// Syncs 25,000 issues from the loopback GitHub within GITHUB_TOKEN's allowance, an hour at a time. Needs GNU time.
// Usage: node bench/scale.js [OPEN_ISSUES]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../dist/fuzz/random.js";
import { startGitHub } from "../test/support/github/index.js";
import { SOLVERBOT, scratch } from "./measure.js";

const TOTAL = 25_000;
const open = Number(process.argv[2] ?? 2500);
const random = new Random(1);
const prose = (words) =>
  random.times(words / 2, words * 1.5, () => `w${Math.floor(30_000 * random.next() ** 4).toString(26)}`).join(" ");
const threads = Array.from({ length: TOTAL }, (_, index) => {
  const created_at = new Date(Date.UTC(2018, 0, 1, index * 2)).toISOString();
  const user = { login: `user${random.between(1, 3000)}` };
  const state = index >= TOTAL - open ? "open" : "closed";
  const events = random.times(1, 5, () => ({ event: "commented", user, created_at, body: prose(50) }));
  return {
    issue: { number: index + 1, title: prose(8), body: prose(200), state, user, created_at, updated_at: created_at },
    events,
  };
});

const work = scratch();
const github = await startGitHub({ threads });
for (let hour = 1, isDone = false; !isDone && hour <= 4; hour++) {
  const before = github.requests.length;
  const flags = ["backlog", "--repo", "example/solver", "--db", join(work, "db"), "--out", work];
  const child = spawn("/usr/bin/time", ["-f", "%M", "-o", join(work, "peak"), ...SOLVERBOT, ...flags], {
    env: github.env,
    stdio: "ignore",
  });
  const [exitCode] = await once(child, "close");
  const requests = github.requests.slice(before);
  const points = requests.reduce((sum, { cost = 0 }) => sum + cost, 0);
  const megabytes = /(\d+)\s*$/.exec(readFileSync(join(work, "peak"), "utf8"))[1] / 1024;
  console.log(
    `hour ${hour}: exit ${exitCode}, ${requests.length} requests, ${points} points, ${megabytes.toFixed(0)} MB`,
  );
  isDone = exitCode === 0 && !readFileSync(join(work, "report.md"), "utf8").includes("only partly read");
  github.clock.advance(3_601_000);
}
await github.close();

// What 1,000 open issues cost in requests and GraphQL points, at first and after no change.
// Usage: node bench/requests.js
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { startGitHub } from "../test/support/github/index.js";
import { SOLVERBOT, scratch } from "./measure.js";

const threads = Array.from({ length: 1000 }, (_, index) => {
  const created_at = new Date(Date.UTC(2024, 0, 1, index * 6)).toISOString();
  const user = { login: "reporter" };
  return {
    issue: { number: index + 1, title: `Topic ${index}`, state: "open", user, created_at, updated_at: created_at },
    events: Array(index % 8).fill({ event: "commented", user, created_at, body: "More detail." }),
  };
});

const work = scratch();
const github = await startGitHub({ threads });
const flags = ["backlog", "--repo", "example/solver", "--all", "--db", join(work, "db"), "--out", work];
for (const run of ["first run", "after no change"]) {
  const before = github.requests.length;
  const child = spawn(SOLVERBOT[0], [SOLVERBOT[1], ...flags], { env: github.env, stdio: "ignore" });
  const [exitCode] = await once(child, "close");
  const requests = github.requests.slice(before);
  const points = requests.reduce((sum, { cost = 0 }) => sum + cost, 0);
  console.log(`${run}: exit ${exitCode}, ${requests.length} requests, ${points} points`);
}
await github.close();

// How the backlog job's time grows when it examines ten times the issues.
// Usage: node bench/growth.js
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SOLVERBOT, scratch, timed } from "./measure.js";
import { inventedThreads } from "./trackers.js";

const [small, large] = [2500, 25_000].map((count) => {
  const work = scratch();
  mkdirSync(join(work, "issues"));
  for (const thread of inventedThreads(count))
    writeFileSync(join(work, `issues/${thread.issue.number}.json`), JSON.stringify(thread));
  const run = timed([...SOLVERBOT, "backlog", "--fixture", work, "--all", "--db", join(work, "db"), "--out", work]);
  if (run.status !== 0) throw new Error(run.stderr);
  return run.seconds;
});
console.log(`25,000 issues take ${(large / small).toFixed(1)} times as long as 2,500 (${small.toFixed(1)} s)`);

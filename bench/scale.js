// Syncs 25,000 issues from the loopback GitHub within GITHUB_TOKEN's allowance, an hour at a time.
// Usage: node bench/scale.js [OPEN_ISSUES]
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { startGitHub } from "../test/support/github/index.js";
import { scratch } from "./measure.js";
import { inventedThreads, meteredBacklog } from "./trackers.js";

const work = scratch();
const github = await startGitHub({ threads: inventedThreads(25_000, Number(process.argv[2] ?? 2500)) });
for (let hour = 1, isDone = false; !isDone && hour <= 4; hour++) {
  const { exitCode, summary } = await meteredBacklog(github, work);
  console.log(`hour ${hour}: ${summary}`);
  isDone = exitCode === 0 && !readFileSync(join(work, "report.md"), "utf8").includes("only partly read");
  github.clock.advance(3_601_000);
}
await github.close();

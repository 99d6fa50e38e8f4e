// What 1,000 open issues cost in requests and GraphQL points, at first and after no change.
// Usage: node bench/requests.js
import { startGitHub } from "../test/support/github/index.js";
import { scratch } from "./measure.js";
import { inventedThreads, meteredBacklog } from "./trackers.js";

const work = scratch();
const github = await startGitHub({ threads: inventedThreads(1000) });
for (const run of ["first run", "after no change"]) {
  console.log(`${run}: ${(await meteredBacklog(github, work, "--all")).summary}`);
}
await github.close();

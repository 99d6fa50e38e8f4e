// Seeded trackers for the backlog's benchmarks, and a run of the job against the loopback GitHub.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../dist/generate/random.js";
import { SOLVERBOT } from "./measure.js";

/** Each has about 200 words and three comments. The newest `open` are open. */
export function inventedThreads(total, open = total) {
  const random = new Random(1);
  const prose = (words) =>
    random.times(words / 2, words * 1.5, () => `w${Math.floor(30_000 * random.next() ** 4).toString(26)}`).join(" ");
  return Array.from({ length: total }, (_, index) => {
    const created_at = new Date(Date.UTC(2018, 0, 1, index * 2)).toISOString();
    const user = { login: `user${random.between(1, 3000)}` };
    const state = index >= total - open ? "open" : "closed";
    const events = random.times(1, 5, () => ({ event: "commented", user, created_at, body: prose(50) }));
    return {
      issue: { number: index + 1, title: prose(8), body: prose(200), state, user, created_at, updated_at: created_at },
      events,
    };
  });
}

/** Needs GNU time. */
export async function meteredBacklog(github, work, ...more) {
  const before = github.requests.length;
  const flags = ["backlog", "--repo", "example/solver", "--db", join(work, "db"), "--out", work, ...more];
  const child = spawn("/usr/bin/time", ["-f", "%M", "-o", join(work, "peak"), ...SOLVERBOT, ...flags], {
    env: github.env,
    stdio: "ignore",
  });
  const [exitCode] = await once(child, "close");
  const requests = github.requests.slice(before);
  const points = requests.reduce((sum, { cost = 0 }) => sum + cost, 0);
  const megabytes = /(\d+)\s*$/.exec(readFileSync(join(work, "peak"), "utf8"))[1] / 1024;
  return {
    exitCode,
    summary: `exit ${exitCode}, ${requests.length} requests, ${points} points, ${megabytes.toFixed(0)} MB`,
  };
}

// How the backlog job's time grows with hostile text: four times the length should take at most about four times as long.
// Usage: node bench/hostile.js
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runCommandLine } from "../dist/commands/program.js";
import { buildDemoRepository } from "../fixtures/demo/build-repository.js";
import { HOSTILE } from "../test/support/hostile.js";
import { scratch } from "./measure.js";

const work = scratch();
mkdirSync(join(work, "issues"));
const source = buildDemoRepository(join(work, "solver.git"));
const quiet = () => undefined;

async function milliseconds(text) {
  const issue = { number: 1, title: "It crashes", body: text, user: { login: "reporter" } };
  const events = [{ event: "commented", user: { login: "maintainer" }, author_association: "MEMBER", body: text }];
  writeFileSync(join(work, "issues/1.json"), JSON.stringify({ issue, events }));
  const before = process.cpuUsage();
  const host = { env: process.env, progress: quiet, warn: quiet, fail: console.error, deliver: quiet };
  await runCommandLine(
    ["backlog", "--fixture", work, "--source", source, "--db", join(work, "db"), "--out", work],
    host,
  );
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

await milliseconds("Warm up.");
const rows = [];
for (const [name, make] of Object.entries(HOSTILE)) {
  const [short, long] = [await milliseconds(make(65_000)), await milliseconds(make(260_000))];
  rows.push({ name, ratio: long / short, long });
}
for (const { name, ratio, long } of rows.sort((a, b) => b.ratio - a.ratio).slice(0, 5)) {
  console.log(`${name}: 260,000 characters take ${ratio.toFixed(1)} times as long as 65,000 (${long.toFixed(0)} ms)`);
}

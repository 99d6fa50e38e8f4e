// What the benchmarks share.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const SOLVERBOT = [process.execPath, fileURLToPath(new URL("../dist/cli.js", import.meta.url))];

/** Runs a command to its end, and gives its output and its wall time in seconds. */
export function timed([program, ...args], options = {}) {
  const startedAt = performance.now();
  const run = spawnSync(program, args.map(String), { encoding: "utf8", maxBuffer: 1 << 30, ...options });
  if (run.error) throw run.error;
  return { ...run, seconds: (performance.now() - startedAt) / 1000 };
}

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "solverbot-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

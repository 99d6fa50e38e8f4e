#!/usr/bin/env node
import { runCommandLine } from "./commands/program.js";
import { codeOf } from "./support/errors.js";
import { inertOutput } from "./support/terminal.js";

const CLEAR_LINE = process.stderr.isTTY ? "\r\u001b[K" : "";
const STATUS_EVERY_MS = 200;
let statusShownAt = 0;

function tell(message: string): void {
  process.stderr.write(`${CLEAR_LINE}${inertOutput(message)}\n`);
}

function status(line: () => string): void {
  if (performance.now() - statusShownAt < STATUS_EVERY_MS) return;
  statusShownAt = performance.now();
  process.stderr.write(`${CLEAR_LINE}${inertOutput(line()).slice(0, (process.stderr.columns || 80) - 1)}`);
}

// A reader such as `head` may leave early; the files are written all the same.
process.stdout.on("error", (error) => {
  if (codeOf(error) !== "EPIPE") throw error;
});

// The embedded solver takes a solver's arguments and not ours, and ends the process itself.
if (process.argv[2] === "embedded") {
  process.argv.splice(2, 1);
  await import("./solver/embedded-main.js");
}

process.exitCode = await runCommandLine(process.argv.slice(2), {
  env: process.env,
  progress: tell,
  status: process.stderr.isTTY ? status : undefined,
  warn: (message) => {
    tell(`warning: ${message}`);
  },
  fail: (message) => {
    tell(`error: ${message}`);
  },
  deliver: ({ stdout }) => {
    process.stderr.write(CLEAR_LINE);
    process.stdout.write(inertOutput(stdout));
  },
});

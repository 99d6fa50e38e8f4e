#!/usr/bin/env node
import { runCommandLine } from "./commands/program.js";
import { codeOf } from "./support/errors.js";
import { inertOutput } from "./support/terminal.js";

function tell(message: string): void {
  process.stderr.write(`${inertOutput(message)}\n`);
}

// A reader such as `head` may leave early; the files are written all the same.
process.stdout.on("error", (error) => {
  if (codeOf(error) !== "EPIPE") throw error;
});

process.exitCode = await runCommandLine(process.argv.slice(2), {
  env: process.env,
  progress: tell,
  warn: (message) => {
    tell(`warning: ${message}`);
  },
  fail: (message) => {
    tell(`error: ${message}`);
  },
  deliver: ({ stdout }) => {
    process.stdout.write(inertOutput(stdout));
  },
});

// A `run:` step.
import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { findProgram } from "../../../src/solver/solver.js";
import { readAssignments, readOutput, StepFailure } from "./commands.js";

const LARGEST_SUMMARY = 1024 * 1024;
const FILES = ["GITHUB_OUTPUT", "GITHUB_ENV", "GITHUB_PATH", "GITHUB_STEP_SUMMARY"];
/** Exit status by tool. The project is installed already, so npm can succeed; a download cannot be faked. */
const SHIMS = { npm: 0, sudo: 0, npx: 1, curl: 1, wget: 1, pip: 1, "apt-get": 1 };

/** The shims share a log: each call is its number of words, then the words, all ended by NUL. */
function writeShims(folder) {
  for (const [tool, status] of Object.entries(SHIMS)) {
    const script = `#!/bin/sh\nprintf '%s\\0' "$(($# + 1))" ${tool} "$@" >> "\${0%/*}/calls"\nexit ${status}\n`;
    writeFileSync(join(folder, tool), script, { mode: 0o755 });
  }
  writeFileSync(join(folder, "calls"), "");
  symlinkSync(process.execPath, join(folder, "node"));
}

function readCalls(folder) {
  const words = readFileSync(join(folder, "calls"), "utf8").split("\0").slice(0, -1);
  const calls = [];
  while (words.length > 0) calls.push(words.splice(0, Number(words.shift())));
  return calls;
}

async function execute(script, { cwd, env, signal }) {
  const args = ["--noprofile", "--norc", "-e", "-o", "pipefail", script];
  // In a group of its own, so that cancelling reaches the step's children too.
  const child = spawn("bash", args, { cwd, env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  const lines = [];
  for (const input of [child.stdout, child.stderr]) createInterface({ input }).on("line", (line) => lines.push(line));
  const cancel = () => child.exitCode === null && process.kill(-child.pid, "SIGKILL");
  signal?.addEventListener("abort", cancel);
  const [exitCode] = await once(child, "close").finally(() => signal?.removeEventListener("abort", cancel));
  return { exitCode, lines };
}

let warmNode;

/** `entry` is the script's only command, with variables in its path. */
async function executeWarm(entry, { cwd, env }) {
  warmNode ??= fork(new URL("warm-node.js", import.meta.url), { execArgv: [] });
  warmNode.send({ entry: entry.replace(/\$(\w+)/g, (_, name) => env[name]), cwd, env });
  const [ending] = await once(warmNode, "message");
  return ending;
}

/** It matters to a test whose PATH lacks bubblewrap, as a fresh runner's does. */
function installSandbox(job) {
  const installed = findProgram("bwrap", process.env);
  const link = join(job.root, "home/bin/bwrap");
  if (!installed || existsSync(link)) return;
  mkdirSync(dirname(link));
  symlinkSync(installed, link);
  job.path.push(dirname(link));
}

/** Fills in `record`, so that what a step said is kept even if it fails. */
export async function runScript(job, record, { script, cwd, env }) {
  if (!existsSync(cwd)) throw new StepFailure(`The working directory ${cwd} does not exist`);
  const folder = mkdtempSync(join(job.run.scratch, "step-"));
  const files = Object.fromEntries(FILES.map((name) => [name, join(folder, `${name}.txt`)]));
  for (const file of Object.values(files)) writeFileSync(file, "");
  writeFileSync(join(folder, "script.sh"), script);
  writeShims(folder);
  const PATH = [folder, ...job.path, env.PATH ?? process.env.PATH].join(delimiter);

  const launch = { cwd, env: { ...env, ...files, PATH }, signal: job.run.signal };
  const [, entry] = (job.run.isWarm && /^node "([^"]+\/action\.js)"$/.exec(script)) || [];
  const { exitCode, lines } = await (entry ? executeWarm(entry, launch) : execute(join(folder, "script.sh"), launch));

  const read = (name) => readFileSync(files[name], "utf8");
  Object.assign(record, readOutput(lines), { exitCode, calls: readCalls(folder) });
  const summary = read("GITHUB_STEP_SUMMARY");
  if (Buffer.byteLength(summary) <= LARGEST_SUMMARY) record.summary = summary;
  else record.commands.push({ name: "error", properties: {}, message: "The step summary is over 1 MiB" });
  record.outputs = readAssignments(read("GITHUB_OUTPUT"));
  Object.assign(job.env, readAssignments(read("GITHUB_ENV")));
  job.path.unshift(...read("GITHUB_PATH").split("\n").filter(Boolean).reverse());
  rmSync(folder, { recursive: true });
  if (record.calls.some((words) => words.includes("install") && words.includes("bubblewrap"))) installSandbox(job);
  if (exitCode !== 0) throw new StepFailure(`Process completed with exit code ${exitCode}.`);
}

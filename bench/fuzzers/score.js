// Scores the folders that side.js left, all by one rule. With --replay, their inputs are run again to count the edges.
// Usage: node bench/fuzzers/score.js COVERAGE_SOLVER [--replay] FOLDER...
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { z3 } from "../../dist/config/profiles/z3/index.js";
import { withStack } from "../../dist/findings/failure.js";
import { signatureOf } from "../../dist/findings/signature.js";
import { failuresIn } from "../../dist/findings/solver-failure.js";
import { reachOf } from "../../dist/fuzz/inputs/settings.js";
import { causeOf, isSameCause } from "../../dist/fuzz/triage/cause.js";
import { counting } from "../../dist/repro/coverage/counters.js";
import { EdgeMap } from "../../dist/repro/coverage/edges.js";
import { caseIn } from "../../dist/repro/fuzz-finding.js";
import { runScript } from "../../dist/solver/run.js";
import { solverFromCommand } from "../../dist/solver/solver.js";
import { scratch } from "../measure.js";
import { edgesIn, runsIn } from "./record.js";

// Both fuzzers end each input of a long-lived process by echoing a UUID.
const SENTINEL = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;
const LAST_INPUT_MS = 250;

const [program, ...rest] = process.argv.slice(2);
const folders = rest.filter((word) => word !== "--replay");
if (folders.length === 0) throw new Error("Usage: node bench/fuzzers/score.js COVERAGE_SOLVER [--replay] FOLDER...");
const solver = solverFromCommand(program, process.env);
const menu = solver.dialect.fuzzing;
const map = await EdgeMap.of(solver, process.env);

/** A process gets as long as it lived. It may have idled, so its last input, which may never end, has a limit of its own. */
async function replay({ args, script, milliseconds }, cwd) {
  const isFile = args.at(-1).endsWith(".smt2");
  if (isFile) writeFileSync(join(cwd, "input.smt2"), script);
  const child = spawn(solver.argv[0], isFile ? args.with(-1, "input.smt2") : args, {
    cwd,
    timeout: milliseconds + 1,
    killSignal: "SIGKILL",
    stdio: ["pipe", "pipe", "ignore"],
  });
  let inputsLeft = script.toString("latin1").match(SENTINEL)?.length ?? 0;
  let clock;
  createInterface({ input: child.stdout }).on("line", (line) => {
    if (line.search(SENTINEL) >= 0 && --inputsLeft === 1)
      clock = setTimeout(() => child.kill("SIGKILL"), LAST_INPUT_MS);
  });
  child.stdin.on("error", () => undefined).end(isFile ? "" : script);
  await once(child, "close");
  clearTimeout(clock);
}

async function replayedEdges(folder) {
  const cwd = scratch();
  const runs = [];
  const taken = new Uint8Array(map.size);
  for (const run of runsIn(folder)) {
    rmSync(join(cwd, ".coverage"), { recursive: true, force: true });
    const ended = counting(solver, runs).watch(cwd);
    await replay(run, cwd);
    ended();
    for (const edge of runs.pop().taken) taken[edge] = 1;
  }
  return taken.reduce((sum, flag) => sum + flag, 0);
}

/** Runs each finding's own file under its own command. */
async function replayed(folder, finding) {
  const runs = [];
  const script = readFileSync(join(folder, "out", finding.reproducer), "utf8");
  const outcome = await runScript(counting(solver, runs), script, {
    options: finding.command.slice(1),
    savedAs: "bug.smt2",
  });
  const [failure] = failuresIn(outcome);
  const shows = {
    crash: failure,
    assertion: failure,
    "invalid-model":
      outcome.kind === "invalid-model" || (outcome.answers.at(-1) === "sat" && script.includes("(get-model)")),
    "wrong-answer": /^(?:un)?sat$/.test(finding.actual)
      ? outcome.answers.at(-1) === finding.actual
      : outcome.kind === "answer",
  }[finding.category];
  return { finding, failure, counters: runs[0], shows: Boolean(shows) };
}

/** A crash or an assertion is known by its place or its stack; a wrong result by its options, or else its operators. */
async function distinctBugs(results) {
  const stacks = await map.stacksOf(results.map(({ counters }) => counters));
  const bugs = [];
  for (const [at, { finding, failure }] of results.entries()) {
    const input = caseIn(finding);
    const signature = failure && signatureOf(withStack(failure, stacks[at]), z3);
    const cause = causeOf({ category: finding.category, signature }, input, menu);
    const isDefault = reachOf(input, menu) === "default";
    const known = bugs.find((bug) => isSameCause(bug.cause, cause));
    if (known) known.isDefault ||= isDefault;
    else bugs.push({ cause, isDefault });
  }
  return bugs;
}

for (const folder of folders) {
  const { findings, statistics } = JSON.parse(readFileSync(join(folder, "out/result.json"), "utf8"));
  const results = [];
  for (const finding of findings) results.push(await replayed(folder, finding));
  const bugs = await distinctBugs(results.filter(({ shows }) => shows));
  const wrong = bugs.filter(({ cause }) => cause.signature === null);
  console.log(
    `${folder}: ${statistics.inputs} inputs; ${edgesIn(join(folder, "edges-at-end"))} edges of ${map.size}` +
      (rest.includes("--replay") ? `, ${await replayedEdges(folder)} on replay` : "") +
      `; ${results.filter(({ shows }) => shows).length} of ${findings.length} findings replay; ${bugs.length} distinct bugs, ` +
      `${bugs.filter(({ isDefault }) => isDefault).length} under default options, ${wrong.length} wrong results`,
  );
}

// npm's Z3 as a program with z3's command line. It is a process of its own because Z3 may call exit() mid-script.
import { readFileSync, writeSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { init } from "z3-solver";
import { isCheck } from "../smtlib/commands.js";
import { readNext } from "../smtlib/reader.js";
import { headOf } from "../smtlib/sexpr.js";
import { codeOf, messageOf } from "../support/errors.js";

interface Emscripten {
  _malloc(bytes: number): number;
  _free(address: number): void;
  HEAPU8: Uint8Array;
  ccall(name: string, result: "string", types: string[], args: unknown[]): string;
}

function write(descriptor: 1 | 2, text: string): void {
  for (let rest = Buffer.from(text); rest.length > 0;) {
    try {
      rest = rest.subarray(writeSync(descriptor, rest));
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
    }
  }
}

let complaint = "";
const overrides = {
  print: (line: string) => {
    write(1, `${line}\n`);
  },
  printErr: (line: string) => {
    complaint ||= line;
    write(2, `${line}\n`);
  },
};
// Most runs are short and call little of Z3. By default V8 spends a third of such a run checking and optimising its code.
setFlagsFromString("--wasm-lazy-validation");
setFlagsFromString("--wasm-tiering-budget=50000000");
const api = await init(overrides);
const { Z3 } = api;
const emscripten = api.em as Emscripten;

const args = process.argv.slice(2);
for (const argument of args) {
  const [, name, value = ""] = /^([^-=][^=]*)=(.*)$/s.exec(argument) ?? [];
  if (name) Z3.global_param_set(name, value);
  const [, unit, amount] = /^-([tT]):(\d+)$/.exec(argument) ?? [];
  if (amount) Z3.global_param_set("timeout", unit === "T" ? `${amount}000` : amount);
  if (argument === "-model") Z3.global_param_set("dump_models", "true");
  // The library only warns of a wrong parameter; the program refuses it.
  if (complaint) process.exit(1);
}

const context = Z3.mk_context(Z3.mk_config());
let hasErrors = false;

/** The package's own wrapper puts the script on the stack, which a long one overflows. */
function evaluate(commands: string): void {
  const bytes = Buffer.from(`${commands}\0`);
  const address = emscripten._malloc(bytes.length);
  emscripten.HEAPU8.set(bytes, address);
  try {
    const output = emscripten.ccall("Z3_eval_smtlib2_string", "string", ["number", "number"], [context, address]);
    hasErrors ||= /^\(error "/m.test(output);
    write(1, output);
  } catch (error) {
    const { status } = error as { status?: number };
    if (status !== undefined) process.exit(status);
    write(2, `${messageOf(error)}\n`);
    // JavaScript's stack is far smaller than a native one, so running out of it says nothing about Z3.
    if (error instanceof RangeError) process.exit(1);
    process.kill(process.pid, "SIGABRT");
  }
  emscripten._free(address);
}

function finish(): never {
  process.exit(hasErrors ? 1 : 0);
}

/** Runs the complete commands and returns the rest. It stops at each check, so that a later crash loses no answer. */
function runComplete(text: string): string {
  let done = 0;
  let end = 0;
  for (let next = readNext(text, 0); next && "expr" in next; next = readNext(text, end)) {
    const isExit = headOf(next.expr) === "exit";
    if (isExit || isCheck(next.expr)) {
      evaluate(text.slice(done, next.start));
      if (isExit) finish();
      evaluate(text.slice(next.start, next.end));
      done = next.end;
    }
    end = next.end;
  }
  evaluate(text.slice(done, end));
  return text.slice(end);
}

function contentOf(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    write(2, `Cannot read ${path}: ${messageOf(error)}\n`);
    process.exit(2);
  }
}

const file = args.findLast((argument) => !argument.startsWith("-") && !argument.includes("="));
let rest = file ? runComplete(contentOf(file)) : "";
if (!file) for await (const piece of process.stdin.setEncoding("utf8")) rest = runComplete(rest + String(piece));
evaluate(rest);
finish();

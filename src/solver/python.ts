// Runs a stranger's Python program against a build's own bindings, and only inside the sealed sandbox.
import { existsSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { PythonPackage } from "../config/dialect.js";
import { childEnvironment } from "../support/child-environment.js";
import { unique } from "../support/collections.js";
import { bindingsBeside, type BuiltBindings } from "./bindings.js";
import { outcomeOf, type Outcome } from "./outcome.js";
import { PROBE_LIMITS } from "./probe.js";
import { runProcess, type Limits } from "./process.js";
import { makeWorkFolder, removeWorkFolder } from "./run.js";
import { findProgram, type Solver } from "./solver.js";
import { oneProcessFilter } from "./system-calls.js";

const MOST_THREADS = 128;
const DESCRIBE_SELF = "import sys; print(sys.executable, sys.prefix, sys.base_prefix, sep='\\n')";
// Arguments: the package's folder, and the imports to make first. At a prompt, an exception ends only its statement.
const LAUNCHER = String.raw`
import ast, re, sys, traceback
folder, prelude = sys.argv[1:]
sys.argv, sys.path[:0] = ["input.py"], [folder] if folder else []
source, scope = open("input.py", encoding="utf-8").read(), {"__name__": "__main__", "__file__": "input.py"}
exec(prelude, scope)
if not source.startswith(">>>"):
    exec(compile(source, "input.py", "exec"), scope)
    sys.exit()
status = 0
for statement in ast.parse(re.sub(r"(?m)^(>>>|\.\.\.) ?", "", source), "input.py").body:
    try:
        exec(compile(ast.Interactive([statement]), "input.py", "single"), scope)
    except Exception:
        traceback.print_exc()
        status = 1
sys.exit(status)`;

export interface Python {
  solver: Solver;
  interpreter: string;
  /** Null if the bindings were installed with the solver. */
  built: BuiltBindings | null;
  readable: string[];
}

/** `prelude` runs before it, in its scope. A program that begins with `>>>` is typed at a prompt. */
export async function runPython(
  { solver, interpreter, built, readable }: Python,
  program: string,
  prelude: string,
  limits: Limits,
): Promise<Outcome> {
  const filter = oneProcessFilter();
  if (!solver.confine || !filter) throw new Error("a program may run only in the sandbox");
  const folder = makeWorkFolder();
  try {
    const input = join(folder, "input.py");
    writeFileSync(input, program);
    const sandbox = solver.confine(folder, { input, readable, isFiltered: true });
    // Isolated, unbuffered so that a crash loses no output, and without bytecode files.
    const argv = [
      ...sandbox,
      interpreter,
      "-I",
      "-u",
      "-B",
      "-X",
      "utf8",
      "-c",
      LAUNCHER,
      built?.folder ?? "",
      prelude,
    ];
    const variables = built ? ["LD_LIBRARY_PATH", solver.dialect.bindings?.libraryVariable ?? "LD_LIBRARY_PATH"] : [];
    const settings = variables.flatMap((name) => ["--setenv", name, built?.libraryFolders.join(":") ?? ""]);
    const launch = { argv: argv.toSpliced(1, 0, ...settings), cwd: folder, env: {} };
    return outcomeOf(await runProcess(launch, { ...limits, threads: MOST_THREADS }, filter), solver.dialect);
  } finally {
    removeWorkFolder(folder);
  }
}

/** Why this interpreter does not load the build's bindings; null if it does. */
async function faultOf(python: Python, { module, version }: PythonPackage, built: string): Promise<string | null> {
  const libraries = `{line.split()[-1] for line in open("/proc/self/maps") if "/lib${module}" in line}`;
  const asking = `import ${module}\nprint(${version}, *${libraries}, sep="\\n")`;
  const { kind, stdout, stderr } = await runPython(python, asking, "", PROBE_LIMITS);
  if (kind !== "answer") return stderr.trim().split("\n").at(-1) || kind;
  const [its = "", ...loaded] = stdout.trim().split("\n");
  if (!python.built) return its && built.startsWith(its) ? null : `they are of version ${its}`;
  const own = new Set(python.built.files.map((path) => realpathSync(path)));
  const stray = loaded.find((path) => !own.has(realpathSync(path)));
  return stray ? `they load ${stray}` : null;
}

/**
 * The bindings that were built beside the program, or else those that were installed with it and have its version.
 * Any others would show how some other build behaves. Gives the reason if there are none.
 */
export async function pythonFor(solver: Solver, version: string, env: NodeJS.ProcessEnv): Promise<Python | string> {
  const { bindings } = solver.dialect;
  const built = bindingsBeside(solver);
  const installed = join(dirname(solver.argv[0] ?? ""), "python3");
  const candidates = built ? [findProgram("python3", env), "/usr/bin/python3"] : [installed];
  let fault = "there are none beside it";
  if (!oneProcessFilter()) return `processes cannot be capped on ${process.arch}`;
  for (const command of unique(candidates)) {
    if (!bindings || solver.isEmbedded || !command || !existsSync(command)) continue;
    // A name on PATH is often a script that chooses the real interpreter.
    const { stdout } = await runProcess(
      { argv: [command, "-I", "-c", DESCRIBE_SELF], env: childEnvironment({}, env) },
      PROBE_LIMITS,
    );
    const [interpreter, ...prefixes] = stdout.trim().split("\n");
    if (!interpreter) continue;
    // A prefix such as ~/.local also holds what is none of Python's.
    const own = prefixes.flatMap((prefix) => ["lib", "lib64", "pyvenv.cfg"].map((name) => join(prefix, name)));
    const python = {
      solver,
      interpreter,
      built,
      readable: [interpreter, ...own.filter(existsSync), ...(built?.files ?? [])],
    };
    const found = await faultOf(python, bindings, version);
    if (found === null) return python;
    fault = found;
  }
  return `this build's Python bindings cannot be used: ${fault.slice(0, 200)}`;
}

import { spawnSync } from "node:child_process";
import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findProgram, solverFromCommand } from "../../src/solver/solver.js";
import { scratchFolder } from "./scratch.js";

/** True, loudly, if anything is missing. In CI that is a failure. */
function reportMissing(missing) {
  if (missing.length === 0) return false;
  if (process.env.CI) throw new Error(`CI needs ${missing.join(", ")}; .ci/run should install it`);
  process.stderr.write(`SKIPPING tests that need ${missing.join(", ")}: not installed\n`);
  return true;
}

/** For `skipIf`, as are the other `lacks` functions: whether any of these programs is not on PATH. */
export const lacks = (...programs) =>
  reportMissing(programs.filter((name) => name !== "embedded" && !findProgram(name, process.env)));

const succeeds = ([program, ...args], input = "") => spawnSync(program, args, { input }).status === 0;

/** For what PATH cannot tell: it is there if the command succeeds. */
const lacksUnless = (name, command, input) => reportMissing(succeeds(command, input) ? [] : [name]);

/** A Python that has the z3 module, if any. Debian's python3-z3 is for the system's, which may not be first on PATH. */
export const pythonWithZ3 = () => ["python3", "/usr/bin/python3"].find((path) => succeeds([path, "-c", "import z3"]));

export const lacksPythonZ3 = () => reportMissing(pythonWithZ3() ? [] : ["Python's z3 module"]);

export function lacksSanitizerRuntime() {
  const folder = mkdtempSync(join(tmpdir(), "solverbot-test-"));
  try {
    const link = ["clang", "-fsanitize=address,undefined", "-x", "c", "-", "-o", join(folder, "probe")];
    return lacksUnless("clang's sanitizer runtime", link, "int main(void) { return 0; }");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Containers and Ubuntu's AppArmor rules can keep an installed bubblewrap from making namespaces. */
export const lacksSandbox = () =>
  lacksUnless("a bubblewrap that works", "bwrap --unshare-all --ro-bind / / --proc /proc --dev /dev true".split(" "));

/** solverbot looks for it at this path alone. BSD's has no -f. */
export const lacksGnuTime = () => lacksUnless("GNU time", ["/usr/bin/time", "-f", "%M", "true"]);

export const solver = (command) => solverFromCommand(command, process.env);

/** An executable shell script, for making a real solver misbehave. `$input` is the script that it is given. */
export function wrapper(body, name = "wrapper") {
  const path = join(scratchFolder({ [name]: `#!/bin/bash\ninput="\${!#}"\n${body}\n` }), name);
  chmodSync(path, 0o755);
  return path;
}

/** Real z3, with its input passed through a sed script. It works in a session and on a file alike. */
export const misreading = (edit) =>
  wrapper(
    `case "$input" in *.smt2) sed -E '${edit}' "$input" > "$input.edited"; exec z3 "\${@:1:$#-1}" "$input.edited";; -h) exec z3 -h;; esac\nsed -uE '${edit}' | exec z3 "$@"`,
  );

import { chmodSync } from "node:fs";
import { join } from "node:path";
import { findProgram, solverFromCommand } from "../../src/solver/solver.js";
import { scratchFolder } from "./scratch.js";

/** For `describe.skipIf`: true, loudly, if a program is not installed. In CI that is a failure. */
export function lacks(...programs) {
  const missing = programs.filter((name) => name !== "embedded" && !findProgram(name, process.env));
  if (missing.length === 0) return false;
  if (process.env.CI) throw new Error(`CI needs ${missing.join(", ")}; .ci/run should install it`);
  process.stderr.write(`SKIPPING tests that need ${missing.join(", ")}: not installed\n`);
  return true;
}

export const solver = (command) => solverFromCommand(command, process.env);

/** An executable shell script, for making a real solver misbehave. `$input` is the script that it is given. */
export function wrapper(body, name = "wrapper") {
  const path = join(scratchFolder({ [name]: `#!/bin/bash\ninput="\${!#}"\n${body}\n` }), name);
  chmodSync(path, 0o755);
  return path;
}

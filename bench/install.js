// What the action spends before its work, against installing every package and running the type checker.
// sqlite3's own install step is left out on both sides, since it is a download on a runner and may be a compilation here.
// Usage: node bench/install.js    needs the npm registry and GNU time
import { cpSync } from "node:fs";
import { join } from "node:path";
import { scratch, timed } from "./measure.js";

const project = join(import.meta.dirname, "..");

function cpuSeconds(script) {
  const cwd = scratch();
  for (const name of ["package.json", "package-lock.json", "tsconfig.json", "src", "runtime"])
    cpSync(join(project, name), join(cwd, name), { recursive: true });
  const { status, stderr } = timed(["/usr/bin/time", "-f", "%U %S", "bash", "-ec", script], { cwd });
  if (status !== 0) throw new Error(stderr);
  return stderr
    .trim()
    .split("\n")
    .at(-1)
    .split(" ")
    .reduce((sum, part) => sum + Number(part), 0);
}

const whole = cpuSeconds("npm ci --include=dev --ignore-scripts --no-audit --no-fund; npm run build");
const action = cpuSeconds("bash runtime/install-action.sh none");
for (const [name, seconds] of Object.entries({ whole, action }))
  console.log(`${name}: ${seconds.toFixed(1)} CPU s, ${(seconds / whole).toFixed(2)}`);

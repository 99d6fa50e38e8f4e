// What the action spends before its work: with every package and the type checker, as action.yml does it, and from the cache.
// sqlite3's own install step is left out on all sides, since it is a download on a runner and may be a compilation here.
// Usage: node bench/install.js    needs the npm registry, GNU time and zstd
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { scratch, timed } from "./measure.js";

const project = join(import.meta.dirname, "..");
const { steps } = parse(readFileSync(join(project, "action.yml"), "utf8")).runs;
const scriptOf = (wanted) => steps.find(({ id }) => id === wanted).run;
const archive = join(scratch(), "cache.tzst");

function cpuSeconds(script, afterwards = "true") {
  const cwd = scratch();
  for (const name of ["package.json", "package-lock.json", "tsconfig.json", "src"])
    cpSync(join(project, name), join(cwd, name), { recursive: true });
  const env = { ...process.env, GITHUB_OUTPUT: join(cwd, "output") };
  const { status, stderr } = timed(["/usr/bin/time", "-f", "%U %S", "bash", "-ec", script], { cwd, env });
  if (status !== 0) throw new Error(stderr);
  timed(["bash", "-ec", afterwards], { cwd });
  return stderr
    .trim()
    .split("\n")
    .at(-1)
    .split(" ")
    .reduce((sum, part) => sum + Number(part), 0);
}

const whole = cpuSeconds("npm ci --include=dev --ignore-scripts --no-audit --no-fund; npm run build");
const first = cpuSeconds(
  scriptOf("needed") + scriptOf("install").replace("rebuild", "rebuild --ignore-scripts"),
  `tar --zstd -cf ${archive} dist node_modules`,
);
const second = cpuSeconds(`${scriptOf("needed")} tar --zstd -xf ${archive}`);
for (const [name, seconds] of Object.entries({ whole, first, second }))
  console.log(`${name}: ${seconds.toFixed(1)} CPU s, ${(seconds / whole).toFixed(2)}`);

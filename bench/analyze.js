// `analyze` beside scan-build on one CMake project, with equal jobs and the default checkers.
// Usage: node bench/analyze.js SOURCE
import { appendFileSync, cpSync, readFileSync, readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, relative } from "node:path";
import { SOLVERBOT, scratch, timed } from "./measure.js";

const work = scratch();
const source = join(work, "source");
cpSync(process.argv[2], source, { recursive: true });
const jobs = availableParallelism();
const env = { ...process.env, CCACHE_DISABLE: "1" };

const scan = ["scan-build", "--use-cc=clang", "--use-c++=clang++", "-o", join(work, "html")];
const theirs = [
  timed([...scan, "cmake", "-S", source, "-B", join(work, "scan"), "-G", "Ninja", "-DCMAKE_BUILD_TYPE=Debug"], { env }),
  timed([...scan, "ninja", "-C", join(work, "scan"), "-j", jobs], { env }),
];
if (theirs.some(({ status }) => status !== 0))
  throw new Error(theirs.map(({ stdout, stderr }) => stdout + stderr).join("\n"));
const theirSeconds = theirs[0].seconds + theirs[1].seconds;
const theirPlaces = new Set(
  readdirSync(join(work, "html"), { recursive: true })
    .filter((name) => /report-.*\.html$/.test(name))
    .map((name) => readFileSync(join(work, "html", name), "utf8"))
    .map((page) => `${relative(source, /<!-- BUGFILE (.*) -->/.exec(page)[1])}:${/<!-- BUGLINE (\d+)/.exec(page)[1]}`),
);

function analyze() {
  const flags = [
    "--source",
    source,
    "--jobs",
    jobs,
    "--build-dir",
    join(work, "build"),
    "--db",
    join(work, "state.db"),
    "--out",
    join(work, "out"),
  ];
  const { seconds, status, stderr } = timed([...SOLVERBOT, "analyze", ...flags, "--fail-on", "none"], { env });
  if (status !== 0) throw new Error(stderr);
  return { seconds, ...JSON.parse(readFileSync(join(work, "out/result.json"), "utf8")) };
}

const cold = analyze();
const ours = new Set(cold.findings.map(({ file, line }) => `${file}:${line}`));
const files = JSON.parse(readFileSync(join(work, "build/analyze/compile_commands.json"), "utf8")).map(
  ({ file }) => file,
);
const bySize = files.sort((a, b) => readFileSync(a).length - readFileSync(b).length);
const edited = bySize[Math.floor(bySize.length / 2)];
appendFileSync(edited, "\n// edited\n");
const warm = analyze();

console.log(`${cold.coverage[0].total} source files, ${jobs} jobs; scan-build took ${theirSeconds.toFixed(1)} s`);
console.log(`cold: ${(cold.seconds / theirSeconds).toFixed(2)} of scan-build's time`);
console.log(
  `missed ${[...theirPlaces].filter((place) => !ours.has(place)).length} of its ${theirPlaces.size} findings; ours are ${ours.size}`,
);
console.log(
  `after editing ${relative(source, edited)}, of median size: ${(theirSeconds / warm.seconds).toFixed(1)} times faster`,
);

// Scores `solverbot backlog` on a public tracker. docs/measurements.md has the methods, and where the data is published.
import { parseArgs } from "node:util";
import { scoreClosure, scoreFiles } from "./score/history.js";
import { scoreDuplicates } from "./score/duplicates.js";
import { scoreReports } from "./score/reports.js";

const USAGE = `Usage: node bench/score.js
  reports REPORTS [--only LINKS]... [--from DAY] [--to DAY] [--source GITDIR --rev REV] [-- FLAG...]
  closure THREADS --source GITDIR
  files THREADS --source GITDIR
  duplicates REPORTS.csv DUPLICATES.csv
Each FLAG goes to \`solverbot backlog\`.`;

const SCORES = {
  reports: { score: scoreReports, paths: 1 },
  closure: { score: scoreClosure, paths: 1, needsSource: true },
  files: { score: scoreFiles, paths: 1, needsSource: true },
  duplicates: { score: scoreDuplicates, paths: 2 },
};

function figures(argv) {
  const end = argv.includes("--") ? argv.indexOf("--") : argv.length;
  const { values, positionals } = parseArgs({
    args: argv.slice(0, end),
    allowPositionals: true,
    options: {
      source: { type: "string" },
      rev: { type: "string", default: "HEAD" },
      from: { type: "string", default: "0" },
      to: { type: "string", default: "9" },
      only: { type: "string", multiple: true },
    },
  });
  const [name, ...paths] = positionals;
  const chosen = SCORES[name];
  if (paths.length !== chosen?.paths || (chosen.needsSource && !values.source)) throw new Error(USAGE);
  return chosen.score(paths, { ...values, flags: argv.slice(end + 1) });
}

try {
  for (const [label, figure] of Object.entries(figures(process.argv.slice(2)))) {
    const [part, whole] = [figure].flat();
    const share = whole ? ` (${(part / whole).toFixed(3)})` : "";
    console.log(`${label}: ${whole === undefined ? part : `${part} of ${whole}${share}`}`);
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}

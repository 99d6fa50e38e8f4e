// Reads and prints every .smt2 file under a folder, and times the reader at two sizes.
// Usage: node bench/round-trip.js FOLDER
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { printScript } from "../dist/smtlib/printer.js";
import { readScript } from "../dist/smtlib/reader.js";
import { isList, subexpressions } from "../dist/smtlib/sexpr.js";

const shapeOf = (script) =>
  JSON.stringify([...subexpressions(script)].map((expr) => (isList(expr) ? expr.length : expr)));

const files = readdirSync(process.argv[2], { recursive: true }).filter((name) => name.endsWith(".smt2"));
const failures = files.flatMap((name) => {
  try {
    const script = readScript(readFileSync(join(process.argv[2], name), "latin1"));
    return shapeOf(readScript(printScript(script))) === shapeOf(script) ? [] : `${name}: it reads back differently`;
  } catch (error) {
    return `${name}: ${error.message}`;
  }
});
console.log([...failures, `${files.length - failures.length} of ${files.length} files round-trip`].join("\n"));

const line = '(assert (=> (< x1 (+ |a b| 12)) (= s "text")))\n';
const [small, large] = [5, 50].map((megabytes) => {
  const text = line.repeat((megabytes * 1e6) / line.length);
  const startedAt = performance.now();
  readScript(text);
  return performance.now() - startedAt;
});
console.log(`50 MB take ${(large / small).toFixed(1)} times as long as 5 MB`);

// What `solve` on a trivial formula adds to the time of bare node and bare z3.
// Usage: node bench/startup.js
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { SOLVERBOT, scratch, timed } from "./measure.js";

const ROUNDS = 31;
const work = scratch();
const file = join(work, "trivial.smt2");
writeFileSync(file, "(declare-const x Int)\n(assert (> x 0))\n(check-sat)\n(get-model)\n");

const commands = [
  [process.execPath, "-e", ""],
  ["z3", file],
  [...SOLVERBOT, "solve", "--file", file, "--db", join(work, "db")],
];
const rounds = Array.from({ length: ROUNDS }, () => commands.map((command) => timed(command).seconds * 1000));
const [node, z3, solve] = commands.map(
  (_, index) => rounds.map((round) => round[index]).sort((a, b) => a - b)[ROUNDS >> 1],
);
console.log(`medians of ${ROUNDS}: node ${node.toFixed(0)} ms, z3 ${z3.toFixed(0)} ms`);
console.log(
  `solve takes ${(solve / (node + z3)).toFixed(2)} times their sum, and adds ${(solve - node - z3).toFixed(0)} ms`,
);

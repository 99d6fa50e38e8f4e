// Reads what runtime/coverage.c leaves in a run's folder.
import { lstatSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Solver } from "../../solver/solver.js";

const FOLDER = ".coverage";
const LARGEST_FILE = 256 * 1024 * 1024;

/** A program or library. Its edges are numbered on from those of the modules before it. */
export interface Module {
  path: string;
  edges: number;
  /** Where it lay in this run's memory. */
  base: number;
  end: number;
  /** Two words an edge: its address, and 1 if it begins a function. Only if asked for. */
  table?: BigUint64Array;
}

export interface Counters {
  modules: Module[];
  /** The edges that the run took, in order. */
  taken: Uint32Array;
  /** Return addresses at a fatal signal or a failing exit, innermost first. */
  stack: number[];
}

/** A stranger's input ran here, so a link is not followed. */
function bytesOf(path: string): Buffer | undefined {
  const file = lstatSync(path, { throwIfNoEntry: false });
  return file?.isFile() && file.size <= LARGEST_FILE ? readFileSync(path) : undefined;
}

function wordsOf(bytes: Buffer | undefined): BigUint64Array | undefined {
  return bytes && new BigUint64Array(new Uint8Array(bytes.subarray(0, bytes.length - (bytes.length % 8))).buffer);
}

function readCounters(folder: string): Counters {
  const modules: Module[] = [];
  const taken: number[] = [];
  const read = (name: string): Buffer | undefined =>
    lstatSync(folder, { throwIfNoEntry: false })?.isDirectory() ? bytesOf(join(folder, name)) : undefined;
  for (let first = 0; ;) {
    const about = /^(\d+) (\d+) (\d+) (\d+) (.*)$/s.exec(read(`${modules.length}.about`)?.toString() ?? "");
    if (!about) break;
    const [offset = 0, edges = 0, base = 0, end = 0] = about.slice(1, 5).map(Number);
    const counts = read(`${modules.length}.counters`)?.subarray(offset, offset + edges) ?? [];
    for (let edge = 0; edge < counts.length; edge++) if (counts[edge] !== 0) taken.push(first + edge);
    modules.push({ path: about[5] ?? "", edges, base, end, table: wordsOf(read(`${modules.length}.edges`)) });
    first += edges;
  }
  return { modules, taken: Uint32Array.from(taken), stack: [...(wordsOf(read("stack")) ?? [])].map(Number) };
}

/** The solver, with the counters of each of its runs added to `runs`. */
export function counting(solver: Solver, runs: Counters[], { wantsEdges = false } = {}): Solver {
  return {
    ...solver,
    watch(workFolder) {
      const folder = join(workFolder, FOLDER);
      mkdirSync(folder);
      if (wantsEdges) writeFileSync(join(folder, "wants-edges"), "");
      return () => void runs.push(readCounters(folder));
    },
  };
}

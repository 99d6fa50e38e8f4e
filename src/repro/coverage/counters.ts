// Reads what runtime/coverage.c leaves in a run's folder.
import { closeSync, constants, lstatSync, mkdirSync, openSync, readFileSync, readSync, writeFileSync } from "node:fs";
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

function uint64sOf(bytes: Buffer | undefined): BigUint64Array | undefined {
  return bytes && new BigUint64Array(new Uint8Array(bytes.subarray(0, bytes.length - (bytes.length % 8))).buffer);
}

/** Undefined until the runtime has written it. */
function aboutOf(bytes: Buffer | undefined): (Omit<Module, "table"> & { offset: number }) | undefined {
  const about = /^(\d+) (\d+) (\d+) (\d+) (.*)$/s.exec(bytes?.toString() ?? "");
  if (!about) return undefined;
  const [offset = 0, edges = 0, base = 0, end = 0] = about.slice(1, 5).map(Number);
  return { offset, edges, base, end, path: about[5] ?? "" };
}

function readCounters(folder: string): Counters {
  const modules: Module[] = [];
  const taken: number[] = [];
  const read = (name: string): Buffer | undefined =>
    lstatSync(folder, { throwIfNoEntry: false })?.isDirectory() ? bytesOf(join(folder, name)) : undefined;
  for (let first = 0; ;) {
    const about = aboutOf(read(`${modules.length}.about`));
    if (!about) break;
    const { offset, edges, ...place } = about;
    const counts = read(`${modules.length}.counters`)?.subarray(offset, offset + edges) ?? [];
    for (let edge = 0; edge < counts.length; edge++) if (counts[edge] !== 0) taken.push(first + edge);
    modules.push({ ...place, edges, table: uint64sOf(read(`${modules.length}.edges`)) });
    first += edges;
  }
  return { modules, taken: Uint32Array.from(taken), stack: [...(uint64sOf(read("stack")) ?? [])].map(Number) };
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

interface OpenModule {
  file: number;
  offset: number;
  edges: number;
  /** Its counters when they were last read, and room for the next reading. */
  before: Buffer;
  now: Buffer;
}

/** Reads the counters of running processes. It never writes them: an edge was taken if its counter has moved. */
export class LiveCounters {
  private readonly folders = new Map<string, OpenModule[]>();
  private readonly taken: Uint32Array;
  private count = 0;

  /** `size`: the build's number of edges. */
  constructor(private readonly size: number) {
    this.taken = new Uint32Array(size);
  }

  watching(solver: Solver): Solver {
    return {
      ...solver,
      watch: (workFolder) => {
        const folder = join(workFolder, FOLDER);
        mkdirSync(folder);
        this.folders.set(folder, []);
        return () => {
          for (const { file } of this.read(folder)) closeSync(file);
          this.folders.delete(folder);
        };
      },
    };
  }

  /** The edges taken since the last call. The array is reused by the next. */
  take(): Uint32Array {
    for (const folder of this.folders.keys()) this.read(folder);
    const taken = this.taken.subarray(0, this.count);
    this.count = 0;
    return taken;
  }

  private read(folder: string): OpenModule[] {
    const modules = this.folders.get(folder) ?? [];
    let first = 0;
    for (let index = 0; first < this.size; index++) {
      const module = modules[index] ?? this.open(folder, index, this.size - first);
      if (!module) break;
      modules[index] = module;
      const { file, offset, edges, before, now } = module;
      readSync(file, now, 0, edges, offset);
      // Four at a time, since most have not moved; and none has in a process that was idle.
      const [old, fresh] = [new Int32Array(before.buffer), new Int32Array(now.buffer)];
      for (let word = now.equals(before) ? Infinity : 0; word < fresh.length; word++) {
        if (fresh[word] === old[word]) continue;
        for (let at = 4 * word; at < 4 * word + 4; at++)
          if (now[at] !== before[at]) this.taken[this.count++] = first + at;
      }
      [module.before, module.now] = [now, before];
      first += edges;
    }
    return modules;
  }

  private open(folder: string, index: number, most: number): OpenModule | undefined {
    const path = join(folder, `${index}.counters`);
    const about = lstatSync(folder, { throwIfNoEntry: false })?.isDirectory()
      ? aboutOf(bytesOf(join(folder, `${index}.about`)))
      : undefined;
    if (!about || about.edges > most || !lstatSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
    const blank = (): Buffer => Buffer.from(new ArrayBuffer(4 * Math.ceil(about.edges / 4)));
    const file = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    return { file, offset: about.offset, edges: about.edges, before: blank(), now: blank() };
  }
}

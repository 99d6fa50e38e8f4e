// Where a coverage build's edges and return addresses lie in the source.
import { requireTool } from "../../builds/tools.js";
import type { Frame } from "../../findings/failure.js";
import { frameOf } from "../../findings/formats/frame.js";
import { probe } from "../../solver/probe.js";
import { runProcess } from "../../solver/process.js";
import type { Solver } from "../../solver/solver.js";
import { chunks } from "../../support/collections.js";
import { JobError } from "../../support/errors.js";
import { counting, type Counters, type Module } from "./counters.js";

const SYMBOLIZER_LIMITS = { seconds: 600, memoryMb: 4096, outputBytes: 256 * 1024 * 1024 };
const ADDRESSES_A_CALL = 100_000;

/** Their paths come from a run of our own script. Throws a JobError if the build has no counters. */
export async function modulesOf(solver: Solver, { wantsEdges = false } = {}): Promise<Module[]> {
  const runs: Counters[] = [];
  await probe(counting(solver, runs, { wantsEdges }));
  const modules = runs[0]?.modules ?? [];
  if (modules.length > 0) return modules;
  throw new JobError(
    `${solver.label} counts no edges`,
    "Give --coverage-solver what `solverbot build --coverage` printed.",
  );
}

export class EdgeMap {
  readonly size: number;
  /** For each edge, the first edge of its function. */
  readonly functionOf: Uint32Array;
  private readonly moduleOf: Uint8Array;
  private readonly addressOf: Uint32Array;

  private constructor(
    private readonly modules: readonly Module[],
    private readonly symbolizer: string,
  ) {
    this.size = modules.reduce((sum, { edges }) => sum + edges, 0);
    this.functionOf = new Uint32Array(this.size);
    this.moduleOf = new Uint8Array(this.size);
    this.addressOf = new Uint32Array(this.size);
    let [edge, entry] = [0, 0];
    modules.forEach(({ edges, base, table = [] }, index) => {
      for (let at = 0; at < edges; at++, edge++) {
        if (table[2 * at + 1]) entry = edge;
        this.functionOf[edge] = entry;
        this.moduleOf[edge] = index;
        this.addressOf[edge] = Math.max(0, Number(table[2 * at] ?? 0) - base);
      }
    });
  }

  /** Throws a JobError that says what is lacking. */
  static async of(solver: Solver, env: NodeJS.ProcessEnv): Promise<EdgeMap> {
    const symbolizer = requireTool("llvm-symbolizer", env);
    return new EdgeMap(await modulesOf(solver, { wantsEdges: true }), symbolizer);
  }

  /** Names are slow to look up, so they are left out unless asked for. */
  placesOf(edges: readonly number[], { withNames = false } = {}): Promise<Frame[]> {
    return this.symbolize(
      edges.map((edge) => [this.moduleOf[edge] ?? 0, this.addressOf[edge] ?? 0]),
      withNames,
    );
  }

  /** Each run's stack, without the frames that have no source. */
  async stacksOf(runs: readonly Counters[]): Promise<Frame[][]> {
    const addresses = runs.map(({ modules, stack }) =>
      stack.flatMap((address): [number, number][] => {
        const index = modules.findIndex(({ base, end }) => address >= base && address < end);
        // A return address lies after its call. The place of a fault is exact, and seldom begins a line.
        return this.modules[index] ? [[index, address - (modules[index]?.base ?? 0) - 1]] : [];
      }),
    );
    const frames = await this.symbolize(addresses.flat(), true);
    return addresses.map(({ length }) => frames.splice(0, length).filter(({ line }) => line));
  }

  private async symbolize(
    addresses: readonly [module: number, address: number][],
    withNames: boolean,
  ): Promise<Frame[]> {
    const frames: Frame[] = [];
    for (const some of chunks(addresses, ADDRESSES_A_CALL)) {
      const input = some.map(
        ([module, address]) => `"${this.modules[module]?.path ?? ""}" 0x${address.toString(16)}\n`,
      );
      const argv = [this.symbolizer, "--no-inlines", `--functions=${withNames ? "linkage" : "none"}`];
      const run = await runProcess({ argv, env: {} }, SYMBOLIZER_LIMITS, input.join(""));
      const entries = run.stdout.split("\n\n").slice(0, -1);
      if (entries.length !== some.length)
        throw new JobError(
          `llvm-symbolizer failed: ${run.stderr.slice(0, 200)}`,
          "Check that it is of clang's version.",
        );
      for (const entry of entries) {
        const [, name = "", path = "", line = ""] = /^(?:(.*)\n)?(.*):(\d+):\d+$/.exec(entry) ?? [];
        frames.push(frameOf(name, path === "??" ? "" : path, line === "0" ? undefined : line));
      }
    }
    return frames;
  }
}

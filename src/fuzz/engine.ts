// Runs cases on one solver: quickly in a long-lived process, or faithfully in a fresh one.
import { words } from "../config/dialect.js";
import {
  argumentsFor,
  isIncremental,
  isWellFormed,
  nameAndValue,
  textOf,
  type Case,
  type WellFormed,
} from "../repro/case.js";
import { print } from "../smtlib/printer.js";
import { headOf } from "../smtlib/sexpr.js";
import type { Outcome } from "../solver/outcome.js";
import { runScript } from "../solver/run.js";
import { Session } from "../solver/session.js";
import type { Solver } from "../solver/solver.js";

// A solver leaks a little with each case.
const CASES_PER_PROCESS = 2000;
const MEMORY_MB = 2048;
// Otherwise glibc can hand the heap back at each reset and fault it in again, which costs more than the check.
const KEEP_HEAP = {
  GLIBC_TUNABLES:
    "glibc.malloc.trim_threshold=1000000000:glibc.malloc.mmap_threshold=33554432:glibc.malloc.top_pad=16000000",
};
const ANY_LOGIC = "(set-logic ALL)";

export interface Target {
  solver: Solver;
  /** False if it does not answer commands one at a time, as with some wrappers. */
  hasSessions: boolean;
  /** The values to put back after a case, for a solver whose options outlast `reset`. */
  defaults: ReadonlyMap<string, string>;
  /** What a trivial script costs in a session. It scales our patience to slow builds. */
  trivialSeconds: number;
}

export function uncalibrated(solver: Solver, hasSessions = false): Target {
  return { solver, hasSessions, defaults: new Map(), trivialSeconds: 0 };
}

export interface RunMode {
  seconds: number;
  isFresh?: boolean;
  /** The name of its file, for a fresh run in the form that a finding is replayed in. */
  savedAs?: string;
}

function setOptions(options: readonly string[]): string {
  return options.map((option) => `(set-option :${nameAndValue(option).join(" ")})`).join("");
}

/** The option that a solver's own argument stands for, such as `incremental=true` for `--incremental`. */
export function asOption(argument: string): string {
  const bare = argument.replace(/^--/, "");
  return bare.includes("=") ? bare : `${bare}=true`;
}

/** A session that is started again when it dies or grows old, and whose options are put back between cases. */
class ReusedSession {
  private session: Session | undefined;
  private served = 0;
  private changed: readonly string[] = [];

  constructor(
    private readonly target: Target,
    private readonly opening: string,
  ) {}

  async send(clearing: string, options: readonly string[], commands: string, seconds: number): Promise<Outcome> {
    const { solver, defaults } = this.target;
    if (!this.session?.isAlive || ++this.served >= CASES_PER_PROCESS) {
      await this.close();
      [this.session, this.served, this.changed] = [
        new Session(solver, { limits: { memoryMb: MEMORY_MB }, env: KEEP_HEAP }),
        0,
        [],
      ];
      await this.session.send(this.opening, 60);
    }
    const stale = this.changed.filter((option) => !options.includes(option)).map((option) => nameAndValue(option)[0]);
    const undo = solver.dialect.keepsOptions ? stale.map((name) => `${name}=${defaults.get(name) ?? ""}`) : [];
    const due = solver.dialect.keepsOptions ? options.filter((option) => !this.changed.includes(option)) : options;
    this.changed = options;
    return this.session.send(`${clearing}${setOptions([...undo, ...due])}${commands}`, seconds);
  }

  async close(): Promise<void> {
    await this.session?.close();
    this.session = undefined;
  }
}

export class Engine {
  calls = 0;
  private readonly resetting: ReusedSession;
  private readonly scoping: ReusedSession;
  /** Options such as proofs, which a solver may never quite turn off again. */
  private readonly modes: string[];

  constructor(readonly target: Target) {
    this.resetting = new ReusedSession(target, "");
    this.scoping = new ReusedSession(target, `${ANY_LOGIC}(push 1)`);
    this.modes = words(target.solver.dialect.fuzzing.options.alone ?? "");
  }

  get solver(): Solver {
    return this.target.solver;
  }

  run(input: Case, { seconds, isFresh, savedAs }: RunMode): Promise<Outcome> {
    this.calls++;
    const { solver, hasSessions, defaults } = this.target;
    const isLasting = (option: string): boolean =>
      !defaults.has(nameAndValue(option)[0]) || this.modes.includes(option);
    const cannotUndo = solver.dialect.keepsOptions && input.options.some(isLasting);
    if (isFresh || !hasSessions || cannotUndo || !isWellFormed(input)) {
      // Starting up is not the input's fault.
      const limits = { seconds: seconds + (solver.isEmbedded ? 10 : 1), memoryMb: MEMORY_MB };
      const header = savedAs && isWellFormed(input) ? `; ${savedAs}\n` : "";
      return runScript(solver, header + textOf(input), {
        options: argumentsFor(input, solver.dialect),
        limits,
        savedAs,
      });
    }
    const text = textOf(input);
    if (this.fitsInScope(input))
      return this.scoping.send("(pop 1)", input.options, `(push 1)${text.slice(ANY_LOGIC.length)}`, seconds);
    // A session is incremental, which is other code than a single check runs through.
    const single = isIncremental(input)
      ? []
      : solver.dialect.arguments.incremental.map((flag) => asOption(flag).replace("=true", "=false"));
    return this.resetting.send("(reset)", [...single, ...input.options], text, seconds);
  }

  async close(): Promise<void> {
    await this.resetting.close();
    await this.scoping.close();
  }

  /**
   * A tactic starts afresh from the assertions whether or not they were pushed, and a scope costs a tenth of a reset.
   * A plain check would go to the solver's incremental core instead, and a datatype can outlive its scope.
   */
  private fitsInScope(input: WellFormed): boolean {
    const { script } = input;
    return (
      headOf(script.at(-1)) === "check-sat-using" &&
      print(script[0] ?? "") === ANY_LOGIC &&
      !isIncremental(input) &&
      !script.some((command) => headOf(command) === "declare-datatypes" || headOf(command) === "declare-datatype")
    );
  }
}

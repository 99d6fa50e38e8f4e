// Runs cases on one solver: quickly in a long-lived process, or faithfully in a fresh one.
import { words } from "../config/dialect.js";
import { print } from "../smtlib/printer.js";
import { headOf } from "../smtlib/sexpr.js";
import type { Outcome } from "../solver/outcome.js";
import { runScript } from "../solver/run.js";
import { Session } from "../solver/session.js";
import type { Solver } from "../solver/solver.js";
import { argumentsFor, isIncremental, isWellFormed, nameAndValue, textOf, type Case, type WellFormed } from "./case.js";
import { checkedAgainst } from "./model-check.js";

// A solver leaks a little with each case.
const CASES_PER_PROCESS = 2000;
const MOST_IDLE_SESSIONS = 5;
export const ENGINE_MEMORY_MB = 2048;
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
  /** Absent for the solver under test and its kin. */
  family?: string;
  /** As in "cvc5 1.0.3", if it was asked. */
  name?: string;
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

  /** `commands` end by clearing what they did, so that the code which this takes is counted as theirs. */
  async send(options: readonly string[], commands: string, seconds: number): Promise<Outcome> {
    const { solver, defaults } = this.target;
    if (!this.session?.isAlive || ++this.served >= CASES_PER_PROCESS) {
      await this.close();
      [this.session, this.served, this.changed] = [
        new Session(solver, { limits: { memoryMb: ENGINE_MEMORY_MB }, env: KEEP_HEAP }),
        0,
        [],
      ];
      await this.session.send(this.opening, 60);
    }
    const stale = this.changed.filter((option) => !options.includes(option)).map((option) => nameAndValue(option)[0]);
    const undo = solver.dialect.keepsOptions ? stale.map((name) => `${name}=${defaults.get(name) ?? ""}`) : [];
    const due = solver.dialect.keepsOptions ? options.filter((option) => !this.changed.includes(option)) : options;
    this.changed = options;
    return this.session.send(`${setOptions([...undo, ...due])}${commands}`, seconds);
  }

  async close(): Promise<void> {
    await this.session?.close();
    this.session = undefined;
  }
}

export class Engine {
  calls = 0;
  /** By how they are cleared, and by their mode. The one that was used last comes last. */
  private readonly sessions = new Map<string, ReusedSession>();
  /** Options such as proofs, which a solver may never quite turn off again. Each gets a process of its own. */
  private readonly modes: string[];

  constructor(readonly target: Target) {
    this.modes = words(target.solver.dialect.fuzzing.options.alone ?? "");
  }

  get solver(): Solver {
    return this.target.solver;
  }

  async run(input: Case, { seconds, isFresh, savedAs }: RunMode): Promise<Outcome> {
    this.calls++;
    const { solver, hasSessions, defaults } = this.target;
    const { keepsOptions } = solver.dialect;
    // Starting up is not the input's fault.
    const limits = { seconds: seconds + (solver.isEmbedded ? 10 : 1), memoryMb: ENGINE_MEMORY_MB };
    const { native } = input;
    // The script stands in for DIMACS where a solver does not read that.
    if (native && (native.language === "sygus" || (solver.dialect.languages.dimacs && !solver.isEmbedded)))
      return checkedAgainst(native.text, await runScript(solver, native.text, { language: native.language, limits }));
    const cannotUndo = keepsOptions && input.options.some((option) => !defaults.has(nameAndValue(option)[0]));
    if (isFresh || !hasSessions || cannotUndo || !isWellFormed(input)) {
      const header = savedAs && isWellFormed(input) ? `; ${savedAs}\n` : "";
      return runScript(solver, header + textOf(input), {
        options: argumentsFor(input, solver.dialect),
        limits,
        savedAs,
      });
    }
    const text = textOf(input);
    const inScript = input.script.filter(
      (command) => headOf(command) === "set-option" && command[1] !== ":produce-models",
    );
    const mode = keepsOptions
      ? [...input.options.filter((option) => this.modes.includes(option)), ...inScript.map(print)].join()
      : "";
    if (!mode && this.fitsInScope(input))
      return (await this.sessionFor("scope", `${ANY_LOGIC}(push 1)(pop 1)`)).send(
        input.options,
        `(push 1)${text.slice(ANY_LOGIC.length)}(pop 1)`,
        seconds,
      );
    // A session is incremental, which is other code than a single check runs through.
    const single = isIncremental(input)
      ? []
      : solver.dialect.arguments.incremental.map((flag) => asOption(flag).replace("=true", "=false"));
    return (await this.sessionFor(mode, "")).send([...single, ...input.options], `${text}(reset)`, seconds);
  }

  async close(): Promise<void> {
    for (const session of this.sessions.values()) await session.close();
  }

  private async sessionFor(key: string, opening: string): Promise<ReusedSession> {
    const { sessions } = this;
    const session = sessions.get(key) ?? new ReusedSession(this.target, opening);
    sessions.delete(key);
    for (const [oldest, idle] of [...sessions].slice(0, -MOST_IDLE_SESSIONS)) {
      sessions.delete(oldest);
      await idle.close();
    }
    sessions.set(key, session);
    return session;
  }

  /**
   * A tactic starts afresh from the assertions whether or not they were pushed, and a scope costs a tenth of a reset.
   * A plain check would go to the solver's incremental core instead, and a datatype can outlive its scope.
   */
  private fitsInScope(input: WellFormed): boolean {
    const [logic, ...commands] = input.script.map((command) => headOf(command) ?? "");
    return (
      logic === "set-logic" &&
      textOf(input).startsWith(ANY_LOGIC) &&
      commands.filter((name) => name === "check-sat-using").length === 1 &&
      commands.every((name) =>
        /^(?:assert|check-sat-using|declare-(?:const|fun)|get-(?:info|model|value)|eval|simplify|apply)$/.test(name),
      )
    );
  }
}

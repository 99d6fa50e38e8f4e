// Runs cases on one solver: quickly in a long-lived process, or faithfully in a fresh one.
import { words } from "../config/dialect.js";
import { print } from "../smtlib/printer.js";
import { headOf } from "../smtlib/sexpr.js";
import type { Outcome } from "../solver/outcome.js";
import { runScript } from "../solver/run.js";
import { Session } from "../solver/session.js";
import type { Solver } from "../solver/solver.js";
import { argumentsFor, isIncremental, isWellFormed, nameAndValue, textOf, type Case, type WellFormed } from "./case.js";

// A solver leaks a little with each reset.
const CASES_PER_PROCESS = 2000;
const MEMORY_MB = 2048;

export interface Target {
  solver: Solver;
  /** False if it does not answer commands one at a time, as with some wrappers. */
  hasSessions: boolean;
  /** The values to put back after a case, for a solver whose options outlast `reset`. */
  defaults: ReadonlyMap<string, string>;
  /** What a trivial script costs in a session. It scales our patience to slow builds. */
  trivialSeconds: number;
}

export interface Manner {
  seconds: number;
  isFresh?: boolean;
}

function setOption(option: string): string {
  const [name, value] = nameAndValue(option);
  return `(set-option :${name} ${value})`;
}

/** The option that a solver's own argument stands for, such as `incremental=true` for `--incremental`. */
export function asOption(argument: string): string {
  const bare = argument.replace(/^--/, "");
  return bare.includes("=") ? bare : `${bare}=true`;
}

export class Engine {
  calls = 0;
  private session: Session | undefined;
  private served = 0;
  private isScoped = false;
  private changed: readonly string[] = [];

  constructor(readonly target: Target) {}

  get solver(): Solver {
    return this.target.solver;
  }

  async run(input: Case, { seconds, isFresh }: Manner): Promise<Outcome> {
    this.calls++;
    const { solver, hasSessions, defaults } = this.target;
    const cannotUndo =
      solver.dialect.keepsOptions && input.options.some((option) => !defaults.has(nameAndValue(option)[0]));
    if (isFresh || !hasSessions || cannotUndo || !isWellFormed(input)) {
      // Starting up is not the input's fault.
      const limits = { seconds: seconds + (solver.isEmbedded ? 10 : 0.3), memoryMb: MEMORY_MB };
      return runScript(solver, textOf(input), { options: argumentsFor(input, solver.dialect), limits });
    }

    const session = await this.liveSession();
    const undo = solver.dialect.keepsOptions
      ? this.changed.map((option) => nameAndValue(option)[0]).map((name) => `${name}=${defaults.get(name) ?? ""}`)
      : [];
    // A session is incremental, which is other code than a single check runs through.
    const single = isIncremental(input)
      ? []
      : solver.dialect.arguments.incremental.map((flag) => asOption(flag).replace("=true", "=false"));
    const settings = [...undo, ...single, ...input.options].map(setOption).join("");
    const fitsInScope = this.fitsInScope(input);
    const body = (fitsInScope ? input.script.slice(1) : input.script).map(print).join("\n");
    const start =
      fitsInScope && this.isScoped ? `(pop 1)${settings}` : `(reset)${settings}${fitsInScope ? "(set-logic ALL)" : ""}`;
    [this.changed, this.isScoped] = [input.options, fitsInScope];
    session.forgetTranscript();
    return session.send(`${start}${fitsInScope ? "(push 1)" : ""}${body}`, seconds);
  }

  /**
   * A tactic starts afresh from the assertions whether or not they were pushed, and a scope costs a tenth of a reset.
   * A plain check would go to the solver's incremental core instead.
   */
  private fitsInScope(input: WellFormed): boolean {
    const { script, options } = input;
    const needsReset = words(this.solver.dialect.fuzzing.options.alone ?? "");
    const isByTactic = headOf(script.at(-1)) === "check-sat-using" && !isIncremental(input);
    return (
      isByTactic &&
      print(script[0] ?? "") === "(set-logic ALL)" &&
      !options.some((option) => needsReset.includes(option))
    );
  }

  async close(): Promise<void> {
    await this.session?.close();
    this.session = undefined;
  }

  private async liveSession(): Promise<Session> {
    if (this.session?.isAlive && ++this.served < CASES_PER_PROCESS) return this.session;
    await this.close();
    const session = (this.session = new Session(this.solver, { limits: { memoryMb: MEMORY_MB } }));
    [this.served, this.changed, this.isScoped] = [0, [], false];
    await session.send("", 60);
    return session;
  }
}

// A long-lived solver process that takes commands one exchange at a time.
import { randomUUID } from "node:crypto";
import { print, printScript } from "../smtlib/printer.js";
import type { Answer } from "../smtlib/responses.js";
import { headOf, isList, type SExpr } from "../smtlib/sexpr.js";
import { outcomeOf, type Outcome } from "./outcome.js";
import { CappedProcess, DEFAULT_LIMITS, type Ending } from "./process.js";
import { launchOf, makeWorkFolder, removeWorkFolder, type RunSettings } from "./run.js";
import type { Solver } from "./solver.js";

const STILL_RUNNING: Ending = { exitCode: null, signal: null, stoppedFor: null };

/** The solver did not do what a session asked. */
class SessionError extends Error {
  constructor(readonly outcome: Outcome) {
    super(outcome.errors[0] ?? outcome.kind);
  }
}

export class Session {
  private readonly child: CappedProcess;
  private readonly folder = makeWorkFolder();
  // Solvers do not say when they are done, so each exchange ends by echoing a word that no script can know.
  private readonly sentinel = randomUUID();
  private sent: string[] = [];
  private ending: Ending | Error | null = null;
  private onEnd: () => void = () => undefined;

  constructor(
    private readonly solver: Solver,
    { options = [], limits, env = {} }: RunSettings = {},
  ) {
    const launch = launchOf(solver, [...solver.dialect.arguments.session, ...options], this.folder);
    this.child = new CappedProcess({ ...launch, env }, { ...DEFAULT_LIMITS, ...limits });
    const finish = (ending: Ending | Error): void => {
      this.ending = ending;
      this.onEnd();
    };
    this.child.ended.then(finish, finish);
  }

  /** False after a crash or a passed limit. */
  get isAlive(): boolean {
    return this.ending === null;
  }

  /** What was sent since the start or the last `reset`. As a script, it replays the session. */
  get transcript(): string {
    return this.sent.join("");
  }

  /** Sends whole commands and waits for all that they print. One exchange at a time. */
  async send(commands: string, seconds?: number): Promise<Outcome> {
    const { child, sentinel } = this;
    const startedAt = performance.now();
    const text = commands.endsWith("\n") ? commands : `${commands}\n`;
    this.sent.push(text);
    if (this.isAlive) {
      child.startClock(seconds);
      await new Promise<void>((resolve) => {
        this.onEnd = resolve;
        child.onOutput = (piece) => {
          // A debug build asks what to do after an assertion, and would take our commands for the reply.
          if (this.solver.dialect.signs.prompt?.test(piece)) child.stop("request");
          else if (child.stdout.endsWith("\n") && child.stdout.slice(-2 * sentinel.length).includes(sentinel))
            resolve();
        };
        child.write(`${text}(echo "${sentinel}")\n`);
      });
      child.stopClock();
    }
    if (this.ending instanceof Error) throw this.ending;
    const { stdout, stderr } = child.takeOutput();
    const answered = stdout.includes(sentinel)
      ? stdout.slice(0, stdout.lastIndexOf(sentinel)).replace(/"$/, "")
      : stdout;
    const milliseconds = performance.now() - startedAt;
    const run = {
      ...(this.ending ?? STILL_RUNNING),
      stdout: answered,
      stderr,
      milliseconds,
      seconds: milliseconds / 1000,
    };
    return outcomeOf(run, this.solver.dialect);
  }

  /** For a caller that sends its own `reset`, and would otherwise keep the whole transcript in memory. */
  forgetTranscript(): void {
    this.sent = [];
  }

  /** Like `send`, but throws a SessionError unless all went well. */
  async execute(...commands: SExpr[]): Promise<Outcome> {
    const outcome = await this.send(printScript(commands));
    if (outcome.kind !== "answer") throw new SessionError(outcome);
    return outcome;
  }

  async push(): Promise<void> {
    await this.execute(["push", "1"]);
  }

  async pop(): Promise<void> {
    await this.execute(["pop", "1"]);
  }

  async reset(): Promise<void> {
    await this.execute(["reset"]);
    this.forgetTranscript();
  }

  async check(): Promise<Answer> {
    const outcome = await this.execute(["check-sat"]);
    const [answer] = outcome.answers;
    if (!answer) throw new SessionError(outcome);
    return answer;
  }

  /** The model's definitions. */
  async model(): Promise<readonly SExpr[]> {
    const model = await this.list(["get-model"]);
    return headOf(model) === "model" ? model.slice(1) : model;
  }

  /** The value of each term, by the term's text. */
  async values(terms: readonly SExpr[]): Promise<Map<string, SExpr>> {
    const pairs = await this.list(["get-value", terms]);
    return new Map(terms.map((term, index) => [print(term), pairs[index]?.[1] ?? ""]));
  }

  core(): Promise<readonly SExpr[]> {
    return this.list(["get-unsat-core"]);
  }

  async close(): Promise<void> {
    this.child.stop("request");
    await this.child.ended.catch(() => undefined);
    removeWorkFolder(this.folder);
  }

  private async list(command: SExpr): Promise<readonly SExpr[]> {
    const outcome = await this.execute(command);
    const data = outcome.responses.findLast((response) => response.kind === "data")?.expr;
    if (isList(data)) return data;
    const refusals = outcome.responses.flatMap((response) => (response.kind === "error" ? response.message : []));
    throw new SessionError({ ...outcome, errors: refusals });
  }
}

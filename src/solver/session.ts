// A long-lived solver process that takes commands one exchange at a time.
import { randomUUID } from "node:crypto";
import { outcomeOf, type Outcome } from "./outcome.js";
import { CappedProcess, DEFAULT_LIMITS, type Ending, type Limits } from "./process.js";
import { launchOf, makeWorkFolder, removeWorkFolder } from "./run.js";
import type { Solver } from "./solver.js";

const STILL_RUNNING: Ending = { exitCode: null, signal: null, stoppedFor: null };

export class Session {
  private readonly child: CappedProcess;
  private readonly folder = makeWorkFolder();
  // Solvers do not say when they are done, so each exchange ends by echoing a word that no script can know.
  private readonly sentinel = randomUUID();
  private ending: Ending | Error | null = null;
  private onEnd: () => void = () => undefined;
  private unwatch: (() => void) | undefined;

  constructor(
    private readonly solver: Solver,
    { limits, env = {} }: { limits?: Partial<Limits>; env?: Record<string, string> } = {},
  ) {
    this.unwatch = solver.watch?.(this.folder);
    const launch = launchOf(solver, solver.dialect.arguments.session, this.folder);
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

  /** Sends whole commands and waits for all that they print. One exchange at a time. */
  async send(commands: string, seconds?: number): Promise<Outcome> {
    const { child, sentinel } = this;
    const startedAt = performance.now();
    const text = commands.endsWith("\n") ? commands : `${commands}\n`;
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

  async close(): Promise<void> {
    this.child.stop("request");
    await this.child.ended.catch(() => undefined);
    this.unwatch?.();
    this.unwatch = undefined;
    removeWorkFolder(this.folder);
  }
}

// A child process in a group of its own, with its time, memory and output capped. No shell is involved.
import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { constants } from "node:os";
import { JobError } from "../support/errors.js";
import { groupsInSession, usageOfGroups, type Usage } from "./usage.js";

export interface Limits {
  seconds: number;
  memoryMb: number;
  outputBytes: number;
  threads?: number;
  /** Time spent waiting for a processor is not counted, so that a busy machine causes no timeout. */
  isCpuTime?: boolean;
  /** Its time is up when this is aborted. */
  interrupt?: AbortSignal;
  /** It is asked to end before it is killed, as make must be if it is to remove a half-written object. */
  graceSeconds?: number;
}

export const DEFAULT_LIMITS: Limits = { seconds: 20, memoryMb: 4096, outputBytes: 16 * 1024 * 1024 };

export interface Launch {
  argv: readonly string[];
  cwd?: string;
  env: NodeJS.ProcessEnv;
  /** Its children may have process groups of their own, as ninja's do. Finding those is too slow for every solver run. */
  startsGroups?: boolean;
}

/** The limit that a process passed, or `request` if we ended it for another reason. */
export type StopReason = "time" | "memory" | "output" | "threads" | "request";

export interface Ending {
  exitCode: number | null;
  signal: string | null;
  stoppedFor: StopReason | null;
}

export interface Finished extends Ending {
  stdout: string;
  stderr: string;
  milliseconds: number;
  /** Without the time that it waited for a processor. */
  seconds: number;
}

const POLL_MS = 100;
// However busy the machine, a run ends after this many times its limit.
const LONGEST_STRETCH = 5;
// A grandchild that left the group can hold the pipes open for ever.
const DRAIN_MS = 2000;
const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const running = new Map<number, CappedProcess>();
let poll: NodeJS.Timeout | undefined;

function stopAll(): void {
  for (const child of running.values()) child.stop("request");
}

/** A group of its own does not get the terminal's signals, so they are passed on. */
function onInterrupt(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  stopAll();
  process.off(signal, onInterrupt);
  process.kill(process.pid, signal);
}

function pollUsage(): void {
  if (running.size === 0) return;
  for (const [group, usage] of usageOfGroups(new Set(running.keys()))) running.get(group)?.note(usage);
}

function supervise(pid: number, child: CappedProcess): void {
  running.set(pid, child);
  if (poll) return;
  poll = setInterval(pollUsage, POLL_MS).unref();
  process.on("exit", stopAll);
  for (const signal of INTERRUPTS) process.on(signal, onInterrupt);
}

function signalGroup(group: number, signal: NodeJS.Signals): void {
  try {
    process.kill(-group, signal);
  } catch {
    // The group is empty already.
  }
}

/** A wrapper, such as a shell or the sandbox, reports its child's signal as 128 plus its number. */
function signalBehind(exitCode: number | null): string | null {
  return Object.entries(constants.signals).find(([, number]) => exitCode === 128 + number)?.[0] ?? null;
}

export class CappedProcess {
  readonly ended: Promise<Ending>;
  stdout = "";
  stderr = "";
  /** Called with each piece of output, after it is added to `stdout` or `stderr`. */
  onOutput: (piece: string) => void = () => undefined;
  private readonly child: ChildProcessWithoutNullStreams;
  waitedSeconds = 0;
  private readonly startsGroups: boolean;
  private stoppedFor: StopReason | null = null;
  private clock: NodeJS.Timeout | undefined;

  constructor(
    { argv: [program = "", ...args], cwd, env, startsGroups = false }: Launch,
    private readonly limits: Limits,
  ) {
    this.startsGroups = startsGroups;
    const child = (this.child = spawn(program, args, { cwd, env, detached: true }));
    if (child.pid) supervise(child.pid, this);
    // It may die before it has read its input; its ending tells why.
    child.stdin.on("error", () => undefined);
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].setEncoding("utf8").on("data", (piece: string) => {
        this.collect(stream, piece);
      });
    }
    child.once("exit", () => {
      this.stopClock();
      this.killGroup();
      running.delete(child.pid ?? 0);
      setTimeout(() => [child.stdout.destroy(), child.stderr.destroy()], DRAIN_MS).unref();
    });
    this.ended = new Promise((resolve, reject) => {
      child.once("error", (error) => {
        this.stopClock();
        reject(new JobError(`Cannot start ${program}: ${error.message}`, "Check that it exists and may be executed."));
      });
      child.once("close", (exitCode, signal) => {
        resolve({ exitCode, signal: signal ?? signalBehind(exitCode), stoppedFor: this.stoppedFor });
      });
    });
  }

  write(text: string | Buffer): void {
    this.child.stdin.write(text);
  }

  closeInput(): void {
    this.child.stdin.end();
  }

  startClock(seconds = this.limits.seconds, startedAt = performance.now()): void {
    this.stopClock();
    const passed = (performance.now() - startedAt) / 1000;
    const left = seconds - passed + (this.limits.isCpuTime ? this.waitedSeconds : 0);
    if (left <= 0 || passed > seconds * LONGEST_STRETCH) this.stop("time");
    else
      this.clock = setTimeout(this.startClock.bind(this, seconds, startedAt), Math.min(left * 1000 + 1, 2 ** 31 - 1));
  }

  stopClock(): void {
    clearTimeout(this.clock);
  }

  /** The output so far. The cap on output starts afresh. */
  takeOutput(): { stdout: string; stderr: string } {
    const { stdout, stderr } = this;
    this.stdout = this.stderr = "";
    return { stdout, stderr };
  }

  note({ megabytes, threads, waitedSeconds }: Usage): void {
    this.waitedSeconds = Math.max(this.waitedSeconds, waitedSeconds);
    if (megabytes > this.limits.memoryMb) this.stop("memory");
    if (threads > (this.limits.threads ?? Infinity)) this.stop("threads");
  }

  stop(reason: StopReason): void {
    const { graceSeconds } = this.limits;
    const isAsked = graceSeconds !== undefined && reason === "time";
    this.stoppedFor ??= reason;
    this.killGroup(isAsked ? "SIGTERM" : "SIGKILL");
    if (isAsked) setTimeout(this.killGroup.bind(this), graceSeconds * 1000).unref();
  }

  private killGroup(signal: NodeJS.Signals = "SIGKILL"): void {
    const { pid } = this.child;
    // Once it is no longer ours, the number may be another's.
    if (!pid || running.get(pid) !== this) return;
    signalGroup(pid, signal);
    if (this.startsGroups && signal === "SIGKILL") for (const group of groupsInSession(pid)) signalGroup(group, signal);
  }

  private collect(stream: "stdout" | "stderr", piece: string): void {
    const room = this.limits.outputBytes - this.stdout.length - this.stderr.length;
    this[stream] += piece.slice(0, Math.max(0, room));
    if (piece.length > room) this.stop("output");
    else this.onOutput(piece);
  }
}

/** Runs a program to its end. Its input is closed at once, so that a prompt cannot hold it. */
export async function runProcess(
  launch: Launch,
  limits: Limits,
  input: string | Buffer = "",
  onOutput?: (piece: string) => void,
): Promise<Finished> {
  const startedAt = performance.now();
  const child = new CappedProcess(launch, limits);
  if (onOutput) child.onOutput = onOutput;
  const endEarly = child.stop.bind(child, "time");
  limits.interrupt?.addEventListener("abort", endEarly);
  if (limits.interrupt?.aborted) endEarly();
  else child.startClock();
  child.write(input);
  child.closeInput();
  const ending = await child.ended.finally(() => limits.interrupt?.removeEventListener("abort", endEarly));
  const milliseconds = performance.now() - startedAt;
  return { ...ending, ...child.takeOutput(), milliseconds, seconds: milliseconds / 1000 - child.waitedSeconds };
}

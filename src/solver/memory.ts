// Keeps the memory limits of the processes that run at once within what the machine has.
import { availableParallelism, totalmem } from "node:os";

// For the system, the runner and solverbot itself.
const RESERVED_MB = 2048;

/** What child processes may use together. A container's limit counts if it is lower than the machine's. */
export function usableMemoryMb(): number {
  const megabytes = Math.min(totalmem(), process.constrainedMemory() || Infinity) / 1024 / 1024;
  return Math.floor(Math.max(megabytes - RESERVED_MB, megabytes / 2));
}

/** One a core, or as many as can reach their limit at once. */
export function jobsWithin(limitMb: number): number {
  return Math.max(1, Math.min(availableParallelism(), Math.floor(usableMemoryMb() / limitMb)));
}

/** Lets work start, in the order of asking, once the memory that it may use is free. */
export class MemoryPool {
  private usedMb = 0;
  private readonly waiting: { megabytes: number; start: () => void }[] = [];

  constructor(readonly sizeMb: number) {}

  async hold<T>(megabytes: number, work: () => Promise<T>): Promise<T> {
    await new Promise<void>((start) => {
      this.waiting.push({ megabytes, start });
      this.admit();
    });
    return work().finally(() => {
      this.usedMb -= megabytes;
      this.admit();
    });
  }

  private admit(): void {
    for (let next = this.waiting[0]; next; next = this.waiting[0]) {
      if (this.usedMb > 0 && this.usedMb + next.megabytes > this.sizeMb) return;
      this.usedMb += next.megabytes;
      this.waiting.shift();
      next.start();
    }
  }
}

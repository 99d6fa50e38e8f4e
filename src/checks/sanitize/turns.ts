// Keeps apart the tests that must not run at the same time.
import type { Test } from "./test.js";

function clash(a: Test, b: Test): boolean {
  return Boolean(a.runsAlone) || Boolean(b.runsAlone) || (a.locks ?? []).some((lock) => b.locks?.includes(lock));
}

export class Turns {
  private readonly taken = new Map<Promise<unknown>, Test>();

  /** Runs `work` once every earlier test that clashes with this one has ended. */
  async take<T>(test: Test, work: () => Promise<T>): Promise<T> {
    const ahead = [...this.taken].flatMap(([turn, other]) => (clash(test, other) ? [turn] : []));
    const turn = Promise.allSettled(ahead).then(work);
    this.taken.set(turn, test);
    return turn.finally(() => this.taken.delete(turn));
  }
}

import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { MemoryPool, jobsWithin } from "../../src/solver/memory.js";

vi.mock("node:os", async (real) => ({
  ...(await real()),
  totalmem: () => 16 * 1024 ** 3,
  availableParallelism: () => 4,
}));

it("runs three reproducers of 4 GB on a runner of 16 GB, and one if the container has less than that", () => {
  const limit = vi.spyOn(process, "constrainedMemory").mockReturnValue(0);
  expect([4096, 8192, 512].map(jobsWithin)).toEqual([3, 1, availableParallelism()]);
  limit.mockReturnValue(2 * 1024 ** 3);
  expect(jobsWithin(4096)).toBe(1);
  limit.mockRestore();
});

it("holds no more memory at once than the pool has, and lets all work end, even if some fails", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.integer({ min: 1, max: 10 })), async (sizes) => {
      const pool = new MemoryPool(10);
      let [held, most] = [0, 0];
      const work = (size) => async () => {
        most = Math.max(most, (held += size));
        await setImmediate();
        held -= size;
        if (size === 3) throw new Error("failed");
      };
      await Promise.allSettled(sizes.map((size) => pool.hold(size, work(size))));
      expect([held, most <= 10, most >= Math.max(0, ...sizes)]).toEqual([0, true, true]);
    }),
  );
});

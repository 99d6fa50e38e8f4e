import fc from "fast-check";
import { expect, it } from "vitest";
import { FIRST_CURSOR, chooseBatch } from "../../src/backlog/batch.js";
import { day } from "../support/threads.js";

function tracker(count) {
  const open = new Map();
  const examined = new Map();
  let cursor = FIRST_CURSOR;
  let clock = 0;
  const touch = (number) => open.set(number, { number, revision: String(++clock), activeAt: day(clock) });
  for (let number = 1; number <= count; number++) touch(number);
  const run = (size) => {
    const batch = chooseBatch(
      [...open.values()].sort((a, b) => a.number - b.number),
      examined,
      cursor,
      size,
    );
    for (const [number, lap] of batch.turns) examined.set(number, { revision: open.get(number).revision, lap });
    cursor = batch.cursor;
    return [...batch.turns.keys()];
  };
  return { open, touch, run };
}

it("takes changes first, most recent first, then goes on from the cursor and wraps round", () => {
  const { touch, run } = tracker(6);
  expect(run(Infinity)).toEqual([6, 5, 4, 3, 2, 1]);
  touch(3);
  touch(5);
  expect(run(4)).toEqual([5, 3, 1, 2]);
  expect(run(4)).toEqual([4, 6, 1, 2]);
});

it("covers a quiet tracker in the fewest runs possible", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 90 }), fc.integer({ min: 1, max: 35 }), (count, size) => {
      const { run } = tracker(count);
      const runs = Array.from({ length: Math.ceil(count / size) }, () => run(size));
      expect(runs.map(({ length }) => length)).toEqual(runs.map(() => Math.min(size, count)));
      expect(new Set(runs.flat()).size).toBe(count);
    }),
  );
});

it("goes on when the issue under the cursor is gone", () => {
  const { open, run } = tracker(6);
  run(Infinity);
  expect(run(2)).toEqual([1, 2]);
  open.delete(2);
  open.delete(3);
  expect(run(2)).toEqual([4, 5]);
});

it("gives quiet issues their turn although new and changed ones could fill every batch", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: 20 }), (size, quiet) => {
      const { touch, run } = tracker(quiet);
      run(Infinity);
      const visited = new Set();
      let next = quiet;
      for (let turn = 0; turn < 2 * quiet + 2; turn++) {
        for (let added = 0; added < 2 * size; added++) touch(++next);
        for (const number of run(size)) if (number <= quiet) visited.add(number);
      }
      expect(visited.size).toBe(quiet);
    }),
  );
});

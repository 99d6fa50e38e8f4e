// The plan alone, on invented histories whose truth is known.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generic } from "../../src/config/profiles/generic.js";
import { bracketOf } from "../../src/evidence/bracket.js";
import { bisect } from "../../src/history/bisect.js";
import { Lines } from "../../src/history/lines.js";
import { rankBuilds } from "../../src/history/plan.js";
import { day } from "../support/threads.js";

function straight(length) {
  const commits = Array.from({ length }, (_, at) => ({
    sha: String(at),
    parents: at > 0 ? [String(at - 1)] : [],
    committedAt: day(at),
    message: "",
    changed: ["a.c"],
    deleted: [],
  }));
  return new Lines({ head: String(length - 1), commits: commits.toReversed() }, generic);
}

const no = () => false;
const subjectOf = (commit, marks) => ({
  starts: [{ commit, isCertain: true }],
  marks,
  borrowed: new Map(),
  broken: new Set(),
  isSuspect: no,
  touchesSite: no,
});

/** Each bug lives on `first <= commit < end`. Gives the bisections at the end, and the commits that were built. */
function search(length, bugs, skipped = new Set()) {
  const lines = straight(length);
  const built = [];
  const states = () =>
    bugs.map(({ first, end, seen, isSoundness = false }) => {
      const truth = (at) => (skipped.has(at) ? "skip" : at >= first && at < end ? "bad" : "good");
      const marks = new Map(built.map((at) => [String(at), truth(at)]));
      const bisection = bisect(subjectOf(String(seen), marks), lines);
      const changeTo = (now) =>
        marks.get(lines.history.head) === now ? bracketOf(marks, now, lines.history.head, lines.ancestry) : undefined;
      return { isSoundness, bisection: { ...bisection, fix: changeTo("good"), cause: changeTo("bad") } };
    });
  for (let [next] = rankBuilds(states(), lines); next; [next] = rankBuilds(states(), lines)) {
    expect(built).not.toContain(Number(next.commit));
    built.push(Number(next.commit));
  }
  return { built, ends: states().map(({ bisection }) => bisection) };
}

const rangeOf = (bracket) => bracket && [Number(bracket.before), Number(bracket.after)];

describe("the plan", () => {
  const spots = fc
    .uniqueArray(fc.integer({ min: 1, max: 99 }), { minLength: 3, maxLength: 3 })
    .map((three) => three.sort((a, b) => a - b));
  const bug = fc
    .tuple(spots, fc.boolean())
    .map(([[first, seen, end], isOpen]) => ({ first, seen, end: isOpen ? 101 : end }));

  it("ends, names only ranges that hold the change, and is exact unless a skip lies beside it", () => {
    fc.assert(
      fc.property(
        fc.array(bug, { minLength: 1, maxLength: 4 }),
        fc.uniqueArray(fc.integer({ min: 1, max: 99 }), { maxLength: 8 }),
        (bugs, skips) => {
          const skipped = new Set(skips.filter((at) => bugs.every(({ seen }) => seen !== at)));
          search(101, bugs, skipped).ends.forEach(({ phase, fix, cause }, index) => {
            const { first, end } = bugs[index];
            const change = end === 101 ? first : end;
            const range = rangeOf(end === 101 ? cause : fix);
            expect([phase, end === 101 ? fix : cause]).toEqual(["done", undefined]);
            if (skipped.size === 0) expect(range).toEqual([change - 1, change]);
            else if (range)
              expect([range[0] < change, change <= range[1], skipped.has(range[0]), skipped.has(range[1])]).toEqual([
                true,
                true,
                false,
                false,
              ]);
          });
        },
      ),
      { numRuns: 100 },
    );
  });

  it("shares builds between bugs", () => {
    const bugs = Array.from({ length: 12 }, (_, index) => ({
      first: 5 + index,
      seen: 100 + index,
      end: 150 + 9 * index,
    }));
    const alone = bugs.reduce((sum, one) => sum + search(300, [one]).built.length, 0);
    expect(search(300, bugs).built.length).toBeLessThan(alone * 0.6);
  });

  it("first sees the reports, at or before where they were seen, and then narrows the soundness bug", () => {
    const bugs = [
      { first: 10, seen: 20, end: 60 },
      { first: 110, seen: 120, end: 160, isSoundness: true },
    ];
    const { built } = search(200, bugs);
    const seenAll = Math.max(built.indexOf(20), built.indexOf(120));
    expect(seenAll).toBeLessThan(3);
    expect(built.indexOf(160)).toBeLessThan(built.indexOf(60));
  });

  it("builds nothing for a sighting that had gone again before the report", () => {
    const marks = new Map(Object.entries({ 10: "bad", 20: "good", 50: "good", 99: "good" }));
    expect(bisect(subjectOf("50", marks), straight(100))).toMatchObject({ phase: "done" });
  });
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generic } from "../../src/config/profiles/generic.js";
import { verdictOf } from "../../src/evidence/verdict.js";
import { Ancestry } from "../../src/git/ancestry.js";
import { attemptsForClean } from "../../src/repro/blind-spot.js";
import { check } from "../../src/repro/check.js";

const failure = (kind, condition = "") => ({ kind, condition, frames: [] });
/** Each failure with the detector without which it cannot show. */
const FAILURES = [
  [failure("assertion", "size > 0"), "assertions"],
  [failure("sanitizer", "heap-use-after-free"), "asan"],
  [failure("sanitizer", "memory-leak"), "asan"],
  [failure("sanitizer", "signed integer overflow: 1 + 2147483647"), "ubsan"],
  [failure("sanitizer", "use-of-uninitialized-value"), "msan"],
  [failure("sanitizer", "data race"), "tsan"],
  [failure("crash", "SIGSEGV"), null],
];
const SKIPS = ["rejected", "timeout", "gave-up", "limit", "other-failure", "unclear"];
const CLEAN = { result: "clean", detail: "" };
const SHOWS = { result: "shows", detail: "" };

const detectors = fc.subarray(["assertions", "asan", "msan", "tsan", "ubsan", "coverage"]);
const attempt = fc.oneof(
  { weight: 20, arbitrary: fc.constant(CLEAN) },
  fc.constant(SHOWS),
  fc.constantFrom(...SKIPS).map((reason) => ({ result: "skip", reason, detail: reason })),
);
const build = (id, more = {}) => ({ id, name: id, program: id, detectors: [], ...more });
const verdictOn = (symptom, today, bad) =>
  verdictOf({ symptom, today }, [{ ...SHOWS, ...bad }], new Ancestry(), generic);

describe("the rule for fixed", () => {
  it("holds exactly if the build has the detector and every attempt is clean, so never after a skip", async () => {
    const verdicts = new Set();
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...FAILURES),
        detectors,
        detectors,
        fc.array(attempt, { minLength: 1, maxLength: 6 }),
        async ([seen, needed], then, now, attempts) => {
          const symptom = { kind: "failure", failure: seen };
          const old = build("old", { detectors: needed ? [...then, needed] : then });
          const bad = await check({ symptom, attempt: async () => ({ ...SHOWS, failures: [seen] }) }, old);
          const made = [];
          const next = async (_, round) => made[made.push(attempts[round % attempts.length]) - 1];
          const run = await check({ symptom, bad, attempt: next }, build("new", { detectors: now }));
          const { state: verdict } = verdictOn(symptom, run, bad);
          verdicts.add(`${verdict} ${run.reason}`);
          const wanted = needed ? [needed] : then.filter((name) => name === "asan" || name === "msan");
          const isProved = wanted.every((name) => now.includes(name)) && made.every((one) => one === CLEAN);
          expect([verdict === "fixed", run.result === "clean"]).toEqual([isProved, isProved]);
        },
      ),
      { numRuns: 1000 },
    );
    expect(verdicts.size).toBe(SKIPS.length + 3);
  });

  it.each([
    ["another recipe", { recipe: "a" }, { recipe: "b" }, /made with other settings/],
    ["commits of unknown descent", { commit: "a" }, { commit: "b" }, /not known to descend/],
    ["other arguments", { settings: "" }, { settings: "smt.arith.solver=2" }, /other settings/],
    ["another solver", { dialect: "z3" }, { dialect: "cvc5" }, /other settings/],
    ["an older version", { version: "4.10.0" }, { version: "4.8.12" }, /older/],
    ["an older commit", { committedAt: "2025-02-01" }, { committedAt: "2025-01-01" }, /older/],
    ["a crash under other optimisation", { optimisation: "-O0" }, { optimisation: "-O2" }, /optimised/],
    ["an uncommitted mend", { commit: "a" }, { commit: "a", changes: "b" }, null],
    ["a later version", { version: "4.8.12" }, { version: "4.10.0" }, null],
  ])("with %s", async (_, then, now, why) => {
    const bad = { build: build("old", then), attempts: 4, shown: 4, failures: [failure("crash", "SIGSEGV")] };
    const reproducer = { symptom: null, bad, attempt: async () => CLEAN };
    const { state, run, doubt } = verdictOn(null, await check(reproducer, build("new", now)), bad);
    expect([state, doubt ?? run.blindSpot]).toEqual(
      why ? ["unknown", expect.stringMatching(why)] : ["fixed", undefined],
    );
  });

  it.each([
    ["program", {}, { program: "old" }],
    ["commit", { commit: "a" }, { commit: "a" }],
  ])("keeps the sighting beside a clean run of the same %s", (_, then, now) => {
    const today = { ...CLEAN, build: build("new", now), attempts: 4, shown: 0 };
    expect(verdictOn(null, today, { build: build("old", then), attempts: 4, shown: 4 }).state).toBe("shows");
  });

  it("asks for more clean attempts the more rarely the symptom showed, and gives up on the rarest", async () => {
    const runs = await Promise.all(
      [20, 10, 1].map((shown) => {
        const bad = { build: build("old"), attempts: 20, shown };
        return check({ symptom: null, bad, attempt: async () => CLEAN }, build("new"));
      }),
    );
    expect(runs.map(({ result, attempts }) => [result, attempts])).toEqual([
      ["clean", 2],
      ["clean", 9],
      ["skip", 1],
    ]);
    expect(attemptsForClean({ attempts: 4, shown: 4 })).toBe(4);
  });
});

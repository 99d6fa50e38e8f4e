// The verdict alone, on small histories that are written out.
import { describe, expect, it } from "vitest";
import { generic } from "../../src/config/profiles/generic.js";
import { verdictOf } from "../../src/evidence/verdict.js";
import { Ancestry } from "../../src/git/ancestry.js";

/** Each word is a commit's letter, followed by those of its parents. The last is the newest. */
const historyOf = (text, messages = {}) =>
  new Ancestry(
    text
      .split(" ")
      .map(([sha, ...parents]) => ({ sha: hash(sha), parents: parents.map(hash), message: messages[sha] }))
      .reverse(),
    true,
  );
const hash = (letter) => letter.repeat(40);
const LINE = historyOf("a ba cb dc ed fe");

/** `a!` shows at commit a, and `a.` is clean there. */
function runs(text, build = {}) {
  return text.split(" ").map(([commit, sign]) => ({
    result: sign === "!" ? "shows" : "clean",
    detail: "",
    attempts: 4,
    shown: sign === "!" ? 4 : 0,
    build: {
      id: commit,
      name: commit,
      commit: hash(commit),
      detectors: [],
      kind: "debug",
      optimisation: "-O0",
      recipe: "today",
      ...build,
    },
  }));
}
const OPTIMISED = { kind: "solver", optimisation: "-O1" };

function verdict(stored, { ancestry = LINE, ...asked } = {}) {
  const question = { symptom: null, head: hash("f"), recipe: "today", ...asked };
  const { state, fix, cause, cameBack } = verdictOf(question, stored, ancestry, generic);
  const { before, after, undecided } = fix ?? cause ?? {};
  return [state, before && before[0] + after[0], undecided && "?", cameBack && "again"].filter(Boolean).join(" ");
}
const reportedAt = (commit, isCertain = true) => ({ starts: [{ commit: hash(commit), isCertain }] });

describe("the verdict", () => {
  it.each([
    ["a fix", runs("b! c. f."), "fixed bc"],
    ["a cause", runs("b. c! f!"), "shows bc"],
    ["the later of two fixes", runs("a! b. d! e. f."), "fixed de"],
    ["a bug that came back", runs("a! b. e. f!"), "shows ef again"],
    ["no run on today's code", runs("b! c."), "unknown"],
    ["a clean run alone", runs("f."), "unknown"],
    ["a sighting today on another build", [...runs("b! c. f."), ...runs("f!", OPTIMISED)], "shows"],
    ["a later sighting that no like build has cleared", [...runs("b! c. f."), ...runs("d!", OPTIMISED)], "unknown"],
    ["a fix that another build saw undone", [...runs("b! c. f."), ...runs("d! f.", OPTIMISED)], "fixed df"],
    ["a cause before which another build saw it", [...runs("b. c! f!"), ...runs("b!", OPTIMISED)], "shows"],
    ["one recipe that is not ours", runs("b! c. f.", { recipe: "old" }), "fixed bc"],
    ["two recipes", [...runs("b.", { recipe: "old" }), ...runs("c! f!")], "shows"],
    ["a sighting under another recipe", [...runs("b!", { recipe: "old" }), ...runs("f.")], "unknown"],
    ["a sighting whose recipe is unknown", [...runs("b! c.", { recipe: undefined }), ...runs("f.")], "fixed"],
    [
      "such a sighting where today's recipe is clean",
      [...runs("b!", { recipe: undefined }), ...runs("b. f.")],
      "unknown",
    ],
    ["a sighting with uncommitted changes", [...runs("b!", { changes: "edit" }), ...runs("f.")], "unknown"],
  ])("on %s", (_, stored, expected) => {
    expect(verdict(stored)).toBe(expected);
  });

  it("claims nothing from a sighting that had gone again where the report saw it", () => {
    expect(verdict(runs("a! b. d. f."), reportedAt("d"))).toBe("unknown");
    expect(verdict(runs("a! b. f."), reportedAt("d"))).toBe("fixed");
    expect(verdict(runs("a! b. d. f."), reportedAt("d", false))).toBe("fixed ab");
  });

  it("says `again` only of a clean run since the report", () => {
    expect(verdict(runs("a. f!"), reportedAt("b"))).toBe("shows af");
    expect(verdict(runs("c. f!"), reportedAt("b"))).toBe("shows cf again");
    expect(verdict(runs("c. f!"), { ...reportedAt("b"), ancestry: historyOf("a ba ca fbc") })).not.toContain("again");
  });

  it("names a reverted commit only once the revert is known to be harmless", () => {
    const ancestry = historyOf("a ba cb dc ed fe", { d: `This reverts commit ${hash("c")}.` });
    expect(["b! c. f.", "b! c. d. f."].map((text) => verdict(runs(text), { ancestry }))).toEqual(["fixed", "fixed bc"]);
  });

  it("holds a program that we did not build against ours only if it is given as the earlier one", () => {
    const [[foreign], [today]] = [
      runs("b!", { commit: undefined, kind: undefined, optimisation: undefined, recipe: undefined }),
      runs("f.", OPTIMISED),
    ];
    expect([false, true].map((isGiven) => verdict([foreign], { today, isGivenAsEarlier: () => isGiven }))).toEqual([
      "unknown",
      "fixed",
    ]);
  });

  it("lets an optimised build stand in for one that timed out, and never the reverse", () => {
    const late = (build) => ({ ...runs("f.", build)[0], result: "skip", reason: "timeout" });
    expect([
      verdict(runs("b! f.", OPTIMISED), { today: late() }),
      verdict(runs("b! f."), { today: late(OPTIMISED) }),
    ]).toEqual(["fixed bf", "unknown"]);
  });

  it("does not name a commit whose merge was reverted", () => {
    const ancestry = historyOf("a ba cab dc fd", { d: `This reverts commit ${hash("c")}, reversing changes.` });
    expect(["a! b. c. f.", "a! b. c. d. f."].map((text) => verdict(runs(text), { ancestry }))).toEqual([
      "fixed",
      "fixed ab",
    ]);
  });

  it("takes the same uncommitted changes on both sides for no obstacle", () => {
    const [before, today] = runs("b! f.", { changes: "a generated header" });
    expect(verdict([before], { today })).toBe("fixed");
  });

  it("adopts an assertion for a wrong answer only at a revision that the report names", () => {
    const failures = [{ kind: "assertion", condition: "size > 0", frames: [] }];
    const stopped = runs("f.").map((run) => ({ ...run, result: "skip", reason: "other-failure", failed: 4, failures }));
    const symptom = { kind: "wrong-answer", check: 0, expected: "sat" };
    expect([true, false].map((isNamed) => verdict(stopped, { symptom, ...reportedAt("f", isNamed) }))).toEqual([
      "shows",
      "unknown",
    ]);
  });

  it("names a merge only if the change does not lie on its branch", () => {
    const ancestry = historyOf("a ba ca dc fbd");
    const named = (text) => verdict(runs(text), { ancestry });
    expect(["b! f.", "b! d. f.", "b! c! d. f.", "a. b! d. f."].map(named)).toEqual([
      "fixed bf ?",
      "fixed bf ?",
      "fixed cd",
      "fixed bf",
    ]);
  });

  it("takes no branch that lacks the sighting for a fix", () => {
    expect(verdict(runs("b! f."), { ancestry: historyOf("a ba fa") })).toBe("unknown");
  });
});

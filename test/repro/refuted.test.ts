// A symptom that has given way to a wrong result is not mended.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { identify } from "../../src/builds/build.js";
import { generic } from "../../src/config/profiles/generic.js";
import { secondOpinionOn } from "../../src/oracle/second-opinion.js";
import { scriptOfFile, symptomOfFile } from "../../src/repro/file-symptom.js";
import { retraceCase } from "../../src/repro/fuzz-finding.js";
import { scriptReproducer } from "../../src/repro/script.js";
import { DEFAULT_LIMITS } from "../../src/solver/process.js";
import { Screen } from "../../src/solver/screen.js";
import { once } from "../../src/support/collections.js";
import { SEGFAULT, buggy, crash, verdicts } from "../support/reports.js";
import { recordingLog, scratchFolder } from "../support/scratch.js";
import { fixtureProject } from "../support/solverbot.js";
import { lacks, solver, wrapper } from "../support/tools.js";

const SAT = "(declare-const k Int)(assert (= k 41))(check-sat)";
const UNSAT = "(declare-const k Int)(assert (< k k))(check-sat)";
const CRASH = { kind: "failure", failure: null };

/** Real z3, with its output edited for as long as the script has an unknown. */
const editing = (edit) =>
  wrapper(`if grep -qE 'declare-const|p cnf' "$input"; then z3 "$@" | sed -E '${edit}'; else exec z3 "$@"; fi`, "z3");
const on = (command) => ({ solver: solver(command) });

describe.skipIf(lacks("z3", "cvc5"))("a run without the symptom", () => {
  const z3 = once(() => identify(solver("z3 -smt2")));
  /** With an empty PATH there is no sandbox, and no judge but the reference and the embedded solver. */
  async function settingsWith(reference, env = {}) {
    const tested = await z3();
    const { dialect } = tested.solver;
    const secondOpinion = secondOpinionOn(
      tested,
      solver(reference),
      { options: {}, env, log: recordingLog() },
      { profile: generic, seconds: 20 },
    );
    return { screen: new Screen(dialect.safety), dialect, profile: generic, limits: DEFAULT_LIMITS, secondOpinion };
  }
  const settings = once(() => settingsWith("cvc5", process.env));
  const reproducer = (text, symptom, given) => scriptReproducer({ ...scriptOfFile("a", text), symptom }, given);

  it("is changed, and not fixed, when a crash has become a wrong unsat", async () => {
    const { backlog } = fixtureProject([crash(1, "bug")], "profile: z3");
    const verdictOn = async (command) => verdicts(await backlog("--solver", command, "--reference", "cvc5"))[1];
    expect(await verdictOn(buggy({ bug: SEGFAULT }))).toBe("reproduces");
    expect(await verdictOn(buggy({ bug: "echo unsat" }))).toBe("changed");
    expect(await verdictOn("z3")).toBe("fixed");
  });

  it.each([
    ["a wrong unsat", SAT, CRASH, "s/^sat/unsat/", "`unsat` is wrong: cvc5"],
    ["a wrong sat", UNSAT, { kind: "slow" }, "s/^unsat/sat/", "`sat` is wrong: cvc5"],
    ["an invalid model", SAT, { kind: "error", message: "no such sort" }, "s/41/40/", "with its model put in"],
    ["a wrong first check", `(push)${SAT}(pop)${UNSAT}`, { kind: "gives-up", check: 1 }, "1s/^sat/unsat/", "check 1"],
    ["a contradiction", `${SAT}(check-sat)`, { kind: "invalid-model" }, "2s/^sat/unsat/", "contradict each other"],
    ["a false DIMACS model", "p cnf 1 1\n1 0\n", CRASH, "s/^v 1/v -1/", "invalid model"],
    [
      "a wrong optimum",
      "(declare-const k Int)(assert (<= k 41))(maximize k)(check-sat)(get-objectives)",
      CRASH,
      "s/k 41/k 40/",
      "a better value than `40`",
    ],
  ])("is another failure if it gives %s", async (_, text, symptom, edit, why) => {
    const { attempt } = reproducer(text, symptom, await settings());
    expect(await attempt(on(editing(edit)), 0)).toMatchObject({
      result: "skip",
      reason: "other-failure",
      detail: expect.stringContaining(why),
    });
    expect(await attempt(on("z3"), 0)).toMatchObject({ result: "clean" });
  });

  it("takes a :status as a second voice, and a lone objection as a doubt", async () => {
    const given = await settingsWith(wrapper('exec cvc5 "$@" | sed s/^unsat/sat/', "cvc5"));
    const reasonFor = async (text) => (await reproducer(text, CRASH, given).attempt(on("z3"), 0)).reason;
    expect(await reasonFor(UNSAT)).toBe("denied");
    expect(await reasonFor(`(set-info :status sat)${UNSAT}`)).toBe("other-failure");
    const borneOutByNobody = reproducer(`(set-info :status sat)${UNSAT}`, CRASH, await settings());
    expect(await borneOutByNobody.attempt(on("z3"), 0)).toMatchObject({ result: "clean" });
  });

  it("is clean where the oracle has no opinion, as at the end of a Pareto front", async () => {
    const front = `(set-option :opt.priority pareto)(declare-const a Int)(assert (= a 1))(maximize a)(minimize a)`;
    const { attempt } = reproducer(`${front}(check-sat)(check-sat)`, CRASH, await settings());
    expect(await attempt(on("z3"), 0)).toMatchObject({ result: "clean", detail: "answers `sat unsat`" });
  });

  it("asks the reference once for all attempts and builds, and nobody else if it agrees", async () => {
    const log = join(scratchFolder(), "log");
    const given = await settingsWith(wrapper(`grep -q declare "$input" && echo >> ${log}\nexec cvc5 "$@"`, "cvc5"));
    const { attempt } = reproducer(UNSAT, CRASH, given);
    for (const build of [on("z3"), on("z3 smt.mbqi=false")]) for (const round of [0, 1]) await attempt(build, round);
    expect(readFileSync(log, "utf8")).toBe("\n");
    const { others } = (await given.secondOpinion.on(solver("z3"))).solvers;
    expect(others.map(({ calls }) => calls)).toEqual([1, 0]);
  });

  it.each([
    ["crash", "s/^sat/unsat/", { result: "skip", reason: "other-failure" }],
    ["invalid-model", "s/^sat/unsat/", { result: "skip", reason: "other-failure" }],
    ["invalid-model", "s/41/40/", { result: "shows" }],
  ])("of a fuzzer's %s is judged by other solvers: %s", async (category, edit, expected) => {
    const finding = { category, case: { text: SAT, isWellFormed: true, options: [] } };
    const { attempt } = retraceCase(finding, (await settings()).secondOpinion, generic, 20);
    expect(await attempt(on(editing(edit)), 0)).toMatchObject(expected);
    expect(await attempt(on("z3"), 0)).toMatchObject({ result: "clean" });
  });

  it("does not let a build vouch for its own invalid model", async () => {
    const finding = { category: "invalid-model", case: { text: SAT, isWellFormed: true, options: [] } };
    const misreader = wrapper(`[ -f "$input" ] && sed -i s/41/40/ "$input"\nexec z3 "$@"`, "z3");
    const resultWith = async (secondOpinion) =>
      (await retraceCase(finding, secondOpinion, generic, 20).attempt(on(misreader), 0)).result;
    expect([await resultWith((await settings()).secondOpinion), await resultWith(undefined)]).toEqual([
      "shows",
      "skip",
    ]);
  });

  it("pairs a file's :status with the next check", async () => {
    const file = scriptOfFile("a", `(push)${UNSAT}(pop)(set-info :status sat)${SAT}`);
    const given = { ...(await settings()), secondOpinion: undefined };
    const symptomOn = (command) => symptomOfFile(file, on(command), async () => undefined, given);
    expect(await symptomOn("z3")).toBe(null);
    expect(await symptomOn(editing("2s/^sat/unsat/"))).toEqual({ kind: "wrong-answer", check: 1, expected: "sat" });
  });
});

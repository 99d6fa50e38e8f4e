import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { runScript } from "../../src/solver/run.js";
import { scratchFolder } from "../support/scratch.js";
import { lacks, solver, wrapper } from "../support/tools.js";

const START = "(set-logic ALL)\n(declare-const x Int)\n";
const HARD = `(set-logic ALL)(declare-const a (_ BitVec 256))(declare-const b (_ BitVec 256))(declare-const c (_ BitVec 256))
  (assert (distinct (bvmul a (bvudiv b c) c) (bvmul a (bvsub b (bvurem b c)))))(check-sat)`;

for (const name of ["z3", "cvc5", "embedded"]) {
  describe.skipIf(lacks(name))(name, () => {
    it("answers", async () => {
      expect(await runScript(solver(name), `${START}(assert (> x 1))(check-sat)`)).toMatchObject({
        kind: "answer",
        answers: ["sat"],
      });
    });

    it("reports an error with its line, whatever it answers afterwards", async () => {
      const outcome = await runScript(solver(name), `${START}(check-sat)\n(assert (> undeclared 1))\n(check-sat)`, {
        options: solver(name).dialect.arguments.incremental,
      });
      expect(outcome).toMatchObject({ kind: "error", errors: [expect.stringMatching(/(?:line |:)4\b.*undeclared/)] });
    });

    it("takes a model that is asked for after unsat as harmless", async () => {
      const outcome = await runScript(
        solver(name),
        `(set-option :produce-models true)${START}(assert false)(check-sat)(get-model)`,
      );
      expect(outcome).toMatchObject({ kind: "answer", answers: ["unsat"] });
    });

    it("takes an unknown option as an error, in the script or on the command line", async () => {
      expect((await runScript(solver(name), "(set-option :no-such-thing true)(check-sat)")).kind).toBe("error");
      const option = name === "cvc5" ? "--no-such-thing" : "smt.no_such_thing=1";
      expect((await runScript(solver(name), "(check-sat)", { options: [option] })).kind).toBe("error");
    });

    it("is stopped at the time limit", async () => {
      expect((await runScript(solver(name), HARD, { limits: { seconds: 0.5 } })).kind).toBe("timeout");
    });

    it("is stopped at the memory limit", async () => {
      expect((await runScript(solver(name), HARD, { limits: { memoryMb: 40, seconds: 60 } })).kind).toBe(
        "out-of-memory",
      );
    });

    it("is not taken to have failed because a script says so", async () => {
      const outcome = await runScript(
        solver(name),
        `${START}(echo "ASSERTION VIOLATION Fatal failure within an invalid model was generated")(check-sat)`,
      );
      expect(outcome.kind).toBe("answer");
    });
  });
}

describe.skipIf(lacks("z3", "cvc5"))("a solver's own limits and checks", () => {
  it.each([
    ["z3 -T:1", "timeout"],
    ["cvc5 --tlimit=300", "timeout"],
    ["z3 -memory:20", "out-of-memory"],
  ])("%s ends in %s, not in a crash", async (command, kind) => {
    expect((await runScript(solver(command), HARD)).kind).toBe(kind);
  });

  it("cvc5 ends in an assertion when its answer contradicts the status", async () => {
    expect((await runScript(solver("cvc5"), "(set-logic ALL)(set-info :status unsat)(check-sat)")).kind).toBe(
      "assertion",
    );
  });
});

describe("a misbehaving solver", () => {
  it.each([
    ["kill -SEGV $$", "crash"],
    ['echo "s: a.c:1: f: Assertion \\`n > 0\' failed." >&2; kill -ABRT $$', "assertion"],
    ["echo '==1==ERROR: AddressSanitizer: heap-use-after-free' >&2; exit 1", "sanitizer"],
    ["echo \"terminate called after throwing an instance of 'std::bad_alloc'\" >&2; kill -ABRT $$", "out-of-memory"],
    ["yes sat", "output-limit"],
    ["exit 7", "error"],
  ])("that does %j ends in %s", async (body, kind) => {
    const outcome = await runScript(solver(wrapper(body)), "", { limits: { outputBytes: 10_000 } });
    expect(outcome.kind).toBe(kind);
    expect(outcome.stdout.length).toBeLessThanOrEqual(10_000);
  });

  it.each(["wait", "exit 0"])("leaves no child behind after %j", async (ending) => {
    const note = join(scratchFolder(), "pid");
    await runScript(solver(wrapper(`sleep 600 & echo $! > ${note}; ${ending}`)), "", { limits: { seconds: 2 } });
    const stat = `/proc/${readFileSync(note, "utf8").trim()}/stat`;
    await vi.waitFor(() => expect(!existsSync(stat) || readFileSync(stat, "utf8").includes(") Z ")).toBe(true), 10_000);
  });

  it("sees none of our environment, and its folder is removed", async () => {
    vi.stubEnv("GITHUB_TOKEN", "secret-value");
    const { stdout } = await runScript(solver(wrapper("pwd; env")), "");
    vi.unstubAllEnvs();
    expect(stdout).not.toMatch(/secret-value|HOME=/);
    expect(existsSync(stdout.split("\n")[0])).toBe(false);
  });
});

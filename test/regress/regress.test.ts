import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { withEntry } from "../../src/regress/form.js";
import { SEGFAULT, buggy, crash, shown, wrongAnswer } from "../support/reports.js";
import { scratchFolder, writeFiles } from "../support/scratch.js";
import { fixtureProject, solverbot } from "../support/solverbot.js";
import { lacks, wrapper } from "../support/tools.js";
import { CRASH, lacksCompiler, report, rules, toyHistory } from "../support/toy-history.js";

const read = (...path) => readFileSync(join(...path), "utf8");
const withMore = (body) =>
  body.replace("(check-sat)", "(declare-const spare Int)\n(assert (< spare 9))\n(check-sat)\n(get-model)");

async function regress(thread, flags, files) {
  const { folder } = fixtureProject([thread]);
  const source = scratchFolder(files);
  const places = ["--fixture", folder, "--source", source, "--db", join(folder, "db"), "--out", join(folder, "out")];
  return { source, out: join(folder, "out"), ...(await solverbot(["regress", "--issue", 7, ...places, ...flags])) };
}

describe.skipIf(lacks("z3", "cvc5"))("regress", () => {
  it("writes Z3's pair of files, with the options that matter as commands", async () => {
    const thread = crash(7, "boom", {
      body: withMore(shown("boom", "Segmentation fault", "smt.arith.solver=2 smt.random_seed=3")),
    });
    const before = wrapper(
      `grep -q boom "$input" && { echo "$@"; cat "$input"; } | grep -q arith.solver && ${SEGFAULT}\nexec z3 "$@"`,
      "z3",
    );
    const { out, stdout, errors } = await regress(thread, [
      "--profile",
      "z3",
      "--solver",
      "z3",
      "--previous-solver",
      before,
    ]);
    expect(stdout, errors.join()).toMatch(/fails .*crash\npasses .*sat\nconfirmed: cvc5.*Z3Prover\/z3test/s);
    expect(read(out, "regressions/smt2/7.smt2")).toBe(
      "(set-option :smt.arith.solver 2)\n(declare-const boom Int)\n(assert (> boom 1))\n(check-sat)\n",
    );
    expect(read(out, "regressions/smt2/7.expected.out")).toBe("sat\n");
  });

  it("writes cvc5's comments, and lists the test", async () => {
    const body = `This should be sat.\n${shown("odd", "unsat", "--nl-ext=none").replace("z3", "cvc5")}`;
    const before = wrapper(
      `case "$*" in *nl-ext*) grep -q odd "$input" && { echo unsat; exit; };; esac\nexec cvc5 "$@"`,
      "cvc5",
    );
    const list = "test/regress/cli/CMakeLists.txt";
    const files = {
      [list]: "set(tests\n  regress0/a.smt2\n  regress0/z.smt2\n)\nset(disabled\n  regress0/b.smt2\n)\n",
    };
    const { source, errors } = await regress(
      wrongAnswer(7, "odd", { body }),
      ["--profile", "cvc5", "--solver", "cvc5", "--previous-solver", before],
      files,
    );
    expect(errors).toEqual([]);
    expect(read(source, "test/regress/cli/regress0/issue7.smt2")).toMatch(
      /^; COMMAND-LINE: --nl-ext=none\n; EXPECT: sat\n\(/,
    );
    expect(read(source, list)).toContain("a.smt2\n  regress0/issue7.smt2\n  regress0/z");
  });

  it.each([
    ["is not fixed", { boom: SEGFAULT }, { boom: SEGFAULT }, /still shows/],
    ["never showed", {}, {}, /does not show on/],
    ["has become a wrong answer", { boom: SEGFAULT }, { boom: "echo unsat" }, /`unsat` is wrong/],
  ])("writes nothing if the bug %s", async (_, before, after, cause) => {
    const { out, exitCode, errors } = await regress(crash(7, "boom"), [
      "--profile",
      "z3",
      "--solver",
      buggy(after),
      "--previous-solver",
      buggy(before),
    ]);
    expect([exitCode, errors, existsSync(join(out, "regressions"))]).toEqual([
      3,
      [expect.stringMatching(cause)],
      false,
    ]);
  });

  it.skipIf(lacksCompiler())("builds both sides of a fix, committed or not, and replaces no test unasked", async () => {
    const toy = toyHistory([report(7, "boom", 2)]);
    toy.commit("Cause", rules({ boom: CRASH }));
    const last = toy.idle(2);
    writeFiles(toy.folder, rules());
    const run = (...flags) => toy.run("regress", "--issue", 7, "--fixture", toy.fixture, "--json", ...flags);
    const first = await run();
    expect(JSON.parse(first.stdout || "{}"), first.errors.join()).toMatchObject({
      before: { commit: last },
      expected: "sat\n",
    });
    expect(read(toy.folder, "test/regressions/issue7.smt2")).toContain("(set-info :status sat)\n(check-sat)");
    toy.commit("Mend");
    toy.idle(2);
    expect((await run()).errors).toEqual([expect.stringContaining("--force")]);
    expect(JSON.parse((await run("--force")).stdout)).toMatchObject({ before: { commit: last } });
  });
});

it("adds one line to a list of tests, once, and changes no other", () => {
  const name = fc.stringMatching(/^[a-z]{1,4}$/).map((word) => `level0/${word}.smt2`);
  fc.assert(
    fc.property(fc.array(name, { minLength: 1 }), fc.constantFrom("\n", "\r\n"), (names, ending) => {
      const list = ["set(tests", ...names.map((one) => `\t${one}`), ")"].join(ending);
      const longer = withEntry(list, "level0/issue7.smt2");
      expect([longer.replace(`\tlevel0/issue7.smt2${ending}`, ""), withEntry(longer, "level0/issue7.smt2")]).toEqual([
        list,
        longer,
      ]);
      expect(longer).not.toBe(list);
    }),
    { seed: 1 },
  );
});

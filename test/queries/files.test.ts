// The kinds of file that users hand us.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../support/scratch.js";
import { solverbot } from "../support/solverbot.js";
import { lacks, wrapper } from "../support/tools.js";
import { lacksCompiler, rules, toyHistory } from "../support/toy-history.js";
import { query } from "./query.js";

const SMT = "(declare-const x Int)(assert (= x 3))(maximize x)";
const CNF = "c two (or more\np cnf 2 2\n1 -2 0\n2 0\n";
const SYGUS =
  "(set-logic LIA)(synth-fun f ((x Int)) Int)(declare-var a Int)(constraint (= (f a) (+ a 7)))(check-synth)";
const on = (command, name, content, ...flags) => query([command, name, ...flags], { [name]: content });

describe.skipIf(lacks("z3", "cvc5"))("the solver commands", () => {
  it.each([
    ["solve", "sat"],
    ["prove", "invalid"],
    ["optimize", "sat"],
    ["encode", "valid"],
  ])("%s takes a packed file as a plain argument", async (command, result) => {
    expect((await on(command, "a.SMT2.gz", gzipSync(Buffer.from(`\ufeff${SMT}`, "utf16le")))).result).toBe(result);
  });

  it.each([
    ["z3", CNF],
    ["cvc5", CNF],
    ["z3", "C note\r\n  P  CNF 2 2 \r\n\r\n1\t-2 0 2\r\n0\r\n%\r\n0\r\n"],
  ])("solve gives the assignment that %s finds for %j", async (solver, text) => {
    expect((await on("solve", "a.cnf", text, "--solver", solver)).model).toEqual({ v1: "true", v2: "true" });
  });

  it("solve checks a SAT solver's assignment, and can name the clauses that clash", async () => {
    const liar = wrapper("printf 's SATISFIABLE\\nv -1 2 0\\n'; exit 10");
    expect((await on("solve", "a.cnf", CNF, "--solver", liar)).complaint).toContain("makes a clause false");
    expect((await on("solve", "a.cnf", "p cnf 2 3\n1 0\n2 0\n-1 0", "--core", "minimal")).core).toEqual(["a1", "a3"]);
  });

  it("encode writes DIMACS as SMT-LIB", async () => {
    expect((await on("encode", "a.cnf", "p cnf 2 3\n1 -2 0\n2 0\n0\n")).script).toContain(
      "(assert (or v1 (not v2)))\n(assert v2)\n(assert false)\n",
    );
  });

  it("solve finds a solver for SyGuS, and gives the function", async () => {
    expect(await on("solve", "a.sy", SYGUS)).toMatchObject({
      result: "sat",
      solver: "cvc5",
      model: { f: expect.stringMatching(/7.*x|x.*7/) },
    });
  });

  it.each([
    ["solve", "a.sy", SYGUS, /z3 reads no SyGuS/],
    ["simplify", "a.sy", SYGUS, /SyGuS problem.*solverbot solve/],
    ["solve", "a.cnf", "1 2 0\n", /a\.cnf has no header/],
    ["solve", "a.wcnf", "p wcnf 1 1\n5 1 0\n", /no header of a plain CNF/],
    ["solve", "a.cnf", "p cnf 2 2\n1 0\nc note\n-1 x 0\n", /a\.cnf, line 4: this is no clause/],
    ["solve", "a.cnf", "p cnf 2 2\n1 0\n-1", /cut off/],
    ["solve", "a.smt2.gz", gzipSync(SMT).subarray(0, 20), /Cannot unpack.*end of file/],
    ["solve", "a.cnf.xz", Buffer.from("fd377a585a000004", "hex"), /xz -d/],
  ])("%s refuses %s with its cause", async (command, name, content, message) => {
    expect(await on(command, name, content, "--solver", "z3")).toMatchObject({
      exitCode: 2,
      complaint: expect.stringMatching(message),
    });
  });

  it("benchmark takes every kind in a folder, and says what a solver cannot read", async () => {
    const files = { "in/a.smt2.gz": gzipSync("(assert false)"), "in/b.cnf": CNF, "in/c.sy": SYGUS };
    const timed = (solver) => query(["benchmark", "in", "--runs", 1, "--solver", solver], files);
    expect((await timed("cvc5")).files.map(({ result }) => result)).toEqual(["unsat", "sat", "sat"]);
    expect(await timed("z3")).toMatchObject({
      files: [{}, { result: "sat" }],
      warnings: [expect.stringContaining("1 SyGuS file")],
    });
  });
});

describe.skipIf(lacks("z3", "cvc5"))("reduce", () => {
  async function reduced(name, content, ...flags) {
    const folder = scratchFolder({ [name]: content });
    const run = await solverbot([
      "reduce",
      join(folder, name),
      "--output",
      join(folder, "out"),
      "--db",
      join(folder, "db"),
      ...flags,
    ]);
    expect(run.errors).toEqual([]);
    return readFileSync(join(folder, "out"), "utf8");
  }
  const faulty = (name, pattern, act) =>
    wrapper(`grep -qE -- '${pattern}' "$input" && { ${act}; exit; }; exec ${name} "$@"`, name);

  it("shrinks packed DIMACS to a formula with a header that fits", async () => {
    const solver = faulty("z3", "-[0-9]+ -[0-9]+", "kill -SEGV $$");
    expect(await reduced("a.cnf.gz", gzipSync("p cnf 9 3\n1 2 0\n4 -7 -9 5 0\n3 0\n"), "--solver", solver)).toBe(
      "p cnf 2 1\n-1 -2 0\n",
    );
  });

  it("shrinks a wrong answer on DIMACS against a reference that lacks the language", async () => {
    const solver = faulty("z3", "^-", "echo s UNSATISFIABLE");
    expect(await reduced("a.cnf", "p cnf 3 2\n1 0\n-3 2 0\n", "--solver", solver, "--reference", "cvc5")).toBe(
      "p cnf 1 1\n-1 0\n",
    );
  });

  it("shrinks SyGuS inside its constraints", async () => {
    const solver = wrapper(
      `[[ $input = *.sy ]] || exec cvc5 "$@"; grep -q 'constraint.*7' "$input" && kill -SEGV $$; echo fail`,
      "cvc5",
    );
    const text = await reduced("a.sy", SYGUS, "--solver", solver);
    expect(text).toMatch(/\(constraint .*7/);
    expect(text).not.toMatch(/\(f a\)|assert/);
  });
});

it.skipIf(lacksCompiler())("bisect names the commit that made an answer wrong, in DIMACS and in SyGuS", async () => {
  const toy = toyHistory();
  const lie = 'puts("unsat"); exit(0);';
  const guilty = toy.commit("Break", rules({ "1 -2 0": lie, "check-synth": lie }));
  const folder = scratchFolder({ "a.cnf.gz": gzipSync(CNF), "a.sy": SYGUS });
  for (const name of ["a.cnf.gz", "a.sy"])
    expect((await toy.run("bisect", join(folder, name), "--good", toy.commits[0])).stdout).toContain(guilty);
});

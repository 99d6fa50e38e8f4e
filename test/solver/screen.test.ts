import { describe, expect, it } from "vitest";
import { cvc5Dialect } from "../../src/config/profiles/cvc5/dialect.js";
import { z3Dialect } from "../../src/config/profiles/z3/dialect.js";
import { printScript } from "../../src/smtlib/printer.js";
import { readScript } from "../../src/smtlib/reader.js";
import { Screen } from "../../src/solver/screen.js";

const screens = { z3: new Screen(z3Dialect.safety), cvc5: new Screen(cvc5Dialect.safety) };
const check = (name, script, options = []) => screens[name].check(readScript(script), options);
const REFUSED = { isDangerous: true };

const FILE_OPTIONS = {
  z3: `regular-output-channel diagnostic-output-channel trace trace_file_name dot_proof_file sat.drat.file
    smt.arith.dump_lemmas sat.inprocess.out solver.smtlib2_log solver.cancel_backup_file solver.proof.log
    solver.axioms2files opt.solution_prefix opt.dump_benchmarks fp.print_aig fp.spacer.trace_file fp.spacer.print_json
    fp.spacer.dump_benchmarks TRACE Trace-File-Name SAT.DRAT.FILE`,
  cvc5: "regular-output-channel diagnostic-output-channel out err in write-partitions-to sygus-query-gen-dump-files oracles",
};

describe.each(["z3", "cvc5"])("for %s", (name) => {
  it.each(FILE_OPTIONS[name].split(/\s+/))("%s is refused in the script and on the command line", (option) => {
    expect(check(name, `(set-option :${option} "x")`)).toMatchObject(REFUSED);
    expect(check(name, "(check-sat)", [`${name === "cvc5" ? "--" : ""}${option}=x`])).toMatchObject(REFUSED);
  });

  it.each([
    '(include "/etc/passwd")',
    '(|include| "/etc/passwd")',
    '(set-option:regular-output-channel "x")',
    '(assert (bad) (include "x"))',
    '(assert (bad) (set-option :regular-output-channel "x"))',
    '(unknown-command) (include "x")',
    '(declare-const |a\\| Int) (include "x") (declare-const | Int)',
    '(declare-oracle-fun f (Int) Int "/bin/sh")',
  ])("%s is refused", (script) => {
    expect(check(name, script)).toMatchObject(REFUSED);
  });

  it.each(["/etc/passwd", "other.smt2", "--", "-log", "-file:x", "--lang=tptp", "--write-part=x", "--ou=x=", "-o"])(
    "the argument %s is never passed on",
    (argument) => {
      expect(check(name, "(check-sat)", [argument]).options ?? []).not.toContain(argument);
    },
  );

  it("echo and the status are taken out, and other information stays", () => {
    const { commands } = check(
      name,
      '(set-info :source |a: b|)(set-info :status sat)(echo "unsat")(assert (! true :named a))',
    );
    expect(printScript(commands)).toBe("(set-info :source |a: b|)\n(assert (! true :named a))\n");
  });
});

it.each([
  '(check-sat-using (using-params sat :drat.file "x"))',
  "(check-sat-using (! smt :arith.dump-lemmas true))",
  "(apply (with sat :inprocess.out x))",
  '(query p :print_aig "x")',
  '(set-option :tactic.default_tactic "(using-params sat :drat.file x)")',
  "(get-proof-graph)",
])("z3's %s is refused", (script) => {
  expect(check("z3", script)).toMatchObject(REFUSED);
});

it("refuses a tactic's parameter inside an argument", () => {
  expect(check("z3", "", ["tactic.default_tactic=(! sat :drat.file x)"])).toMatchObject(REFUSED);
});

it("passes what reports commonly use", () => {
  const script =
    "(set-option :smt.arith.solver 2)(set-option :Model-Validate true)(check-sat-using (then (! simplify :som true) smt))";
  expect(check("z3", script, ["-smt2", "-in", "-T:5", "rewriter.flat=false"]).options).toEqual([
    "-T:5",
    "rewriter.flat=false",
  ]);
  expect(
    check("cvc5", "(set-option :strings-exp true)", ["-q", "--no-nl-cov", "--check-model", "--seed=3"]).options,
  ).toEqual(["-q", "--no-nl-cov", "--check-models", "--seed=3"]);
});

it("keeps out an unknown option without calling it dangerous, unless the maintainers allow it", () => {
  expect(check("z3", "", ["smt.brand_new=true"])).toMatchObject({ isDangerous: false });
  expect(new Screen(z3Dialect.safety, ["smt.brand_new"]).check([], ["smt.brand_new=true"]).options).toEqual([
    "smt.brand_new=true",
  ]);
});

it.each([
  "(set-option :lang sygus2)(set-feature :recursion true)(synth-fun f () Int)(constraint (> f 0))(check-synth)",
  '(set-option :diagnostic-output-channel "stdout")(block-model :literals)(get-proof :sat)',
  "(declare-fun tptp.include (Int) Bool)(assert (! (tptp.include 1) :inst-add-to-pool (1 p)))",
])("passes cvc5's %s", (script) => {
  expect(check("cvc5", script, ["-o", "inst", "--lang=sygus2", "--parse-only"]).options).toEqual([
    "--output=inst",
    "--parse-only",
  ]);
});

it("passes a switch where the sandbox holds its file, and nothing that names one", () => {
  const sealed = (script, options = []) => screens.z3.sealed().check(readScript(script), options);
  expect(sealed("(set-option :trace true)", ["smt.brand_new=2"]).options).toEqual(["smt.brand_new=2"]);
  for (const option of ['trace "x"', "trace_file_name 1", "regular-output-channel true", "solver.smtlib2_log 1"])
    expect(sealed(`(set-option :${option})`)).toMatchObject(REFUSED);
  expect(sealed('(set-option :smt.brand_new "x")')).toMatchObject({ isDangerous: false });
});

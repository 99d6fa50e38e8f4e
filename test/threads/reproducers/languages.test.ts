// Inputs that are not SMT-LIB.
import { describe, expect, it } from "vitest";
import { extractPrograms, hasProgram } from "../../../src/threads/reproducers/index.js";
import { reading } from "../../support/threads.js";
import { CRASH, OTHER, SCRIPT, extract, fenced, wrong } from "./support.js";

const SYGUS = "(set-logic LIA)\n(synth-fun f () Int)\n(constraint (> f 1))\n(check-synth)\n";
const CNF = "p cnf 2 2\n1 -2 0\nc between\n2 0\n";
const python = (text) => `\`\`\`python\n${text}\n\`\`\`\n`;

it.each([
  [`It crashes.\n${fenced(SYGUS)}`, "input-1.sy", SYGUS, CRASH],
  [`${fenced(SYGUS)}It says infeasible, but there is a solution.`, "input-1.sy", SYGUS, wrong("sat")],
  [`${fenced(SYGUS)}The solution is wrong.`, "input-1.sy", SYGUS, { kind: "invalid-model" }],
  [`It crashes on\n${fenced(`c mine\n${CNF}`)}`, "input-1.cnf", CNF, CRASH],
  [
    fenced(`$ cat a.cnf\n${CNF}$ cvc5 a.cnf\ns UNSATISFIABLE\n$ rival a.cnf\ns SATISFIABLE`),
    "a.cnf",
    CNF,
    wrong("sat"),
  ],
])("finds SyGuS and DIMACS (%#)", (body, name, script, symptom) => {
  expect(extract(body, { profile: "cvc5" })).toMatchObject([{ name, script, symptom, isIncomplete: false }]);
});

it.each(["p cnf 9 40\n1 2 0\n...", "p cnf 2 1\n1 2"])("calls %j incomplete", (text) => {
  expect(extract(fenced(text))).toMatchObject([{ isIncomplete: true }]);
});

it.each([
  python(`load(f"""\n${SCRIPT.replace("7", "{bound}")}""")`),
  fenced(`auto text = R"(\n${SCRIPT})";`),
  fenced(`String text = """\n${SCRIPT}""";`),
  fenced(`run(\`\n${SCRIPT}\`)`),
  fenced(`for n in 1 2; do\ncat <<EOF | z3 -in\n${SCRIPT.replace("7", "$n")}EOF\ndone`),
  fenced(SCRIPT.replace("7", "{{ bound }}")),
  fenced(`text = <<~SMT\n${SCRIPT.replace("7", "#{bound}")}SMT`),
  fenced("#lang rosette\n(define-symbolic k integer?)\n(assert (> k 7))\n(solve #t)"),
  fenced("(define k::int)\n(assert (> k 7))\n(check)"),
])("takes no script from another language: %j", (body) => {
  expect(extract(`It crashes.\n${body}`)).toEqual([]);
});

it.each(["\n... and so on.", "… more on request", "\n..."])("takes %j after a whole script for words", (words) => {
  expect(extract(`It crashes.\n\n${SCRIPT}\nand\n\n${OTHER}${words}`)).toMatchObject([
    { script: SCRIPT, isIncomplete: false },
    { script: OTHER, isIncomplete: false },
  ]);
});

describe("Python", () => {
  const PROGRAM = "from z3 import *\ns = Solver()\nprint(s.check())";
  const TRACEBACK =
    "Traceback (most recent call last):\n  File \"a.py\", line 3, in <module>\nz3.z3types.Z3Exception: b'sort mismatch'";
  const output = (got, expected) => ({ kind: "wrong-value", got, expected });
  const programs = (body, more) => extractPrograms(reading({ body, ...more }), more?.attachments ?? [], ["z3"]);

  it("reads only so many programs, and counts the rest as not run", () => {
    const flood = reading({
      body: Array.from({ length: 500 }, (_, at) => python(`import z3\nz3.IntVal(${at})`)).join("so\n"),
    });
    const found = extractPrograms(flood, [], ["z3"]);
    expect([found.length, hasProgram(flood, found)]).toEqual([20, true]);
  });

  it.each([
    ["It segfaults.", CRASH],
    [
      fenced("$ python3 a.py\nSegmentation fault (core dumped)"),
      { kind: "failure", failure: { kind: "crash", condition: "SIGSEGV", frames: [] } },
    ],
    [fenced(TRACEBACK), { kind: "error", message: "Z3Exception: 'sort mismatch'" }],
    ["This raises a Z3Exception.", { kind: "error", message: "Z3Exception" }],
    ["It never terminates.", { kind: "slow" }],
    ["It prints unsat, but should print sat.", output("unsat", "sat")],
    ["I get 3 instead of 4.", output("3", "4")],
    [`Output:\n${fenced("1\n[x = 0]")}Expected:\n${fenced("1\n[x = 2]")}`, output("1\n[x = 0]", "1\n[x = 2]")],
    [`${fenced("sat\nunsat")}The last one should be sat.`, output("sat\nunsat", "sat\nsat")],
    ["How can I name the solver?", null],
  ])("reads the symptom in %j", (words, symptom) => {
    expect(programs(python(PROGRAM) + words)).toMatchObject([{ script: `${PROGRAM}\n`, isProgram: true, symptom }]);
  });

  it("takes a transcript apart", () => {
    const body = `${fenced(">>> x = Int('x')\n>>> for i in [1]:\n...     simplify(x + i)\n1 + x\n>>> simplify(x - x)\n1")}It should be 0.`;
    expect(programs(body)).toMatchObject([
      {
        script: ">>> x = Int('x')\n>>> for i in [1]:\n...     simplify(x + i)\n>>> simplify(x - x)\n",
        symptom: output("1 + x\n1", "1 + x\n0"),
      },
    ]);
  });

  it("leaves out advice and other languages, which still keep the issue open", () => {
    const timeline = [`maintainer: You can write this instead:\n${python(`${PROGRAM} # other`)}`];
    const issue = reading({ body: `It crashes.\n${python(PROGRAM)}` });
    expect(hasProgram(issue, extractPrograms(issue, [], []))).toBe(false);
    expect(programs(`It crashes.\n${python(PROGRAM)}`, { timeline })).toHaveLength(1);
    expect(programs(`It crashes.\n${fenced("import com.microsoft.z3.*;\nContext c = new Context();")}`)).toEqual([]);
  });

  it("gives no symptom to a program that is said to work", () => {
    const body = `This works:\n${python(`${PROGRAM} # a`)}This segfaults:\n${python(PROGRAM)}`;
    expect(programs(body)).toMatchObject([{ symptom: null, isControl: true }, { symptom: CRASH }]);
  });
});

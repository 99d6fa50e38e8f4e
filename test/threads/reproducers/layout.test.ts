import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { attachmentLinks, hasProgram } from "../../../src/threads/reproducers/index.js";
import { reading } from "../../support/threads.js";
import { BANNER, CRASH, OTHER, SCRIPT, extract, fenced, session, wrong } from "./support.js";

const prefixed = (prefix, text) => text.trimEnd().replace(/^/gm, prefix);
const scripts = (body, more) => extract(body, more).map(({ script }) => script.replace(/^ +/gm, ""));

it.each([
  ["backticks", fenced(SCRIPT)],
  ["tildes", `~~~~\n${SCRIPT}~~~~`],
  ["a longer closing fence", `\`\`\`smt2\n${SCRIPT}\`\`\`\`\``],
  ["an unclosed fence", `\`\`\`\n${SCRIPT}`],
  ["fences on the script's own lines", `\`\`\`${SCRIPT.trim()}\`\`\``],
  ["single backticks", `See\n\`${SCRIPT.trim()}\`\nfor more.`],
  ["indentation", `Input:\n\n${prefixed("    ", SCRIPT)}`],
  ["a list item", `1. Save this:\n${prefixed("   ", fenced(SCRIPT))}`],
  ["details", `<details><summary>input</summary>\n${fenced(SCRIPT)}</details>`],
  ["plain text", `It stops on\n${SCRIPT}(this is on Linux)`],
  ["an imported quotation", `Imported:\n${prefixed("> ", SCRIPT.replaceAll("-", "\\-"))}`],
  ["CRLF", fenced(SCRIPT).replaceAll("\n", "\r\n")],
  ["a bare command after it", fenced(`${SCRIPT}\n./z3 q.smt2\nunsat`)],
  ["a prompt on its last line", fenced(`$ cat a.smt2\n${SCRIPT.trim()}[4] % z3 a.smt2\nsat`)],
  ["an error with stray quotes after it", fenced(`${SCRIPT}(error "no "such" thing`)],
  ["a model after it", fenced(`${SCRIPT}sat\n(\n  (define-fun k () Int 8)\n)`)],
  ["a second copy", fenced(SCRIPT) + session("$ z3 a.smt2\nsat")],
  ["a quoted line of it", `${fenced(SCRIPT)}Look at\n${fenced("(assert (> k 7))")}`],
  ["answers typed between", fenced("$ z3 -in\n(declare-const k Int)\nsuccess\n(assert (> k 7))\n(check-sat)\nsat")],
])("finds the one script with %s", (_, body) => {
  expect(scripts(body)).toEqual([SCRIPT]);
  expect(extract(body)[0].isIncomplete).toBe(false);
});

it("finds a script in inline code", () => {
  expect(scripts("It stops on `(assert false) (check-sat)` here.")).toEqual(["(assert false) (check-sat)\n"]);
});

it.each([
  ["words", "The (assert command) is slow."],
  ["a model", fenced("sat\n(model\n  (declare-fun U!val!0 () U)\n  (define-fun u () U U!val!0)\n)")],
  ["a list of options", `I set\n${fenced("(set-option :a true)\n(set-option :b 2)")}`],
  ["a program's string", fenced(`import z3\ns = z3.Solver()\ns.from_string("""\n${SCRIPT}""")`)],
  ["a template's comment", `<!--\n${SCRIPT}-->`],
])("finds no script in %s", (_, body) => {
  expect(extract(body)).toEqual([]);
});

it.each([
  "(declare-const k Int)\n...\n(check-sat)",
  "(assert (and p ...))\n(check-sat)",
  "(declare-const k Int)\n; 400 lines omitted\n(check-sat)",
  "(declare-const k Int)\n(assert (> k",
  "(declare-const k Int)\n(assert (> k 7))",
])("calls %j incomplete", (text) => {
  expect(extract(fenced(text))).toMatchObject([{ isIncomplete: true }]);
});

it.each(['(assert (= s " ... "))\n(check-sat)', "(declare-datatypes ((T 0)))", "(set-option :seed)"])(
  "takes %j as the whole input of a crash",
  (text) => {
    expect(extract(`This file crashes:\n${fenced(text)}`)).toMatchObject([{ isIncomplete: false, symptom: CRASH }]);
  },
);

describe("several scripts", () => {
  it("gives each file its own runs", () => {
    const body = fenced(`$ z3 b.smt2\nsat\n$ z3 x.y=1 a.smt2\n${BANNER}$ cat b.smt2\n${OTHER}$ cat a.smt2\n${SCRIPT}`);
    expect(extract(body, { title: "Assertion violation" })).toMatchObject([
      { name: "b.smt2", symptom: null, isControl: true },
      { name: "a.smt2", symptom: { kind: "failure" }, options: ["x.y=1"], isControl: false },
    ]);
  });

  it("keeps apart two sessions that use one file name", () => {
    const body =
      session("$ z3 a.smt2\nsat\n$ cvc5 a.smt2\nunsat") + session("$ z3 a.smt2\nunsat\n$ cvc5 a.smt2\nsat", OTHER);
    expect(extract(body).map(({ symptom }) => symptom)).toEqual([wrong("unsat"), wrong("sat")]);
  });

  it.each([
    `This works:\n${fenced(OTHER)}This does not:\n${fenced(SCRIPT)}`,
    `${fenced(OTHER)}is solved at once, while the next is not:\n${fenced(SCRIPT)}`,
    `${fenced(SCRIPT)}With a smaller bound\n${fenced(OTHER)}all is fine.`,
  ])("sees the control in %j", (body) => {
    const byScript = Object.fromEntries(extract(body, { title: "Crash" }).map((one) => [one.script, one]));
    expect(byScript[SCRIPT]).toMatchObject({ symptom: CRASH, isControl: false });
    expect(byScript[OTHER]).toMatchObject({ symptom: null, isControl: true });
  });

  it("gives the title to the script whose answer it names", () => {
    const body = `${fenced(OTHER)}I get sat, then I rename the constant:\n${fenced(SCRIPT)}Now the result is unsat.`;
    expect(extract(body, { title: "Wrong unsat" }).map(({ symptom }) => symptom)).toEqual([null, wrong("sat")]);
  });

  it("takes praise of a changed formula for no praise of the script", () => {
    const body = `${fenced(SCRIPT)}Another one:\n${fenced(OTHER)}If I use reals instead, all is fine.`;
    expect(extract(body, { title: "Crash" }).map(({ symptom }) => symptom)).toEqual([CRASH, CRASH]);
  });

  it("does not guess which of two files a nameless script is", () => {
    const body = fenced(SCRIPT) + fenced("$ z3 a.smt2\nsat\n$ cvc5 b.smt2\nunsat");
    expect(extract(body)).toMatchObject([{ symptom: null }]);
  });
});

describe("comments", () => {
  const issue = session("$ z3 x.y=1 a.smt2\nunsat\n$ cvc5 a.smt2\nsat");
  const added = (comment) => extract(issue, { timeline: [comment] }).slice(1);

  it("passes options and symptom on to a reduced script", () => {
    const [reduced] = added(`maintainer: Reduced:\n${fenced(OTHER)}`);
    expect(reduced).toMatchObject({ script: OTHER, options: ["x.y=1"], symptom: wrong("sat") });
    expect(reduced.url).toContain("#issuecomment");
  });

  it("passes no symptom on to a script that is offered as changed", () => {
    expect(added(`reporter: With the bound swapped I get sat:\n${fenced(OTHER)}`)).toMatchObject([{ symptom: null }]);
  });

  it("lets a comment's own run decide", () => {
    expect(added(`other: ${session(`$ z3 a.smt2\n${BANNER}`, OTHER)}`)).toMatchObject([
      { options: [], symptom: { kind: "failure" } },
    ]);
  });

  it.each([
    `maintainer: As a workaround you can write\n${fenced(OTHER)}`,
    `reporter: This version works for me:\n${fenced(OTHER)}`,
    `other: ${prefixed("> ", fenced(OTHER))}\nAny news?`,
    `reporter: Again:\n${fenced(SCRIPT.replaceAll("\n", " "))}`,
  ])("takes nothing new from %j", (comment) => {
    expect(added(comment)).toEqual([]);
  });

  it("joins a late input to the opening post, and late options to the input", () => {
    const timeline = [`reporter: ${fenced(SCRIPT)}`, "reporter: I run it with `gear.teeth=2`."];
    expect(extract(fenced(BANNER), { timeline })).toMatchObject([
      { options: ["gear.teeth=2"], symptom: { failure: { condition: "teeth > 0" } } },
    ]);
  });
});

describe("attachments", () => {
  const url = "https://github.com/user-attachments/files/5/both.zip";
  const old = "https://github.com/example/solver/files/6/a.smt2.txt";

  it("lists GitHub's uploads that may hold scripts, once each", () => {
    const others = "https://example.org/files/1/a.smt2 https://github.com/user-attachments/files/8/shot.pdf";
    const issue = reading({
      body: `[a.smt2](${url}) ${others} [Uploading b.txt…]()`,
      timeline: [`other: ${old}. ${url}`],
    });
    expect(attachmentLinks(issue)).toEqual([
      { url, name: "both.zip" },
      { url: old, name: "a.smt2.txt" },
    ]);
  });

  it("matches their files to the runs, and leaves logs out", () => {
    const attachments = [
      { url, name: "in/a.smt2.txt", text: `; made by a tool\n${SCRIPT}` },
      { url, name: "good.smt2", text: OTHER },
      { url, name: "log.txt", text: "sat\n(assert true)" },
    ];
    const body = `${fenced("$ z3 x.y=1 a.smt2\nunsat\n$ cvc5 a.smt2\nsat")}[both.zip](${url})`;
    expect(extract(body, { attachments })).toMatchObject([
      { name: "a.smt2.txt", script: attachments[0].text, options: ["x.y=1"], symptom: wrong("sat") },
      { name: "good.smt2", symptom: null, isControl: true },
    ]);
  });
});

it.each([
  [fenced("from z3 import *\nsolve(Int('k') > 7)"), true],
  [fenced("z3::context c;\nauto k = c.int_const(name);\ns.add(k > 7);"), true],
  ["```java\nnew Context().mkSolver().check()\n```", true],
  ["[run.py](https://github.com/user-attachments/files/5/run.py.txt)", true],
  [fenced(SCRIPT).replace("```", "```c") + fenced(BANNER), false],
  [fenced("Check failure\n\n model->has(term)\n"), false],
])("says whether %j has a program", (body, expected) => {
  expect(hasProgram(reading({ body }))).toBe(expected);
});

it("finds a fenced script whatever stands after it", () => {
  const noise = fc.array(
    fc.constantFrom("(", ")", '"', "|", "```", "\n", "$ z3 ", "sat", "> ", "(assert ", "...", " "),
  );
  fc.assert(fc.property(noise, (parts) => void expect(scripts(fenced(SCRIPT) + parts.join(""))[0]).toBe(SCRIPT)));
});

it.each(["(", '"', "(push)\n(1\n", "sat, ", "--a ", "z3:\nsat\n", "| z3 | sat\n", "not a crash ", "says sat, which "])(
  "gets through 65,000 characters of %j",
  (pattern) => {
    expect(scripts(fenced(SCRIPT) + pattern.repeat(65_000 / pattern.length))).toEqual([SCRIPT]);
  },
);

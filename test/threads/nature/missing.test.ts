import { expect, it } from "vitest";
import { missingInformation } from "../../../src/threads/nature/missing.js";
import { natureOf } from "../../../src/threads/nature/index.js";
import { reading } from "../../support/threads.js";

function missing(fields, versionPatterns = []) {
  const issue = reading({ title: "Crash on my input", ...fields });
  return missingInformation(issue, {
    nature: natureOf(issue),
    isMaintainer: (post) => post.actor.login === "maintainer",
    versionPatterns,
  });
}

const SCRIPT = "```\n(assert false)\n(check-sat)\n```\n";

it.each([
  ["It just stops.", ["reproducer", "version"]],
  ["With 2.3.1 it just stops.", ["reproducer"]],
  ["With 2.3.1:\n```\n$ solver big.smt2\nSegmentation fault\n```", ["reproducer"]],
  [`${SCRIPT}OS: Ubuntu 22.04.3, Python 3.11.2`, ["version"]],
  [`${SCRIPT}Commit: 0a1b2c3`, []],
  [`${SCRIPT}On master, with some non-default options.`, ["options"]],
  [`${SCRIPT}On master, with some options: \`--fast\`.`, []],
  [`${SCRIPT}On master this gives a strange result.`, ["expected result"]],
  ["Nightly. [input.txt](https://github.com/user-attachments/files/7/input.txt)", []],
  ["v2.3\n```python\nimport solver\nsolver.run()\n```", []],
])("%j lacks %j", (body, expected) => {
  expect(missing({ body })).toEqual(expected);
});

it("knows the solver's own form of version", () => {
  const body = `${SCRIPT}Build R2031b`;
  expect([missing({ body }), missing({ body }, [/R\d{4}[ab]/])]).toEqual([["version"], []]);
});

it("counts what was added in a comment", () => {
  expect(missing({ timeline: ["maintainer: Could you share the input?", `reporter: ${SCRIPT}`] })).toEqual(["version"]);
});

it.each(["Tutorial example is wrong", "Upgrade to 3 breaks my tool"])("asks about a crash under %j", (title) => {
  expect(missing({ title, body: "It segfaults." })).toContain("reproducer");
});

it("asks for no reproducer of a build failure", () => {
  expect(missing({ title: "Build fails on Alpine", body: "At 2.3.1." })).toEqual([]);
});

it.each([
  { title: "Please add a Lua binding" },
  { title: "How do I print a proof?" },
  { title: "Dead link on the wiki is wrong" },
  { title: "Error codes of the C API", body: "Where are they listed?" },
  { title: "Interrupts", body: "What is kept when a check fails?" },
  { user: { login: "maintainer" } },
  { timeline: ["maintainer: Confirmed, it is the cache."] },
])("asks nothing of %j", (fields) => {
  expect(missing(fields)).toEqual([]);
});

import { expect, it } from "vitest";
import { readResponses } from "../../src/smtlib/responses.js";

it("tells answers, data, errors and diagnostics apart", () => {
  const output =
    'WARNING: odd\nsat\n(\n  (define-fun s () String\n"\nunsat\n")\n)\n(error "line 1: no "x" here\n(see above")\nunknown (INCOMPLETE)\r\n';
  expect(readResponses(output)).toEqual([
    { kind: "text", line: "WARNING: odd" },
    { kind: "answer", answer: "sat" },
    { kind: "data", expr: [["define-fun", "s", [], "String", '"\nunsat\n"']] },
    { kind: "error", message: 'line 1: no "x" here\n(see above' },
    { kind: "answer", answer: "unknown" },
  ]);
});

it("finds an answer after a diagnostic that is not balanced", () => {
  expect(readResponses("(searching :depth 3\nunsat").at(-1)).toEqual({ kind: "answer", answer: "unsat" });
});

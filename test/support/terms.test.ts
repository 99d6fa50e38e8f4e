import fc from "fast-check";
import { expect, test } from "vitest";
import { countTerms, termsOf } from "../../src/support/terms.js";

test.each(["parseModel", "ParseModel", "parse_model", "PARSE_MODEL", "__parse_model"])("%s is split", (word) => {
  expect(termsOf(word)).toEqual(["pars", "model", "parse_model"]);
});

test("acronyms and digits stay whole", () => {
  expect(termsOf("HTTPServer sha256 fe_5x52")).toEqual([
    "http",
    "server",
    "http_server",
    "sha256",
    "fe",
    "x52",
    "fe_x52",
  ]);
});

test.each([
  "parse parses parsed parsing",
  "simplify simplifies simplified simplifying",
  "crash crashes crashed",
  "map maps mapped mapping",
  "class classes",
  "string strings",
  "add added adds",
])("inflections meet: %s", (words) => {
  expect([...countTerms(words).values()]).toEqual([words.split(" ").length]);
});

test("stop words, numbers, hashes and blobs are dropped, and other scripts are kept", () => {
  expect(termsOf(`The x is 12 at 0x7ffe in 1a2b3c4d ${"q".repeat(65_000)} Größen 求解`)).toEqual(["größen", "求解"]);
});

test("terms are lower case, and do not depend on the text around a word", () => {
  fc.assert(
    fc.property(fc.string(), fc.string(), (a, b) => {
      expect(termsOf(`${a} ${b}`)).toEqual([...termsOf(a), ...termsOf(b)]);
      for (const term of termsOf(a)) expect(term).toMatch(/^[a-z0-9_]{2,}$/);
    }),
  );
});

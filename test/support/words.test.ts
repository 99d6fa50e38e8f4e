import fc from "fast-check";
import { expect, it } from "vitest";
import { splitWords } from "../../src/support/words.js";

it("splits as a shell does, and expands nothing", () => {
  expect(splitWords(String.raw` z3  "a b" 'c "d"' e\ f "" $HOME;ls C:\z3\bin`)).toEqual([
    "z3",
    "a b",
    'c "d"',
    "e f",
    "",
    "$HOME;ls",
    "C:\\z3\\bin",
  ]);
  expect(splitWords("an 'open quote")).toBeNull();
});

it("reads back any words that were quoted", () => {
  fc.assert(
    fc.property(fc.array(fc.string()), (words) => {
      expect(splitWords(words.map((word) => `"${word.replace(/["\\]/g, "\\$&")}"`).join(" "))).toEqual(words);
    }),
  );
});

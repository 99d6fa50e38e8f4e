import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sentencesOf } from "../../src/threads/sentences.js";

const clauses = (prose) => sentencesOf(prose).flatMap((sentence) => sentence.clauses);

describe("sentencesOf", () => {
  it("splits at stops and lines, but not in versions, abbreviations or wrapped lines", () => {
    const wrapped = "The packaged build that we ship to all of our users is not";
    const prose = `Use 4.8.1, e.g. from pip. Done!\n- one\n${wrapped}\nrepaired`;
    expect(sentencesOf(prose).map(({ text }) => text)).toEqual([
      "Use 4.8.1, e.g. from pip.",
      "Done!",
      "- one",
      `${wrapped} repaired`,
    ]);
  });

  it("knows which clause asks, with or without a question mark", () => {
    const found = clauses("It no longer aborts, but it is not fast, so can we tune it?\nis this repaired on main");
    expect(found.map(({ isQuestion }) => isQuestion)).toEqual([false, false, true, true]);
  });

  it("loses no word", () => {
    const piece = fc.constantFrom("word", " ", ". ", "\n", ", but ", "? ", "; ", " - ");
    const count = (text) => text.split("word").length;
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 40 }), (pieces) => {
        const read = clauses(pieces.join("")).map(({ text }) => text);
        expect(count(read.join(" "))).toBe(count(pieces.join("")));
      }),
    );
  });
});

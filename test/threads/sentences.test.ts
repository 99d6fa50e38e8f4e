import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isStated, sentencesOf } from "../../src/threads/sentences.js";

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

  it.each([
    ["is this repaired on main", "isQuestion"],
    ["Repaired on main?", "isQuestion"],
    ["It isn’t repaired", "isNegated"],
    ["Probably repaired", "isHedged"],
    ["It is repaired once the patch lands", "isConditional"],
    ["This needs to be repaired", "isWish"],
    ["I'll repair it", "isFuture"],
  ])("reads %s as %s", (prose, mood) => {
    expect(clauses(prose)).toMatchObject([{ [mood]: true }]);
  });

  it("gives each clause its own mood", () => {
    const found = clauses("It no longer aborts, but it is not fast, so can we tune it?");
    expect(found.map((clause) => [isStated(clause), clause.isNegated])).toEqual([
      [true, false],
      [true, true],
      [false, false],
    ]);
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

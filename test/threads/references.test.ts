import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findReferences } from "../../src/threads/references.js";

const HOME = "https://github.com/example/solver";
const find = (text) => findReferences(text, "Example/Solver");

describe("findReferences", () => {
  it.each([
    ["#12", { number: 12, isLocal: true, repository: null }],
    ["gh-12", { number: 12, isLocal: true }],
    ["example/solver#12", { number: 12, isLocal: true }],
    ["other/tool#12", { number: 12, isLocal: false, repository: "other/tool" }],
    [`${HOME}/pull/12/files`, { number: 12, isPullUrl: true, isPart: false }],
    [`${HOME}/issues/12#issuecomment-5`, { number: 12, isPullUrl: false, isPart: true }],
    ["[#12](https://github.com/other/tool/issues/12)", { number: 12, isLocal: false }],
    ["AB12CD3", { sha: "ab12cd3" }],
    ["other/tool@ab12cd3", { sha: "ab12cd3", isLocal: false }],
    [`${HOME}/pull/3/commits/1234567`, { sha: "1234567", isLocal: true }],
  ])("reads %s", (written, expected) => {
    expect(find(`See ${written}.`)).toMatchObject([{ start: 4, end: 4 + written.length, ...expected }]);
  });

  it.each(["&#8203;", "tool#12", "#12ab", "#0", "20250101", "defaced", "0xab12cd34", "https://example.org/a#12"])(
    "finds nothing in %s",
    (text) => expect(find(text)).toEqual([]),
  );

  it("gives ordered spans that do not overlap", () => {
    const piece = fc.constantFrom("#7", " ", "a/b", "[", "](", ")", `${HOME}/issues/7`, "ab12cd3", "@", ".");
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
        const offsets = find(pieces.join("")).flatMap(({ start, end }) => [start, end]);
        expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
      }),
    );
  });
});

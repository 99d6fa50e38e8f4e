import fc from "fast-check";
import { expect, test } from "vitest";
import { assertionLandmark, findLandmarks } from "../../src/git/landmarks.js";

const landmarks = (path, ...lines) => Object.fromEntries(findLandmarks(path, lines.join("\n")));

test("C++ definitions and assertions are found; declarations and calls are not", () => {
  expect(
    landmarks(
      "a.cpp",
      "class forward;",
      "#define MAX_ROWS 4",
      "struct row : base {",
      "  int width() const { return 1; }",
      "  void declared(int a,",
      "                int b);",
      "};",
      "static row const* lp::tableau::pivot(int column,",
      "                                     int depth)",
      "{",
      "  else if (called(depth)) {",
      "    ASSERT(depth < size(column));",
    ),
  ).toEqual({
    MAX_ROWS: 2,
    row: 3,
    width: 4,
    pivot: 8,
    "tableau::pivot": 8,
    [assertionLandmark("depth<size( column )")]: 12,
  });
});

test.each([
  ["a.py", "    async def solve(self):"],
  ["a.py", "class solve(Base):"],
  ["a.rs", "pub fn solve<T>(x: T) {"],
  ["a.jl", "function solve(x)"],
  ["a.hs", "solve :: Int -> Int"],
  ["A.java", "  public static List<Row> solve(int x) throws Failure {"],
])("%s: %s", (path, line) => {
  expect(landmarks(path, "", line)).toEqual({ solve: 2 });
});

test("long runs of one pattern are no trouble", () => {
  for (const piece of ["a", "a ", "a::", "f(\n", "assert(", "a * "]) {
    expect(landmarks("a.c", piece.repeat(65_000 / piece.length))).toEqual({});
  }
});

test("a name stands on the line that is given for it", () => {
  const line = fc.constantFrom("int f(a) {", "void g(", ") {", "class h {", "", "}", "x;", "#define K");
  fc.assert(
    fc.property(fc.array(line), (lines) => {
      for (const [name, at] of Object.entries(landmarks("a.c", ...lines))) expect(lines[at - 1]).toContain(name);
    }),
  );
});

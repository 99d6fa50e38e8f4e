import { expect, it } from "vitest";
import { isProse } from "../../src/git/file-kind.js";

it("takes for prose only what a build is unlikely to read", () => {
  const prose = ["NEWS", "src/README.txt", "LICENSE-MIT", "doc/manual.html", "notes.md", ".github/workflows/ci.yml"];
  const others = [
    "src/NewSimplex.c",
    "src/news_rules",
    "doc/options.def",
    "docs/CMakeLists.txt",
    ".github/solverbot.yml",
  ];
  expect([...prose, ...others].filter(isProse)).toEqual(prose);
});

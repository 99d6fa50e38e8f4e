import { describe, expect, it } from "vitest";
import { claimAbout } from "../../src/threads/commit-messages.js";

const CLAIMS = {
  fixes: [
    "fix #7",
    "Closes: GH-7",
    "Fixes #5, #6 and #7.",
    "fix #5 #7",
    "Resolves https://github.com/Example/Solver/issues/7",
    "fixes issue 7",
    "Fix #7: do not loop if the queue is empty",
    "Do not free the root when none is left (fixes #7)",
    "skip rows that were not marked as dirty to fix #7",
    "This should fix #7.",
  ],
  partial: [
    "Partially fixes #7",
    "fixes the 2nd input of #7",
    "fix #7 again",
    "Fixes #7 (first half)",
    "Work towards fixing #7",
  ],
  "works-on": ["fix the overflow reported in #7", "Addresses #7."],
  "leaves-open": ["This does not fix #7", "Reopens #7", "revert the fix for #7"],
  mentions: [
    "#7",
    "Fixes #6, see #7",
    "Maybe fixes #7",
    "try to fix #7",
    "fix #7?",
    "Add a test for the fix for #7",
    "fix a regression from #7",
    "Fix sister-project issue #7",
    "Fixes https://github.com/example/solver/issues/7#issuecomment-1",
  ],
};

describe("claimAbout", () => {
  it.each(Object.entries(CLAIMS).flatMap(([kind, texts]) => texts.map((text) => [text, kind])))(
    "reads %j as %s",
    (text, kind) => {
      expect(claimAbout(text, 7, "example/solver")?.kind).toBe(kind);
    },
  );

  it.each(["Fixes #70", "Fixes other/tool#7", "<!-- Fixes #7 -->", "> Fixes #7", "```\nfix #7\n```"])(
    "finds no claim in %j",
    (text) => {
      expect(claimAbout(text, 7, "example/solver")).toBeNull();
    },
  );
});

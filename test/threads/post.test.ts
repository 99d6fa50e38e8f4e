import fc from "fast-check";
import { expect, it } from "vitest";
import { readPost } from "../../src/threads/post.js";

it.each([
  ["backticks", "```SMT2 title\n(check-sat)\n```", "smt2"],
  ["tildes", "~~~~\n(check-sat)\n~~~~~", ""],
  ["indentation", "    (check-sat)\n", ""],
  ["an unclosed fence", "```\n(check-sat)\n", ""],
  ["a quoted fence", "> ```\n> (check-sat)\n> ```", ""],
])("finds code in %s", (_, block, language) => {
  expect(readPost(`Look:\n\n${block}`)).toMatchObject({ prose: "Look:", code: [{ language, text: "(check-sat)\n" }] });
});

it("keeps only the author's own words as prose", () => {
  expect(readPost("<!-- Is it fixed? -->\n> It is fixed.\nIt is not.").prose).toBe("It is not.");
  expect(readPost("Still there.\n\nOn Monday, someone <a@example.org> wrote:\nIt is fixed.").prose).toBe(
    "Still there.",
  );
});

it("never takes fenced text for prose", () => {
  fc.assert(
    fc.property(fc.array(fc.string()), (lines) => {
      const fence = "`".repeat(20);
      expect(readPost(`${fence}\n${lines.join("\n")}\n${fence}\nAfter`).prose).toBe("After");
    }),
  );
});

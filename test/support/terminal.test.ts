import fc from "fast-check";
import { expect, it } from "vitest";
import { inertOutput } from "../../src/support/terminal.js";

it("leaves no workflow command and no escape sequence", () => {
  const text = fc
    .array(fc.constantFrom(":", "::", "#", "##[", "\n", "\r", " ", "\t", "\x1b", "\0", "error"))
    .map((parts) => parts.join(""));
  fc.assert(
    fc.property(text, (hostile) => {
      const output = inertOutput(hostile);
      expect(output).not.toMatch(/^\s*::|##\[/m);
      expect(output).not.toContain("\x1b");
    }),
  );
});

it("leaves ordinary text alone", () => {
  expect(inertOutput("in std::vector\n\t## Heading\n")).toBe("in std::vector\n\t## Heading\n");
});

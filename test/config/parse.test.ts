import fc from "fast-check";
import { expect, it } from "vitest";
import { parseYaml } from "../../src/config/parse.js";
import { configSchema } from "../../src/config/schema.js";
import { nearestName } from "../../src/support/spelling.js";

const read = (text) => parseYaml(text, "solverbot.yml", configSchema, "See the docs.");

it.each([
  ["Profile: z3", "Profile: there is no such key; did you mean profile? See"],
  ["coments: {}", "did you mean comments?"],
  ["comments: { max_per_run: 1 }", "did you mean maxPerRun?"],
  ["comments: { maxPreRun: 1 }", "did you mean maxPerRun?"],
  ["reproducers: { timeout: 1 }", "did you mean timeoutSeconds?"],
  ["extend: { tests: { suite: { Program: a, listArguments: [], namePattern: a } } }", "did you mean program?"],
  [
    "extend:\n  components:\n    - { name: a, path: [b] }",
    "line 3: extend.components.0.path: there is no such key; did you mean paths?",
  ],
  ["comments:\nmaxPerRun: 1", "did you mean comments.maxPerRun?"],
  ["comments.maxPerRun: 1", "did you mean comments: and under it maxPerRun:?"],
  ["weather: fine", "there is no such key. See"],
  ["comments:\n  optOutLabels:\n    - !wontfix later", "line 3: YAML would drop the !"],
])("answers %j with %j", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

it("takes YAML's own tags, and a ! in quotes", () => {
  expect(read("maintainers: [!!str 123, '!x']").maintainers).toEqual(["123", "!x"]);
});

it("finds a key again after any one slip of the hand", () => {
  const keys = ["maintainers", "botLogins", "reproducers", "findings", "benchmark", "comments"];
  fc.assert(
    fc.property(
      fc.constantFrom(...keys),
      fc.nat(7),
      fc.nat(1),
      fc.constantFrom("", "q", "Z"),
      (key, at, cut, letter) => {
        const typed = key.slice(0, at) + letter + key.slice(at + cut);
        fc.pre(typed !== key);
        expect(nearestName(typed, keys)).toBe(key);
      },
    ),
  );
});

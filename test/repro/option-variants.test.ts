import { expect, it } from "vitest";
import { optionVariants } from "../../src/repro/script.js";

it("keeps a value that two short options share, since the screen pairs each with its flag", () => {
  const options = ["-s", "1", "-v", "1"];
  expect(optionVariants({ options, symptom: null }, "smtlib", { arguments: {} })).toEqual([options]);
});

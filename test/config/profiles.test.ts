import { describe, expect, it } from "vitest";
import { profileSchema } from "../../src/config/profile.js";
import { BUILT_IN_PROFILES, detectProfile } from "../../src/config/profiles/index.js";

describe("profiles", () => {
  it.each(BUILT_IN_PROFILES)("$name is plain data that fits the schema", (profile) => {
    expect(profileSchema.parse(JSON.parse(JSON.stringify(profile)))).toEqual(profile);
  });

  it("refuses a broken pattern", () => {
    const { error } = profileSchema.safeParse({ ...detectProfile({}), versionPatterns: ["("] });
    expect(error.issues).toMatchObject([{ path: ["versionPatterns", 0], message: "this is not a regular expression" }]);
  });

  it.each([
    [{ paths: ["src/api/z3_api.h"], repository: "cvc5/cvc5" }, "z3"],
    [{ repository: "cvc4/cvc4" }, "cvc5"],
    [{ paths: ["src/main.c"], repository: "example/z3" }, "generic"],
  ])("detects %j as %s", (clues, name) => {
    expect(detectProfile(clues).name).toBe(name);
  });

  it.each([
    ["Z3Prover/z3", "Z3 [version 4.9.1 - 64 bit]", "4.9.1"],
    ["Z3Prover/z3", "pip install z3-solver==4.12.2.0", "4.12.2.0"],
    ["cvc5/cvc5", "This is cvc5 version 1.1.1-dev.5.1a2b3c4 [git]", "1.1.1-dev.5.1a2b3c4"],
    ["example/solver", "Ubuntu 22.04, version: v0.3", "0.3"],
  ])("finds the version of %s in %j", (repository, text, version) => {
    const found = detectProfile({ repository }).versionPatterns.map(
      (source) => new RegExp(source, "i").exec(text)?.[1],
    );
    expect(found.find(Boolean)).toBe(version);
  });
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z3 } from "../../../src/config/profiles/z3/index.js";
import { readFailures } from "../../../src/findings/failure.js";
import { createDuplicateFinder } from "../../../src/issues/duplicates/index.js";
import { inferMaintainers } from "../../../src/threads/maintainers.js";
import { REPOSITORY, day, reading } from "../../support/threads.js";

/** The issues are numbered from 1 and opened a day apart. */
function finder(issues) {
  const all = issues.map((fields, index) => reading({ number: index + 1, opened: index, ...fields }));
  const find = createDuplicateFinder({
    repository: REPOSITORY,
    profile: { ...z3, renames: [{ from: "old/name", to: REPOSITORY.name }] },
    maintainers: inferMaintainers(
      all.map(({ thread }) => thread),
      [],
    ),
    readings: new Map(all.map((one) => [one.thread.number, one])),
    failuresOf: ({ opening, replies }) => [opening, ...replies].flatMap(({ text }) => readFailures(text)),
  });
  return (number) => find(all[number - 1]);
}

const last = (...issues) => finder(issues)(issues.length);
const said = (...timeline) => last({ title: "Gears" }, { title: "Axles" }, { title: "Belts", timeline });
const fence = (text) => `\`\`\`\n${text}\n\`\`\`\n`;
const banner = (file = "src/cog.cpp", condition = "teeth > 0") => fence(`File: ${file}\nLine: 7\n${condition}`);
const script = (a, b) =>
  fence(`(declare-const ${a} Int)(declare-const ${b} Int)(assert (> (mod ${a} 7) (* ${b} ${a})))`);
const mark = (event) => ({
  event,
  actor: { login: "maintainer" },
  canonical: {
    number: 1,
    title: "Gears",
    html_url: `${REPOSITORY.url}/issues/1`,
    repository_url: `https://api.github.com/repos/${REPOSITORY.name}`,
  },
});

describe("what people said", () => {
  it.each(["maintainer: Duplicate of #1", "maintainer: Let's track this in https://github.com/old/name/issues/1"])(
    "takes %j as a verdict",
    (comment) => {
      const { duplicateOf, related } = said(comment);
      expect(duplicateOf).toMatchObject({
        number: 1,
        isStated: true,
        evidence: [{ url: expect.stringContaining("#issuecomment") }],
      });
      expect(related[0]).toMatchObject({ number: 1, isStrong: true });
    },
  );

  it.each([
    ["maintainer: likely duplicate with #1", true],
    ["maintainer: dupe of #1?", true],
    ["maintainer: The second input is a duplicate of #1", true],
    ["maintainer: Parser: duplicate of #1\nPrinter: duplicate of #2", true],
    ["passerby: Duplicate of #1", false],
    ["passerby: see #1", false],
    ["maintainer: I doubt it is a dup of #1", true],
    ["maintainer: Seems a duplicate of #1, but the stacks differ.", true],
    ["maintainer: Same as #1, except for the logic.", true],
    ["maintainer: ~~dup of #1~~", false],
    ["maintainer: Somebody marked it as a duplicate of #1", false],
    ["maintainer: The syntax is covered in #1", false],
    ["maintainer: I don't think this is a duplicate of #1", false],
    ["maintainer: related to #1", false],
    ["maintainer: see #1 for how to build", false],
    ["maintainer: The banner is the same as in #1", false],
    ["maintainer: The renaming is tracked in #1", false],
    ["maintainer: #2 is a duplicate of #1", false],
    ["maintainer: > Duplicate of #1\n\nWhy?", false],
    ["maintainer: Duplicate of #99", false],
    [`maintainer: superseded by ${REPOSITORY.url}/pull/1`, false],
  ])("takes %j as no verdict", (comment, isCandidate) => {
    const { duplicateOf, related } = said(comment);
    expect([duplicateOf, related.some(({ isStrong }) => isStrong)]).toEqual([null, isCandidate]);
  });

  it.each([
    "maintainer: On a closer look it is not a duplicate.",
    "reporter: This is different from #1",
    "reporter: I disagree.",
    "maintainer: Wait, no.",
    "reporter: That one is about sets, mine is about bags.",
    "reporter: #1 is fixed, but my input still aborts.",
    "maintainer: Hm, they are unrelated.",
    { event: "reopened", actor: { login: "maintainer" } },
    mark("unmarked_as_duplicate"),
  ])("drops a verdict after %j", (retraction) => {
    const { duplicateOf, opposing } = said("maintainer: same as #1", retraction);
    expect(duplicateOf).toBeNull();
    expect(opposing[0].quote).toBe("same as #1");
  });

  it("lets the last word of a maintainer stand, whatever strangers say", () => {
    const thread = ["maintainer: same as #1", "maintainer: Sorry, duplicate of #2", "passerby: Not a duplicate of #2"];
    expect(said(...thread).duplicateOf.number).toBe(2);
  });

  it.each([
    "reporter: Fine, I don't mind.",
    "maintainer: File a separate report for the leak.",
    "reporter: Once #1 is fixed I will see if this still fails.",
  ])("keeps a verdict after %j", (reply) => {
    expect(said("maintainer: same as #1", reply).duplicateOf.number).toBe(1);
  });

  it("takes a number that answers a question for no verdict", () => {
    expect(said("reporter: Where are the build steps?", "maintainer: see #1").duplicateOf).toBeNull();
  });

  it.each([
    ["The same check as in #1, but a separate bug.", undefined],
    ["It has nothing to do with #1.", undefined],
    ["The same check as in #1.", 1],
  ])("infers from one failure, after %j: %s", (comment, number) => {
    const { duplicateOf } = last({ body: banner() }, { body: banner(), timeline: [`maintainer: ${comment}`] });
    expect(duplicateOf?.number).toBe(number);
  });

  it("follows GitHub's mark", () => {
    expect(said(mark("marked_as_duplicate")).duplicateOf.number).toBe(1);
  });

  it("points to another repository, not to the same number here", () => {
    expect(said("maintainer: moved to example/projects#1")).toMatchObject({
      duplicateOf: null,
      elsewhere: { url: "https://github.com/example/projects/issues/1" },
    });
  });
});

describe("failures and inputs", () => {
  it("joins reports of one telling failure under the oldest", () => {
    const find = finder(Array.from({ length: 30 }, () => ({ body: banner() })));
    expect(find(1).duplicateOf).toBeNull();
    for (let number = 2; number <= 30; number++)
      expect(find(number).duplicateOf).toMatchObject({ number: 1, isStated: false });
  });

  it("joins a script and its renamed copy", () => {
    const { duplicateOf } = last({ body: script("a", "b") }, { body: script("y", "x") });
    expect(duplicateOf.evidence[0].summary).toContain("same input");
  });

  const typed = (sort) => banner() + fence(`(declare-const v ${sort})`);
  const thrown = fence('File "cog.py", line 7, in turn\nJamError: the cog is stuck between two teeth');
  const fixed = { state: "closed", state_reason: "completed", closed_at: day(0.5) };
  it.each([
    ["Many different bugs", { body: banner("src/util/vector.h") }, { body: banner("src/util/vector.h") }],
    ["share no theory", { body: typed("Int") }, { body: typed("String") }],
    ["another failure", { body: banner() }, { body: banner("axle.cpp") + banner() }],
    ["fail in different ways", { body: script("a", "b") + banner() }, { body: script("a", "b") + banner("axle.cpp") }],
    [
      "different options",
      { body: `${script("a", "b")}z3 sat.euf=true` },
      { body: `${script("a", "b")}z3 smt.threads=2` },
    ],
    [
      "many causes",
      { title: "Cog jams on turning", body: thrown },
      { title: "Turning jams the cog twice", body: thrown },
    ],
    ["regression", { body: banner(), ...fixed }, { body: banner() }],
    ["not the same as #1", { body: banner() }, { body: banner(), timeline: ["maintainer: unrelated to #1"] }],
  ])("holds back, saying %j", (reason, older, newer) => {
    const { duplicateOf, opposing } = last({ title: "Gears", ...older }, { title: "Axles", ...newer });
    expect(duplicateOf).toBeNull();
    expect(opposing[0].summary).toContain(reason);
  });
});

describe("wording", () => {
  const body = "The installer writes its manifest into the home folder and leaves it there.";
  const titled = (a, b, rest = {}) => last({ title: a, body }, { title: b, body, ...rest });
  const TITLE = "Installer leaves a manifest behind";

  it("joins a report that was filed twice, but only suggests it a year later", () => {
    expect(titled(TITLE, TITLE.toLowerCase()).duplicateOf.number).toBe(1);
    expect(titled(TITLE, TITLE, { opened: 365 })).toMatchObject({ duplicateOf: null, related: [{ isStrong: true }] });
  });

  it.each([
    ["z3 crashes on QF_LIA", "z3 crashes on QF_LIA"],
    ["Ship the manifest of 4.1", "Ship the manifest of 4.2"],
    ["Ship the manifest for Linux", "Ship the manifest for Windows"],
  ])("does not join %j and %j", (a, b) => {
    expect(titled(a, b)).toMatchObject({ duplicateOf: null, related: [{ number: 1, isStrong: false }] });
  });

  it("learns a routine title from the tracker", () => {
    expect(last(...Array(4).fill({ title: TITLE, body })).duplicateOf).toBeNull();
  });

  it("discounts the lines of a template", () => {
    const template =
      "**Describe your platform, compiler and configure flags**\nPaste complete logs below, between markers\n";
    const others = ["Gears", "Axles", "Belts", "Pumps", "Valves"].map((title) => ({ title, body: template }));
    const { related } = last({ title: "Rusty sprocket chain" }, ...others, { title: "Sprocket", body: template });
    expect(related.map(({ number }) => number)).toEqual([1]);
  });
});

describe("clusters", () => {
  it("lets a maintainer make the newer issue canonical", () => {
    const find = finder([
      { body: banner(), timeline: ["maintainer: moved to #2"] },
      { body: banner() },
      { body: banner() },
    ]);
    expect([1, 2, 3].map((number) => find(number).duplicateOf?.number)).toEqual([2, undefined, 2]);
  });

  it("names only canonical issues, in whichever order it is asked", () => {
    const issue = fc.record({ target: fc.integer({ min: 0, max: 6 }), fails: fc.boolean() });
    const numbers = [1, 2, 3, 4, 5, 6];
    fc.assert(
      fc.property(fc.array(issue, { minLength: 6, maxLength: 6 }), (drawn) => {
        const issues = drawn.map(({ target, fails }) => ({
          body: fails ? banner() : "",
          timeline: target ? [`maintainer: same as #${target}`] : [],
        }));
        const find = finder(issues);
        for (const number of numbers) {
          const canonical = find(number).duplicateOf?.number;
          expect(finder(issues)(number).duplicateOf?.number).toBe(canonical);
          if (canonical) expect(find(canonical).duplicateOf).toBeNull();
        }
      }),
      { numRuns: 40 },
    );
  });
});

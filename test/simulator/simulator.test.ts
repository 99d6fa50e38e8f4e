import { beforeAll, expect, test } from "vitest";
import { loadProduct } from "./bundle.js";
import { FAULTS } from "./faults.js";
import { simulate } from "./simulate.js";
import { QUICK_WORLDS, Tally } from "./tally.js";

const SEEDS = Array.from({ length: QUICK_WORLDS }, (_, index) => index + 1);
const SLOW_MACHINE_MS = 600_000;

let product;
beforeAll(async () => {
  product = await loadProduct();
});

test(
  "no job makes a false claim in the quick worlds, and what can be found is named",
  async () => {
    const tally = new Tally();
    for (const seed of SEEDS) tally.add(await simulate(product, seed));
    expect(tally.failures()).toEqual([]);
    // Silence would pass the line above.
    expect(Object.keys(tally.steady)).toEqual(
      expect.arrayContaining([
        ...["fixed", "closure", "fixedBy", "introducedBy", "release", "shows again", "sighting kept", "correction"],
        ...["comment: fixed", "comment: fixedBy", "comment: introducedBy", "comment: shows again", "comment: release"],
        ...["verify: fixes", "verify: breaks", "verify: clean", "fuzz: old finding", "regression test"],
      ]),
    );
    expect(tally.named.all.all).toBeGreaterThan(QUICK_WORLDS / 4);
  },
  SLOW_MACHINE_MS,
);

test("a comment is corrected before another on its issue is renewed", async () => {
  const { claims } = await simulate(product, 13167);
  expect(claims.filter(({ kind }) => kind === "correction").map(({ says }) => says)).toContain("reply-548665");
  expect(claims.filter(({ falseBecause }) => falseBecause)).toEqual([]);
});

test("a seed replays, whatever ran before it", async () => {
  const storiesOf = async (seeds) => {
    const stories = {};
    for (const seed of seeds) stories[seed] = (await simulate(product, seed)).story;
    return stories;
  };
  expect(await storiesOf([3, 2, 1])).toEqual(await storiesOf([1, 2, 3]));
});

test("a fault that is put back is caught, with a seed to replay", async () => {
  const faulty = await loadProduct(FAULTS[2].edits);
  const tally = new Tally();
  for (const seed of SEEDS) {
    tally.add(await simulate(faulty, seed));
    if (tally.steady.all.hits > 0) break;
  }
  expect(tally.failures()[0]).toMatch(/^node bench\/simulate\.js --seed \d+: /);
});

test("an edit that no longer fits the source is refused", async () => {
  await expect(loadProduct([{ file: "cli.ts", from: "no such text", to: "" }])).rejects.toThrow("mend faults.js");
});

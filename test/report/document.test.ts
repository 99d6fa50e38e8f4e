import { expect, it } from "vitest";
import { renderFitted, renderWhole } from "../../src/report/document.js";

const section = (heading, count) => ({
  heading,
  columns: ["Row"],
  rows: Array.from({ length: count }, (_, index) => [`${heading} ${index} ${"x".repeat(200)}`]),
});
const document = (...sections) => ({ title: "Title", summary: "Summary", sections, footer: "Footer" });

it("shortens only the long sections, and says what is left out and where it is", () => {
  const body = renderFitted(
    document(section("Long", 1000), section("Short", 3)),
    "https://github.com/a/b/actions/runs/7",
  );
  expect(body.length).toBeLessThanOrEqual(60_000);
  expect(body.length).toBeGreaterThan(59_000);
  const kept = body.match(/\| Long \d+/g).length;
  expect(body).toContain(`${1000 - kept} more rows left out`);
  expect(body).toContain("https://github.com/a/b/actions/runs/7");
  expect(body).toContain("Short 2");
  expect(body.endsWith("Footer")).toBe(true);
});

it("leaves nothing out of a report that fits, or of the whole", () => {
  expect(renderFitted(document(section("Some", 30)), undefined)).toContain("Some 29");
  expect(renderWhole(document(section("Long", 1000)))).toContain("Long 999");
});

it("names every row before it gives the first section the rest of the room, and an aside only what is left", () => {
  const named = (heading, count) => ({
    ...section(heading, count),
    briefs: Array.from({ length: count }, (_, index) => `<${heading}${index}>`),
  });
  const aside = { ...section("Aside", 400), isAside: true };
  const body = renderFitted(document(named("Proven", 200), aside, named("Guessed", 500)), undefined);
  expect(body.length).toBeLessThanOrEqual(60_000);
  expect(body.match(/\| Proven \d+/g)).toHaveLength(200);
  expect(body.match(/\| Guessed \d+|<Guessed\d+>/g)).toHaveLength(500);
  expect(body).toMatch(/Aside \(400\)[^|]*400 more rows left out/);
});

it("folds a long section after its first rows, and leaves an empty one out", () => {
  const whole = renderWhole(document(section("Empty", 0), section("Ten", 10), section("Long", 11)));
  expect(whole).not.toContain("Empty");
  expect(whole.match(/<summary>.*<\/summary>/g)).toEqual(["<summary>6 more</summary>"]);
});

it("keeps a vital section whole, however many rows of another wait to be named", () => {
  const crowd = { ...section("Crowd", 2000), briefs: Array(2000).fill("x".repeat(60)) };
  const body = renderFitted(document({ ...section("Vital", 60), isVital: true }, crowd), undefined);
  expect(body.match(/\| Vital \d+/g)).toHaveLength(60);
  expect(body.length).toBeLessThanOrEqual(60_000);
});

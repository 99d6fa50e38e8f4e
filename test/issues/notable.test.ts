import { expect, it } from "vitest";
import { notability } from "../../src/issues/notable.js";
import { natureOf } from "../../src/threads/nature/index.js";
import { day, reading } from "../support/threads.js";

function notable(fields, now = day(10)) {
  const issue = reading({ title: "It fails", ...fields });
  const isMaintainer = (post) => post.actor.login === "maintainer";
  return notability(issue, { nature: natureOf(issue), binding: null, isMaintainer, longWaitDays: 90, now });
}

it.each([
  [{ title: "Invalid model on a string formula" }, "critical", undefined],
  [
    { title: "A question of size", body: "Here is my input. It is very slow now." },
    "important",
    "It is very slow now.",
  ],
  [{ labels: ["performance"] }, "important", "label: performance"],
  [{ labels: ["api"] }, "moderate", "label: api"],
])("ranks %j as %s, and shows the words", (fields, priority, quote) => {
  const { priority: given, evidence } = notable(fields);
  expect([given, evidence[0].quote]).toEqual([priority, quote]);
});

it("counts a wait only while no maintainer has replied", () => {
  expect(notable({})).toBeNull();
  expect(notable({}, day(200)).topics).toEqual(["long-wait"]);
  expect(notable({ timeline: ["maintainer: I will look."] }, day(200))).toBeNull();
});

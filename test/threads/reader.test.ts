import { describe, expect, it } from "vitest";
import { conversationOf } from "../../src/threads/conversation.js";
import { inferMaintainers } from "../../src/threads/maintainers.js";
import { finderOf } from "../../src/threads/phrases.js";
import { wordsIn } from "../../src/threads/words.js";
import { REPOSITORY, reading } from "../support/threads.js";

function lastSays(what, ...timeline) {
  const issue = reading({ number: 7, title: "Proof printing breaks", body: "Seen with 2.1.", timeline });
  const { replies } = conversationOf(issue, inferMaintainers([issue.thread], []));
  return replies.at(-1).statements.find((statement) => statement.what === what);
}

describe("a phrase", () => {
  it.each([
    ["gear~ jam~", "The gears jammed", "gears jammed"],
    ["cog|gear is? stuck", "cog stuck", "cog stuck"],
    ["cog is stuck", "cog is really not stuck", "cog is really not stuck"],
    ["cog .. stuck", "cog of the old mill stuck", "cog of the old mill stuck"],
    ["cog .. stuck", "cog turns, belt stuck", undefined],
    ["cog !wheel", "cog wheel", undefined],
    ["^ stuck $", "Oh, stuck again", "stuck"],
    ["^ stuck $", "cog stuck", undefined],
    ["^^ stuck", "cog: stuck", undefined],
    ["stuck in <build>", "stuck in the latest nightly", "stuck in the latest nightly"],
    ["stuck in #version", "stuck in 0.2 s", undefined],
  ])("%j finds in %j: %j", (phrase, text, found) => {
    const words = wordsIn(text);
    const [match] = finderOf({ phrase })(words);
    const matched = match && words.slice(match.start, match.end).map((word) => word.text);
    expect(matched?.join(" ")).toBe(found);
  });

  it("cannot name a class that does not exist", () => {
    expect(() => finderOf({ phrase: "<cogs>" })([])).toThrow("<cogs>");
  });
});

describe("stance is settled alike for every kind of statement", () => {
  const FRAMES = [
    ["It is _.", "asserted"],
    ["It isn't _.", "denied"],
    ["I don't think that it is _.", "denied"],
    ["It is probably _.", "doubted"],
    ["There is scant evidence that it is _.", "doubted"],
    ["Is it _?", "asked"],
    ["It will be _.", "future"],
    ["Tell me if it is _.", "supposed"],
    ["Somebody said it is _.", "supposed"],
  ];
  const KINDS = { fixed: "fixed", duplicate: "a duplicate of #1", "by-design": "intended", obsolete: "obsolete" };
  it.each(
    Object.entries(KINDS).flatMap(([what, words]) =>
      FRAMES.map(([frame, stance]) => [frame.replace("_", words), what, stance]),
    ),
  )("%j", (text, what, stance) => expect(lastSays(what, `maintainer: ${text}`).stance).toBe(stance));
});

it.each([
  ["The crash is fixed.", "issue"],
  ["Proof printing is fixed.", "topic"],
  ["The second crash is fixed.", "part"],
  ["A similar crash is fixed.", "other"],
  ["The seed is fixed.", "thing"],
  ["I fixed another crash.", "other"],
])("knows what %j is about", (text, about) => {
  expect(lastSays("fixed", `maintainer: ${text}`).about).toBe(about);
});

it("gives a short reply the subject of the post that it quotes, or whose author it addresses", () => {
  const guesses = ["ann: Is this a duplicate of #1?", "bob: Is this a duplicate of #2?"];
  const targetOf = (reply) => lastSays("duplicate", ...guesses, `maintainer: ${reply}`).target.number;
  expect(["Yes.", "@ann Yes.", "> Is this a duplicate of #1?\n\nYes."].map(targetOf)).toEqual([2, 1, 1]);
});

it("keeps another repository's name in a quotation, so that its commit does not pass for ours", () => {
  const quoteOf = (url) => lastSays("fixed", `maintainer: Fixed in ${url}/commit/ab12cd34ef`).quote;
  expect(quoteOf(REPOSITORY.url)).toBe("Fixed in ab12cd3");
  expect(quoteOf("https://github.com/example/tests")).toBe("Fixed in example/tests@ab12cd3");
});

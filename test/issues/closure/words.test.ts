import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { judged } from "./judged.js";

const reasonAfter = (timeline, fields = {}) => judged({ timeline, ...fields }).closure?.reason ?? null;
const ADVICE = "maintainer: Call the evaluator with completion turned on, and every constant gets a value.";
const QUESTION = { nature: { kind: "question" } };

describe("closure from what people say", () => {
  it.each(["reporter: Still there in 2.6.", { event: "reopened" }])(
    "takes a fix back on %j, until it is claimed anew",
    (later) => {
      expect(judged({ timeline: ["maintainer: Fixed.", later] })).toMatchObject({ closure: null, nearMiss: null });
      expect(reasonAfter(["maintainer: Fixed.", later, "maintainer: Fixed now."])).toBe("resolved");
    },
  );

  it("quotes and links the sentence, and knows whether the reporter agrees", () => {
    const { closure } = judged({ timeline: ["maintainer: Good report. It is fixed now."] });
    expect(closure).toMatchObject({ reporterAgrees: false, fixedBy: null, release: null });
    expect(closure.evidence).toEqual([
      {
        summary: "A maintainer says it is fixed",
        quote: "It is fixed now.",
        url: expect.stringMatching(/#issuecomment-7000$/),
      },
    ]);
    expect(judged({ timeline: ["maintainer: Fixed.", "reporter: Works now."] }).closure.reporterAgrees).toBe(true);
  });

  it.each([
    [["passerby: Looks fixed to me."], {}],
    [["maintainer: This was probably fixed by the new core."], {}],
    [["maintainer: Fixed.", "reporter: Works now."], { soundness: true }],
    [[ADVICE], QUESTION.nature],
  ])("lists %j as worth a look only", (timeline, nature) => {
    expect(judged({ timeline, nature })).toMatchObject({ closure: null, nearMiss: { url: expect.any(String) } });
  });

  it("never closes a soundness bug on words", () => {
    const who = fc.constantFrom("maintainer", "reporter", "passerby");
    const what = fc.constantFrom(
      "Fixed in ab12cd3.",
      "Fixed by #9.",
      "Closing.",
      "Works now.",
      "Not a bug.",
      "Obsolete.",
    );
    fc.assert(
      fc.property(fc.array(fc.tuple(who, what), { maxLength: 5 }), (posts) => {
        expect(
          reasonAfter(
            posts.map((post) => post.join(": ")),
            { nature: { soundness: true } },
          ),
        ).toBeNull();
      }),
    );
  });
});

describe("answered issues", () => {
  it.each([
    [[ADVICE, "reporter: Thank you!"], QUESTION],
    [[ADVICE, "reporter: Thank you!", "maintainer: You're welcome."], QUESTION],
    [[ADVICE, "reporter: That did the trick."], {}],
    [[ADVICE, "reporter: That solves my problem."], {}],
    [[ADVICE, "reporter: Ah, that makes sense."], {}],
    [["maintainer: This is by design: division is total."], {}],
  ])("closes %j", (timeline, fields) => expect(reasonAfter(timeline, fields)).toBe("answered"));

  it.each([
    [[ADVICE, "reporter: Thanks!"], {}],
    [[ADVICE, "reporter: Thanks, I will try that."], QUESTION],
    [[ADVICE, "reporter: Thanks. And for arrays?"], QUESTION],
    [[ADVICE, "reporter: Thanks, that is not what I meant."], QUESTION],
    [[ADVICE, "reporter: That doesn't answer my question."], QUESTION],
    [[ADVICE, "reporter: Thanks.", "passerby: The manual says otherwise."], QUESTION],
    [["maintainer: I'll look into it.", "reporter: Thanks."], QUESTION],
    [["maintainer: That's a bug. Turn off the cache meanwhile.", "reporter: That worked."], {}],
    [["maintainer: Would a new flag be enough?", "reporter: That works for me."], {}],
    [["maintainer: This is intended, but we should document it."], {}],
    [["maintainer: Not a bug.", "reporter: The standard disagrees."], {}],
  ])("leaves %j", (timeline, fields) => expect(reasonAfter(timeline, fields)).toBeNull());
});

it.each([
  ["It works with 2.10.0.", "resolved"],
  ["It works with 2.8.", null],
  ["It works with 2.9.", null],
  ["It works with 3.12.", null],
  ["It was fixed in 2.1.", null],
])("reads %j on a report about 2.9.1 as %s", (comment, reason) => {
  expect(reasonAfter([`reporter: ${comment}`], { body: "Seen with 2.9.1." })).toBe(reason);
});

describe("advice on a crash", () => {
  it.each([
    ["Keep a reference to the context.", "That fixed it.", "answered"],
    ["You free the context twice.", "You're right.", "answered"],
    ["Try sat.threads=1.", "That fixed it.", null],
    ["The table overflows.", "That makes sense.", null],
    ["I shortened your input.", "That helps.", null],
  ])("reads %j, then %j, as %s", (advice, reply, reason) => {
    expect(reasonAfter([`maintainer: ${advice}`, `reporter: ${reply}`], { title: "Segfault on exit" })).toBe(reason);
  });
});

it.each([
  ["Does this still happen?", "reporter: Not any more.", "resolved"],
  ["Does this still happen?", "reporter: No idea.", null],
  ["Does this still happen?", "passerby: No.", null],
  ["Does this still happen? Did you rebuild?", "reporter: No.", null],
  ["Did you rebuild?", "reporter: No.", null],
])("reads %j, answered by %j, as %s", (question, answer, reason) => {
  expect(reasonAfter([`maintainer: ${question}`, answer])).toBe(reason);
});

describe("features that are gone", () => {
  const title = "Interpolation aborts on arrays";
  it.each([
    ["maintainer: Interpolation was removed in 2.0.", title, "obsolete"],
    ["maintainer: That option no longer exists.", title, "obsolete"],
    ["maintainer: This is no longer relevant.", title, "obsolete"],
    ["maintainer: The logging was removed in 2.0.", title, null],
    ["maintainer: Interpolation will be removed.", title, null],
    ["maintainer: Interpolation was removed by accident.", title, null],
    ["maintainer: Interpolation was removed in 2.0.", "Bring back interpolation", null],
    ["passerby: Interpolation was removed in 2.0.", title, null],
  ])("reads %j under %j as %s", (comment, title, reason) => expect(reasonAfter([comment], { title })).toBe(reason));
});

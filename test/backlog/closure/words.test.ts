import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { judged } from "./judged.js";

const reasonAfter = (timeline, fields = {}) => judged({ timeline, ...fields }).closure?.reason ?? null;
const ADVICE = "maintainer: Call the evaluator with completion turned on, and every constant gets a value.";
const QUESTION = { nature: { kind: "question" } };
const BLOCK = "\n```\n(check-sat)\n```";

describe("closure from what people say", () => {
  it.each([
    "maintainer: Fixed.",
    "maintainer: **Resolved** in 2.4",
    "maintainer: should be fixed now",
    "maintainer: This was fixed a while ago. Reopen if it still fails for you.",
    "maintainer: I pushed a fix, let me know if it doesn't help.",
    "maintainer: The overflow has been fixed on main.",
    "maintainer: Doesn't crash anymore with the nightly.",
    "maintainer: I can no longer reproduce this.",
    "maintainer: can't repro any more",
    "maintainer: works on current master",
    "maintainer: I could reproduce it on 2.1. Fixed on main.",
    "maintainer: Implemented in 3.0.",
    "maintainer: This is supported since 3.1.",
    "maintainer: The fix is in 2.5.1.",
    "maintainer: The latest release fixes this.",
    "maintainer: Closing, as we will not port to that system.",
    "maintainer: Fixed, the fix will be in the next release.",
    "reporter: The error is gone after reinstalling.",
    "reporter: Upgrading to 2.2 solved the problem.",
    "reporter: I can confirm the fix, thanks.",
    "reporter: Confirmed fixed in the nightly.",
    "reporter: Just tried 2.3 and the crash is gone.",
    "reporter: I don't see the crash anymore.",
    "reporter: Never mind, my build directory was stale.",
    "reporter: Turned out to be a bug in my own code, sorry.",
    "reporter: Feel free to close.",
    "maintainer: Done.",
    "reporter: It was solved by clearing the cache.",
    "maintainer: This is solved on main.",
    "maintainer: Fix merged.",
    "maintainer: That was dealt with two years ago.",
    "maintainer: Fixed by turning off the unsound rewrite.",
    "maintainer: Fixed, the workaround is no longer necessary.",
    "maintainer: Fixed in z3 4.20.",
    "maintainer: Current master handles this.",
    "reporter: All fine now.",
    "reporter: On main it no longer aborts with --proofs.",
    "reporter: It does not occur with the latest release.",
    "reporter: My fault, I had two copies installed.",
    `reporter: It works now:${BLOCK}`,
  ])("closes on %j", (comment) => expect(reasonAfter([comment])).toBe("resolved"));

  it.each([
    "maintainer: This is not fixed.",
    "maintainer: It is fixed in the second engine, which is disabled by default.",
    "reporter: For 12 queens it is solved.",
    "reporter: It works now with fewer variables.",
    "maintainer: I don't think this is fixed.",
    "maintainer: This has to be fixed before the release.",
    "maintainer: This should be fixed in the rewriter.",
    "maintainer: It will be fixed in 3.0.",
    "maintainer: Once this is fixed we can tag.",
    "maintainer: Ping me when it is fixed.",
    "maintainer: I'll ping you when it is fixed.",
    "maintainer: Is it fixed for you",
    "maintainer: Can this be closed?",
    "maintainer: The seed is fixed, so runs repeat.",
    "maintainer: Fixed-width integers wrap.",
    "maintainer: Names are resolved in the parser.",
    "maintainer: The instance is solved in a second with the other engine.",
    "maintainer: Partially fixed.",
    "maintainer: The first example is fixed now.",
    "maintainer: Fixed for Linux, Windows is next.",
    "maintainer: It no longer crashes, but now it answers unknown.",
    "maintainer: Fixed in my branch.",
    "maintainer: fixed in the arith branch",
    "maintainer: I have a fix, not merged yet.",
    "maintainer: Closing as a duplicate of #3.",
    "maintainer: I will close this in two weeks.",
    "maintainer: We can close this once the wheels are out.",
    "maintainer: Closing the context frees its terms.",
    "maintainer: A similar bug was fixed last year.",
    "maintainer: I can't reproduce this.",
    'reporter: The notes say "this is fixed" for 2.1.',
    "reporter: > Fixed.\n\nWhere?",
    "reporter: It works now if I turn off the simplifier.",
    "reporter: With the workaround it works now.",
    "reporter: Your patch fixes it, works now.",
    "reporter: It works with 2.0 and breaks with 2.1.",
    "reporter: It works on main. The packaged build crashes.",
    "reporter: Hope this gets fixed soon!",
    "reporter: My bad. Here is the right file.",
    "reporter: I fixed the typo in my example.",
    "reporter: It no longer works.",
    "passerby: Fixed.",
    "maintainer: ~~It is fixed.~~",
    "maintainer: It is fixed for now. The real fix needs a redesign.",
    "reporter: It was solved by disabling proofs.",
    "maintainer: It is solved by the other engine.",
    "reporter: It is solved in 0.2 s after I reorder the clauses.",
    "maintainer: I doubt that it is fixed.",
    "maintainer: I heard it is fixed.",
    "maintainer: Done. The title is clearer that way.",
    "maintainer: It is fixed in Bitwuzla.",
    "maintainer: I fixed it in my tree.",
    "maintainer: I pushed a fix for an unrelated leak.",
    "maintainer: It no longer crashes, the bug is just hidden.",
    "maintainer: It does not crash on master.",
    "maintainer: It works now, other than on ARM.",
    "reporter: Done.",
    "reporter: It no longer hangs with sat.threads=1.",
    "reporter: The error is gone after I comment out line 3.",
    "reporter: Switching back to 2.0 solved it.",
    "reporter: I figured it out, the bug is in the lexer.",
    "reporter: Never mind the first file.",
    "reporter: Thanks in advance for the fix.",
  ])("stays silent on %j", (comment) => expect(reasonAfter([comment])).toBeNull());

  it.each([
    "reporter: Still there in 2.6.",
    "reporter: If I build main, it still aborts.",
    "reporter: Why does it still fail here?",
    "reporter: That did not help.",
    "reporter: Nope, same output as before.",
    "reporter: I get the same crash on today's build.",
    `reporter: Thanks! And this one:${BLOCK}`,
    "passerby: The problem is back in 2.7.",
    "passerby: Seeing this on 2.7 as well.",
    "reporter: My build prints the old message.",
    "maintainer: I had to revert that.",
    "maintainer: Whoops, that was meant for the other report.",
    "maintainer: The patch was insufficient.",
    "passerby: It's back.",
    "passerby: We ran into this today.",
    "reporter: Thanks. The output is unchanged.",
    "reporter: Thanks, I can't see any effect.",
    "maintainer: Hm, I can reproduce it on main.",
    { event: "reopened" },
  ])("takes a fix back on %j, until it is claimed anew", (later) => {
    expect(judged({ timeline: ["maintainer: Fixed.", later] })).toMatchObject({ closure: null, nearMiss: null });
    expect(reasonAfter(["maintainer: Fixed.", later, "maintainer: Fixed now."])).toBe("resolved");
  });

  it.each([
    "reporter: Thanks, I have no time to test it.",
    "reporter: Thanks, the suite shows no new failures.",
    "reporter: Nice, the same model as Yices.",
    "reporter: Thanks, could you cut a release?",
    "maintainer: There is a test for it too.",
    "reporter: Thanks!",
    "passerby: When is the next release?",
    "reporter: Great, no more crashes.",
  ])("keeps a fix after %j", (later) => expect(reasonAfter(["maintainer: Fixed.", later])).toBe("resolved"));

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

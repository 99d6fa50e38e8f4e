// Faults that solverbot once had, as edits of src/. With any of them put back, the quick worlds must fail.
const VERDICT = "evidence/verdict.ts";

export const FAULTS = {
  1: {
    was: "Fixed at -O1, while the history has the newest commit failing at -O0",
    edits: [
      {
        file: VERDICT,
        from: "  const all = today &&",
        to: `  stored = stored.filter((run) => run === today || !today || !isSameCode(run.build, today.build));
          const all = today &&`,
      },
      {
        file: "repro/blind-spot.ts",
        from: "if (then && isOptimisedOtherwise(",
        to: `if (then && failure?.kind === "crash" && isOptimisedOtherwise(`,
      },
    ],
  },
  2: {
    was: "A crash that has become a wrong answer is fixed",
    edits: [
      {
        file: "repro/script.ts",
        from: "return reviewClean(await review(symptom, attempt, run, ran.other), run);",
        to: "return review(symptom, attempt, run, ran.other);",
      },
    ],
  },
  3: {
    was: "Runs under other build settings are mixed",
    edits: [{ file: "builds/make-solver.ts", from: "recipe: recipeOf(workspace)", to: `recipe: "any"` }],
  },
  5: {
    was: "A fix is named although the bug was seen after its revert",
    edits: [
      { file: VERDICT, from: " || openRevertOf(bracket, marks, tip, ancestry)", to: "" },
      { file: VERDICT, from: "if (ancestry.upTo(inOldWay)(bracket.after)) return [];", to: "" },
      { file: "evidence/bracket.ts", from: ".filter((commit) => !isSuperseded(commit))", to: "" },
    ],
  },
  6: {
    was: "Dates are compared, and not ancestry",
    edits: [
      {
        file: VERDICT,
        from: "const isGiven = isGivenAsEarlier(then.build);",
        to: `if (commitOf(then) && commitOf(now)) return !isOlder(now.build, then.build);
          const isGiven = isGivenAsEarlier(then.build);`,
      },
    ],
  },
  7: {
    was: "A failed read of an issue deletes its runs",
    edits: [
      {
        file: "issues/rerun/job.ts",
        from: "    await store.forget(",
        to: `for (const number of tracker.unreadable.keys())
          await db.run("DELETE FROM evidence WHERE input IN (SELECT input FROM issue_inputs WHERE number = ?)", [number]);
          await store.forget(`,
      },
    ],
  },
  9: {
    was: "A finding is charged to a pull request because the unoptimised base passes",
    edits: [
      {
        file: "fuzz/check.ts",
        from: "let sides = await compareOn(kind);",
        to: `let sides = await compareOn(kind);
          if (sides.before.result === "clean") old.delete(finding.fingerprint);`,
      },
    ],
  },
  10: {
    was: "An undated build is dated by when it ran",
    edits: [
      {
        file: VERDICT,
        from: "one.wasHead && later.has(one) && firstSeen && !isOlder(one.build, firstSeen.build)",
        to: "true",
      },
    ],
  },
  11: {
    was: "A pull request fixes an issue of which one script never failed",
    edits: [{ file: "verify/effect.ts", from: `"unseen", "fixes"]`, to: `"fixes", "unseen"]` }],
  },
};

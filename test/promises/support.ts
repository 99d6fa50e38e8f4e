import { expect, onTestFinished } from "vitest";
import { startGitHub } from "../support/github/index.js";
import { scratchFolder } from "../support/scratch.js";
import { solverbot } from "../support/solverbot.js";
import { RECORDED_AT, namesOf, runsIn } from "./release.js";

export function expectNoneRemoved(released, today, what) {
  expect(released, what).not.toHaveLength(0);
  expect(
    released.filter((name) => !today.includes(name)),
    `removed from ${what}`,
  ).toEqual([]);
}

/** Today's code, held against one release. */
export function against(release) {
  const released = release.json("interface.json");
  const withNoState = () => runsIn(scratchFolder(), solverbot, release);
  return {
    released,
    withNoState,
    async withOldState() {
      const runs = withNoState();
      await release.restoreState(runs.db);
      return runs;
    },
    /** The issues that the release saw, before it posted anything. */
    async oldGitHub() {
      const github = await startGitHub({ threads: release.threads(), now: RECORDED_AT });
      onTestFinished(() => github.close());
      return github;
    },
    /** The run has every JSON field and output that the release's run of this name had. */
    expectFieldsKept: (name, run) =>
      expectNoneRemoved(released.runs[name], namesOf(run), [name, ...run.errors].join(": ")),
  };
}

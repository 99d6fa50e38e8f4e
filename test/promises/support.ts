import { expect, onTestFinished } from "vitest";
import { startGitHub } from "../support/github/index.js";
import { scratchFolder } from "../support/scratch.js";
import { solverbot } from "../support/solverbot.js";
import { RECORDED_AT, namesOf, restoreState, runsIn, storedJson, storedThreads } from "./release.js";

export const RELEASED = storedJson("interface.json");

export const withNoState = () => runsIn(scratchFolder(), solverbot);

export async function withOldState() {
  const runs = withNoState();
  await restoreState(runs.db);
  return runs;
}

/** The issues that the release saw, before it posted anything. */
export async function oldGitHub() {
  const github = await startGitHub({ threads: storedThreads(), now: RECORDED_AT });
  onTestFinished(() => github.close());
  return github;
}

export function expectNoneRemoved(released, today, what) {
  expect(released, what).not.toHaveLength(0);
  expect(
    released.filter((name) => !today.includes(name)),
    `removed from ${what}`,
  ).toEqual([]);
}

/** The run has every JSON field and output that the release's run of this name had. */
export const expectFieldsKept = (name, run) =>
  expectNoneRemoved(RELEASED.runs[name], namesOf(run), [name, ...run.errors].join(": "));

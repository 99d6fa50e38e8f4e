// What a test is, however the project lists it.
import { complaintOf } from "../../builds/builder.js";
import { runTool, type Workspace } from "../../builds/workspace.js";
import type { Finished } from "../../solver/process.js";
import { JobError } from "../../support/errors.js";

export interface Test {
  name: string;
  argv: string[];
  cwd: string;
  env: Record<string, string>;
  /** Whether this exit status alone is a failure. */
  failsOn(exitCode: number): boolean;
  /** Whether it ended without testing anything. */
  wasSkipped?(run: Finished): boolean;
  /** Dying is what it tests. */
  mayDie?: boolean;
  /** Its time limit, if none is given. */
  seconds?: number;
  /** Tests that share a lock take turns. */
  locks?: string[];
  runsAlone?: boolean;
}

const LISTING_SECONDS = 300;
export const isNonZero = (exitCode: number): boolean => exitCode !== 0;

export async function listing(workspace: Workspace, argv: string[], folder: string): Promise<string> {
  const run = await runTool(workspace, argv, {
    cwd: folder,
    seconds: LISTING_SECONDS,
    env: { ASAN_OPTIONS: "detect_leaks=0" },
  });
  if (run.exitCode === 0) return run.stdout;
  throw new JobError(`Listing the tests failed: ${complaintOf(run)}`, `Check that \`${argv.join(" ")}\` works.`);
}

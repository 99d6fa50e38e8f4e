// For the commands that take one issue at a terminal, open or closed.
import type { Invocation } from "../../config/invocation.js";
import type { Config } from "../../config/schema.js";
import { originOf } from "../../git/work-tree.js";
import { openTracker } from "../../github/open-tracker.js";
import { ThreadCache } from "../../github/thread-cache.js";
import { currentThread } from "../../github/tracker.js";
import type { Database } from "../../store/database.js";
import { JobError, UsageError } from "../../support/errors.js";
import { readThread } from "../../threads/reading.js";
import { separateOurs } from "../issue.js";
import type { ReportedBug } from "./bugs.js";
import { bugsOf, type Fetching } from "./index.js";
import { RerunStore } from "./store.js";

/** Without `--repo` or `--fixture`, the issue is that of the repository that `source` was cloned from. */
export async function bugsOfIssue(
  number: number,
  { settings, past }: Pick<Fetching, "settings" | "past">,
  { invocation, config, db, source }: { invocation: Invocation; config: Config; db: Database; source: string },
): Promise<ReportedBug[]> {
  const { options } = invocation;
  const repo = options.repo ?? (await originOf(source)).repository;
  const tracker = await openTracker({ ...invocation, options: { ...options, repo } }, config);
  const thread = await currentThread(tracker, await ThreadCache.load(db, tracker.id), number);
  if (!thread)
    throw new UsageError(`${tracker.repository.name} has no issue ${number}`, "Give --issue the number of an issue.");
  const reading = readThread(separateOurs(thread, config.botLogins).thread);
  const { bugs } = await bugsOf(
    { reading },
    { settings, past, store: new RerunStore(db, tracker.id), download: tracker.download },
  );
  const checkable = bugs.filter(({ script }) => script.symptom);
  if (checkable.length === 0) throw nothingToRun(number);
  return checkable;
}

export function nothingToRun(number: number): JobError {
  return new JobError(
    `Issue ${number} has no script with a symptom that can be run`,
    `See \`solverbot backlog --issue ${number} --explain\`.`,
  );
}

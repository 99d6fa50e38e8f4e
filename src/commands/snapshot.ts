import { join } from "node:path";
import type { Invocation } from "../config/invocation.js";
import { loadConfig, outputFolder, requiredRepo } from "../config/settings.js";
import { statePath } from "../config/state-path.js";
import { GitHubClient } from "../github/client.js";
import { openLiveTracker } from "../github/live-tracker.js";
import { threadToRest } from "../github/record-thread.js";
import { ThreadCache } from "../github/thread-cache.js";
import { requireReadable, unreadableNotes } from "../github/tracker.js";
import type { CommandResult } from "../report/command-result.js";
import { counted } from "../report/markdown.js";
import { withState } from "../store/state-file.js";
import { UsageError } from "../support/errors.js";
import { writeJsonFile } from "../support/text-file.js";

export async function run({ options, env, log }: Invocation): Promise<CommandResult> {
  const client = new GitHubClient({ repository: requiredRepo(options), env, log });
  const tracker = await openLiveTracker(client, (await loadConfig(options)).botLogins);
  const { issue } = options;

  const threads = await withState(statePath(options), log, async (db) => {
    const cache = await ThreadCache.load(db, tracker.id);
    if (!issue) for (const note of await tracker.sync(cache)) log.warn(note);
    await tracker.refresh(
      cache,
      issue ? [issue] : cache.threads().flatMap(({ number, isOpen }) => (isOpen ? number : [])),
    );
    if (issue) requireReadable(tracker, issue);
    for (const note of unreadableNotes(tracker)) log.warn(note);
    return cache.threads().filter(({ number }) => (issue ? number === issue : !tracker.unreadable.has(number)));
  });
  if (issue && threads.length === 0) {
    throw new UsageError(
      `${tracker.repository.name} has no issue ${issue}`,
      "Give the number of an issue, not of a pull request.",
    );
  }

  const folder = outputFolder(options, "snapshot");
  for (const thread of threads) {
    writeJsonFile(join(folder, "issues", `${thread.number}.json`), threadToRest(thread, tracker.repository.name));
  }
  return { stdout: `Recorded ${counted(threads.length, "thread")} in ${folder}.\n` };
}

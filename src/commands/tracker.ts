import type { Config } from "../config/schema.js";
import { openFixture } from "../github/fixture-tracker.js";
import { isOwnReport } from "../github/marker.js";
import { ThreadCache } from "../github/thread-cache.js";
import type { Thread } from "../github/thread.js";
import type { Tracker } from "../github/tracker.js";
import type { Database } from "../store/database.js";
import { ExpectedError } from "../support/errors.js";
import type { Invocation } from "./command.js";
import { requiredRepo } from "./settings.js";

/** Octokit is loaded only for a live repository. */
export async function openTracker({ options, env, log }: Invocation, config: Config): Promise<Tracker> {
  if (options.fixture !== undefined) return openFixture(options.fixture);
  const { GitHubClient } = await import("../github/client.js");
  const { openLiveTracker } = await import("../github/live-tracker.js");
  return openLiveTracker(new GitHubClient({ repository: requiredRepo(options), env, log }), config.botLogins);
}

/** For linking findings to issues. Hours of checking are not thrown away because GitHub is down. */
export async function readOpenIssues(
  invocation: Invocation,
  config: Config,
  db: Database,
): Promise<{ threads: Thread[]; notes: string[] }> {
  const { repo, fixture } = invocation.options;
  if (repo === undefined && fixture === undefined) return { threads: [], notes: [] };
  try {
    const tracker = await openTracker(invocation, config);
    const cache = await ThreadCache.load(db, tracker.id);
    await tracker.sync(cache, { skipsClosed: true });
    return {
      threads: cache.threads().filter((thread) => thread.isOpen && !isOwnReport(thread, config.botLogins)),
      notes: [],
    };
  } catch (error) {
    if (!(error instanceof ExpectedError) || fixture !== undefined) throw error;
    return { threads: [], notes: [`Findings were not matched against open issues. ${error.message}`] };
  }
}

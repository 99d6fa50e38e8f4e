import type { Invocation } from "../config/invocation.js";
import type { Config } from "../config/schema.js";
import { requiredRepo } from "../config/settings.js";
import type { Database } from "../store/database.js";
import { ExpectedError } from "../support/errors.js";
import { openFixture } from "./fixture-tracker.js";
import { isOwnReport } from "./marker.js";
import type { RestThread } from "./rest-thread.js";
import { ThreadCache } from "./thread-cache.js";
import type { Thread } from "./thread.js";
import { unreadableNotes, type Tracker } from "./tracker.js";

/** Octokit is loaded only for a live repository. */
export async function openTracker(
  { options, env, log }: Invocation,
  config: Config,
  event?: RestThread,
): Promise<Tracker> {
  if (options.fixture !== undefined) return openFixture(options.fixture, event);
  const { GitHubClient } = await import("./client.js");
  const { openLiveTracker } = await import("./live-tracker.js");
  return openLiveTracker(new GitHubClient({ repository: requiredRepo(options), env, log }), config.botLogins);
}

export interface Issues {
  /** Absent if none was given, or it could not be read. */
  tracker?: Tracker;
  threads: Thread[];
  notes: string[];
}

/** For the checks, whose hours of work are not thrown away because GitHub is down. */
export async function readIssues(
  invocation: Invocation,
  config: Config,
  db: Database,
  state: "open" | "any",
): Promise<Issues> {
  const { repo, fixture } = invocation.options;
  if (repo === undefined && fixture === undefined) return { threads: [], notes: [] };
  try {
    const tracker = await openTracker(invocation, config);
    const cache = await ThreadCache.load(db, tracker.id);
    await tracker.sync(cache, { skipsClosed: state === "open" });
    const isWanted = (thread: Thread): boolean =>
      (thread.isOpen || state === "any") && !isOwnReport(thread, config.botLogins);
    return { tracker, threads: cache.threads().filter(isWanted), notes: unreadableNotes(tracker) };
  } catch (error) {
    if (!(error instanceof ExpectedError) || fixture !== undefined) throw error;
    return { threads: [], notes: [`Findings were not matched against ${state} issues. ${error.message}`] };
  }
}

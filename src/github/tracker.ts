import type { JobError } from "../support/errors.js";
import type { Downloader } from "./attachments.js";
import type { AssetLister } from "./release-assets.js";
import type { ThreadCache } from "./thread-cache.js";
import type { Repository, Thread } from "./thread.js";

/** A source of issues: GitHub, or a fixture folder. */
export interface Tracker {
  /** Keeps apart the trackers that share a state file. */
  readonly id: string;
  readonly repository: Repository;
  readonly download: Downloader;
  readonly assetsOf: AssetLister;
  /** The issues that `sync` or `refresh` had to skip, and why. What the cache holds of them may be out of date. */
  readonly unreadable: ReadonlyMap<number, JobError>;
  /** Brings the cache up to date, and returns what it had to leave undone, as sentences for the report. */
  sync(cache: ThreadCache, settings?: { skipsClosed: boolean }): Promise<string[]>;
  /** Reads these issues again, for the changes that leave an issue's update time alone: references and reactions. */
  refresh(cache: ThreadCache, numbers: readonly number[]): Promise<void>;
  /** Reads one issue, in as few requests as it can. */
  readOne(cache: ThreadCache, number: number): Promise<void>;
  /** Instead of `sync`, for a job that must be quick: reads what changed last. False if more may have changed. */
  readLatest(cache: ThreadCache): Promise<boolean>;
  /** Whether a person may push. A fixture goes by the `author_association` of their post. */
  mayWrite(login: string, association: string): Promise<boolean>;
  /** How many runs of a workflow have started a job since then. Null if there is no such workflow. */
  runsSince(workflow: string, time: string): Promise<number | null>;
  /** The title and the description of a pull request. Empty if there is none with that number. */
  pullRequestText(number: number): Promise<string>;
}

/** For a command about one issue, which cannot go on without it. */
export function requireReadable({ unreadable }: Tracker, number: number): void {
  const error = unreadable.get(number);
  if (error) throw error;
}

/** The thread that a command is about, as it stands now. Undefined if it is no issue of the repository. */
export async function currentThread(tracker: Tracker, cache: ThreadCache, number: number): Promise<Thread | undefined> {
  await tracker.readOne(cache, number);
  requireReadable(tracker, number);
  return cache.get(number)?.thread;
}

export function unreadableNotes({ unreadable }: Tracker): string[] {
  return [...unreadable].map(([number, { message }]) => `Issue ${number} was skipped until the next run. ${message}`);
}

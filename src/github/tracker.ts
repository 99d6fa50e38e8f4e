import type { JobError } from "../support/errors.js";
import type { Downloader } from "./attachments.js";
import type { AssetLister } from "./release-assets.js";
import type { ThreadCache } from "./thread-cache.js";
import type { Repository } from "./thread.js";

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
}

/** For a command about one issue, which cannot go on without it. */
export function requireReadable({ unreadable }: Tracker, number: number): void {
  const error = unreadable.get(number);
  if (error) throw error;
}

export function unreadableNotes({ unreadable }: Tracker): string[] {
  return [...unreadable].map(([number, { message }]) => `Issue ${number} was skipped until the next run. ${message}`);
}

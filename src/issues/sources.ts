// What a job about issues reads from: the tracker, the checkout and the settings.
import type { Invocation } from "../config/invocation.js";
import type { Profile } from "../config/profile.js";
import { resolveProfile } from "../config/resolve-profile.js";
import type { Config } from "../config/schema.js";
import { loadConfig } from "../config/settings.js";
import { openCheckout, type Checkout } from "../git/checkout.js";
import { loadHistory } from "../git/load-history.js";
import { loadSourceIndex } from "../git/source-index.js";
import { openTracker } from "../github/open-tracker.js";
import type { RestThread } from "../github/rest-thread.js";
import type { Tracker } from "../github/tracker.js";
import type { Database } from "../store/database.js";
import { UsageError } from "../support/errors.js";
import { timestamp } from "../support/time.js";
import { survey, type Knowledge, type Survey } from "./survey.js";

export interface Sources {
  checkout: Checkout | null;
  config: Config;
  tracker: Tracker;
  profile: Profile;
  now: string;
}

export async function openSources(invocation: Invocation, event?: RestThread): Promise<Sources> {
  const { options } = invocation;
  const { repo, fixture, source, rev } = options;
  if ((repo === undefined) === (fixture === undefined))
    throw new UsageError("The job needs one source of issues", "Give either --repo OWNER/NAME or --fixture DIR.");
  if (rev !== undefined && source === undefined) throw new UsageError("--rev needs a repository", "Add --source DIR.");
  const checkout = source === undefined ? null : await openCheckout(source, rev ?? "HEAD");
  const config = await loadConfig(options, checkout);
  const tracker = await openTracker(invocation, config, event);
  const clues = { paths: checkout?.paths, repository: tracker.repository.name };
  const profile = resolveProfile(options.profile, config, clues);
  return { checkout, config, tracker, profile, now: options.now ?? timestamp(Date.now()) };
}

export async function surveyOf(sources: Sources, issues: Knowledge["issues"], db: Database): Promise<Survey> {
  const { checkout, config, tracker, profile, now } = sources;
  const source = checkout && { history: await loadHistory(checkout, db), index: await loadSourceIndex(checkout, db) };
  return survey({ repository: tracker.repository, profile, config, issues, source, now });
}

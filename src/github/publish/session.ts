import type { Config } from "../../config/schema.js";
import { UsageError } from "../../support/errors.js";
import { isTransient, type GitHubClient, type Purpose } from "../client.js";
import { withoutMentions } from "../inert.js";
import { withMarker, type Marker } from "../marker.js";
import { BODY_LIMIT } from "../plan.js";
import type { LiveRepository } from "../repository.js";

const WRITE_ATTEMPTS = 3;

export interface Publishing {
  client: GitHubClient;
  repository: LiveRepository;
  config: Config;
  isDryRun: boolean;
  /** The only pull request that may be commented on. */
  pullRequest: number | undefined;
  /** If given, the plan may hold nothing but a comment on this issue. */
  issue: number | undefined;
  now: string;
}

export interface WriteResult {
  /** As in "comment on issue 12". */
  subject: string;
  status: "posted" | "skipped" | "would-post" | "failed";
  detail?: string;
  url?: string;
}

/** The body as it goes out: with the marker that we choose, and with nobody mentioned. */
export function sealed(marker: Marker, body: string): string {
  const result = withMarker(marker, withoutMentions(body));
  if (result.length <= BODY_LIMIT) return result;
  throw new UsageError("A body in the plan is too long for GitHub", "Run the job again to make a new plan.");
}

/**
 * Repeats a step that looks at GitHub and then writes what is lacking. A write can succeed and still report failure,
 * and looking again first is what keeps it from being made twice.
 */
export async function lookThenWrite<T>(client: GitHubClient, step: (isRetry: boolean) => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await step(attempt > 1);
    } catch (error) {
      if (!isTransient(error) || attempt === WRITE_ATTEMPTS) throw error;
      await client.wait(5 * attempt);
    }
  }
}

/** Makes a comment, or rewrites the one with `id`. Gives its address. */
export async function putComment(
  { client, repository: { slug } }: Publishing,
  purpose: Purpose,
  { issue, id, body }: { issue: number; id: number | undefined; body: string },
): Promise<string> {
  return client.write(purpose, async ({ rest: { issues } }) => {
    const response =
      id === undefined
        ? await issues.createComment({ ...slug, issue_number: issue, body })
        : await issues.updateComment({ ...slug, comment_id: id, body });
    return response.data.html_url;
  });
}
